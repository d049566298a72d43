package pivot

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// lineality is an orthogonal basis of the span of Solution.Lines.
type lineality []orthogonalLine

type orthogonalLine struct {
	entries []exact.Entry
	square  *big.Rat // the squared length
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
		var line []exact.Entry
		for _, e := range s.solver.Column(v) {
			if e.Index < n {
				line = append(line, e)
			}
		}
		line = primitiveLine(line)
		s.Lines = append(s.Lines, exact.Dense(line, n))
		line = primitiveLine(s.lines.project(line))
		s.lines = append(s.lines, orthogonalLine{line, exact.SparseDot(line, line)})
	}
	if len(s.lines) > 0 {
		s.X = exact.Dense(s.lines.project(exact.Sparse(s.X)), n)
	}
	return nil
}

// project returns the part of x that is orthogonal to the lines.
func (l lineality) project(x []exact.Entry) []exact.Entry {
	for _, line := range l {
		if along := exact.SparseDot(line.entries, x); along.Sign() != 0 {
			along.Quo(along, line.square)
			x = exact.SparsePlus(x, along.Neg(along), line.entries)
		}
	}
	return x
}

// primitiveLine scales a nonzero vector to coprime integers, the first positive.
func primitiveLine(x []exact.Entry) []exact.Entry {
	line := primitive(x)
	for k, e := range line {
		line[k].Value = exact.NegatedIf(x[0].Value.Sign() < 0, e.Value)
	}
	return line
}

// primitive returns the positive multiple of x whose entries are coprime integers.
func primitive(x []exact.Entry) []exact.Entry {
	values := make([]*big.Rat, len(x))
	for k, e := range x {
		values[k] = e.Value
	}
	values, _ = exact.Primitive(values)
	result := make([]exact.Entry, len(x))
	for k, e := range x {
		result[k] = exact.Entry{Index: e.Index, Value: values[k]}
	}
	return result
}
