// Package enum lists and counts the vertices and rays of products of polyhedra.
//
// One polyhedron has two methods. Reverse search (reverse.go) walks a tree of
// bases in little memory, and can be cut into jobs for threads, shards and
// checkpoints. Double description (hull.go and package cone) holds all vertices at
// once, and does not mind degeneracy. A set (set.go) races them (race.go).
package enum

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// Polyhedron is {t >= 0 : Rows . (1, t) >= 0}. No row's constant is negative, so
// t = 0 is a vertex. A point t is reported as Outputs . (1, t).
type Polyhedron struct {
	Dimension int
	Rows      [][]*big.Rat
	Outputs   [][]*big.Rat
}

// dictionary returns the dictionary at t = 0, with the outputs as passive rows
// if they are wanted. A nil objective is one that only t = 0 minimises.
func (p *Polyhedron) dictionary(ctx context.Context, objective []*big.Rat, outputs bool) (*kernel.Dictionary, error) {
	rows := append([][]*big.Rat{objective}, p.Rows...)
	var opts kernel.Options
	if outputs {
		rows = append(rows, p.Outputs...)
		opts.Passive = len(p.Outputs)
	}
	return kernel.NewContext(ctx, rows, p.Dimension+1, opts)
}

// words returns the machine words in the longest number of the rows.
func (p *Polyhedron) words() int {
	length := 0
	for _, row := range p.Rows {
		for _, x := range row {
			length = max(length, x.Num().BitLen())
			if !x.IsInt() {
				length = max(length, x.Denom().BitLen())
			}
		}
	}
	return 1 + length/64
}

// conversionWork is the work of turning the rows into integers.
func (p *Polyhedron) conversionWork() budget.Work {
	const cellWork = 40
	return int64(cellWork * len(p.Rows) * (p.Dimension + 1))
}

// rowsThroughOrigin returns the number of rows that are zero at t = 0.
func (p *Polyhedron) rowsThroughOrigin() int {
	n := 0
	for _, row := range p.Rows {
		if row[0].Sign() == 0 {
			n++
		}
	}
	return n
}

// recessionCone returns the cone with the rays of p.
func (p *Polyhedron) recessionCone() *Polyhedron {
	return &Polyhedron{Dimension: p.Dimension, Rows: withoutConstants(p.Rows), Outputs: withoutConstants(p.Outputs)}
}

func withoutConstants(rows [][]*big.Rat) [][]*big.Rat {
	var linear [][]*big.Rat
	for _, row := range rows {
		linear = append(linear, append([]*big.Rat{new(big.Rat)}, row[1:]...))
	}
	return linear
}

// isCone reports whether all rows pass through t = 0, the only vertex then.
func (p *Polyhedron) isCone() bool { return p.rowsThroughOrigin() == len(p.Rows) }

// apex returns the polyhedron that is p's point t = 0.
func (p *Polyhedron) apex() *Polyhedron {
	point := &Polyhedron{}
	for _, row := range p.Outputs {
		point.Outputs = append(point.Outputs, row[:1])
	}
	return point
}

// plainlyBounded reports whether signs alone show that p has no ray: along a
// ray, a row with no positive coefficient left holds its negative ones at zero.
func (p *Polyhedron) plainlyBounded() bool {
	held := make([]bool, p.Dimension+1)
	count := 0
	for before := -1; before < count && count < p.Dimension; {
		before = count
	rows:
		for _, row := range p.Rows {
			for j := 1; j < len(row); j++ {
				if !held[j] && row[j].Sign() > 0 {
					continue rows
				}
			}
			for j := 1; j < len(row); j++ {
				if !held[j] && row[j].Sign() < 0 {
					held[j] = true
					count++
				}
			}
		}
	}
	return count == p.Dimension
}

// directions returns a polytope with one vertex for each extreme ray of p, or
// nil if p is bounded. Its outputs are those of p, less their constants.
//
// The map t -> t / (1 + sum t) takes p to a polytope on which h = 1 - sum t is
// zero just at the rays. They are the optimal face of minimising h.
func (p *Polyhedron) directions(ctx context.Context, meter *Search) (*Polyhedron, error) {
	if p.plainlyBounded() {
		return nil, nil
	}
	h := slices.Repeat([]*big.Rat{big.NewRat(-1, 1)}, p.Dimension+1)
	h[0] = big.NewRat(1, 1)
	closed := &Polyhedron{Dimension: p.Dimension, Rows: [][]*big.Rat{h}}
	for _, row := range p.Rows {
		if row[0].Sign() != 0 {
			image := []*big.Rat{row[0]}
			for _, a := range row[1:] {
				image = append(image, new(big.Rat).Sub(a, row[0]))
			}
			row = image
		}
		closed.Rows = append(closed.Rows, row)
	}
	closed.Outputs = withoutConstants(p.Outputs)

	d, err := closed.dictionary(ctx, h, true)
	if err != nil {
		return nil, err
	}
	for c := entering(d); c != 0; c = entering(d) {
		if err := cmp.Or(context.Cause(ctx), meter.spend(nodeWork(d))); err != nil {
			return nil, err
		}
		r := leaving(d, c, d.RatioTest(c, nil))
		if err := d.PivotFromContext(ctx, d, r, c); err != nil {
			return nil, err
		}
	}
	if d.Sign(0, 0) > 0 {
		return nil, nil
	}
	return optimalFace(d), nil
}

// optimalFace returns what is left of an optimal dictionary when the columns
// with a positive cost stay at zero.
func optimalFace(d *kernel.Dictionary) *Polyhedron {
	columns := []int{0}
	for c := 1; c < d.Cols(); c++ {
		if d.Sign(0, c) == 0 {
			columns = append(columns, c)
		}
	}
	face := &Polyhedron{Dimension: len(columns) - 1}
	for r := 1; r < d.Rows(); r++ {
		row := make([]*big.Rat, len(columns))
		falls := false
		for j, c := range columns {
			row[j] = d.Rat(r, c)
			falls = falls || row[j].Sign() < 0
		}
		if r > d.Bounded() {
			face.Outputs = append(face.Outputs, row)
		} else if falls {
			face.Rows = append(face.Rows, row)
		}
	}
	return face
}
