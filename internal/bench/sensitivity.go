package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// ranging times analyze with and without --ranging.
func (b *bench) ranging() error {
	heading("Ranging", "Model", "Rows", "Columns", "`analyze` s", "`analyze --ranging` s", "MB")
	return b.models(func(in input) error {
		model, err0 := lp.ReadFile(in.path, nil)
		plain, err1 := b.limited("analyze", in.path, "--json")
		ranged, err2 := b.limited("analyze", in.path, "--json", "--ranging")
		if err := errors.Join(err0, err1, err2); err != nil {
			return err
		}
		row(in.name, len(model.Rows), len(model.Variables), plain, ranged, short(ranged.megs))
		return nil
	})
}

// conflicts times analyze on each model with a row that asks for more than its
// optimum: once by a wide margin, and once by less than floats can see.
func (b *bench) conflicts() error {
	heading("Conflicts", "Model", "Rows", "Cut by 1%: members", "s", "Cut by 1e-18: members", "s")
	return b.models(func(in input) error {
		model, err := lp.ReadFile(in.path, nil)
		if err != nil {
			return err
		}
		model.Constant = nil
		s, err := pivot.Solve(context.Background(), model, nil)
		if err != nil || s.Status != pivot.Optimal {
			return err
		}
		cells := []any{in.name, len(model.Rows)}
		for _, share := range []*big.Rat{big.NewRat(1, 100), big.NewRat(1, 1e18)} {
			members, m, err := b.conflict(withCut(s, share))
			if err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
			cells = append(cells, members, m)
		}
		row(cells...)
		return nil
	})
}

// withCut returns the solved model with a row that asks its objective to beat the
// optimum by a share of the optimum's magnitude, or of 1 if that is more.
func withCut(s *pivot.Solution, share *big.Rat) *lp.Model {
	const places = 24
	m := *s.Model
	size := slices.MaxFunc([]*big.Rat{new(big.Rat).Abs(s.Objective), big.NewRat(1, 1)}, (*big.Rat).Cmp)
	target := exact.PlusProduct(s.Objective, exact.NegatedIf(m.Sense == lp.Minimize, share), size)
	target, _ = new(big.Rat).SetString(target.FloatString(places))
	cut := lp.Row{Name: "objective_cut", Upper: target}
	if m.Sense == lp.Maximize {
		cut.Lower, cut.Upper = target, nil
	}
	for j, v := range m.Variables {
		if v.Cost != nil && v.Cost.Sign() != 0 {
			cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
		}
	}
	m.Rows = append(slices.Clone(m.Rows), cut)
	return &m
}

// conflict runs analyze on an infeasible model, and counts the conflict's members.
func (b *bench) conflict(model *lp.Model) (members int, m measure, err error) {
	file, err := os.Create(b.path("cut.mps"))
	if err != nil {
		return 0, m, err
	}
	_, err = lp.Write(file, model, lp.FormatMPS)
	if err := errors.Join(err, file.Close()); err != nil {
		return 0, m, err
	}
	m, err = b.limited("analyze", file.Name(), "--json")
	a, malformed := b.answer()
	members = len(a.Conflict.Rows) + len(a.Conflict.Bounds)
	if members == 0 && !m.capped {
		err = errors.Join(err, errors.New("alloptima gave no conflict"))
	}
	return members, m, errors.Join(err, malformed)
}
