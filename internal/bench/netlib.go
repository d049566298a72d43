package main

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/alloptima/alloptima/lp"
)

// models calls visit with each MPS file of the folder, unpacked.
func (b *bench) models(visit func(in input) error) error {
	inputs, err := b.inputs("*.mps*")
	if b.folder == "" {
		err = errors.New("this suite needs a folder of MPS files")
	}
	for _, in := range inputs {
		if err == nil && strings.HasSuffix(in.path, ".gz") {
			err, in.path = unpack(in.path, b.path("model.mps")), b.path("model.mps")
		}
		if err == nil {
			err = visit(in)
		}
	}
	return err
}

func unpack(from, to string) error {
	packed, err := os.Open(from)
	if err != nil {
		return err
	}
	defer packed.Close()
	r, err := gzip.NewReader(packed)
	if err != nil {
		return err
	}
	plain, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(plain, r)
	return errors.Join(err, plain.Close())
}

// solveExactly measures the command solve, and returns the optimal value in its report.
func (b *bench) solveExactly(in input) (measure, *big.Rat, error) {
	m, err := b.ours("solve", in.path)
	if err != nil {
		return m, nil, err
	}
	report, err := os.Open(b.path(stdoutFile))
	if err != nil {
		return m, nil, err
	}
	defer report.Close()
	objective := new(big.Rat)
	if _, err := fmt.Fscanf(bufio.NewReader(report), "Optimal value: %v", objective); err != nil {
		return m, nil, fmt.Errorf("the report does not open with an optimal value: %w", err)
	}
	return m, objective, nil
}

func (b *bench) solve() error {
	heading("Exact solve", "Model", "alloptima s", "MB", "esolver s", "esolver / ours")
	var speed ratios
	err := b.models(func(in input) error {
		ours, objective, err := b.solveExactly(in)
		model, unread := lp.ReadFile(in.path, nil)
		if err := errors.Join(err, unread); err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		want := objective.Sub(objective, model.Constant).RatString() // esolver leaves out the constant.
		os.Remove(b.path("peer.sol"))
		peer, err := b.measure(b.limit, "esolver", "-O", "peer.sol", in.path)
		got, missing := b.find("peer.sol", `Value = (\S+)\n`)
		switch {
		case !peer.capped && (err != nil || missing != nil):
			row(in.name, ours, short(ours.megs), "no answer", "-")
		case !peer.capped && got != want:
			return fmt.Errorf("%s: esolver finds %s, and alloptima %s", in.name, got, want)
		default:
			row(in.name, ours, short(ours.megs), peer, speed.add(peer, ours))
		}
		return nil
	})
	speed.summarise()
	return err
}

// limited runs alloptima once, with the cap as its own time limit.
func (b *bench) limited(args ...string) (measure, error) {
	m, err := b.once(3*b.limit, b.binary, append(args, "--timeout", b.limit.String())...)
	if m.capped {
		err = fmt.Errorf("alloptima %q overran its time limit", args)
	}
	m.capped = m.partial
	return m, err
}

func (b *bench) faces() error {
	heading("Optimal faces", "Model", "Unique", "Dimension", "Factors", "CPFs", "Estimate", "Rays", "`vertices --count` s")
	return b.models(func(in input) error {
		m, err := b.limited("vertices", in.path, "--count", "--json")
		a, malformed := b.answer()
		if err := errors.Join(err, malformed); err != nil {
			return err
		}
		if a.Dimension == nil {
			row(in.name, "?", "?", "?", "?", "", "?", m)
			return nil
		}
		unique, vertices, rays := "no", a.Counts.Vertices, a.Counts.Rays
		if *a.Dimension == 0 {
			unique = "yes"
		}
		if !a.Complete {
			vertices, rays = "≥ "+roundedDown(vertices), "≥ "+rays
		}
		row(in.name, unique, *a.Dimension, len(a.Factors), vertices, a.Estimate.Vertices, rays, m)
		return nil
	})
}

// roundedDown keeps two digits of a long count.
func roundedDown(digits string) string {
	if len(digits) < 6 {
		return digits
	}
	return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:2], len(digits)-1)
}

// reports times analyze, and the default command with and without a figure.
func (b *bench) reports() error {
	heading("Reports", "Model", "Rows", "`analyze` s", "No flags s", "MB", "Figure adds s")
	return b.models(func(in input) error {
		model, err0 := lp.ReadFile(in.path, nil)
		analysis, err1 := b.limited("analyze", in.path)
		plain, err2 := b.once(10*b.limit, b.binary, in.path)
		drawn, err3 := b.once(10*b.limit, b.binary, in.path, "-o", "figure.svg")
		if err := errors.Join(err0, err1, err2, err3); err != nil {
			return err
		}
		row(in.name, len(model.Rows), analysis, plain, short(plain.megs), fmt.Sprintf("%.1f", max(0, drawn.seconds-plain.seconds)))
		return nil
	})
}
