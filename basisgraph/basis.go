package basisgraph

import (
	"context"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/pivot"
)

// keyList holds the nonbasic set of each listed basis.
type keyList struct {
	keys  []string
	index map[string]int32
}

// Nonbasic returns the slacks that a listed basis sets to zero, sorted.
func (g *Graph) Nonbasic(basis int) []int { return g.slacksOf(basis, true) }

// Basic returns the other slacks, sorted.
func (g *Graph) Basic(basis int) []int { return g.slacksOf(basis, false) }

func (g *Graph) slacksOf(basis int, nonbasic bool) []int {
	return walk.Members(g.keys.keys[basis], len(g.Solution.Slacks), nonbasic)
}

// BasicNames returns the names of a listed basis's basic variables: its basic
// slacks and the free variables, which are always basic, in the model's order.
func (g *Graph) BasicNames(basis int) []string {
	slacks, basic := g.Solution.Slacks, g.Basic(basis)
	names := make([]string, 0, len(basic))
	for j, v := range g.Solution.Model.Variables {
		if v.Lower == nil && v.Upper == nil {
			names = append(names, v.Name)
		}
		for ; len(basic) > 0 && !slacks[basic[0]].Row && slacks[basic[0]].Index == j; basic = basic[1:] {
			names = append(names, slacks[basic[0]].Name)
		}
	}
	for _, k := range basic {
		names = append(names, slacks[k].Name)
	}
	return names
}

// Varying returns the slacks that are basic in some listed bases and nonbasic
// in others, sorted. They are enough to tell the bases apart.
func (g *Graph) Varying() []int {
	differs := walk.NewSlackSet(len(g.Solution.Slacks), nil)
	for _, key := range g.keys.keys {
		for i := range differs {
			differs[i] |= key[i] ^ g.keys.keys[0][i]
		}
	}
	return walk.Members(differs, len(g.Solution.Slacks), true)
}

// Find returns the listed basis with the given nonbasic slacks, in any order.
func (g *Graph) Find(nonbasic []int) (basis int, ok bool) {
	size := len(g.Solution.Slacks)
	if slices.ContainsFunc(nonbasic, func(k int) bool { return k < 0 || k >= size }) {
		return 0, false
	}
	i, ok := g.keys.index[string(walk.NewSlackSet(size, nonbasic))]
	return int(i), ok
}

// Tableau returns the dictionary of a listed basis. It is dense: mind the size
// of the model. For many bases, build one and use its MoveTo. An unbounded model
// has no such dictionary.
func (g *Graph) Tableau(ctx context.Context, basis int) (*pivot.Dictionary, error) {
	if basis < 0 || basis >= len(g.Bases) {
		return nil, fmt.Errorf("no listed basis has index %d", basis)
	}
	d, err := pivot.NewDictionary(ctx, g.Solution, nil)
	if err != nil {
		return nil, err
	}
	return d, d.MoveTo(g.Nonbasic(basis))
}
