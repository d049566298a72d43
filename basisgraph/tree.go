package basisgraph

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/pivot"
)

// A treeSearch searches the listed graph as one would search tableaux: columns
// from left to right, and rows from top to bottom.
type treeSearch struct {
	*Graph
	paper    []bool    // by edge: the paper's rule allows it
	incident [][]int32 // by basis: its edges
	visited  []int     // the bases, in the order of their visits

	// rowOf gives the row of each basic slack in the tableau of the basis at.
	// An entering slack takes the row of the leaving one.
	rowOf []int
	at    int
	via   []int32 // by basis: the edge to its parent
}

// searchTree sets Visit and Parent of every basis.
func (g *Graph) searchTree(paper []bool) {
	t := &treeSearch{
		Graph: g, paper: paper, at: g.Start, incident: make([][]int32, len(g.Bases)),
		rowOf: make([]int, len(g.Solution.Slacks)), via: make([]int32, len(g.Bases)),
	}
	// Without columns, a dictionary takes no time and cannot fail.
	rows, _ := pivot.NewDictionary(context.Background(), g.Solution, []int{})
	for row, k := range rows.Basic() {
		t.rowOf[k] = row
	}
	for i, e := range g.Edges {
		if paper[i] || g.Set != Reached {
			t.incident[e.From] = append(t.incident[e.From], int32(i))
			t.incident[e.To] = append(t.incident[e.To], int32(i))
		}
	}
	for i := range g.Bases {
		g.Bases[i].Visit = -1
	}
	t.visit(g.Start, -1, -1)

	if g.Search == BreadthFirst {
		for next := 0; next < len(t.visited); next++ {
			b := t.visited[next]
			t.sortEdges(b)
			for t.advance(b) {
			}
		}
		return
	}
	t.sortEdges(g.Start)
	for b := g.Start; b >= 0; {
		if t.advance(b) {
			b = t.visited[len(t.visited)-1]
			t.sortEdges(b)
		} else {
			b = g.Bases[b].Parent
		}
	}
}

func (t *treeSearch) visit(basis, parent int, edge int32) {
	t.Bases[basis].Visit, t.Bases[basis].Parent, t.via[basis] = len(t.visited), parent, edge
	t.visited = append(t.visited, basis)
}

// advance visits the next new neighbour of a basis, if there is one.
func (t *treeSearch) advance(basis int) bool {
	for len(t.incident[basis]) > 0 {
		edge := t.incident[basis][0]
		t.incident[basis] = t.incident[basis][1:]
		if next := t.Edges[edge].Leaving(basis).To; t.Bases[next].Visit < 0 {
			t.visit(next, basis, edge)
			return true
		}
	}
	return false
}

// sortEdges puts a basis's edges into the order in which they are tried.
func (t *treeSearch) sortEdges(basis int) {
	for _, b := range treePath(t.at, basis, func(b int) (int, int) { return t.Bases[b].Visit, t.Bases[b].Parent }) {
		e := t.Edges[t.via[b]]
		t.rowOf[e.Enter], t.rowOf[e.Leave] = t.rowOf[e.Leave], t.rowOf[e.Enter]
	}
	t.at = basis
	slices.SortFunc(t.incident[basis], func(i, j int32) int {
		if t.paper[i] != t.paper[j] {
			if t.paper[i] {
				return -1
			}
			return 1
		}
		a, b := t.Edges[i].Leaving(basis), t.Edges[j].Leaving(basis)
		return cmp.Or(a.Enter-b.Enter, t.rowOf[a.Leave]-t.rowOf[b.Leave])
	})
}

// treePath returns the edges on the way between two nodes of a search tree, in
// order, each named by its child end. A parent is visited before its children.
func treePath(from, to int, about func(node int) (visit, parent int)) []int {
	var up, down []int
	for from != to {
		fromVisit, fromParent := about(from)
		if toVisit, toParent := about(to); fromVisit > toVisit {
			up, from = append(up, from), fromParent
		} else {
			down, to = append(down, to), toParent
		}
	}
	slices.Reverse(down)
	return append(up, down...)
}
