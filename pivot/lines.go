package pivot

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// lineality is an orthogonal basis of the span of Solution.Lines.
type lineality []orthogonalLine

type orthogonalLine struct {
	entries []Entry
	square  *big.Rat // of its length
}

// findLines sets Lines and makes X orthogonal to them. The solver leaves a free
// variable nonbasic only if its column is a line.
func (s *Solution) findLines(ctx context.Context) error {
	n := len(s.X)
	for v := range s.sides {
		if s.solver.State(v) != simplex.AtZero {
			continue
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		var line []Entry
		for _, e := range s.solver.Column(v) {
			if e.Index < n {
				line = append(line, Entry(e))
			}
		}
		line = primitiveLine(line)
		s.Lines = append(s.Lines, denseVector(line, n))
		line = primitiveLine(s.lines.project(line))
		s.lines = append(s.lines, orthogonalLine{line, sparseDot(line, line)})
	}
	if len(s.lines) > 0 {
		x := make([]Entry, n)
		for j, value := range s.X {
			x[j] = Entry{Index: j, Value: value}
		}
		s.X = denseVector(s.lines.project(x), n)
	}
	return nil
}

// project returns the part of x that is orthogonal to the lines.
func (l lineality) project(x []Entry) []Entry {
	for _, line := range l {
		if along := sparseDot(line.entries, x); along.Sign() != 0 {
			x = minusMultiple(x, along.Quo(along, line.square), line.entries)
		}
	}
	return x
}

// sparseDot is quickest when a is the shorter vector.
func sparseDot(a, b []Entry) *big.Rat {
	var sum, t big.Rat
	for _, e := range a {
		if k, ok := slices.BinarySearchFunc(b, e.Index, func(e Entry, index int) int { return e.Index - index }); ok {
			sum.Add(&sum, t.Mul(e.Value, b[k].Value))
		}
	}
	return &sum
}

// minusMultiple returns a - factor*b.
func minusMultiple(a []Entry, factor *big.Rat, b []Entry) []Entry {
	result := make([]Entry, 0, len(a)+len(b))
	for _, e := range b {
		for len(a) > 0 && a[0].Index < e.Index {
			result, a = append(result, a[0]), a[1:]
		}
		value := new(big.Rat).Mul(factor, e.Value)
		if value.Neg(value); len(a) > 0 && a[0].Index == e.Index {
			value.Add(value, a[0].Value)
			a = a[1:]
		}
		if value.Sign() != 0 {
			result = append(result, Entry{Index: e.Index, Value: value})
		}
	}
	return append(result, a...)
}

// primitiveLine scales a nonzero vector to coprime integers, the first positive.
func primitiveLine(x []Entry) []Entry {
	values := make([]*big.Rat, len(x))
	for k, e := range x {
		values[k] = e.Value
	}
	values, _ = exact.Primitive(values)
	result := make([]Entry, len(x))
	for k, e := range x {
		result[k] = Entry{Index: e.Index, Value: negatedIf(x[0].Value.Sign() < 0, values[k])}
	}
	return result
}

func denseVector(x []Entry, length int) []*big.Rat {
	result := slices.Repeat([]*big.Rat{big.NewRat(0, 1)}, length)
	for _, e := range x {
		result[e.Index] = e.Value
	}
	return result
}
