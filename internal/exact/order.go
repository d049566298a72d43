package exact

import "slices"

// Order sorts the indexes 0 to n-1. It returns them in that order, and the place
// that each one takes.
func Order(n int, compare func(i, j int) int) (order, place []int) {
	order = make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, compare)
	place = make([]int, n)
	for k, i := range order {
		place[i] = k
	}
	return order, place
}

// Pick returns the elements of list at the given indexes.
func Pick[T any](list []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for k, i := range indexes {
		picked[k] = list[i]
	}
	return picked
}
