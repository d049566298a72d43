package enum

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/cone"
	"github.com/alloptima/alloptima/internal/fraction"
)

// hull finds all vertices or all rays of a polyhedron by double description. It races
// the plain method against those of package cone that suit the polyhedron.
type hull struct {
	polyhedron *Polyhedron
	directions bool // The rays are wanted, and not the vertices.
	original   bool // The order of the first release is wanted.
	threads    int

	system        *cone.System // It is made at the first step.
	entrants      []*entrant   // The plain method is the first.
	triedSymmetry bool
}

// finder is a method of package cone.
type finder interface {
	Step(context.Context) (budget.Work, error)
	Done() bool
	Proven() cone.Found
	Rays() []cone.Ray
	Bytes() int64
}

// entrant is a method in the race.
type entrant struct {
	finder
	work budget.Work

	// handicap returns what each unit of its work counts for. The entrant whose work
	// counts for the least goes next.
	handicap func() int64
}

// These are handicaps.
const (
	favourite = 1
	plain     = 4
	outsider  = 16
	stalled   = 1 << 10
)

// step does a little more on a hull that is not done, and returns the work.
func (h *hull) step(ctx context.Context) (budget.Work, error) {
	if h.system == nil {
		return h.polyhedron.conversionWork(), h.start(ctx)
	}
	if h.symmetryIsDue() {
		return h.system.SymmetryWork(), h.enterOrbits(ctx)
	}
	next := h.entrants[0]
	for _, e := range h.entrants[1:] {
		if e.work*e.handicap() <= next.work*next.handicap() {
			next = e
		}
	}
	work, err := next.Step(ctx)
	next.work += work
	return work, err
}

func (h *hull) enter(f finder, handicap func() int64) {
	h.entrants = append(h.entrants, &entrant{finder: f, handicap: handicap})
}

func (h *hull) start(ctx context.Context) (err error) {
	p := h.polyhedron
	h.system, err = cone.NewSystem(ctx, p.Rows, p.Dimension+1)
	if err != nil {
		return err
	}
	if h.original {
		h.enter(cone.NewOriginal(h.system, h.threads), h.plainHandicap)
		return nil
	}
	h.enter(cone.New(h.system, h.threads), h.plainHandicap)

	const rowsPerDimension = 6 // With fewer rows, the polar has next to no chance.
	if len(p.Rows) >= rowsPerDimension*p.Dimension {
		oracle := &simplexOracle{polyhedron: p}
		polar := cone.NewPolar(h.system, oracle.step, h.threads)
		h.enter(polar, func() int64 {
			excess := min(max(1, polar.Excess()), stalled)
			return favourite * excess * excess
		})
	}
	return nil
}

// plainHandicap stalls the plain method when it has grown large beside a favourite,
// which would lose its turn if the hull ran out of room.
func (h *hull) plainHandicap() int64 {
	isFavourite := func(e *entrant) bool { return e.handicap() == favourite }
	if h.entrants[0].Bytes() > leastRoom/2 && slices.ContainsFunc(h.entrants[1:], isFavourite) {
		return stalled
	}
	return plain
}

// symmetryIsDue reports whether the plain method has done as much work as a look for
// symmetries can cost.
func (h *hull) symmetryIsDue() bool {
	const mostRows = 4096 // The look needs memory for each pair of rows.
	if h.triedSymmetry || h.original || len(h.polyhedron.Rows) > mostRows {
		return false
	}
	return h.entrants[0].work > h.system.SymmetryWork()
}

// enterOrbits enters the search by orbits if they are large. It finds each edge of one
// ray in each orbit, which is far more work for each ray than the plain method does.
func (h *hull) enterOrbits(ctx context.Context) error {
	const smallGroup, largeGroup, smallOrbit = 100, 5000, 16
	h.triedSymmetry = true
	orbits, order, err := cone.NewOrbits(ctx, h.system, h.threads)
	if err != nil || order < smallGroup {
		return err
	}
	h.enter(orbits, func() int64 {
		if order < largeGroup || orbits.MeanSize() < smallOrbit {
			return outsider
		}
		return favourite
	})
	return nil
}

// winner returns the method that is done, or nil.
func (h *hull) winner() finder {
	for _, e := range h.entrants {
		if e.Done() {
			return e
		}
	}
	return nil
}

// bytes estimates the memory in use.
func (h *hull) bytes() int64 {
	var bytes int64
	for _, e := range h.entrants {
		bytes += e.Bytes()
	}
	return bytes
}

// proven returns how many of the wanted points are known. Once the hull has a winner,
// that is all of them.
func (h *hull) proven() int64 {
	var n int64
	for _, e := range h.entrants {
		if h.directions {
			n = max(n, e.Proven().Directions)
		} else {
			n = max(n, e.Proven().Vertices)
		}
	}
	return n
}

// table finishes the hull, and returns its points.
func (h *hull) table(ctx context.Context) (table, error) {
	for h.winner() == nil {
		if _, err := h.step(ctx); err != nil {
			return nil, err
		}
	}
	rays := slices.DeleteFunc(h.winner().Rays(), func(r cone.Ray) bool { return r.IsVertex() == h.directions })
	if !h.original {
		if err := cone.Sort(ctx, rays, h.threads); err != nil {
			return nil, err
		}
	}
	return &rayTable{rays, cone.NewMap(h.polyhedron.Outputs, h.polyhedron.Dimension+1)}, nil
}

// rayTable is the table that a hull leaves.
type rayTable struct {
	rays    []cone.Ray
	outputs *cone.Map
}

func (t *rayTable) len() int64 { return int64(len(t.rays)) }

func (t *rayTable) at(i int64, scratch *pointScratch) *fraction.Vector {
	t.outputs.Apply(&scratch.point, t.rays[i], &scratch.Scratch)
	return &scratch.point
}
