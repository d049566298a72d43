package arrange

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// search anneals the places of the nodes several times, and keeps the best result.
func (l *ladder) search(ctx context.Context) error {
	const rounds, mostMoves = 5, 1200
	nodes, edges := len(l.places), len(l.Edges)
	testsPerMove := 1 + 4*(1+2*edges/nodes)*(nodes+edges)
	moves := int(l.Effort * float64(min(2*work/rounds/testsPerMove, mostMoves*nodes)))
	random := rand.New(rand.NewPCG(1, 1))
	best, least := slices.Clone(l.places), l.cost(everyNode)
	for range rounds {
		for i := range moves {
			if i%256 == 0 && ctx.Err() != nil {
				return context.Cause(ctx)
			}
			const hot, cold = 3, 0.02
			l.tryMove(random, hot*math.Pow(cold/hot, float64(i)/float64(moves)))
		}
		if cost := l.cost(everyNode); cost < least {
			best, least = slices.Clone(l.places), cost
		}
	}
	for v, p := range best {
		l.put(v, p)
	}
	return nil
}

func everyNode(int) bool { return true }

// tryMove changes the place of a node, or swaps two in a row, and undoes that if it costs too much.
func (l *ladder) tryMove(random *rand.Rand, temperature float64) {
	v := random.IntN(len(l.places))
	row := l.rows[l.rowOf[v]]
	w := v
	if random.IntN(5) == 0 {
		w = row[random.IntN(len(row))]
	}
	moved := func(u int) bool { return u == v || u == w }
	oldV, oldW := l.places[v], l.places[w]
	before := l.cost(moved)
	if v == w {
		l.put(v, l.vary(v, random))
	} else {
		// The two trade their outer sides, so that nodes of different widths still fit.
		shift := math.Copysign(l.box(v).W()-l.box(w).W(), 1) / 2
		if (l.box(v).W() > l.box(w).W()) == (oldV.x < oldW.x) {
			shift = -shift
		}
		l.put(v, place{oldW.x + shift, oldV.slots, oldV.corner})
		l.put(w, place{oldV.x + shift, oldW.slots, oldW.corner})
	}
	if !l.fitsInRow(v) || !l.fitsInRow(w) || l.cost(moved) > before-temperature*math.Log(random.Float64()) {
		l.put(v, oldV)
		l.put(w, oldW)
	}
}

// vary returns a node's place with one thing changed.
func (l *ladder) vary(v int, random *rand.Rand) place {
	p := l.places[v]
	n := len(p.slots)
	if n == 0 || random.IntN(2) == 0 {
		switch random.IntN(4) {
		case 0:
			p.x = random.Float64() * l.width
		case 1:
			p.x = l.places[random.IntN(len(l.places))].x
		default:
			p.x += random.NormFloat64() * 9
		}
		half := l.box(v).W() / 2
		p.x = min(max(p.x, half), l.width-half)
		return p
	}
	p.slots = slices.Clone(p.slots)
	p.corner = random.IntN(4)
	i, j := random.IntN(n), random.IntN(n)
	switch kind := random.IntN(4); {
	case kind == 0:
	case kind == 1 && !l.Ranked.Nodes[v].InOrder:
		p.slots[i], p.slots[j] = p.slots[j], p.slots[i]
	default:
		direction := 1 - 2*random.IntN(2)
		for m, slot := range p.slots {
			p.slots[m] = (n + i + direction*slot) % n
		}
	}
	return p
}

func (l *ladder) fitsInRow(v int) bool {
	const slack = 1e-6
	box := l.box(v)
	collides := func(w int) bool { return w != v && box.Grow(rankedGap-slack).Overlaps(l.box(w)) }
	return box.Min.X > -slack && box.Max.X < l.width+slack && !slices.ContainsFunc(l.rows[l.rowOf[v]], collides)
}

// cost sums the flaws in which some of the nodes have a part, taking all edges as straight.
func (l *ladder) cost(counts func(node int) bool) float64 {
	cost := 0.0
	for v, p := range l.places {
		if counts(v) {
			offCentre := (p.x - l.width/2) / l.width
			cost += offCentre*offCentre + 0.2*float64(p.corner)
		}
	}
	for k, e := range l.Edges {
		a, b := l.anchors(e)
		moves := counts(e.From.Node) || counts(e.To.Node)
		for v := range l.places {
			if moves || counts(v) {
				l.barriers(e, v, func(box geom.Rect) { cost += e.weight() * obstruction(box, a, b) })
			}
		}
		if !moves {
			continue
		}
		cost += l.lengthCost(e, a, b)
		for j, other := range l.Edges {
			// A pair of edges that both move is counted once.
			if j > k || j < k && !counts(other.From.Node) && !counts(other.To.Node) {
				cost += l.pairCost(e, other, a, b)
			}
		}
	}
	return cost
}

func (e RankedEdge) weight() float64 {
	if e.Stressed {
		return 1.6
	}
	return 1
}

// obstruction is the cost of a box that an edge runs through, or nearly.
func obstruction(box geom.Rect, a, b geom.Point) float64 {
	switch {
	case !box.Grow(7).Hits(a, b):
		return 0
	case box.Grow(2.5).Hits(a, b):
		return 7 + box.W()/25 // The wider the box, the longer the way round it.
	}
	return 1
}

// lengthCost prefers short edges, but not so short that they cannot be seen, and
// upright ones to those that just lean.
func (l *ladder) lengthCost(e RankedEdge, a, b geom.Point) float64 {
	step := b.Sub(a)
	u := step.Unit()
	visible := l.Box(e.To).Center().Dist(l.Box(e.From).Center()) - l.Box(e.From).Reach(u) - l.Box(e.To).Reach(u)
	cost := 0.6*e.weight()*e.weight()*max(e.span(u)-visible, 0) + e.weight()*step.X*step.X/16000
	if e.From.Member >= 0 || e.To.Member >= 0 {
		cost += e.weight() * visible / 50
	}
	if lean := math.Abs(u.X); lean > 1e-6 && lean < 0.15 {
		cost += 0.3
	}
	return cost
}

// pairCost is the cost of two edges that cross, or that leave one end too close together.
func (l *ladder) pairCost(e, other RankedEdge, a, b geom.Point) float64 {
	c, d := l.anchors(other)
	if e.To == other.From || e.To == other.To {
		a, b = b, a
	}
	if other.To == e.From || other.To == e.To {
		c, d = d, c
	}
	if a == c {
		const narrow = 0.35 // This is the sine of the least angle that looks good.
		u, w := b.Sub(a).Unit(), d.Sub(c).Unit()
		if u.Dot(w) <= 0 {
			return 0
		}
		return 14 * max(narrow-math.Abs(u.Cross(w)), 0)
	}
	if !geom.Cross(a, b, c, d) {
		if min(a.DistToSegment(c, d), c.DistToSegment(a, b)) < 7 {
			return 2 // They meet a frame at nearly the same point.
		}
		return 0
	}
	shallow := 1 - math.Abs(b.Sub(a).Unit().Cross(d.Sub(c).Unit()))
	return (1 + shallow) * e.weight() * other.weight()
}
