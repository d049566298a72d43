package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/internal/families"
)

// scaling measures threads, memory, shards and the basis graph.
func (b *bench) scaling() error {
	rng, n := rand.New(rand.NewPCG(b.seed, 0)), b.size
	inputs, err := b.generate(rng, families.Packing(rng, n(19), n(19)), families.Packing(rng, n(23), n(22)),
		families.Transportation(rng, n(5), n(9)), families.Dense(rng, n(18), n(18)), families.Permutahedron(n(10)))
	if err != nil {
		return err
	}
	given, err := b.inputs("*.ine")
	if err != nil {
		return err
	}
	if err := b.threads(inputs); err != nil {
		return err
	}
	if err := b.shards(inputs); err != nil {
		return err
	}
	return b.graphs(append(given, inputs[:min(1, len(inputs))]...))
}

func (b *bench) threads(inputs []input) error {
	heading("Threads and memory", "Polytope", "Vertices", "One thread s", "Two threads s", "One / two", "Counting MB", "Listing MB")
	for _, in := range inputs {
		one, count, err1 := b.count("--count", "--threads", "1", in.path)
		two, again, err2 := b.count("--count", "--threads", "2", in.path)
		list, listed, err3 := b.count("--threads", "2", "-o", "/dev/null", in.path)
		if err := errors.Join(err1, err2, err3); err != nil {
			return err
		}
		if again != count || listed != count {
			return fmt.Errorf("%s: the counts %s, %s and %s differ", in.name, count, again, listed)
		}
		row(in.name, count, one, two, short(one.seconds/two.seconds), short(two.megs), short(list.megs))
	}
	return nil
}

func (b *bench) shards(inputs []input) error {
	shards := b.size(64)
	heading(fmt.Sprint(shards, " shards of one thread"), "Polytope", "Vertices", "Mean s", "Slowest / mean", "Most vertices / mean")
	for _, in := range inputs {
		var seconds, counts []float64
		var sum, total float64
		merge := []string{"merge"}
		for i := range shards {
			merge = append(merge, fmt.Sprintf("part%d.json", i))
			m, err := b.once(b.limit, b.binary, "vertices", in.path, "--count", "--threads", "1", "--shard", fmt.Sprintf("%d/%d", i+1, shards), "-o", merge[1+i])
			count, missing := b.find(stdoutFile, cornersPattern)
			if err := errors.Join(err, missing); err != nil {
				return err
			}
			n, _ := strconv.ParseFloat(count, 64)
			seconds, counts, sum, total = append(seconds, m.seconds), append(counts, n), sum+m.seconds, total+n
		}
		_, err1 := b.once(b.limit, b.binary, merge...)
		merged, err2 := b.find(stdoutFile, cornersPattern)
		_, whole, err3 := b.count("--count", in.path)
		if err := errors.Join(err1, err2, err3); err != nil {
			return err
		}
		if merged != whole {
			return fmt.Errorf("%s: the shards have %s vertices, and the whole %s", in.name, merged, whole)
		}
		n := float64(shards)
		row(in.name, whole, short(sum/n), short(slices.Max(seconds)*n/sum), short(slices.Max(counts)*n/total))
	}
	return nil
}

func (b *bench) graphs(inputs []input) error {
	heading("`graph --count --max-bases 0`", "Polytope", "CPFs", "Bases", "alloptima s", "MB", "Bytes a basis", "lrs listing / ours")
	var speed ratios
	for _, in := range inputs {
		ours, err := b.measure(2*b.limit, b.binary, "graph", in.path, "--count", "--max-bases", "0", "--json", "--threads", "2", "--timeout", b.limit.String())
		if err != nil {
			return err
		}
		a, err := b.answer()
		if err != nil {
			return err
		}
		bases, _ := strconv.ParseFloat(a.Counts.Bases, 64)
		ratio := "-"
		if a.Complete {
			lrs, err := b.runPeer(peers[0], in, true, b.limit, a.Counts.Vertices)
			if err != nil {
				return err
			}
			ratio = speed.add(lrs, ours)
		} else {
			a.Counts.Bases, ours.capped = "at least "+a.Counts.Bases, true
		}
		row(in.name, a.Counts.Vertices, a.Counts.Bases, ours, short(ours.megs), short(ours.megs*1e6/bases), ratio)
	}
	return nil
}
