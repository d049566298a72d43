package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/lp"
)

// verdict measures how much longer than solve it takes to know whether the optimum is
// unique, and its dimension. The least that reports those is analyze, for one variable.
func (b *bench) verdict() error {
	if b.folder == "" {
		return errors.New("this suite needs a folder of models")
	}
	inputs, err := b.inputs("*.*")
	if err != nil {
		return err
	}
	heading("The verdict", "Model", "Dimension", "`solve` s", "MB", "`analyze --show` s", "MB", "Ratio")
	var times []float64
	for _, in := range inputs {
		solve, err := b.ours("solve", in.path)
		if err != nil {
			return err
		}
		model, err := lp.ReadFile(in.path, nil)
		if err != nil {
			return err
		}
		analysis, err := b.ours("analyze", in.path, "--show", model.Variables[0].Name, "--json")
		if err != nil {
			return err
		}
		dimension, err := b.find(stdoutFile, `(?m)^  "dimension": (\d+)`)
		if err != nil {
			return err
		}
		ratio := analysis.seconds / solve.seconds
		times = append(times, ratio)
		row(in.name, dimension, solve, short(solve.megs), analysis, short(analysis.megs), short(ratio))
	}
	if len(times) > 0 {
		fmt.Printf("\nGeometric mean of the %d ratios: %s. Highest: %s.\n", len(times), short(geometricMean(times)), short(slices.Max(times)))
	}
	return nil
}
