package presolve

import (
	"context"
	"math"
)

// term is an entry of a row or of a column.
type term struct {
	index int32
	value float64
}

// multiples finds lines, which are rows or columns, that are multiples of one another.
type multiples struct {
	byHash map[uint64]int32
	values []float64 // by index; all zero between comparisons
}

func newMultiples(lines, indexes int) *multiples {
	return &multiples{make(map[uint64]int32, lines), make([]float64, indexes)}
}

// hash depends neither on the order of a line's terms nor on its scale.
func hash(line []term) (total uint64) {
	first := line[0]
	for _, t := range line {
		if t.index < first.index {
			first = t
		}
	}
	for _, t := range line {
		const odd = 0x9e3779b97f4a7c15
		h := (uint64(t.index)<<32 | uint64(math.Float32bits(float32(t.value/first.value)))) * odd
		total += (h ^ h>>32) * odd
	}
	return total
}

// ratio returns the number by which line a must be multiplied to give b, or 0
// if there is none.
func (m *multiples) ratio(a, b []term) float64 {
	if len(a) != len(b) {
		return 0
	}
	for _, t := range b {
		m.values[t.index] = t.value
	}
	ratio := m.values[a[0].index] / a[0].value
	for _, t := range a {
		if sum(m.values[t.index], -ratio*t.value) != 0 {
			ratio = 0
			break
		}
	}
	for _, t := range b {
		m.values[t.index] = 0
	}
	return ratio
}

// each calls reduce(first, k, ratio) for each line k that is a multiple of an
// earlier one, and reduce returns the one of them to compare later lines with.
// The function terms appends a line's terms, or none if it is to be ignored.
func (m *multiples) each(ctx context.Context, lines int, terms func([]term, int32) []term, reduce func(first, k int32, ratio float64) int32) {
	var line, earlier []term
	for k := int32(0); int(k) < lines && ctx.Err() == nil; k++ {
		line = terms(line[:0], k)
		if len(line) == 0 {
			continue
		}
		key, kept := hash(line), k
		if first, seen := m.byHash[key]; seen {
			earlier = terms(earlier[:0], first)
			if ratio := m.ratio(earlier, line); ratio != 0 {
				kept = reduce(first, k, ratio)
			}
		}
		m.byHash[key] = kept
	}
}

// reduceParallel merges equations, and variables, that are multiples of one another.
func (p *problem) reduceParallel(ctx context.Context) {
	m, n := len(p.equations), len(p.variables)
	finder := newMultiples(p.size, n)
	finder.each(ctx, m, p.termsBesideSlack, p.subtractParallel)
	p.drain(ctx)
	clear(finder.byHash)
	finder.each(ctx, n, p.columnTerms, p.reduceParallelColumns)
	p.drain(ctx)
}

// isSlack reports whether v is a singleton column without a cost.
func (p *problem) isSlack(v int32) bool {
	return p.variables[v].length == 1 && p.variables[v].cost == 0
}

// termsBesideSlack appends the terms of equation i, but for its first slack.
func (p *problem) termsBesideSlack(line []term, i int32) []term {
	if p.equations[i].removed {
		return line
	}
	skipped := false
	for e := range p.row(i) {
		if !skipped && p.isSlack(e.col) {
			skipped = true
			continue
		}
		line = append(line, term{e.col, e.value})
	}
	return line
}

func (p *problem) columnTerms(line []term, v int32) []term {
	if x := &p.variables[v]; x.removed || x.fixed() {
		return line
	}
	for e := range p.column(v) {
		line = append(line, term{e.row, e.value})
	}
	return line
}

// subtraction takes a multiple of one equation from another, in which that
// leaves only the slacks of the two.
type subtraction struct {
	source, target int32
	slack          int32 // of the source, or none
	ratio          float64
}

func (p *problem) subtractParallel(source, target int32, ratio float64) (kept int32) {
	s := subtraction{source, target, none, ratio}
	var slack entry
	for e := range p.row(source) {
		if p.isSlack(e.col) {
			s.slack, slack = e.col, *e
		}
	}
	for e := range p.row(target) {
		if p.variables[e.col].length > 1 {
			p.unlinkFromRow(e)
			p.unlinkFromColumn(e)
		}
	}
	if s.slack != none {
		p.link(target, s.slack, -ratio*slack.value)
	}
	p.equations[target].rhs = sum(p.equations[target].rhs, -ratio*p.equations[source].rhs)
	p.reductions = append(p.reductions, s)
	p.reduceEquation(target)
	return source
}

// undo also sees to it that the source does not have both its slack and its
// artificial variable basic, since their columns are the same again.
func (s subtraction) undo(p *problem) {
	p.y[s.source] -= s.ratio * p.y[s.target]
	if p.artificial[s.source] && s.slack != none && p.isBasic(s.slack) {
		p.artificial[s.source], p.artificial[s.target] = false, true
	}
}
