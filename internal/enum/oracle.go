package enum

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/enum/cone"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/kernel"
)

// simplexOracle is a cone.Oracle for a polyhedron. It minimises each form by the
// simplex method, from the basis at which the last one ended.
//
// The passive rows of its dictionary are (1, t). So in those rows, column 0 is the
// current vertex and each other column the direction of an edge.
type simplexOracle struct {
	polyhedron *Polyhedron
	dictionary *kernel.Dictionary // It is made at the first step.
	rows       []int
}

func (o *simplexOracle) start(ctx context.Context) (err error) {
	p := *o.polyhedron
	p.Outputs = exact.Identity(p.Dimension + 1)
	o.dictionary, err = p.dictionary(ctx, nil, true)
	return err
}

// step makes at most one pivot. It stops at the first vertex or unbounded edge on
// which the form is negative.
func (o *simplexOracle) step(ctx context.Context, form []big.Int) (cone.Answer, error) {
	if o.dictionary == nil {
		return cone.Answer{Work: o.polyhedron.conversionWork()}, o.start(ctx)
	}
	d := o.dictionary
	const productWork = 20
	answer := cone.Answer{Decided: true, Work: int64(productWork * len(form) * len(form) * d.Words())}
	if o.value(form, 0).Sign() < 0 {
		answer.Ray = o.column(0)
		return answer, nil
	}
	c := o.steepest(form)
	if c == 0 {
		return answer, nil
	}
	o.rows = d.RatioTest(c, o.rows[:0])
	if len(o.rows) == 0 {
		answer.Ray = o.column(c)
		return answer, nil
	}
	answer.Decided = false
	answer.Work += nodeWork(d) + int64(8*len(o.rows))
	return answer, d.PivotFromContext(ctx, d, leaving(d, c, o.rows), c)
}

// steepest returns the column along which a form falls the fastest, or 0 if it falls
// along none. Any choice ends, since leaving never repeats a basis.
func (o *simplexOracle) steepest(form []big.Int) int {
	best, least := 0, new(big.Int)
	for c := 1; c < o.dictionary.Cols(); c++ {
		rate := o.value(form, c)
		if rate.Cmp(least) < 0 {
			best, least = c, rate
		}
	}
	return best
}

// value returns the value of a form on a column.
func (o *simplexOracle) value(form []big.Int, c int) *big.Int {
	d := o.dictionary
	var sum, entry, product big.Int
	for j := range form {
		r := d.Bounded() + 1 + j
		if form[j].Sign() != 0 && d.Sign(r, c) != 0 {
			sum.Add(&sum, product.Mul(&form[j], d.Integer(&entry, r, c)))
		}
	}
	return &sum
}

func (o *simplexOracle) column(c int) []big.Int {
	d := o.dictionary
	entries := make([]big.Int, d.Cols())
	for j := range entries {
		d.Integer(&entries[j], d.Bounded()+1+j, c)
	}
	return entries
}
