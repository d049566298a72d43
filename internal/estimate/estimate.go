// Package estimate guesses the number of a polyhedron's vertices from random walks
// in floating point. Nothing that it says is proven.
//
// A perturbation makes the polyhedron simple. A walk then sorts the bases into levels
// by their distance from one of them, and measures how many pivots lead up and down
// from a typical basis of each level. That gives the ratio of the sizes of successive
// levels, as in the broad histogram method of statistical physics. The share of the
// bases that stand for a vertex undoes the perturbation.
package estimate

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
)

// MaxCells is the most rows times columns for which an estimate is worth a try.
const MaxCells = 1 << 17

// Polyhedron is {t >= 0 : Rows . (1, t) >= 0}. No row's constant is negative.
type Polyhedron struct {
	Dimension int
	Rows      [][]*big.Rat
}

// Estimate holds the natural logarithms of a count and of the ends of its likely range.
type Estimate struct{ Log, Low, High float64 }

const (
	// The spread of so many independent walks gives the standard error.
	walks = 6

	// Student's law for that many walks exceeds this once in a hundred times.
	errorMultiple = 4.0

	// The first round has so many steps for each level. The third is the first that
	// counts, if it meets enough bases that stand for a vertex.
	firstStepsPerLevel = 3
	leastVertexHits    = 20

	// No more work is spent once the likely range is this narrow.
	narrowEnough = 0.15
)

// Vertices estimates the number of vertices of a product, in about the given work. If
// that runs out or ctx ends, it gives what it has. It is nil if some factor is too large
// or too degenerate for that. The seed and the work decide the result; the threads do not.
func Vertices(ctx context.Context, factors []Polyhedron, work budget.Work, threads int, seed uint64) *Estimate {
	var all []*series
	for i, p := range factors {
		s := newSeries(p, seed+uint64(i)<<32)
		if s == nil {
			return nil
		}
		all = append(all, s)
	}
	for open := slices.Clone(all); len(open) > 0 && ctx.Err() == nil; {
		neediest := slices.MaxFunc(open, compareNeed)
		affordable := 2*neediest.lastWork <= work
		if affordable && neediest.extend(ctx, work, threads) {
			work -= neediest.lastWork
		} else if neediest.ready() {
			open = slices.DeleteFunc(open, func(s *series) bool { return s == neediest })
		} else {
			return nil
		}
		if e := product(all); e != nil && e.High-e.Low < narrowEnough {
			return e
		}
	}
	return product(all)
}

// compareNeed orders series by how much another round would help.
func compareNeed(a, b *series) int { return cmp.Compare(a.need(), b.need()) }

// product multiplies the factors' estimates. It is nil unless they are all ready.
func product(factors []*series) *Estimate {
	var log, variance, lag float64
	for _, s := range factors {
		if !s.ready() {
			return nil
		}
		last := s.rounds[len(s.rounds)-1]
		log += last.logBases + math.Log(last.vertexShare)
		variance += last.variance
		lag += s.lag()
	}
	spread := errorMultiple * math.Sqrt(variance)
	return &Estimate{Log: log, Low: log - spread, High: log + spread + max(0, lag)}
}

// A series is the rounds of walks on one polyhedron, each twice as long as the last.
type series struct {
	walks    []*walk
	levels   int
	rounds   []round
	lastWork budget.Work
}

// A round is the mean of one sample from each walk.
type round struct {
	sample
	variance float64 // This is the variance of the logarithm of the count of vertices.
}

// newSeries returns nil if a number is too large or too small for floating point.
func newSeries(p Polyhedron, seed uint64) *series {
	const mostExponent = 200
	rows := make([][]float64, len(p.Rows))
	for i, row := range p.Rows {
		for _, x := range row {
			frac, exp := exact.Frexp(x)
			if max(exp, -exp) > mostExponent {
				return nil
			}
			rows[i] = append(rows[i], math.Ldexp(frac, exp))
		}
	}
	s := &series{levels: min(len(rows), p.Dimension)}
	for i := range uint64(walks) {
		s.walks = append(s.walks, newWalk(rows, p.Dimension, rand.New(rand.NewPCG(seed, i))))
	}
	return s
}

// extend adds a round, and reports whether that ended within the work.
func (s *series) extend(ctx context.Context, work budget.Work, threads int) bool {
	const leastSteps = 64
	steps := max(leastSteps, firstStepsPerLevel*s.levels) << len(s.rounds)
	samples := make([]*sample, walks)
	budget.ForEach(ctx, threads, walks, func(i int) { samples[i] = s.walks[i].measure(ctx, steps, work/walks) })
	if slices.Contains(samples, nil) {
		return false
	}
	var r round
	for _, x := range samples {
		r.logBases += x.logBases / walks
		r.vertexShare += x.vertexShare / walks
		r.vertexHits += x.vertexHits
		r.work += x.work
	}
	for _, x := range samples {
		inBases, inShare := x.logBases-r.logBases, x.vertexShare/r.vertexShare-1
		r.variance += (inBases*inBases + inShare*inShare) / (walks * (walks - 1))
	}
	s.rounds = append(s.rounds, r)
	s.lastWork = r.work
	return true
}

// ready reports whether the last round is long enough to be believed.
func (s *series) ready() bool {
	return len(s.rounds) >= 3 && s.rounds[len(s.rounds)-1].vertexHits >= leastVertexHits
}

// lag returns by how much the logarithm may yet rise. A short walk misses the parts of
// a polyhedron that are hard to reach, so its count is low, and twice the rise over
// the last two rounds allows for that.
func (s *series) lag() float64 {
	n := len(s.rounds)
	return 2 * (s.rounds[n-1].logBases - s.rounds[n-3].logBases)
}

// need is the variance that another round would take away, for each unit of work.
func (s *series) need() float64 {
	if !s.ready() {
		return math.Inf(1)
	}
	return s.rounds[len(s.rounds)-1].variance / float64(s.lastWork)
}
