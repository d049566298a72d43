package kernel

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/alloptima/alloptima/internal/exact"
)

var one = big.NewInt(1)

// integerCells scales the variables and picks det so that det times any minor
// of the matrix is an integer. It records the scales in s and returns the cells,
// or nil if ctx ends: the steps then skip their work.
//
// Clearing each row's denominators would do, but a matrix that was itself
// reached by pivots has one denominator in all rows, and its k x k minors would
// carry that to the k-th power. So shared denominators go into det, once.
func (s *shape) integerCells(ctx context.Context, rows [][]*big.Rat) []big.Int {
	cells := make([]big.Int, s.size+1)
	colScale := s.columnScales(ctx, rows)
	s.unit = colScale[0]
	s.scale = make([]*big.Rat, s.rows+s.cols-2)
	copy(s.scale[s.bounded:], colScale[1:])

	// Row r is cells(r) / dens[r].
	dens := make([]*big.Int, s.rows)
	for r, row := range rows {
		if ctx.Err() != nil {
			return nil
		}
		dens[r] = s.clearRow(cells, r, row, colScale)
	}
	det, factors := s.commonDenominator(ctx, cells, dens)
	cells[s.size].Set(det)
	s.passiveScale = new(big.Int).Mul(factors[s.rows-1], s.unit.Denom())

	var t big.Int
	unscaled := big.NewRat(1, 1)
	for r := range rows {
		if ctx.Err() != nil {
			return nil
		}
		content := one
		if r <= s.bounded {
			content = s.rowContent(cells, r)
		}
		scale := unscaled
		if !isOne(factors[r]) || !isOne(content) {
			scale = new(big.Rat).SetFrac(factors[r], content)
		}
		if r == 0 {
			s.costScale = scale
		} else {
			s.scale[s.firstBasic(r)] = scale
		}
		if scale == unscaled && dens[r].Cmp(det) == 0 {
			continue
		}
		up, down := new(big.Int).Mul(det, factors[r]), new(big.Int).Mul(dens[r], content)
		for i := r; i < s.size; i += s.stride {
			if cells[i].Sign() != 0 {
				cells[i].Quo(t.Mul(&cells[i], up), down)
			}
		}
	}
	if rows[0] == nil {
		for c := 1; c < s.cols; c++ {
			cells[c*s.stride].Set(det)
		}
	}
	return cells
}

// weighCosts multiplies each cost by a random weight.
func (s *shape) weighCosts(cells []big.Int) {
	const least = 1 << 20
	rng := rand.NewPCG(1, 1)
	for c := 1; c < s.cols; c++ {
		cost := &cells[c*s.stride]
		cost.Mul(cost, big.NewInt(least+int64(rng.Uint64()%least)))
	}
}

// columnScales returns what to divide each column by: the common factor of its
// numerators or, for the constants, the reciprocal of the denominators that no
// coefficient shares.
func (s *shape) columnScales(ctx context.Context, rows [][]*big.Rat) []*big.Rat {
	scales := make([]*big.Rat, s.cols)
	constants, coefficients := big.NewInt(1), big.NewInt(1)
	for c := range scales {
		content := new(big.Int)
		for _, row := range rows {
			if row == nil || row[c] == nil || row[c].Sign() == 0 || ctx.Err() != nil {
				continue
			}
			if c > 0 && !isOne(content) {
				content.GCD(nil, nil, content, row[c].Num())
			}
			if c == 0 && !row[c].IsInt() {
				exact.LCM(constants, row[c].Denom())
			} else if !row[c].IsInt() && !isOne(constants) {
				exact.LCM(coefficients, new(big.Int).GCD(nil, nil, constants, row[c].Denom()))
			}
		}
		scales[c] = big.NewRat(1, 1)
		if content.Sign() != 0 {
			scales[c].SetInt(content)
		}
	}
	scales[0].SetFrac(coefficients, constants)
	return scales
}

// clearRow stores row r, its columns scaled, over its least denominator, and
// returns that denominator.
func (s *shape) clearRow(cells []big.Int, r int, row, colScale []*big.Rat) *big.Int {
	den := big.NewInt(1)
	dens := make([]*big.Int, len(row)) // It is nil where the scaled entry is an integer.
	for c, x := range row {
		if x == nil || x.Sign() == 0 {
			continue
		}
		cell, scale := &cells[c*s.stride+r], colScale[c]
		switch {
		case scale.IsInt() && isOne(scale.Num()):
			cell.Set(x.Num())
		case c > 0: // The scale divides all numerators of its column.
			cell.Quo(x.Num(), scale.Num())
		default:
			x = new(big.Rat).Quo(x, scale)
			cell.Set(x.Num())
		}
		if !x.IsInt() {
			dens[c] = x.Denom()
			exact.LCM(den, dens[c])
		}
	}
	if isOne(den) {
		return den
	}
	for c := range row {
		cell := &cells[c*s.stride+r]
		cell.Mul(cell, den)
		if dens[c] != nil {
			cell.Quo(cell, dens[c])
		}
	}
	return den
}

// rowContent returns the common factor of row r, or 1 if the row is zero.
func (s *shape) rowContent(cells []big.Int, r int) *big.Int {
	g := new(big.Int)
	for i := r; i < s.size && !isOne(g); i += s.stride {
		g.GCD(nil, nil, g, &cells[i])
	}
	if g.Sign() == 0 {
		return one
	}
	return g
}

// residue is the fractional part of a row: nums / den in lowest terms.
type residue struct {
	nums []big.Int
	den  *big.Int
}

func (f *residue) reduce() {
	g := new(big.Int).Set(f.den)
	for c := range f.nums {
		f.nums[c].Mod(&f.nums[c], f.den)
		if !isOne(g) {
			g.GCD(nil, nil, g, &f.nums[c])
		}
	}
	if isOne(g) {
		return
	}
	f.den.Quo(f.den, g)
	for c := range f.nums {
		f.nums[c].Quo(&f.nums[c], g)
	}
}

// commonDenominator returns a factor for each row, and the index det of the
// lattice of integer vectors on which all rows, times their factors, are
// integers. A basis of that lattice, with its images under the rows, is an
// integer matrix whose maximal minors are det times the minors of the rows.
func (s *shape) commonDenominator(ctx context.Context, cells []big.Int, dens []*big.Int) (det *big.Int, factors []*big.Int) {
	rest := make([]residue, s.rows)
	for r, den := range dens {
		rest[r].den = new(big.Int).Set(den)
		if !isOne(den) {
			rest[r].nums = make([]big.Int, s.cols)
			for c := range s.cols {
				rest[r].nums[c].Mod(&cells[c*s.stride+r], den)
			}
		}
	}
	// In a tall matrix nearly every small prime is in two rows by chance, so
	// only a factor that close neighbours share counts as shared.
	neighbours := s.bounded
	if s.bounded > 4*s.cols {
		neighbours = 3
	}
	det, factors = big.NewInt(1), make([]*big.Int, s.rows)
	for r := 0; r <= s.bounded; r++ {
		den := rest[r].den
		factors[r] = one
		if isOne(den) || ctx.Err() != nil {
			continue
		}
		shared := big.NewInt(1)
		for k := r + 1; k <= min(r+neighbours, s.bounded) && shared.Cmp(den) != 0; k++ {
			exact.LCM(shared, new(big.Int).GCD(nil, nil, den, rest[k].den))
		}
		factors[r] = new(big.Int).Quo(den, shared)
		if !isOne(shared) {
			det.Mul(det, shared)
			restrict(ctx, rest[r].nums, shared, rest[r+1:])
		}
	}
	passive := big.NewInt(1)
	for r := s.bounded + 1; r < s.rows; r++ {
		exact.LCM(passive, rest[r].den)
		factors[r] = passive
	}
	return det, factors
}

// columnStep adds a multiple of one column to another.
type columnStep struct {
	to, from int
	times    *big.Int
}

// restrict rewrites rest in a basis of the sublattice where n . t is a multiple
// of g. The entries of n have no factor in common with g, so its index is g.
func restrict(ctx context.Context, n []big.Int, g *big.Int, rest []residue) {
	var t, inverse big.Int
	var steps []columnStep
	// Make n[0] a unit modulo g: each step keeps it nonzero modulo the primes
	// for which it already is, and gains those of n[c].
	for c := 1; inverse.ModInverse(&n[0], g) == nil; c++ {
		for n[c].Sign() == 0 {
			c++
		}
		times := coprimePart(g, &n[0])
		steps = append(steps, columnStep{0, c, times})
		n[0].Mod(t.Add(&n[0], t.Mul(times, &n[c])), g)
	}
	inverse.Neg(&inverse)
	for c := 1; c < len(n); c++ {
		if n[c].Sign() != 0 {
			times := new(big.Int).Mul(&n[c], &inverse)
			steps = append(steps, columnStep{c, 0, times.Mod(times, g)})
		}
	}
	for i := range rest {
		f := &rest[i]
		if isOne(f.den) || ctx.Err() != nil {
			continue
		}
		for _, step := range steps {
			if f.nums[step.from].Sign() != 0 {
				f.nums[step.to].Add(&f.nums[step.to], t.Mul(step.times, &f.nums[step.from]))
			}
		}
		if f.nums[0].Sign() != 0 {
			f.nums[0].Mul(&f.nums[0], g)
			f.reduce()
		}
	}
}

// coprimePart returns the largest divisor of g that shares no prime with n.
func coprimePart(g, n *big.Int) *big.Int {
	part := new(big.Int).Set(g)
	for h := new(big.Int).GCD(nil, nil, part, n); !isOne(h); h.GCD(nil, nil, part, h.Mul(h, h)) {
		part.Quo(part, h)
	}
	return part
}

func isOne(x *big.Int) bool { return x.Cmp(one) == 0 }
