// Package symmetry finds permutations of the rows of a matrix that a linear map can
// bring about.
//
// For a matrix A with independent columns, they are the permutations that keep the
// projection A (A'A)^-1 A' as it is (Bremner, Dutour Sikirić and Schürmann). The
// search works on that projection modulo a prime, and on hashes. So it only proposes,
// and its caller decides. It may miss symmetries, but what it returns is a group.
package symmetry

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
)

// Group is a group of permutations.
type Group struct {
	Generators [][]int32
	Order      float64 // It is a lower bound.
}

// triesPerRow bounds the search: it may fix so many rows for each that there is.
const triesPerRow = 24

// Work is about the most work that Find does on a matrix of the given size.
func Work(rows, columns int) budget.Work {
	m, n := int64(rows), int64(columns)
	return m*m*(n+4*triesPerRow) + 24*m*n*n
}

// Find returns symmetries of a matrix that leave its row 0 in place. The entries are
// residues modulo Prime. confirm decides whether a permutation is a symmetry. The only
// error is that ctx ended.
func Find(ctx context.Context, matrix [][]uint32, confirm func(permutation []int32) bool) (Group, error) {
	group := Group{Order: 1}
	s := &search{projection: projection(ctx, matrix), confirm: confirm, tries: triesPerRow * len(matrix)}
	if s.projection == nil {
		return group, context.Cause(ctx)
	}
	s.chooseBase()

	// The symmetries found at one level fix the base rows of all earlier levels.
	orbits := exact.NewComponents(len(matrix))
	for level, row := range slices.Backward(s.base) {
		colours := s.colourings[level]
		size := 0
		for other := range matrix {
			if colours[other] != colours[row] {
				continue
			}
			if orbits.Find(other) != orbits.Find(row) {
				permutation := s.extend(ctx, level, colours, other)
				if permutation == nil {
					continue
				}
				group.Generators = append(group.Generators, permutation)
				for from, to := range permutation {
					orbits.Join(from, int(to))
				}
			}
			size++
		}
		group.Order *= float64(size)
	}
	return group, context.Cause(ctx)
}

// colouring has a hash for each row. A symmetry that respects the rows fixed so far
// maps each row to one of the same colour.
type colouring []uint64

// search fixes one row after another, the base, until all rows differ in colour. A
// symmetry is then known by the images of the base.
type search struct {
	projection [][]uint32
	confirm    func([]int32) bool
	tries      int

	base       []int
	colourings []colouring // The one at a level is from before that base row is fixed.
}

func mix(a, b uint64) uint64 {
	x := (a ^ a>>31 + b + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}

// sum is the same for colourings that differ only in their order.
func (c colouring) sum() uint64 {
	var sum uint64
	for _, colour := range c {
		sum += colour
	}
	return sum
}

// fix returns the colouring in which one row stands alone, and the others are also
// told apart by how they lie to it.
func (s *search) fix(colours colouring, row int) colouring {
	finer := make(colouring, len(colours))
	for i, entry := range s.projection[row] {
		finer[i] = mix(colours[i], uint64(entry))
	}
	finer[row] = mix(finer[row], Prime)
	return finer
}

func (s *search) chooseBase() {
	colours := make(colouring, len(s.projection))
	for i, row := range s.projection {
		for _, entry := range row {
			colours[i] += mix(uint64(row[i]), uint64(entry))
		}
	}
	for row := 0; row >= 0; row = colours.firstOfLargestClass() {
		if len(s.colourings) > 0 {
			s.base = append(s.base, row)
		}
		colours = s.fix(colours, row)
		s.colourings = append(s.colourings, colours)
	}
}

// firstOfLargestClass returns a row with the commonest colour, or -1 if all differ.
func (c colouring) firstOfLargestClass() int {
	sizes := make(map[uint64]int, len(c))
	for _, colour := range c {
		sizes[colour]++
	}
	first, largest := -1, 1
	for row, colour := range c {
		if sizes[colour] > largest {
			first, largest = row, sizes[colour]
		}
	}
	return first
}

// extend looks for a symmetry that maps the base row of a level to the given image,
// where the images of the earlier ones have led to the given colours.
func (s *search) extend(ctx context.Context, level int, colours colouring, image int) []int32 {
	if s.tries <= 0 || ctx.Err() != nil {
		return nil
	}
	s.tries--
	colours = s.fix(colours, image)
	level++
	wanted := s.colourings[level]
	if colours.sum() != wanted.sum() {
		return nil
	}
	if level == len(s.base) {
		return s.match(wanted, colours)
	}
	for next, colour := range colours {
		if colour != wanted[s.base[level]] {
			continue
		}
		permutation := s.extend(ctx, level, colours, next)
		if permutation != nil {
			return permutation
		}
	}
	return nil
}

// match returns the permutation from distinct colours to the same ones in another
// order, if it is a symmetry.
func (s *search) match(from, to colouring) []int32 {
	places := make(map[uint64]int32, len(to))
	for row, colour := range to {
		places[colour] = int32(row)
	}
	permutation := make([]int32, len(from))
	for row, colour := range from {
		place, found := places[colour]
		if !found {
			return nil
		}
		permutation[row] = place
	}
	if permutation[0] != 0 || !s.confirm(permutation) {
		s.tries -= len(from)
		return nil
	}
	return permutation
}
