package kernel

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/alloptima/alloptima/internal/exact"
)

// cell returns a cell as a big.Int, which is either z or d's own.
func (d *Dictionary) cell(i int, z *big.Int) *big.Int {
	switch d.words {
	case 0:
		return &d.wide[i]
	case 1:
		return z.SetInt64(int64(d.planes[i]))
	}
	var x number
	d.load(&x, i, d.words)
	negative := d.approx[i] < 0
	if negative {
		x.negate(d.words)
	}
	digits := z.Bits()[:0]
	for bit := 0; bit < 64*d.words; bit += bits.UintSize {
		digits = append(digits, big.Word(x[bit/64]>>(bit%64)))
	}
	z.SetBits(digits)
	if negative {
		z.Neg(z)
	}
	return z
}

// widen moves the cells into big.Ints. It leaves approx as it is.
func (d *Dictionary) widen() {
	if d.words == 0 {
		return
	}
	if d.wide == nil {
		d.wide = make([]big.Int, d.size+1)
	}
	for i := range d.wide {
		d.cell(i, &d.wide[i])
	}
	d.words = 0
}

// wideScratch is the working space of pivotWide.
type wideScratch struct {
	u                       []big.Int
	p, det, v, x, y         big.Int
	inverse, pTimes, vTimes big.Int
	pTimesDigits            int
}

// pivotWide pivots in math/big. Here too it multiplies by the inverse, modulo a
// power of two that suits each column, since a division costs several products.
func (d *Dictionary) pivotWide(ctx context.Context, src *Dictionary, r, c int) error {
	d.reserve(0)
	if d.big == nil {
		d.big = &wideScratch{u: make([]big.Int, d.rows)}
	}
	w := d.big
	w.p.Set(&src.wide[c*d.stride+r])
	w.det.Set(&src.wide[d.size])
	for i := range w.u {
		w.u[i].Set(&src.wide[c*d.stride+i])
	}
	w.u[r].Add(&w.p, &w.det)
	shift, uLength := w.det.TrailingZeroBits(), longestOf(w.u)
	// digitsFor bounds (a*p - u*v) / odd(det), with its sign.
	digitsFor := func(aLength, vLength int) int {
		length := max(aLength+w.p.BitLen(), uLength+vLength) - w.det.BitLen() + int(shift) + 3
		return max(length, 0)/bits.UintSize + 1
	}
	longest := longestOf(src.wide) + 1
	w.invert(shift, digitsFor(longest, longest))
	sameDet := w.p.CmpAbs(&w.det) == 0

	for j := range d.cols {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		from, to := src.wide[j*d.stride:][:d.rows], d.wide[j*d.stride:][:d.rows]
		if w.v.Set(&from[r]); j == c {
			w.v.Sub(&w.v, &w.det)
		}
		n := digitsFor(longestOf(from), w.v.BitLen())
		if w.pTimesDigits != n {
			wrap(w.pTimes.Mul(&w.p, &w.inverse), n)
			w.pTimesDigits = n
		}
		wrap(w.vTimes.Mul(&w.v, &w.inverse), n)
		for i := range to {
			if (w.u[i].Sign() == 0 || w.v.Sign() == 0) && (sameDet || from[i].Sign() == 0) {
				to[i].Set(&from[i])
				continue
			}
			w.x.Sub(w.x.Mul(&from[i], &w.pTimes), w.y.Mul(&w.u[i], &w.vTimes))
			to[i].Rsh(wrap(&w.x, n), shift)
		}
	}
	d.wide[d.size].Abs(&w.p)
	d.settleWide()
	return nil
}

// invert sets w.inverse to sign(p) over det's odd part, modulo n digits.
func (w *wideScratch) invert(shift uint, n int) {
	odd := w.v.Rsh(&w.det, shift)
	wrap(w.inverse.SetUint64(inverseWord(uint64(odd.Bits()[0]))), 1)
	for known := 1; known < n; {
		known = min(2*known, n)
		wrap(w.x.Sub(w.x.Mul(odd, &w.inverse), one), known)
		wrap(w.inverse.Sub(&w.inverse, w.y.Mul(&w.x, &w.inverse)), known)
	}
	if w.pTimesDigits = 0; w.p.Sign() < 0 {
		w.inverse.Neg(&w.inverse)
	}
}

// wrap reduces z modulo n digits, to the residue nearest zero.
func wrap(z *big.Int, n int) *big.Int {
	digits, negative := z.Bits(), z.Sign() < 0
	if len(digits) < n {
		return z
	}
	if digits = digits[:n]; digits[n-1]>>(bits.UintSize-1) != 0 {
		var borrow uint
		for i, digit := range digits {
			var difference uint
			difference, borrow = bits.Sub(0, uint(digit), borrow)
			digits[i] = big.Word(difference)
		}
		negative = !negative
	}
	if z.SetBits(digits); negative {
		z.Neg(z)
	}
	return z
}

// settleWide completes a dictionary whose cells were just written to wide: it
// narrows them if they leave room for a pivot, and fills approx.
func (d *Dictionary) settleWide() {
	d.rough = false
	if longest := longestOf(d.wide); longest < 64*(maxWords-2) {
		d.narrow((longest + 2 + 63) / 64)
		return
	}
	d.words = 0
	for j := range d.cols {
		column := d.wide[j*d.stride:][:d.rows]
		longest := longestOf(column)
		for i := range column {
			// Products and quotients of two entries must not underflow.
			const floor = -480
			mantissa, exponent := exact.FrexpInt(&column[i])
			exponent -= longest
			if mantissa != 0 && exponent < floor {
				exponent, d.rough = floor, true
			}
			d.approx[j*d.stride+i] = math.Ldexp(mantissa, exponent)
		}
	}
}

func (d *Dictionary) narrow(words int) {
	d.reserve(words)
	for i := range d.wide {
		var x number
		for k, digit := range d.wide[i].Bits() {
			bit := k * bits.UintSize
			x[bit/64] |= uint64(digit) << (bit % 64)
		}
		if d.wide[i].Sign() < 0 {
			x.negate(words)
		}
		d.store(i, &x, words)
	}
	d.largest = largestOf(d.approx[:d.size], 1)
}

func longestOf(xs []big.Int) (length int) {
	for i := range xs {
		length = max(length, xs[i].BitLen())
	}
	return length
}
