package enum

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/fraction"
)

// odometer runs through the vertices of the factors that do not lead, the last
// factor fastest, and keeps the current ones in parts.
type odometer struct {
	factors []int
	wheels  []sequence
	numbers []int64 // By factor, it has the number of the current vertex.
	parts   []*fraction.Vector
}

func (s *Search) newOdometer(parts []*fraction.Vector) odometer {
	o := odometer{numbers: s.state.Outer, parts: parts}
	for f := s.factors - 1; f >= 0; f-- {
		if !slices.Contains(s.state.Lead, f) {
			o.factors = append(o.factors, f)
			o.wheels = append(o.wheels, sequence{set: s.sets[f]})
		}
	}
	return o
}

// load sets the parts to the vertices with the current numbers.
func (o *odometer) load(ctx context.Context) error {
	for i, f := range o.factors {
		point, err := o.wheels[i].at(ctx, o.numbers[f])
		if point == nil {
			return cmp.Or(err, ErrBadState)
		}
		point.Format()
		o.parts[f] = point
	}
	return nil
}

// turn moves to the next combination, and reports whether there is one.
// Finding that out is one step of a tree, and is never cut short.
func (o *odometer) turn(ctx context.Context) (bool, error) {
	for i, f := range o.factors {
		point, _ := o.wheels[i].at(context.WithoutCancel(ctx), o.numbers[f]+1)
		if point != nil {
			o.numbers[f]++
			for _, faster := range o.factors[:i] {
				o.numbers[faster] = 0
			}
			return true, o.load(ctx)
		}
	}
	return false, nil
}
