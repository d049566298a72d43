package shortcut

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/exact"
)

// box is a polyhedron as a dictionary in bounded variables. Each variable lies between 0
// and its width, and so a bound or the second side of a row takes no row of its own.
// A box with few rows has few bases, each of which stands for many vertices.
type box struct {
	dictionary
	widths []*big.Int // These are by variable, and nil where there is no upper bound.
}

// A box is worth a try with enough upper bounds, and few enough ways to pick a basis.
const (
	leastWidths = 10
	mostBases   = 1 << 22
)

// findBox returns p as a box, or nil if that would not help.
func findBox(p *enum.Polyhedron) *box {
	const countBits = 62 // The corners of one basis must fit in an int64.
	others, uppers := splitBounds(p)
	bounded := len(p.Rows) - len(others)
	fewBases := func(rows int) bool {
		return new(big.Int).Binomial(int64(p.Dimension+rows), int64(rows)).Cmp(big.NewInt(mostBases)) <= 0
	}
	if bounded < leastWidths || !fewBases(len(others)/2) {
		return nil
	}
	b := newBox(others, uppers)
	if !fewBases(len(b.rows)) || min(p.Dimension, bounded+len(b.rows)) > countBits {
		return nil
	}
	return b
}

// splitBounds takes from p's rows an upper bound for each column that has one. The bounds
// are indexed as a row is.
func splitBounds(p *enum.Polyhedron) (others [][]*big.Rat, uppers []*big.Rat) {
	uppers = make([]*big.Rat, 1+p.Dimension)
	for _, row := range p.Rows {
		terms := exact.Sparse(row)
		isBound := len(terms) == 2 && terms[0].Index == 0 && terms[1].Value.Sign() < 0
		if isBound && uppers[terms[1].Index] == nil {
			uppers[terms[1].Index] = new(big.Rat).Quo(row[0], exact.NegatedIf(true, terms[1].Value))
		} else {
			others = append(others, row)
		}
	}
	return others, uppers
}

// pairSides turns each pair of rows with opposite terms into one row with an upper bound.
func pairSides(rows [][]*big.Rat) (kept [][]*big.Rat, uppers []*big.Rat) {
	var directions [][]*big.Rat
	var scales []*big.Rat
	for _, row := range rows {
		direction, scale := exact.Primitive(row[1:])
		if scale.Sign() == 0 {
			continue
		}
		i := slices.IndexFunc(directions, func(other []*big.Rat) bool { return slices.EqualFunc(other, direction, opposite) })
		if i >= 0 && uppers[i] == nil {
			upper := exact.PlusProduct(kept[i][0], row[0], new(big.Rat).Quo(scales[i], scale))
			if upper.Sign() > 0 {
				uppers[i] = upper
				continue
			}
		}
		kept = append(kept, row)
		uppers = append(uppers, nil)
		directions = append(directions, direction)
		scales = append(scales, scale)
	}
	return kept, uppers
}

func opposite(x, y *big.Rat) bool { return x.Sign() == -y.Sign() && x.Num().CmpAbs(y.Num()) == 0 }

// newBox scales each bounded column to the width 1, and each row to integers. The rows'
// variables are numbered first.
func newBox(inequalities [][]*big.Rat, columnUppers []*big.Rat) *box {
	rows, rowUppers := pairSides(inequalities)
	b := &box{dictionary: newDictionary(len(rows), len(columnUppers))}
	b.det.SetInt64(1)
	for i, row := range rows {
		scaled := slices.Clone(row)
		for j, upper := range columnUppers {
			if upper != nil {
				scaled[j] = new(big.Rat).Mul(row[j], upper)
			}
		}
		if rowUppers[i] != nil {
			scaled = append(scaled, rowUppers[i])
		}
		integers, _ := exact.Primitive(scaled)
		for j := range row {
			b.rows[i][j].Set(integers[j].Num())
		}
		b.basic[i] = i
		b.widths = append(b.widths, nil)
		if rowUppers[i] != nil {
			b.widths[i] = integers[len(row)].Num()
		}
	}
	for j, upper := range columnUppers[1:] {
		v := len(rows) + j
		b.nonbasic[1+j] = v
		b.widths = append(b.widths, nil)
		if upper != nil {
			b.widths[v] = big.NewInt(1)
		}
	}
	return b
}
