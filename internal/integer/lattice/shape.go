package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

const (
	maxReduced = 48 // bounded coordinates; the reduction's cost grows as about their fifth power
	maxRounds  = 8
	precision  = 24 // bits after the point that the reduction sees
)

// extent is how far a bounded coordinate ranges over the polyhedron.
type extent struct {
	coordinate Affine
	integers   interval
	width      *big.Rat
	chord      []*big.Rat // from a point with its least value to one with its greatest
}

// shape changes the bounded coordinates for ones in which the polyhedron is
// thin, sorts them thinnest first, and records their ranges. A long, slanting
// polyhedron that would take many nodes in the old ones then takes few.
//
// Each round measures the coordinates and reduces them in the norm given by all
// chords seen so far, which approaches the polyhedron's own width.
func (s *Search) shape(ctx context.Context) error {
	if s.shaped {
		return nil
	}
	current := s.coordinates[:s.bounded]
	var best []extent
	var chords [][]*big.Rat
	for round := range maxRounds {
		extents, err := s.measure(ctx, current)
		if err != nil {
			return err
		}
		if round == 0 || volume(extents).Cmp(volume(best)) < 0 {
			best = extents
		} else if round > 2 {
			break
		}
		if len(current) > maxReduced || slices.ContainsFunc(best, extent.empty) {
			break
		}
		for _, e := range extents {
			chords = append(chords, e.chord)
		}
		current = reduced(ctx, current, chords)
		if current == nil {
			break
		}
	}
	slices.SortStableFunc(best, func(a, b extent) int { return a.width.Cmp(b.width) })
	coordinates := slices.Clone(s.coordinates)
	for k, e := range best {
		coordinates[k] = e.coordinate
	}
	s.use(coordinates)
	for k, e := range best {
		s.ranges[k] = e.integers
		s.release(k)
	}
	s.shaped = true
	return nil
}

func (e extent) empty() bool { return e.integers.low.Cmp(e.integers.high) > 0 }

// volume is that of the box of the extents.
func volume(extents []extent) *big.Float {
	product := big.NewFloat(1)
	for _, e := range extents {
		product.Mul(product, new(big.Float).SetRat(e.width))
	}
	return product
}

func (s *Search) measure(ctx context.Context, coordinates []Affine) ([]extent, error) {
	trial := &Search{polyhedron: s.polyhedron, nodes: s.nodes}
	trial.use(coordinates)
	extents := make([]extent, len(coordinates))
	for k, f := range coordinates {
		var ends [2]*sample
		for side, sign := range [...]int64{1, -1} {
			trial.solver.SetCost([]exact.Entry{{Index: trial.variable(k), Value: big.NewRat(sign, 1)}})
			var err error
			ends[side], err = trial.probe(ctx)
			if err != nil {
				return nil, err
			}
		}
		low, high := ends[0].values[k], ends[1].values[k]
		extents[k] = extent{f, interval{ceiling(low), floor(high)}, new(big.Rat).Sub(high, low), ends[1].point}
		for j, x := range ends[0].point {
			extents[k].chord[j] = simplex.Difference(extents[k].chord[j], x)
		}
	}
	return extents, nil
}

// reduced returns integer combinations of the coordinates, with an integer
// inverse, that change little along the chords; or nil if it finds none better.
func reduced(ctx context.Context, coordinates []Affine, chords [][]*big.Rat) []Affine {
	// Each vector starts with a row of the identity, which records the
	// combination and keeps the vectors independent.
	n := len(coordinates)
	vectors, unit := make([][]big.Int, n), big.NewRat(1<<precision, 1)
	for k, f := range coordinates {
		vectors[k] = make([]big.Int, n+len(chords))
		vectors[k][k].SetInt64(1)
		for c, chord := range chords {
			change := f.rate(chord)
			vectors[k][n+c].Set(nearest(change.Mul(change, unit)))
		}
	}
	reduceBasis(ctx, vectors)
	result, terms := make([]Affine, n), 0
	for k, vector := range vectors {
		result[k] = exact.Zeros(len(coordinates[k]))
		for i, f := range coordinates {
			if vector[i].Sign() == 0 {
				continue
			}
			terms++
			exact.AddMultiple(result[k], new(big.Rat).SetInt(&vector[i]), f)
		}
	}
	if terms == n {
		return nil
	}
	return result
}
