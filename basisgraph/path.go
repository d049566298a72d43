package basisgraph

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// ErrNoPath means that no pivots among the listed bases join the given ones.
var ErrNoPath = errors.New("no path among the listed bases")

// Path returns a shortest sequence of listed bases, each one pivot from the
// last, that starts at one of from and ends at one of to. For a CPF, pass its
// Bases. Of several shortest paths it returns the lexicographically first.
func (g *Graph) Path(from, to []int) ([]int, error) {
	// The library's ShortestPath breaks ties at random and has a single source,
	// so the search runs here, over the library's adjacency map.
	adjacent, err := g.View().AdjacencyMap()
	if err != nil {
		return nil, err
	}
	for _, b := range slices.Concat(from, to) {
		if _, ok := adjacent[b]; !ok {
			return nil, fmt.Errorf("no listed basis has index %d", b)
		}
	}
	distance := make(map[int]int)
	for _, b := range to {
		distance[b] = 0
	}
	for queue := slices.Clone(to); len(queue) > 0; queue = queue[1:] {
		for next := range adjacent[queue[0]] {
			if _, seen := distance[next]; !seen {
				distance[next] = distance[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	var path []int
	for choices := from; ; {
		best := -1
		for _, b := range slices.Sorted(slices.Values(choices)) {
			if d, ok := distance[b]; ok && (best < 0 || d < distance[best]) {
				best = b
			}
		}
		if best < 0 {
			return nil, ErrNoPath
		}
		path = append(path, best)
		if distance[best] == 0 {
			return path, nil
		}
		choices = slices.Collect(maps.Keys(adjacent[best]))
	}
}
