package pivot

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// lineality is an orthogonal basis of the span of Solution.Lines. A large model
// may have thousands of lines, each of which moves few variables.
type lineality struct {
	lines   []orthogonalLine
	through map[int][]int // by variable: the lines that move it
	length  int           // No line moves a variable from this one on.
}

type orthogonalLine struct {
	entries []exact.Entry
	square  rational.Number // the squared length
}

// findLines sets Lines and makes X orthogonal to them. The solver leaves a free
// variable nonbasic only if its column is a line.
func (s *Solution) findLines(ctx context.Context) error {
	n := len(s.X)
	var lines [][]exact.Entry
	for v := range s.sides {
		if s.solver.State(v) != simplex.AtZero {
			continue
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		column := s.solver.Column(v)
		firstRow, _ := exact.Find(column, n)
		line := primitiveLine(column[:firstRow])
		lines = append(lines, line)
		s.lines.add(line)
	}
	if len(lines) > 0 {
		s.Lines = spreadOut(lines, n)
		s.X = exact.Dense(s.lines.project(exact.Sparse(s.X)), n)
	}
	return nil
}

// add extends the span by an independent line.
func (l *lineality) add(line []exact.Entry) {
	if l.through == nil {
		l.through = map[int][]int{}
	}
	line = primitiveLine(l.project(line))
	for _, e := range line {
		l.through[e.Index] = append(l.through[e.Index], len(l.lines))
	}
	l.lines = append(l.lines, orthogonalLine{line, rational.FromRat(exact.SparseDot(line, line))})
	l.length = max(l.length, line[len(line)-1].Index+1)
}

// project returns the part of x that is orthogonal to the lines.
func (l *lineality) project(x []exact.Entry) []exact.Entry {
	var met []int
	for _, e := range x {
		met = append(met, l.through[e.Index]...)
	}
	slices.Sort(met)
	var shares rational.Vector // by line: how much of it x holds
	for _, k := range slices.Compact(met) {
		line := l.lines[k]
		shares.Push(int32(k), rational.FromRat(exact.SparseDot(line.entries, x)).Quo(line.square))
	}
	if len(shares.Index) == 0 {
		return x
	}
	sums := rational.NewSums(max(l.length, x[len(x)-1].Index+1))
	defer sums.Release()
	// Over one denominator, the lines add up without a gcd.
	nums, den := rational.OverOneDenominator(shares.Value)
	for at, k := range shares.Index {
		share := rational.OverShared(nums[at], den).Neg()
		for _, e := range l.lines[k].entries {
			sums.Add(int32(e.Index), rational.FromRat(e.Value), share)
		}
	}
	for _, e := range x {
		sums.Add(int32(e.Index), rational.One, rational.FromRat(e.Value))
	}
	return sums.Drain().Entries()
}

// spreadOut returns nonzero sparse vectors as dense ones of length n. Those that
// are shifted copies of each other become windows on one array. Otherwise the
// unused free variables of a large model would fill gigabytes with zeros.
func spreadOut(vectors [][]exact.Entry, n int) [][]*big.Rat {
	byShape := map[string][]int{}
	for k, x := range vectors {
		var shape []byte
		for _, e := range x {
			shape = fmt.Append(shape, e.Index-x[0].Index, " ", e.Value, " ")
		}
		byShape[string(shape)] = append(byShape[string(shape)], k)
	}
	start := func(k int) int { return vectors[k][0].Index }
	dense := make([][]*big.Rat, len(vectors))
	for _, copies := range byShape {
		slices.SortFunc(copies, func(a, b int) int { return start(a) - start(b) })
		first, last := copies[0], copies[len(copies)-1]
		array := exact.Dense(vectors[last], n+start(last)-start(first))
		for _, k := range copies {
			shift := start(last) - start(k)
			dense[k] = array[shift : shift+n : shift+n]
		}
	}
	return dense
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
