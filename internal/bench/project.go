package main

import (
	"errors"
	"fmt"
)

// project times the outline of a capacity plan's near-optimal set beside one solve by Clp.
// Each gzipped LP file of the folder must have the variables wind and solar.
func (b *bench) project() error {
	if b.folder == "" {
		return errors.New("this suite needs a folder of .lp.gz files")
	}
	inputs, err := b.inputs("*.lp.gz")
	if err != nil {
		return err
	}
	heading("Projection", "Model", "Tolerance", "Vertices", "`project` s", "MB", "Clp s", "Ours / Clp")
	for _, in := range inputs {
		if err := b.projectRows(in); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	return nil
}

func (b *bench) projectRows(in input) error {
	model := b.path("model.lp")
	if err := unpack(in.path, model); err != nil {
		return err
	}
	peer, err := b.measure(b.limit, "clp", model, "-solve")
	if err != nil {
		return err
	}
	if _, err := b.find(stdoutFile, `Optimal objective (\S+)`); err != nil {
		return fmt.Errorf("no optimum from Clp: %w", err)
	}
	for _, tolerance := range []string{"5%", "1%"} {
		ours, err := b.ours("project", model, "--gap", "5%", "--onto", "wind,solar", "--tolerance", tolerance, "--json")
		if err != nil {
			return err
		}
		result, err := b.answer()
		if err != nil {
			return err
		}
		row(in.name, tolerance, len(result.Vertices), ours, short(ours.megs), peer, short(ours.seconds/peer.seconds))
	}
	return nil
}
