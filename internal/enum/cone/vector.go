package cone

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
)

// smallBits is the length of the longest number that is kept in a machine word.
const smallBits = 62

// vector is a vector of integers. Its entries are in small if all of them fit,
// and in wide otherwise. Setting a vector reuses its memory.
type vector struct {
	small  []int64
	wide   []big.Int
	length int // The largest magnitude has this many bits.
}

func (v *vector) isWide() bool { return v.length > smallBits }

func (v *vector) len() int {
	if v.isWide() {
		return len(v.wide)
	}
	return len(v.small)
}

// at returns entry i, as either z or v's own.
func (v *vector) at(i int, z *big.Int) *big.Int {
	if v.isWide() {
		return &v.wide[i]
	}
	return z.SetInt64(v.small[i])
}

func (v *vector) sign(i int) int {
	if v.isWide() {
		return v.wide[i].Sign()
	}
	return sign(v.small[i])
}

func sign(x int64) int { return int(x>>63) | int(uint64(-x)>>63) }

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }

// resized returns a slice of length n, in the memory of xs if that is enough.
func resized[T any](xs []T, n int) []T { return slices.Grow(xs[:0], n)[:n] }

// measureSmall completes a vector whose entries have been written to small.
func (v *vector) measureSmall() {
	var all uint64
	for _, x := range v.small {
		all |= magnitude(x)
	}
	v.length = bits.Len64(all)
}

// measureWide completes a vector whose entries have been written to wide.
func (v *vector) measureWide() {
	v.length = 0
	for i := range v.wide {
		v.length = max(v.length, v.wide[i].BitLen())
	}
	if v.isWide() {
		return
	}
	v.small = resized(v.small, len(v.wide))
	for i := range v.wide {
		v.small[i] = v.wide[i].Int64()
	}
}

// setIntegers sets v to a copy of xs.
func (v *vector) setIntegers(xs []big.Int) {
	v.wide = resized(v.wide, len(xs))
	for i := range xs {
		v.wide[i].Set(&xs[i])
	}
	v.measureWide()
}

// setScaled sets v to a row times a multiple of all its denominators.
func (v *vector) setScaled(row []*big.Rat, multiple *big.Int) {
	v.wide = resized(v.wide, len(row))
	for i, x := range row {
		v.wide[i].Mul(x.Num(), multiple)
		if !x.IsInt() {
			v.wide[i].Quo(&v.wide[i], x.Denom())
		}
	}
	v.measureWide()
}

// setPrimitive sets v to the primitive vector in the direction of a row.
func (v *vector) setPrimitive(row []*big.Rat) {
	v.setScaled(row, exact.CommonDenominator(row))
	v.makePrimitive()
}

// makePrimitive divides the entries by their greatest common divisor.
func (v *vector) makePrimitive() {
	if v.isWide() {
		v.makeWidePrimitive()
		return
	}
	var divisor uint64
	for _, x := range v.small {
		// The divisor so far usually divides x, which is cheaper to see than a GCD.
		rest := magnitude(x)
		if divisor != 0 {
			rest %= divisor
		}
		divisor = fraction.GCD(divisor, rest)
		if divisor == 1 {
			return
		}
	}
	for i, x := range v.small {
		if x != 0 {
			v.small[i] = x / int64(divisor)
		}
	}
	v.measureSmall()
}

func (v *vector) makeWidePrimitive() {
	var divisor, quotient, remainder big.Int
	for i := range v.wide {
		x := &v.wide[i]
		if divisor.Sign() == 0 {
			divisor.Abs(x)
			continue
		}
		quotient.QuoRem(x, &divisor, &remainder)
		if remainder.Sign() != 0 {
			divisor.GCD(nil, nil, &divisor, &remainder)
		}
		if divisor.BitLen() == 1 {
			return
		}
	}
	for i := range v.wide {
		quotient.QuoRem(&v.wide[i], &divisor, &remainder)
		v.wide[i].Set(&quotient)
	}
	v.measureWide()
}

func (v *vector) negate() {
	for i := range v.small {
		v.small[i] = -v.small[i]
	}
	for i := range v.wide {
		v.wide[i].Neg(&v.wide[i])
	}
}

// form is a sparse linear form with integer coefficients.
type form struct {
	index  []int32
	values vector
}

func newForm(v *vector) form {
	f := form{index: make([]int32, 0, v.len())}
	for j := range v.len() {
		if v.sign(j) != 0 {
			f.index = append(f.index, int32(j))
		}
	}
	f.values.length = v.length
	if v.isWide() {
		f.values.wide = make([]big.Int, len(f.index))
		for k, j := range f.index {
			f.values.wide[k].Set(&v.wide[j])
		}
		return f
	}
	f.values.small = make([]int64, len(f.index))
	for k, j := range f.index {
		f.values.small[k] = v.small[j]
	}
	return f
}

// smallValue returns f(y), if the lengths promise that it is small.
func (f *form) smallValue(y *vector) (value int64, ok bool) {
	if f.values.length+y.length+bits.Len(uint(len(f.index))) > smallBits {
		return 0, false
	}
	for k, j := range f.index {
		value += f.values.small[k] * y.small[j]
	}
	return value, true
}

// arithmetic is working space for numbers that do not fit a word.
type arithmetic struct{ a, b, product, alpha, beta big.Int }

// value sets z to f(y).
func (w *arithmetic) value(z *big.Int, f *form, y *vector) *big.Int {
	z.SetInt64(0)
	for k, j := range f.index {
		if y.sign(int(j)) != 0 {
			z.Add(z, w.product.Mul(f.values.at(k, &w.a), y.at(int(j), &w.b)))
		}
	}
	return z
}

// sign returns the sign of f(y).
func (w *arithmetic) sign(f *form, y *vector) int {
	value, ok := f.smallValue(y)
	if ok {
		return sign(value)
	}
	return w.value(&w.alpha, f, y).Sign()
}

// eliminate sets z to the primitive vector in the direction of f(p) q - f(q) p,
// on which f is zero. If f(p) > 0 > f(q), it lies between p and q.
func (w *arithmetic) eliminate(z *vector, f *form, p, q *vector) {
	alpha, alphaIsSmall := f.smallValue(p)
	beta, betaIsSmall := f.smallValue(q)
	length := bits.Len64(magnitude(alpha)|magnitude(beta)) + max(p.length, q.length)
	if alphaIsSmall && betaIsSmall && length < smallBits {
		z.small = resized(z.small, len(p.small))
		for j := range z.small {
			z.small[j] = alpha*q.small[j] - beta*p.small[j]
		}
		z.measureSmall()
		z.makePrimitive()
		return
	}
	w.value(&w.alpha, f, p)
	w.value(&w.beta, f, q)
	z.wide = resized(z.wide, p.len())
	for j := range z.wide {
		z.wide[j].Mul(&w.alpha, q.at(j, &w.a))
		z.wide[j].Sub(&z.wide[j], w.product.Mul(&w.beta, p.at(j, &w.a)))
	}
	z.measureWide()
	z.makePrimitive()
}

// productWork is the work of one product of an entry of v and a number as long.
func (v *vector) productWork() int64 {
	if v.length < smallBits/2-2 {
		return 1
	}
	words := int64(1 + v.length/64)
	return 15 + words*words
}

// values sets z to the values of some forms on y.
func (w *arithmetic) values(z *vector, forms []form, y *vector) {
	z.small = resized(z.small, len(forms))
	small := true
	for k := 0; k < len(forms) && small; k++ {
		z.small[k], small = forms[k].smallValue(y)
	}
	if small {
		z.measureSmall()
		return
	}
	z.wide = resized(z.wide, len(forms))
	for k := range forms {
		w.value(&z.wide[k], &forms[k], y)
	}
	z.measureWide()
}

// pick sets v to the listed entries of another vector.
func (v *vector) pick(from *vector, list []int32) {
	if from.isWide() {
		v.wide = resized(v.wide, len(list))
		for i, k := range list {
			v.wide[i].Set(&from.wide[k])
		}
		v.measureWide()
		return
	}
	v.small = resized(v.small, len(list))
	for i, k := range list {
		v.small[i] = from.small[k]
	}
	v.measureSmall()
}

// leastRatio returns the k with the least top[k]/bottom[k], among those where bottom
// is positive.
func (w *arithmetic) leastRatio(top, bottom *vector) int {
	best := -1
	for k := range bottom.len() {
		if bottom.sign(k) <= 0 {
			continue
		}
		if best < 0 {
			best = k
		}
		w.alpha.Mul(top.at(k, &w.a), bottom.at(best, &w.b))
		w.beta.Mul(top.at(best, &w.a), bottom.at(k, &w.b))
		if w.alpha.Cmp(&w.beta) < 0 {
			best = k
		}
	}
	return best
}
