package estimate

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/alloptima/alloptima/internal/budget"
)

// The ways in which a pivot can change the distance from the centre.
const (
	down = iota
	across
	up
	ways
)

// move is a pivot.
type move struct{ row, column int }

// level holds sums over the bases that a walk met at one distance from its centre,
// each weighted by the time that the walk spent there.
type level struct {
	time  float64
	moves [ways]float64
}

// walk is a random walk on the bases of the perturbed polyhedron.
type walk struct {
	rng          *rand.Rand
	origin, here *dictionary
	checked      *dictionary // This is the last dictionary that was free of old errors.
	sinceCheck   int
	costs        []float64 // These are by slack, for standsForVertex.

	// The distance of a basis is how many of its basic slacks are nonbasic at the centre.
	atCentre []bool
	distance int
	moves    [ways][]move
}

func newWalk(rows [][]float64, dimension int, rng *rand.Rand) *walk {
	w := &walk{rng: rng, origin: newDictionary(rows, dimension, rng)}
	w.here, w.checked = w.origin.clone(), w.origin
	w.atCentre = make([]bool, w.origin.slacks())
	for range w.atCentre {
		w.costs = append(w.costs, 1+rng.Float64())
	}
	return w
}

// pivot makes a move. Now and then it clears the rounding errors, or goes back a
// little if they have led it astray.
func (w *walk) pivot(m move) {
	const stepsPerRefresh = 8 // for each pivot that a refresh may take
	w.here.pivot(m.row, m.column)
	w.sinceCheck++
	if w.sinceCheck > stepsPerRefresh*min(len(w.here.basic), len(w.here.nonbasic)) {
		w.refresh()
	}
}

func (w *walk) refresh() {
	if fresh := w.origin.atBasisOf(w.here); fresh != nil {
		w.checked = fresh
	}
	work := w.here.work + w.checked.work
	w.here = w.checked.clone()
	w.here.work = work
	w.sinceCheck = 0
}

// look finds the distance of the basis, and sorts its pivots by how they change that.
func (w *walk) look() {
	d := w.here
	w.distance = 0
	for _, slack := range d.basic {
		if w.atCentre[slack] {
			w.distance++
		}
	}
	for way := range w.moves {
		w.moves[way] = w.moves[way][:0]
	}
	for c := firstSlack; c < len(d.columns); c++ {
		r := d.ratioTest(c)
		if r < 0 {
			continue
		}
		way := across
		if w.atCentre[d.nonbasic[c]] {
			way++
		}
		if w.atCentre[d.basic[r]] {
			way--
		}
		w.moves[way] = append(w.moves[way], move{r, c})
	}
}

// step takes a random pivot, each at the rate of its way, and returns the mean time
// that it would have waited for one. Whatever the rates, in the long run the walk
// spends as long at each basis of one level.
func (w *walk) step(rates [ways]float64) (time float64) {
	total := 0.0
	for way, moves := range w.moves {
		total += rates[way] * float64(len(moves))
	}
	if total == 0 {
		return 1
	}
	pick := total * w.rng.Float64()
	for way, moves := range w.moves {
		pick -= rates[way] * float64(len(moves))
		if pick < 0 {
			w.pivot(moves[w.rng.IntN(len(moves))])
			break
		}
	}
	return 1 / total
}

// sample is what one walk found.
type sample struct {
	logBases    float64 // This is the natural logarithm of the number of bases.
	vertexShare float64 // This share of the bases stands for a vertex.
	vertexHits  int     // The walk met such bases so often.
	work        budget.Work
}

// measure takes the basis as the centre, and lets the walk drift away from it ever
// more freely. For the last part of the steps, all bases are alike. It returns nil
// if the work runs out or ctx ends.
func (w *walk) measure(ctx context.Context, steps int, work budget.Work) *sample {
	const drifting = 0.75
	w.here.work = 0
	w.refresh()
	clear(w.atCentre)
	for _, slack := range w.here.nonbasic {
		w.atCentre[slack] = true
	}
	levels := make([]level, len(w.here.nonbasic))
	var s sample
	var freeTime float64
	for i := range steps {
		if w.here.work > work || ctx.Err() != nil {
			return nil
		}
		w.look()
		freedom := min(1, float64(i+1)/(drifting*float64(steps)))
		isVertex := freedom == 1 && w.here.standsForVertex(w.costs)
		time := w.step([ways]float64{down: 1 / freedom, across: 1, up: freedom})
		at := &levels[w.distance]
		at.time += time
		for way, moves := range w.moves {
			at.moves[way] += time * float64(len(moves))
		}
		if freedom == 1 {
			freeTime += time
		}
		if isVertex {
			s.vertexShare += time
			s.vertexHits++
		}
	}
	s.vertexShare /= freeTime
	s.logBases = logSize(levels)
	s.work = w.here.work
	return &s
}

// logSize returns the logarithm of the number of bases on all levels. Level 0 has one,
// and as many pivots lead up from a level as lead down from the next.
func logSize(levels []level) float64 {
	var total, size float64
	for k := 1; k < len(levels) && levels[k].moves[down] > 0 && levels[k-1].moves[up] > 0; k++ {
		below, above := levels[k-1], levels[k]
		size += math.Log(below.moves[up]/below.time) - math.Log(above.moves[down]/above.time)
		total = max(total, size) + math.Log1p(math.Exp(-math.Abs(total-size)))
	}
	return total
}
