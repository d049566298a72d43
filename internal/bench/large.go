package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// large runs solve beside Clp, on the files as they are, packed or not.
func (b *bench) large() error {
	if b.folder == "" {
		return errors.New("this suite needs a folder of MPS or LP files")
	}
	inputs, err := b.inputs("*.*")
	if err != nil {
		return err
	}
	heading("Large models", "Model", "alloptima s", "MB", "Clp s", "MB", "ours / Clp")
	var times []float64
	for _, in := range inputs {
		unpacked := strings.TrimSuffix(in.path, ".gz")
		if !strings.HasSuffix(unpacked, ".mps") && !strings.HasSuffix(unpacked, ".lp") {
			continue
		}
		ours, peer, err := b.besideClp(in)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		ratio := ours.seconds / peer.seconds
		times = append(times, ratio)
		row(in.name, ours, short(ours.megs), peer, short(peer.megs), short(ratio))
	}
	if len(times) > 0 {
		fmt.Printf("\nGeometric mean of the %d ratios: %s. Highest: %s. The objectives agree.\n",
			len(times), short(geometricMean(times)), short(slices.Max(times)))
	}
	return nil
}

// besideClp measures both solvers on one model, and fails unless their objectives agree.
func (b *bench) besideClp(in input) (ours, peer measure, err error) {
	const tolerance = 1e-7 // Clp's own, on bounds and on reduced costs
	ours, objective, err := b.solveExactly(in)
	if err != nil {
		return ours, peer, err
	}
	peer, err = b.measure(10*b.limit, "clp", in.path, "-dualSimplex")
	if err != nil {
		return ours, peer, err
	}
	text, err := b.find(stdoutFile, `Optimal objective (\S+)`)
	if err != nil {
		return ours, peer, err
	}
	theirs, err := strconv.ParseFloat(text, 64)
	want, _ := objective.Float64()
	if err == nil && math.Abs(theirs-want) > tolerance*max(1, math.Abs(want)) {
		err = fmt.Errorf("the objective is %v by Clp, and %v by alloptima", theirs, want)
	}
	return ours, peer, err
}
