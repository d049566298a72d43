package enum

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/kernel"
)

// Estimate guesses how many vertices the search will find. Each call refines
// the guess, at a cost of some milliseconds.
func (s *Search) Estimate() float64 {
	total := 1.0
	for f, set := range s.sets[:s.factors] {
		progress, shards := set.tally, 1
		if slices.Contains(s.state.Lead, f) && set.table == nil {
			progress, shards = &s.state.Stages[0], max(1, s.opts.Shards)
			if s.listing && s.factors > 1 { // the stage adds up many passes
				progress = &Tally{}
			}
		}
		total *= set.estimate(progress, shards)
	}
	return total / float64(max(1, s.opts.Shards))
}

// samples holds the samples behind the estimate of a set's size.
type samples struct {
	sum, descents float64
	sampler       *sampler
	paths         [][]int64 // sorted
}

const (
	sampleWork  = 5e6  // of the descent, and of the new paths, in one estimate
	samplePaths = 4000 // enough for an error of a few percent
)

// estimate returns the size of the set if it is known. Otherwise it scales the
// progress of a whole search by the share of random nodes that have been
// passed or, while those are few, it gives the mean of random descents.
func (s *set) estimate(progress *Tally, shards int) float64 {
	if s.table != nil {
		return float64(s.table.len())
	}
	g, root := &s.samples, cmp.Or(s.forests[0].root, s.forests[1].root)
	if s.tally.done() || root == nil {
		return float64(s.found())
	}
	if progress.Started && shards == 1 && nodeWork(root) < sampleWork/1000 {
		if g.sampler == nil {
			g.sampler = newSampler(root, 1)
		}
		for limit := g.sampler.work + sampleWork; g.sampler.work < limit && len(g.paths) < samplePaths; {
			path, _ := g.sampler.next(context.Background())
			g.paths = append(g.paths, path)
		}
		slices.SortFunc(g.paths, slices.Compare)
		if passed := len(g.paths) - g.pending(progress); passed >= 10 {
			return float64(progress.Vertices) * float64(len(g.paths)) / float64(passed)
		}
	}
	g.sum += descend(root, uint64(g.descents))
	g.descents++
	return max(g.sum/g.descents, float64(s.found()), float64(progress.Vertices)*float64(shards))
}

// pending returns how many of the paths lie in jobs that are still to be done.
func (g *samples) pending(t *Tally) (n int) {
	for _, job := range slices.Concat(t.Window, t.Stack) {
		start, end, _ := job.paths()
		from, _ := slices.BinarySearchFunc(g.paths, start, slices.Compare)
		to, _ := slices.BinarySearchFunc(g.paths, end, slices.Compare)
		n += to - from
	}
	return n
}

// descend estimates the number of vertices by Chen's stratified form of Knuth's
// random descent: on each level of the tree, one random node stands for all that
// have as many children. It has no bias, but is usually too low.
func descend(root *kernel.Dictionary, seed uint64) float64 {
	if nodeWork(root) > sampleWork {
		return 1
	}
	type stratum struct {
		dictionary *kernel.Dictionary
		children   []step
		weight     float64
	}
	rng := rand.NewPCG(seed, 0)
	root = root.Clone()
	level, spare := []stratum{{root, children(root, nil), 1}}, &kernel.Dictionary{}
	var total float64
	for work := int64(0); len(level) > 0 && work < sampleWork; {
		var next []stratum
		for _, node := range level {
			if node.weight > 0 && reportsVertex(node.dictionary) {
				total += node.weight
			}
			for _, child := range node.children {
				if work += nodeWork(node.dictionary); work >= sampleWork {
					break
				}
				spare.PivotFrom(node.dictionary, int(child.row), int(child.col))
				children := children(spare, nil)
				for len(next) <= len(children) {
					next = append(next, stratum{dictionary: &kernel.Dictionary{}})
				}
				kept := &next[len(children)]
				kept.weight += node.weight
				if float64(rng.Uint64()>>11)*kept.weight < node.weight*(1<<53) {
					kept.dictionary, kept.children, spare = spare, children, kept.dictionary
				}
			}
		}
		level = next
	}
	return total
}
