package presolve

import "github.com/alloptima/alloptima/internal/simplex/revised"

// reduceParallelColumns removes j or k, if it can, where k's column is ratio
// times j's. It returns one that remains.
func (p *problem) reduceParallelColumns(j, k int32, ratio float64) (kept int32) {
	a, b := &p.variables[j], &p.variables[k]
	extraCost := sum(b.cost, -ratio*a.cost)
	if extraCost == 0 {
		p.merge(j, k, ratio)
		return j
	}
	// Trading one for the other lowers the cost until one of them meets a bound.
	kRises := extraCost < 0
	jRises := kRises != (ratio > 0)
	jStops, kStops := finite(a.bound(jRises)), finite(b.bound(kRises))
	switch {
	case kStops && !jStops:
		p.fixAtBound(k, kRises)
	case jStops && !kStops:
		p.fixAtBound(j, jRises)
		return k
	}
	return j
}

// merging lets one variable stand for itself plus a multiple of another, whose
// column and cost are that multiple of its own.
type merging struct {
	kept, gone   int32
	ratio        float64
	lower, upper float64 // the kept variable's own
}

// restingPlace returns a state in which a variable can be nonbasic, and its value there.
func (x *variable) restingPlace() (revised.State, float64) {
	switch {
	case finite(x.lower):
		return revised.AtLower, x.lower
	case finite(x.upper):
		return revised.AtUpper, x.upper
	}
	return revised.AtZero, 0
}

func (p *problem) merge(kept, gone int32, ratio float64) {
	a, b := &p.variables[kept], &p.variables[gone]
	lower, upper := a.lower+ratio*b.bound(ratio < 0), a.upper+ratio*b.bound(ratio > 0)
	if !finite(lower) && !finite(upper) {
		// A free sum may end up nonbasic at 0, so both must be able to rest there.
		_, aValue := a.restingPlace()
		_, bValue := b.restingPlace()
		if aValue+ratio*bValue != 0 {
			return
		}
	}
	p.reductions = append(p.reductions, merging{kept, gone, ratio, a.lower, a.upper})
	p.removeVariable(gone)
	p.setBounds(kept, lower, upper)
}

func (m merging) undo(p *problem) {
	a, b := &p.variables[m.kept], &p.variables[m.gone]
	a.lower, a.upper = m.lower, m.upper
	p.d[m.gone] = m.ratio * p.d[m.kept]
	switch state := p.state[m.kept]; state {
	case revised.Basic:
		m.split(p)
	case revised.AtZero:
		p.state[m.kept], p.x[m.kept] = a.restingPlace()
		p.state[m.gone], p.x[m.gone] = b.restingPlace()
	default:
		atUpper := state == revised.AtUpper
		p.rest(m.kept, atUpper)
		p.rest(m.gone, atUpper == (m.ratio > 0))
	}
}

// split shares out a basic sum. One variable rests, and the other takes what is
// left, as far as its bounds allow.
func (m merging) split(p *problem) {
	a, b := &p.variables[m.kept], &p.variables[m.gone]
	total := p.x[m.kept]
	p.state[m.gone], p.x[m.gone] = b.restingPlace()
	p.x[m.kept] = total - m.ratio*p.x[m.gone]
	below, above := p.x[m.kept] < a.lower, p.x[m.kept] > a.upper
	if !below && !above {
		return
	}
	goneRises := above == (m.ratio > 0)
	needed := (total - a.bound(above)) / m.ratio
	if goneRises && needed > b.upper || !goneRises && needed < b.lower {
		p.rest(m.gone, goneRises)
		p.x[m.kept] = total - m.ratio*p.x[m.gone]
		return
	}
	p.rest(m.kept, above)
	p.state[m.gone], p.x[m.gone] = revised.Basic, needed
}
