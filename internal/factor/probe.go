package factor

import (
	"context"
	"hash/maphash"
	"math/big"
	"math/rand/v2"
	"strconv"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Minimum holds proven lower bounds on the numbers of vertices and extreme rays.
type Minimum struct{ Vertices, Rays int64 }

// LeastProbeWork is less than one linear program of a probe takes.
const LeastProbeWork budget.Work = 1e5

// Probe finds a block's Minimum by linear programs, in about the given work. If ctx
// ends, it gives what it has.
func (r *Reduction) Probe(ctx context.Context, b *Block, work budget.Work, threads int) Minimum {
	return r.NewProgram(b, threads).probe(ctx, len(b.Columns), work)
}

// Probe is [Reduction.Probe] for the whole face.
func (h *Hull) Probe(ctx context.Context, work budget.Work, threads int) Minimum {
	r := h.Restrict(threads)
	p := &Program{Problem: r.Problem, Solver: r.Solver, size: len(r.Problem.Lower), length: 1}
	for _, row := range r.Problem.Rows {
		p.entries += len(row)
	}
	return p.probe(ctx, len(h.columns), work)
}

// probe bounds a polyhedron of the given dimension, lines apart. It is the sum of its
// rays' cone and the hull of its vertices, so their dimensions add up to at least its own.
func (p *Program) probe(ctx context.Context, dimension int, work budget.Work) Minimum {
	least := Minimum{Vertices: 1}
	cone, err := p.recessionDimension(ctx)
	if err != nil {
		return least
	}
	least.Rays = int64(cone)
	least.Vertices = int64(max(1+dimension-cone, p.randomVertices(ctx, work)))
	return least
}

// recessionDimension returns the dimension, lines apart, of the cone of directions in
// which the program's feasible set has no end.
func (p *Program) recessionDimension(ctx context.Context) (int, error) {
	problem := p.Problem
	atZero := func(bound *big.Rat) *big.Rat {
		if bound == nil {
			return nil
		}
		return zero
	}
	m, start := new(lp.Model), new(lp.Basis)
	for v := range problem.Lower {
		name, lower, upper := strconv.Itoa(v), atZero(problem.Lower[v]), atZero(problem.Upper[v])
		status := lp.AtLower
		if p.Solver.State(v) == simplex.Basic {
			status = lp.Basic
		}
		if v < problem.Columns {
			m.Variables = append(m.Variables, lp.Variable{Name: name, Lower: lower, Upper: upper})
			start.Variables = append(start.Variables, status)
			continue
		}
		row := lp.Row{Name: name, Lower: lower, Upper: upper}
		for _, e := range problem.Rows[v-problem.Columns] {
			row.Terms = append(row.Terms, lp.Term{Variable: e.Index, Coefficient: e.Value})
		}
		m.Rows = append(m.Rows, row)
		start.Rows = append(start.Rows, status)
	}
	apex, err := SolveFeasible(ctx, m, start, problem.Threads)
	if err != nil {
		return 0, err
	}
	cone, err := FindHull(ctx, apex)
	if err != nil {
		return 0, err
	}
	return len(cone.columns), nil
}

// randomVertices solves the program in random directions, and returns how many distinct
// vertices that gave. Vertices whose bounds hash alike count as one, which errs on the safe side.
func (p *Program) randomVertices(ctx context.Context, work budget.Work) int {
	const mostRepeats = 20
	rng, seed := rand.New(rand.NewPCG(1, 1)), maphash.MakeSeed()
	seen := make(map[uint64]bool)
	for repeats := 0; work > 0 && repeats < mostRepeats; work -= p.takeWork() {
		p.Solver.SetCost(randomCost(p.Problem, rng))
		p.spent += p.exactWork()
		status, _ := p.Solver.SolveToVertex(ctx)
		if status != simplex.Optimal {
			break
		}
		key := maphash.Bytes(seed, p.boundsReached())
		if seen[key] {
			repeats++
		}
		seen[key] = true
	}
	return len(seen)
}

// randomCost draws each variable towards one of its bounds, so that there is an optimum.
func randomCost(p *simplex.Problem, rng *rand.Rand) []exact.Entry {
	const mostExponent = 10
	var cost []exact.Entry
	for v, lower := range p.Lower {
		upper := p.Upper[v]
		if lower == nil && upper == nil || standard.IsFixed(lower, upper) {
			continue
		}
		weight := big.NewRat(1+rng.Int64N(1<<rng.IntN(mostExponent)), 1)
		towardsUpper := lower == nil || upper != nil && rng.IntN(2) == 0
		cost = append(cost, exact.Entry{Index: v, Value: exact.NegatedIf(towardsUpper, weight)})
	}
	return cost
}

// boundsReached says for each variable on which bound it lies, which identifies a vertex.
func (p *Program) boundsReached() []byte {
	sides := make([]byte, p.size)
	for v := range sides {
		switch lower, upper := p.Solver.AtBounds(v); {
		case lower:
			sides[v] = 'l'
		case upper:
			sides[v] = 'u'
		}
	}
	return sides
}
