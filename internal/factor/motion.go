package factor

import (
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// A motion is the set of ways in which a quantity may change as a point leaves
// the solution and stays optimal. No other way is possible.
type motion uint8

const (
	still motion = 0
	rises motion = 1
	falls motion = 2
)

// mirroredIf returns the motion of the negated quantity if negate is set.
func (w motion) mirroredIf(negate bool) motion {
	if negate {
		return (w&rises)<<1 | (w&falls)>>1
	}
	return w
}

// boundMotions returns the motion that its own bounds leave to each variable and
// row, in the numbering of package standard. The tight slacks stay at zero.
func boundMotions(s *pivot.Solution, tight []bool) []motion {
	m := s.Model
	motions := make([]motion, len(m.Variables)+len(m.Rows))
	for v := range motions {
		if !standard.IsFixed(standard.Bounds(m, v)) {
			motions[v] = rises | falls
		}
	}
	for k, slack := range s.Slacks {
		v := standard.Variable(m, slack)
		if tight[k] {
			motions[v] = still
		} else if s.Values[k].Sign() == 0 {
			motions[v] &= rises.mirroredIf(slack.Upper)
		}
	}
	return motions
}

// A signedEntry is an entry of the matrix, of which only the sign matters.
type signedEntry struct {
	index    int32
	negative bool
}

// propagator narrows motions by the signs of the rows. A row's terms, less the
// row's own value, add up to zero, so one of them can rise only if another can fall.
// That loses no optimum, and on a large model it leaves few variables that may move.
type propagator struct {
	motions         []motion
	rows, columns   [][]signedEntry
	rising, falling []int32 // These count the terms of each row that may do so.
	queue           []int32 // These rows may narrow a motion.
}

// propagate narrows the motions as far as the signs of single rows allow.
func propagate(m *lp.Model, motions []motion) {
	p := &propagator{
		motions: motions,
		rows:    make([][]signedEntry, len(m.Rows)),
		columns: make([][]signedEntry, len(motions)),
		rising:  make([]int32, len(m.Rows)),
		falling: make([]int32, len(m.Rows)),
	}
	for i, row := range m.Rows {
		for _, t := range row.Terms {
			if sign := t.Coefficient.Sign(); sign != 0 {
				p.addTerm(i, t.Variable, sign < 0)
			}
		}
		p.addTerm(i, len(m.Variables)+i, true)
		p.queue = append(p.queue, int32(i))
	}
	for len(p.queue) > 0 {
		i := p.queue[0]
		p.queue = p.queue[1:]
		p.visit(i)
	}
}

func (p *propagator) addTerm(i, v int, negative bool) {
	if p.motions[v] == still {
		return
	}
	p.rows[i] = append(p.rows[i], signedEntry{int32(v), negative})
	p.columns[v] = append(p.columns[v], signedEntry{int32(i), negative})
	w := p.motions[v].mirroredIf(negative)
	if w&rises != 0 {
		p.rising[i]++
	}
	if w&falls != 0 {
		p.falling[i]++
	}
}

// visit forbids each move of a row's terms that no other term can make up for.
func (p *propagator) visit(i int32) {
	for _, term := range p.rows[i] {
		w := p.motions[term.index].mirroredIf(term.negative)
		othersRising, othersFalling := p.rising[i], p.falling[i]
		if w&rises != 0 {
			othersRising--
		}
		if w&falls != 0 {
			othersFalling--
		}
		if w&rises != 0 && othersFalling == 0 {
			p.forbid(term.index, rises.mirroredIf(term.negative))
		}
		if w&falls != 0 && othersRising == 0 {
			p.forbid(term.index, falls.mirroredIf(term.negative))
		}
	}
}

// forbid takes one way from the motion of variable v, which has it.
func (p *propagator) forbid(v int32, way motion) {
	p.motions[v] &^= way
	for _, row := range p.columns[v] {
		counts := p.rising
		if way.mirroredIf(row.negative) == falls {
			counts = p.falling
		}
		counts[row.index]--
		if counts[row.index] <= 1 {
			p.queue = append(p.queue, row.index)
		}
	}
}
