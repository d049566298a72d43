package padic

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"
)

// Solve returns the x with Ax = b, sorted by index and without zeros. Its only
// error is the cause of a cancelled context.
func (s *System) Solve(ctx context.Context, b Vector) (Vector, error) {
	return solve(ctx, s.direct, b)
}

// SolveTransposed is Solve for the transposed matrix.
func (s *System) SolveTransposed(ctx context.Context, b Vector) (Vector, error) {
	return solve(ctx, s.transposed, b)
}

// lifting is the state of one solve. After k steps the digits spell an x with
// Ax = b modulo p^k, and the residual is (b - Ax)/p^k.
type lifting struct {
	*operator
	b     Vector
	steps int

	digits   []uint64 // step after step, each as long as the matrix
	residual []int64  // a narrow row's residual is this plus its tail
	tails    []tail
	moved    []bool // by column: some digit is not zero

	// The probe is a fixed pseudo-random combination of the entries of x. Its
	// denominator is nearly always theirs, short of a small factor.
	probe, modulus big.Int
	t, u           big.Int

	numerators
}

// tail is what does not fit a word: the residual of a wide row, or the digits
// of a long right-hand side that have yet to be fed to a narrow one.
type tail struct {
	row   int32
	value *big.Int
}

var liftings = sync.Pool{New: func() any { return new(lifting) }}

func solve(ctx context.Context, side func() *operator, b Vector) (Vector, error) {
	if len(b.Index) == 0 {
		return Vector{Den: big.NewInt(1)}, nil
	}
	l := liftings.Get().(*lifting)
	defer liftings.Put(l)
	l.start(side(), b)
	for attempt := 2; ; attempt += 1 + attempt/4 {
		for l.steps < attempt {
			if ctx.Err() != nil {
				return Vector{}, context.Cause(ctx)
			}
			l.step()
		}
		if x, ok := l.reconstruct(ctx); ok {
			x.Den.Mul(x.Den, b.Den)
			return x, nil
		}
	}
}

func (l *lifting) start(o *operator, b Vector) {
	n := len(o.inverse)
	l.operator, l.b, l.steps, l.digits, l.tails = o, b, 0, l.digits[:0], l.tails[:0]
	l.residual = append(l.residual[:0], make([]int64, n)...)
	l.moved = append(l.moved[:0], make([]bool, n)...)
	l.probe.SetInt64(0)
	l.modulus.SetInt64(1)
	for k, i := range b.Index {
		switch i = o.rowStep[i]; {
		case o.wide[i]:
			l.residual[i] = int64(k + 1) // a wide row has no other use for it yet
		case b.Num[k].BitLen() <= 62:
			l.residual[i] = b.Num[k].Int64()
		default:
			l.tails = append(l.tails, tail{i, new(big.Int).Set(b.Num[k])})
		}
	}
	for i, wide := range o.wide {
		if wide {
			value := new(big.Int)
			if k := l.residual[i]; k > 0 {
				value.Set(b.Num[k-1])
			}
			l.tails = append(l.tails, tail{int32(i), value})
		}
	}
}

// step finds the next digit of every entry.
func (l *lifting) step() {
	n, residual := len(l.residual), l.residual
	if cap(l.digits)-len(l.digits) < n {
		l.digits = slices.Grow(l.digits, 2*len(l.digits)+4*n)
	}
	l.digits = l.digits[:len(l.digits)+n]
	x := l.digits[l.steps*n:]
	l.steps++
	for _, t := range l.tails {
		if l.wide[t.row] {
			residual[t.row] = l.t.Rem(t.value, l.big).Int64()
		} else if t.value.Sign() != 0 {
			t.value.QuoRem(t.value, l.big, &l.t)
			residual[t.row] += l.t.Int64()
		}
	}
	for i, r := range residual {
		x[i] = l.residue(r)
	}
	l.solveModular(x)

	var hi, lo uint64
	for j, digit := range x {
		if digit == 0 {
			continue
		}
		l.moved[j] = true
		from, to := l.exact.Start[j], l.exact.Start[j+1]
		narrow := l.narrow[from:to]
		for k, i := range l.exact.Index[from:to] {
			residual[i] -= int64(narrow[k] * digit)
		}
		h, w := bits.Mul64(digit, weight(j))
		lo, w = bits.Add64(lo, w, 0)
		hi += h + w
	}
	for i := range residual {
		residual[i] *= int64(l.pInverse) // exact: p divides it
	}
	for _, t := range l.tails {
		if l.wide[t.row] {
			l.reduceWide(t, x)
		}
	}
	l.t.Lsh(l.t.SetUint64(hi), 64).Add(&l.t, l.u.SetUint64(lo))
	l.probe.Add(&l.probe, l.u.Mul(&l.t, &l.modulus))
	l.modulus.Set(l.t.Mul(&l.modulus, l.big))
}

// weight is the probe's coefficient of entry j: 16 well-mixed bits, never 0.
func weight(j int) uint64 {
	h := uint64(j+1) * 0x9e3779b97f4a7c15
	return (h^h>>29)*0xbf58476d1ce4e5b9>>48 + 1
}

func (l *lifting) reduceWide(t tail, x []uint64) {
	index, value := l.wideRows.At(int(t.row))
	for k, j := range index {
		if x[j] != 0 {
			t.value.Sub(t.value, l.t.Mul(value[k], l.u.SetUint64(x[j])))
		}
	}
	t.value.QuoRem(t.value, l.big, &l.t)
}
