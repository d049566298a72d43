// Package bitset holds sets of small numbers in slices of words. Sets that meet
// in one call have the same length, and no call allocates unless it says so.
package bitset

import (
	"math/bits"
)

// Set has member i if bit i%64 of word i/64 is set.
type Set []uint64

// Words returns the length of a set with room for the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// Add makes i a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Count returns the number of members.
func (s Set) Count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// CountCommon returns the number of members of both s and other.
func (s Set) CountCommon(other Set) int {
	n := 0
	for w, word := range s {
		n += bits.OnesCount64(word & other[w])
	}
	return n
}

// Contains reports whether every member of subset is in s.
func (s Set) Contains(subset Set) bool {
	for w, word := range subset {
		if word&^s[w] != 0 {
			return false
		}
	}
	return true
}

// AddAll adds the members of other.
func (s Set) AddAll(other Set) {
	for w := range s {
		s[w] |= other[w]
	}
}

// Intersect sets s to the members of both a and b, and returns their number.
func (s Set) Intersect(a, b Set) int {
	n := 0
	for w := range s {
		s[w] = a[w] & b[w]
		n += bits.OnesCount64(s[w])
	}
	return n
}

// Subtract sets s to the members of a that are not in b.
func (s Set) Subtract(a, b Set) {
	for w := range s {
		s[w] = a[w] &^ b[w]
	}
}

// AppendTo appends the members to a list, the least first.
func (s Set) AppendTo(list []int32) []int32 {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(64*w+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// Transpose turns up to 64 sets into a word for each number: bit i of columns[k]
// tells whether sets[i] has k. A nil set is empty.
func Transpose(columns []uint64, sets []Set) {
	clear(columns)
	for i, s := range sets {
		for w, word := range s {
			columns[64*w+i] = word
		}
	}
	for ; len(columns) > 0; columns = columns[64:] {
		transposeSquare((*[64]uint64)(columns))
	}
}

// transposeSquare exchanges the two off-diagonal quarters of a matrix of bits,
// then those of each quarter, and so on.
func transposeSquare(rows *[64]uint64) {
	low := uint64(1<<32 - 1)
	for half := uint(32); half > 0; half /= 2 {
		for i := uint(0); i < 64; i = (i + half + 1) &^ half {
			upper, lower := &rows[i], &rows[(i+half)&63]
			difference := (*upper>>(half&63) ^ *lower) & low
			*upper ^= difference << (half & 63)
			*lower ^= difference
		}
		low ^= low << (half / 2)
	}
}
