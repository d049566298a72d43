package basisgraph

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
)

// Route is the path of the simplex method on the graph of all feasible bases.
type Route struct {
	// First is the number of steps before the first feasible basis. They are not on the graph.
	First int

	// Bases are listed bases. Run.Steps[First+i] leads from Bases[i] to Bases[i+1].
	Bases []int

	// Ray is the listed ray along which the last basis improves without end, or -1.
	Ray int
}

// pathOf returns the nonbasic slacks of each feasible basis of a run, in the order met.
func pathOf(run *pivot.Run) [][]int {
	if run == nil || run.Last.Phase != 2 {
		return nil
	}
	path := [][]int{run.Last.Nonbasic()}
	for _, step := range slices.Backward(run.Steps) {
		if step.Phase != 2 {
			break
		}
		before := slices.Clone(path[len(path)-1])
		before[slices.Index(before, run.Columns[step.Leave].Slack)] = run.Columns[step.Enter].Slack
		path = append(path, before)
	}
	slices.Reverse(path)
	return path
}

// findRoute sets Route, once the bases of the path are listed and numbered.
func (g *Graph) findRoute(ctx context.Context, path [][]int) error {
	if len(path) == 0 {
		return nil
	}
	route := &Route{First: len(g.Run.Steps) + 1 - len(path), Ray: -1}
	for _, nonbasic := range path {
		basis, listed := g.Find(nonbasic)
		if !listed {
			return errors.New("basisgraph: option Run: its path has a basis that is not feasible")
		}
		route.Bases = append(route.Bases, basis)
	}
	g.Route = route
	if g.Run.Ray < 0 || g.Run.Columns[g.Run.Ray].Free {
		return nil
	}
	d, err := g.Tableau(ctx, route.Bases[len(path)-1])
	if err != nil {
		return err
	}
	ray, _ := exact.Primitive(d.Direction(g.Run.Columns[g.Run.Ray].Slack))
	route.Ray = slices.IndexFunc(g.Rays, func(listed []*big.Rat) bool { return exact.Compare(listed, ray) == 0 })
	return nil
}

// neighbourWork is the most tableau entries that the pivots to a path's neighbours may touch.
const neighbourWork = 2_000_000

// A pathLister lists bases from their tableaux.
type pathLister struct {
	*Graph
	vertices, rays exact.VectorSet
}

// listAround replaces a sample of the bases by a path and some of its neighbours.
// Once the context has ended, it lists the path alone.
func (g *Graph) listAround(ctx context.Context, path [][]int) error {
	d, err := pivot.NewDictionary(context.WithoutCancel(ctx), g.Solution, nil)
	if err != nil {
		return err
	}
	if !g.AllVertices {
		g.Vertices, g.VertexEdges, g.Rays = nil, nil, nil
	}
	g.dropBases()
	g.keys.index = map[string]int32{}
	l := &pathLister{Graph: g}
	for _, v := range g.Vertices {
		l.vertices.Add(v.X)
	}
	for _, ray := range g.Rays {
		l.rays.Add(ray)
	}

	slacks := len(g.Solution.Slacks)
	length := min(sampleOf(int64(1+slacks)), neighbourWork/(1+d.Rows()*len(path[0])))
	if g.maxBases > 0 {
		length = min(length, g.maxBases)
	}
	spare := length - len(path)
	for i, nonbasic := range path {
		if err := d.MoveTo(nonbasic); err != nil {
			return err
		}
		l.add(d)
		if spare > 0 && ctx.Err() == nil {
			share := max(1, spare/(len(path)-i))
			spare -= l.addNeighbours(d, share)
		}
	}
	g.Rays = l.rays.Vectors
	g.joinBases()

	c := &g.Counts
	c.Vertices, c.Rays, c.Bases = atLeast(c.Vertices, len(g.Vertices)), atLeast(c.Rays, len(g.Rays)), atLeast(c.Bases, len(g.Bases))
	return nil
}

// add lists the basis of a dictionary, and reports whether it is new.
func (l *pathLister) add(d *pivot.Dictionary) bool {
	key := string(walk.NewSlackSet(len(l.Solution.Slacks), d.Nonbasic()))
	if _, listed := l.keys.index[key]; listed {
		return false
	}
	x, basic := d.Point(), d.Basic()
	b := Basis{Vertex: l.vertices.Add(x)}
	if b.Vertex == len(l.Vertices) {
		tight := d.Nonbasic()
		for row, k := range basic {
			if d.Value(row).Sign() == 0 {
				tight = append(tight, k)
			}
		}
		slices.Sort(tight)
		l.Vertices = append(l.Vertices, Vertex{X: x, Tight: tight, Degeneracy: len(tight) - len(l.Solution.Nonbasic)})
	}
	for _, enter := range d.Columns() {
		limited, blocked := false, false
		for row := range basic {
			if d.Entry(row, enter).Sign() > 0 {
				limited = true
				blocked = blocked || d.Value(row).Sign() == 0
			}
		}
		if !limited {
			ray, _ := exact.Primitive(d.Direction(enter))
			b.Rays = append(b.Rays, l.rays.Add(ray))
		}
		b.Transition = b.Transition || limited && !blocked
	}
	slices.Sort(b.Rays)
	l.keys.index[key] = int32(len(l.Bases))
	l.keys.keys = append(l.keys.keys, key)
	l.Bases = append(l.Bases, b)
	return true
}

// addNeighbours lists at most so many bases that a ratio test leads to, those of other
// vertices first. It returns how many it has listed.
func (l *pathLister) addNeighbours(d *pivot.Dictionary, most int) (added int) {
	var moving, degenerate []exchange
	for _, enter := range d.Columns() {
		for _, r := range d.RatioTest(enter) {
			switch e := (exchange{int32(enter), int32(r.Leave)}); {
			case !r.Least:
			case r.Value.Sign() > 0:
				moving = append(moving, e)
			default:
				degenerate = append(degenerate, e)
			}
		}
	}
	for _, e := range slices.Concat(moving, degenerate) {
		if added == most {
			break
		}
		next := d.Clone()
		if next.Pivot(int(e.enter), int(e.leave)) == nil && l.add(next) {
			added++
		}
	}
	return added
}

// joinBases lists every edge among the listed bases. Two bases are adjacent if their
// nonbasic sets are equal once each has lost one slack.
func (g *Graph) joinBases() {
	type member struct{ basis, lost int }
	groups := map[string][]member{}
	for i, key := range g.keys.keys {
		rest := walk.SlackSet(key)
		for _, k := range g.Nonbasic(i) {
			rest.Flip(k)
			for _, other := range groups[string(rest)] {
				e := Edge{From: other.basis, To: i, Enter: other.lost, Leave: k, Kind: AlternateEdge}
				if g.Bases[i].Vertex == g.Bases[other.basis].Vertex {
					e.Kind = DegenerateEdge
				}
				g.Edges = append(g.Edges, e)
			}
			groups[string(rest)] = append(groups[string(rest)], member{i, k})
			rest.Flip(k)
		}
	}
}
