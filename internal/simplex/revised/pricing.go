package revised

import (
	"math"
	"slices"
)

// pricing finds the largest of many merits, of which a pivot changes few. It
// keeps a short list that holds every index whose merit is above a cutoff, and
// looks at the others only when the list runs out.
type pricing struct {
	merit  []float64 // 0 rules an index out
	listed []bool
	list   []int32
	cutoff float64
	room   int // the length at which the list is halved
}

func newPricing(size int) pricing {
	return pricing{
		merit:  make([]float64, size),
		listed: make([]bool, size),
		room:   32 + int(math.Sqrt(float64(size))),
	}
}

// set changes a merit.
func (p *pricing) set(k int32, merit float64) {
	p.merit[k] = merit
	if merit > p.cutoff {
		p.admit(k)
	}
}

func (p *pricing) admit(k int32) {
	if p.listed[k] {
		return
	}
	p.listed[k] = true
	p.list = append(p.list, k)
	if len(p.list) >= p.room {
		p.halve()
	}
}

// halve raises the cutoff to about the median of the list, and drops the lower half.
func (p *pricing) halve() {
	var sample [9]float64
	for k := range sample {
		sample[k] = p.merit[p.list[k*len(p.list)/len(sample)]]
	}
	slices.Sort(sample[:])
	p.cutoff = max(p.cutoff, sample[len(sample)/2])
	kept := p.list[:0]
	for _, k := range p.list {
		keepsTie := p.merit[k] == p.cutoff && len(kept) < p.room/2
		if p.merit[k] > p.cutoff || keepsTie {
			kept = append(kept, k)
		} else {
			p.listed[k] = false
		}
	}
	p.list = kept
}

// rebuild makes the list anew from all the merits.
func (p *pricing) rebuild() {
	for _, k := range p.list {
		p.listed[k] = false
	}
	p.list, p.cutoff = p.list[:0], 0
	for k, merit := range p.merit {
		if merit > p.cutoff {
			p.admit(int32(k))
		}
	}
}

// best returns the index with the largest merit, or -1 if all are 0.
func (p *pricing) best() int32 {
	k := p.bestListed()
	if k < 0 && p.cutoff > 0 {
		p.rebuild()
		k = p.bestListed()
	}
	return k
}

// bestListed also drops from the list what has fallen below the cutoff.
func (p *pricing) bestListed() int32 {
	best, largest, kept := int32(-1), 0.0, p.list[:0]
	least := max(p.cutoff, math.SmallestNonzeroFloat64)
	for _, k := range p.list {
		merit := p.merit[k]
		if !(merit >= least) {
			p.listed[k] = false
			continue
		}
		kept = append(kept, k)
		if merit > largest {
			best, largest = k, merit
		}
	}
	p.list = kept
	return best
}

// ifAbove returns x if it is above the tolerance, and otherwise 0. It takes no
// branch, which would often be mispredicted.
func ifAbove(x, tolerance float64) float64 {
	mask := int64(math.Float64bits(tolerance-x)) >> 63
	return math.Float64frombits(math.Float64bits(x) & uint64(mask))
}
