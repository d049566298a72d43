// Package projection finds the image of an optimal face in a few linear functions, by
// linear programs alone. It is the convex hull method of Lassez and Lassez.
//
// Maximising in a direction gives a point of the image and a half-space around it,
// or else a ray. The points and rays span an inner bound, and the half-spaces cut out
// an outer one. The next directions are the normals of the inner bound that the outer
// bound passes by most, until the two are equal or close enough.
package projection

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/projection/cone"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/pivot"
)

// roundSize is the most linear programs that are chosen together and solved side by
// side. It must not depend on the number of threads, or the results would.
const roundSize = 8

// mostPassedOver ends the choice of a round, once so many sides have had to wait.
const mostPassedOver = 32

// Options adjust Run.
type Options struct {
	Tolerance *big.Rat // a distance that is close enough; nil means 0
	Threads   int

	// Progress, if set, is called before each round with the number of linear programs
	// solved and the greatest distance, which is nil while it is infinite.
	Progress func(programs int, distance *big.Rat)
}

// Image is what is known of one face's image.
type Image struct {
	Inner, Outer Polyhedron
	Distance     *big.Rat // an upper bound; 0 if the bounds are equal, and nil if none is known
	Programs     int
	Complete     bool // the distance is within the tolerance
}

// A set is a face whose image is being found.
type set struct {
	*bounds
	program *program
	solved  []*probe
}

type search struct {
	sets      []*set
	tolerance *big.Rat
	programs  int
}

// Run projects the optimal faces of some solutions, each of which must lie within the
// next. The axes are sorted sparse vectors over the models' variables. If the context
// ends, Run returns the bounds that it has, and no error.
func Run(ctx context.Context, nested []*pivot.Solution, axes [][]exact.Entry, opts Options) ([]Image, error) {
	s := &search{tolerance: new(big.Rat)}
	if opts.Tolerance != nil {
		s.tolerance = opts.Tolerance
	}
	for _, solution := range nested {
		point := imageOf(axes, func(v int) *big.Rat { return solution.X[v] })
		s.sets = append(s.sets, &set{bounds: newBounds(point), program: newProgram(solution, axes)})
	}
	for ctx.Err() == nil {
		if opts.Progress != nil {
			opts.Progress(s.programs, s.distance(s.widestSet()))
		}
		round := s.chooseRound()
		if len(round) == 0 {
			break
		}
		if err := solveRound(ctx, round, opts.Threads); err != nil {
			return nil, err
		}
		for _, p := range round {
			s.record(p)
		}
	}
	images := make([]Image, len(s.sets))
	for k, set := range s.sets {
		images[k] = s.describe(set)
	}
	return images, nil
}

// widestSet returns the set that has the widest side, or the first if none has a side.
func (s *search) widestSet() *set {
	found := s.sets[0]
	var widest *side
	for _, set := range s.sets {
		side := set.widest()
		if side != nil && (widest == nil || compareSides(side, widest) < 0) {
			found, widest = set, side
		}
	}
	return found
}

// isClose reports whether a side needs no linear program. It may be nil.
func (s *search) isClose(side *side) bool {
	if side == nil {
		return true
	}
	width, _ := side.width.Rat(nil)
	return width != nil && width.Cmp(s.tolerance) <= 0
}

// chooseRound returns probes for the widest sides. Of the sides that share their
// farthest vertex it takes only one, since that is likely to settle the others.
func (s *search) chooseRound() (round []*probe) {
	taken := map[*cone.Generator]bool{}
	var passedOver []*probe
	for len(round) < roundSize && len(passedOver) < mostPassedOver {
		set := s.widestSet()
		side := set.widest()
		if s.isClose(side) {
			break
		}
		set.takeWidest()
		p := &probe{set: set, side: side}
		// The extents come first, as no other width means much without them.
		mustWait := len(round) > 0 && round[0].side.axes == 1 && side.axes > 1
		isCovered := taken[side.farthest] && side.axes > 1
		if mustWait || isCovered {
			passedOver = append(passedOver, p)
			continue
		}
		taken[side.farthest] = true
		p.aim()
		round = append(round, p)
	}
	for _, p := range slices.Concat(round, passedOver) {
		p.set.putBack(p.side)
	}
	return round
}

// solveRound gives the probes their answers, as far as the context allows.
func solveRound(ctx context.Context, round []*probe, threads int) error {
	solvers := make([]*simplex.Solver, len(round))
	for k, p := range round {
		solvers[k] = p.set.program.solver.Fork(p.start())
	}
	errs := make([]error, len(round))
	stopped := budget.ForEach(ctx, threads, len(round), func(k int) {
		p := round[k]
		p.answer, errs[k] = p.set.program.maximize(ctx, p.direction, solvers[k])
		solvers[k] = nil // A solver is large, and may go at once.
	})
	if stopped != nil {
		return nil
	}
	return cmp.Or(errs...)
}

// record adds what a probe found to the bounds. A point or a ray also lies in every
// larger set, and a half-space also holds on every smaller one.
func (s *search) record(p *probe) {
	if p.answer == nil {
		return
	}
	s.programs++
	p.set.solved = append(p.set.solved, p)
	place := slices.Index(s.sets, p.set)
	if p.answer.ray != nil {
		for _, larger := range s.sets[place:] {
			larger.addRay(p.answer.ray)
		}
		return
	}
	for _, larger := range s.sets[place:] {
		larger.addPoint(p.answer.point)
	}
	bound := p.bound()
	for _, smaller := range s.sets[:place+1] {
		smaller.addHalfSpace(p.direction, bound)
	}
}

func (s *search) describe(set *set) Image {
	image := Image{Inner: set.innerPolyhedron(), Distance: s.distance(set), Programs: len(set.solved), Complete: s.isClose(set.widest())}
	image.Outer = image.Inner
	if set.widest() != nil {
		image.Outer = set.outerPolyhedron()
	}
	return image
}

// distance returns the distance between a set's bounds, or nil if it is infinite. It
// is rounded up to three digits, but never past the tolerance.
func (s *search) distance(set *set) *big.Rat {
	side := set.widest()
	if side == nil {
		return new(big.Rat)
	}
	width, _ := side.width.Rat(nil)
	if width == nil {
		return nil
	}
	distance := roundUp(width, 3)
	if s.isClose(side) && distance.Cmp(s.tolerance) > 0 {
		return s.tolerance
	}
	return distance
}

// roundUp returns the least decimal of so many significant digits that is at least x > 0.
func roundUp(x *big.Rat, digits int) *big.Rat {
	limit := new(big.Rat).SetInt(exact.PowerOfTen(digits - 1))
	unit, ten := big.NewRat(1, 1), big.NewRat(10, 1)
	for new(big.Rat).Quo(x, unit).Cmp(limit) < 0 {
		unit.Quo(unit, ten)
	}
	return ceilingMultiple(x, unit)
}

// ceilingMultiple returns the least multiple of a positive unit that is at least x.
func ceilingMultiple(x, unit *big.Rat) *big.Rat {
	num := new(big.Int).Mul(x.Num(), unit.Denom())
	den := new(big.Int).Mul(x.Denom(), unit.Num())
	count := num.Neg(num.Div(num.Neg(num), den))
	return new(big.Rat).Mul(new(big.Rat).SetInt(count), unit)
}
