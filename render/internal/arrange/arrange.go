// Package arrange refines the positions of a clustered graph, routes its edges
// and places its labels.
//
// It anneals each starting layout, both freely and under each mirror symmetry
// of the graph, against one measure of crossings, clearance, alignment and
// compactness, and keeps the best. The work is counted, not timed, so the
// result is the same on every run.
package arrange

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/render/internal/geom"
)

// Graph is what is to be arranged.
type Graph struct {
	Nodes  []Node
	Edges  []Edge
	Titles []geom.Point // the size of each cluster's title

	Gap   float64 // the least space between nodes; edges keep some of it too
	Span  float64 // the least length of the visible part of an edge
	Width float64 // the width to stay within, if that can be done

	// Effort scales the work; 1 takes a fraction of a second.
	Effort float64

	// Threads limits the layouts that are improved at once; 0 means all cores.
	Threads int
}

// Node is a box, or a disc if Round.
type Node struct {
	Size    geom.Point
	Round   bool
	Cluster int // -1 for none
	Kind    int // symmetries map a node to one of the same kind
}

// Edge joins two nodes, and may carry a label on its way.
type Edge struct {
	From, To int
	Kind     int
	Label    geom.Point // the size; zero for none
}

// Layout is an arranged graph. Nodes do not overlap, clusters hold their nodes
// and titles and nothing else, and no edge passes through a node or a title.
type Layout struct {
	Nodes            []geom.Rect
	Clusters, Titles []geom.Rect
	Paths            []geom.Path // from the centre of one node to that of the other
	Labels           []geom.Rect // by edge; zero for none, and where there was no room

	Unplaced int // the number of labels that found no room
	flaws    float64
}

// Space around the nodes of a cluster, and between them and its title.
const (
	clusterPad = 5
	titleGap   = 3.5
)

// work is the number of elementary tests that an Effort of 1 allows.
const work = 3.5e7

// Arrange returns the best layout that it finds from the starts, each of which
// has a position for each node, at any scale.
func Arrange(ctx context.Context, g *Graph, starts [][]geom.Point) (*Layout, error) {
	if runtime.GOARCH == "wasm" {
		return browserMemo.arrange(ctx, g, starts)
	}
	return arrange(ctx, g, starts)
}

// browserMemo serves the playground, where a layout takes several times as long as elsewhere.
var browserMemo memo

func arrange(ctx context.Context, g *Graph, starts [][]geom.Point) (*Layout, error) {
	p := newProblem(g)
	moves := g.Effort * work / p.moveCost()
	perRun := float64(len(g.Nodes)+len(g.Titles)) * 60
	var states []*state
	for _, s := range p.openings(starts, max(int(moves/2/perRun), 1)) {
		s.seed(len(states))
		states = append(states, s)
	}
	if moves < perRun/6 {
		moves = 0 // too few to help
	}
	// Half of the work finds the promising starts, and half improves those.
	for round, keep := range []int{4, 4} {
		each := min(moves/2/float64(len(states)), perRun*12)
		var group errgroup.Group
		group.SetLimit(budget.Threads(g.Threads))
		for _, s := range states {
			group.Go(func() error { return s.anneal(ctx, int(each), [...]float64{1.6, 0.7}[round]) })
		}
		if err := group.Wait(); err != nil {
			return nil, err
		}
		slices.SortStableFunc(states, func(a, b *state) int { return cmp.Compare(a.score, b.score) })
		states = states[:min(len(states), keep)]
	}
	var best *Layout
	bestScore := math.Inf(1)
	for _, s := range states {
		if best != nil && s.score >= bestScore {
			break
		}
		s.orient()
		s.settleTitles()
		layout, err := s.finish(ctx)
		if err != nil {
			return nil, err
		}
		if score := s.measure() + layout.flaws; best == nil || score < bestScore {
			best, bestScore = layout, score
		}
		if len(g.Edges) > smallGraph {
			break
		}
	}
	return best, nil
}

// orient flips the layout so that its nodes run, as far as they can, from the
// top left to the bottom right.
func (s *state) orient() {
	var drift geom.Point
	centre := geom.Mean(s.at)
	for v, p := range s.at {
		drift = drift.Add(p.Sub(centre).Mul(1 / float64(1+v)))
	}
	if drift.X > 1e-6 {
		s.flip(geom.Pt(-1, 1))
	}
	if before := s.measure(); drift.Y > 1e-6 {
		if s.flip(geom.Pt(1, -1)); s.measure() > before+0.2 {
			s.flip(geom.Pt(1, -1))
		}
	}
}

func (s *state) flip(signs geom.Point) {
	m := mirror{flip: signs}
	for v, p := range s.at {
		s.at[v] = m.reflect(p)
	}
	for c, p := range s.anchor {
		s.anchor[c] = m.reflectAnchor(p)
	}
	s.refresh()
}

// smallGraph is the most edges for which several routings are compared.
const smallGraph = 100

// finish makes the layout legal, routes it, and spreads it if labels need more room.
func (s *state) finish(ctx context.Context) (*Layout, error) {
	for spreads := 0; ; spreads++ {
		s.separate()
		if spreads == 0 {
			s.squeeze()
		}
		l := &Layout{
			Nodes:    slices.Clone(s.boxes[:len(s.Nodes)]),
			Titles:   slices.Clone(s.boxes[len(s.Nodes):s.firstLabel]),
			Clusters: slices.Clone(s.frames[:len(s.Titles)]),
		}
		if err := s.route(ctx, l); err != nil {
			return nil, err
		}
		s.placeLabels(l)
		if l.Unplaced == 0 || spreads == 5 || len(s.Edges) > smallGraph && spreads == 1 {
			return l, nil
		}
		for v := range s.at {
			s.at[v] = s.at[v].Mul(1.15)
		}
		s.refresh()
	}
}

// squeeze narrows a layout that is a little too wide, which annealing only discourages.
func (s *state) squeeze() {
	for range 8 {
		width := s.extent().W()
		if width <= s.Width || width > 1.12*s.Width {
			return
		}
		for v := range s.at {
			s.at[v].X *= s.Width/width - 0.004
		}
		s.refresh()
		s.separate()
	}
}
