// Package lists has the operations on slices that the standard library lacks.
package lists

import "slices"

// Indexes returns 0 to n-1.
func Indexes(n int) []int { return Where(n, func(int) bool { return true }) }

// Where returns the indexes below n that pass a test.
func Where(n int, keep func(int) bool) []int {
	indexes := []int{}
	for i := range n {
		if keep(i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// Filter returns a new list of the items that pass a test.
func Filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

// Map applies f to each item, in order. The result is never nil, which JSON would write as null.
func Map[T, U any](list []T, f func(T) U) []U {
	mapped := make([]U, len(list))
	for i, item := range list {
		mapped[i] = f(item)
	}
	return mapped
}

// Has reports whether a sorted list holds k.
func Has(sorted []int, k int) bool {
	_, found := slices.BinarySearch(sorted, k)
	return found
}
