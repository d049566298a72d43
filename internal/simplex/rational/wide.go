package rational

import "math/big"

// wide is a long fraction that can change: num / (den * base). The base itself
// never changes, since numbers share it.
type wide struct {
	num  big.Int
	den  int64
	base *big.Int

	hasNewBase bool // No number has this base yet.
}

// takeBase gives x the base of another fraction, and a new word beside it.
func (x *wide) takeBase(from *wide, den int64) {
	x.den = den
	x.base = from.base
	x.hasNewBase = from.hasNewBase
}

// workspace is the memory for arithmetic on wide fractions.
type workspace struct {
	term                  wide
	factor, divisor, rest big.Int
	mine, theirs          big.Int // These hold whole denominators.

	// Results are cut from these, so that they need few allocations.
	longs []long
	words []big.Word
}

// scale multiplies x by a word.
func (w *workspace) scale(x *big.Int, factor int64) {
	if factor != 1 {
		x.Mul(x, w.factor.SetInt64(factor))
	}
}

// denominator sets z to the whole denominator of x.
func (w *workspace) denominator(z *big.Int, x *wide) *big.Int {
	return z.Mul(x.base, w.factor.SetInt64(x.den))
}

// load sets z to a nonzero x.
func (w *workspace) load(z *wide, x Number) {
	z.den = x.den
	z.hasNewBase = false
	if x.long == nil {
		z.num.SetInt64(x.num)
		z.base = one
		return
	}
	z.num.Mul(&x.long.num, w.factor.SetInt64(x.num))
	z.base = x.long.base
}

// multiply multiplies z by a nonzero x.
func (w *workspace) multiply(z *wide, x Number) {
	w.scale(&z.num, x.num)
	if x.long != nil {
		z.num.Set(w.rest.Mul(&z.num, &x.long.num))
		z.base = productOfBases(z.base, x.long.base)
		z.hasNewBase = true
	}
	den, fits := multiply(z.den, x.den)
	if !fits {
		z.base = w.denominator(new(big.Int), z)
		z.hasNewBase = true
		den = x.den
	}
	z.den = den
}

func productOfBases(a, b *big.Int) *big.Int {
	switch {
	case a == one:
		return b
	case b == one:
		return a
	}
	return new(big.Int).Mul(a, b)
}

// product returns a*x, for nonzero a and x. It lasts until the next call.
func (w *workspace) product(a, x Number) *wide {
	if x.long == nil {
		a, x = x, a
	}
	if factor, fits := a.times(x.short); fits {
		w.load(&w.term, Number{factor, x.long})
		a.short = One.short
	} else {
		a.short, x.short = crossCancel(a.short, x.short)
		w.load(&w.term, x)
	}
	if a != One {
		w.multiply(&w.term, a)
	}
	return &w.term
}

// add adds term to sum, over the least common multiple of their denominators. It spoils term.
func (w *workspace) add(sum, term *wide) {
	if sum.num.Sign() == 0 {
		sum.num.Set(&term.num)
		sum.takeBase(term, term.den)
		return
	}
	if !w.alignWords(sum, term) {
		w.alignBases(sum, term)
	}
	sum.num.Add(&sum.num, &term.num)
}

// alignWords brings both numerators over one denominator, which it gives to sum,
// if the bases are equal and need not grow. It reports whether it did.
func (w *workspace) alignWords(sum, term *wide) bool {
	if sum.base != term.base && sum.base.Cmp(term.base) != 0 {
		return false
	}
	if sum.den == term.den {
		return true
	}
	sumFactor, termFactor := cancel(term.den, sum.den)
	den, fits := multiply(sum.den, sumFactor)
	if fits {
		w.scale(&sum.num, sumFactor)
		w.scale(&term.num, termFactor)
		sum.den = den
	}
	return fits
}

// alignBases is alignWords for any bases. They mostly have a long factor in common
// or differ much in length, and then Euclid's algorithm ends after a few steps.
func (w *workspace) alignBases(sum, term *wide) {
	mine, theirs := w.denominator(&w.mine, sum), w.denominator(&w.theirs, term)
	w.divisor.GCD(nil, nil, mine, theirs)
	sumFactor, termFactor := w.divideExactly(theirs), w.divideExactly(mine)
	sum.num.Set(w.rest.Mul(&sum.num, sumFactor))
	term.num.Set(w.rest.Mul(&term.num, termFactor))

	// Keeping one of the bases lets later terms match it.
	if den, fits := timesWord(sumFactor, sum.den); fits {
		sum.den = den
	} else if den, fits := timesWord(termFactor, term.den); fits {
		sum.takeBase(term, den)
	} else {
		sum.base = new(big.Int).Mul(sum.base, sumFactor)
		sum.hasNewBase = true
	}
}

// divideExactly divides x by w.divisor, and returns x.
func (w *workspace) divideExactly(x *big.Int) *big.Int {
	w.factor.QuoRem(x, &w.divisor, &w.rest)
	return x.Set(&w.factor)
}

func timesWord(x *big.Int, factor int64) (product int64, fits bool) {
	value, fits := word(x)
	if !fits {
		return 0, false
	}
	return multiply(value, factor)
}

// simplify cancels in a nonzero x what is cheap to find. That keeps a chain of
// substitutions from piling up factors that its numerators also have. A base
// that other numbers share stays, since that makes their sums cheap.
func (w *workspace) simplify(x *wide) {
	const cheapBits = 256
	if !x.hasNewBase || x.base.BitLen() > cheapBits {
		x.den = w.cancelWord(&x.num, x.den)
		return
	}
	den := w.denominator(&w.mine, x)
	if w.divisor.GCD(nil, nil, &x.num, den).Cmp(one) == 0 {
		return
	}
	w.divideExactly(&x.num)
	w.divideExactly(den)
	if value, fits := word(den); fits {
		x.den = value
		x.base = one
	} else {
		x.den = 1
		x.base = new(big.Int).Set(den)
	}
}

// cancelWord divides x and a positive word by their gcd, and returns what is left of the word.
func (w *workspace) cancelWord(x *big.Int, value int64) int64 {
	if value == 1 {
		return 1
	}
	w.factor.QuoRem(x, w.divisor.SetInt64(value), &w.rest)
	if w.rest.Sign() == 0 {
		x.Set(&w.factor)
		return 1
	}
	_, left := cancel(w.rest.Int64(), value)
	if left != value {
		w.divisor.SetInt64(value / left)
		w.divideExactly(x)
	}
	return left
}

// number returns a copy of x that will not change.
func (w *workspace) number(x *wide) Number {
	num, fits := word(&x.num)
	if fits && (num == 0 || x.base == one) {
		return Number{short: reduced(num, x.den)}
	}
	const longsAtOnce, wordsAtOnce = 64, 1024
	length := len(x.num.Bits())
	if len(w.longs) == 0 {
		w.longs = make([]long, longsAtOnce)
	}
	if len(w.words) < length {
		w.words = make([]big.Word, max(length, wordsAtOnce))
	}
	result := &w.longs[0]
	result.num.SetBits(w.words[:0:length]).Abs(&x.num)
	result.base = x.base
	w.longs = w.longs[1:]
	w.words = w.words[length:]
	return Number{short{int64(x.num.Sign()), x.den}, result}
}
