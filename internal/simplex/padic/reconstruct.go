package padic

import (
	"context"
	"math/big"
)

// numerators is a solution in the making, over the denominator den.
type numerators struct {
	den      big.Int
	num      []big.Int // by column
	known    []bool
	rest     []big.Int // by row: den*b less the terms of the known entries
	unknowns []unknowns
	ready    []int32 // rows that had one unknown entry left
}

// unknowns describes a row's terms in entries not yet known. Their columns and
// their places in the matrix are folded by xor, which names the last one left.
type unknowns struct{ count, column, place int32 }

// reconstruct returns the solution if the digits so far reveal it.
//
// Turning digits into a numerator takes time quadratic in its length, but a row
// with one unknown entry gives that entry in linear time. So only a few entries
// come from their digits. The rows that were not used are the check.
func (l *lifting) reconstruct(ctx context.Context) (Vector, bool) {
	num, den := fraction(l.t.Mod(&l.probe, &l.modulus), &l.modulus)
	if den == nil {
		return Vector{}, false
	}
	l.expect(den)
	r := radix{lifting: l}
	// With the denominator known, the low half of the digits fixes a numerator.
	short := min(l.steps, max(num.BitLen()/60+2, l.steps/2))
	// The columns eliminated last are the ones that most others depend on.
	for j := len(l.known) - 1; j >= 0; j-- {
		if !l.substitute() {
			return Vector{}, false
		}
		if !l.known[j] && (ctx.Err() != nil || !r.fromDigits(j, short)) {
			return Vector{}, false
		}
	}
	for i := range l.known {
		if l.rest[i].Sign() != 0 {
			return Vector{}, false
		}
	}
	return l.export(), true
}

// expect starts a solution over den, with only its zeros known.
func (l *lifting) expect(den *big.Int) {
	n := len(l.moved)
	if len(l.num) < n {
		l.num, l.rest = append(l.num, make([]big.Int, n-len(l.num))...), append(l.rest, make([]big.Int, n-len(l.rest))...)
	}
	l.den.Set(den)
	l.known, l.unknowns, l.ready = l.known[:0], append(l.unknowns[:0], make([]unknowns, n)...), l.ready[:0]
	for j, moved := range l.moved {
		l.known = append(l.known, !moved)
		l.num[j].SetInt64(0)
		l.rest[j].SetInt64(0)
		for place := l.exact.Start[j]; moved && place < l.exact.Start[j+1]; place++ {
			u := &l.unknowns[l.exact.Index[place]]
			*u = unknowns{u.count + 1, u.column ^ int32(j), u.place ^ place}
		}
	}
	for k, i := range l.b.Index {
		l.rest[l.rowStep[i]].Mul(l.b.Num[k], den)
	}
	for i, u := range l.unknowns {
		if u.count == 1 {
			l.ready = append(l.ready, int32(i))
		}
	}
}

// accept takes num[j] as known.
func (l *lifting) accept(j int32) {
	l.known[j] = true
	for place := l.exact.Start[j]; place < l.exact.Start[j+1]; place++ {
		i := l.exact.Index[place]
		l.rest[i].Sub(&l.rest[i], l.t.Mul(l.exact.Value[place], &l.num[j]))
		u := &l.unknowns[i]
		if *u = (unknowns{u.count - 1, u.column ^ j, u.place ^ place}); u.count == 1 {
			l.ready = append(l.ready, i)
		}
	}
}

// substitute finds every entry that the known ones determine row by row.
func (l *lifting) substitute() bool {
	for len(l.ready) > 0 {
		i := l.ready[len(l.ready)-1]
		l.ready = l.ready[:len(l.ready)-1]
		u := l.unknowns[i]
		if u.count != 1 {
			continue
		}
		coefficient := l.exact.Value[u.place]
		if l.num[u.column].QuoRem(&l.rest[i], coefficient, &l.u); l.u.Sign() != 0 {
			missing := new(big.Int).GCD(nil, nil, &l.u, coefficient)
			if !l.enlarge(missing.Abs(missing.Quo(coefficient, missing))) {
				return false
			}
			l.num[u.column].Quo(&l.rest[i], coefficient)
		}
		l.accept(u.column)
	}
	return true
}

// enlarge multiplies the denominator by a factor that the probe's lacked. It
// gives up on one that the digits so far could not have shown.
func (l *lifting) enlarge(factor *big.Int) bool {
	l.den.Mul(&l.den, factor)
	for k := range l.known {
		l.num[k].Set(l.t.Mul(&l.num[k], factor))
		l.rest[k].Set(l.t.Mul(&l.rest[k], factor))
	}
	return l.den.BitLen() < l.modulus.BitLen()
}

// fromDigits finds entry j from its first short digits or, if they do not give
// an integer over the denominator, from all of them.
func (r *radix) fromDigits(j, short int) bool {
	num, modulus := &r.num[j], r.power(short)
	r.u.QuoRem(r.t.Mul(r.value(j, 0, short, 0), &r.den), modulus, num)
	if num.BitLen()+margin > modulus.BitLen() {
		num.Sub(num, modulus)
	}
	if num.BitLen()+margin > modulus.BitLen() {
		r.t.Mul(r.value(j, 0, r.steps, 0), &r.den)
		whole, missing := fraction(r.u.Mod(&r.t, &r.modulus), &r.modulus)
		if missing == nil || !r.enlarge(missing) {
			return false
		}
		num.Set(whole)
	}
	r.accept(int32(j))
	return true
}

// export copies the solution out of the reusable memory.
func (l *lifting) export() Vector {
	count, length := 0, 0
	for j := range l.known {
		if words := len(l.num[j].Bits()); words > 0 {
			count, length = count+1, length+words
		}
	}
	x := Vector{make([]int32, 0, count), make([]*big.Int, 0, count), new(big.Int).Set(&l.den)}
	integers, words := make([]big.Int, count), make([]big.Word, length)
	for j, step := range l.colStep {
		if size := len(l.num[step].Bits()); size > 0 {
			num := integers[len(x.Num)].SetBits(words[:0:size]).Set(&l.num[step])
			x.Index, x.Num, words = append(x.Index, int32(j)), append(x.Num, num), words[size:]
		}
	}
	return x
}

// radix converts base-p digits to binary, by halves when they are many.
type radix struct {
	*lifting
	powers  map[int]*big.Int
	scratch [20][2]big.Int // by depth of recursion
}

func (r *radix) power(k int) *big.Int {
	if k == r.steps {
		return &r.modulus
	}
	if r.powers == nil {
		r.powers = make(map[int]*big.Int)
	}
	if r.powers[k] == nil {
		r.powers[k] = new(big.Int).Exp(r.big, big.NewInt(int64(k)), nil)
	}
	return r.powers[k]
}

// value is the number spelled by digits from..to-1 of entry j. It lasts until
// the next call at the same depth.
func (r *radix) value(j, from, to, depth int) *big.Int {
	v, t := &r.scratch[depth][0], &r.scratch[depth][1]
	if to-from > 24 {
		middle := (from + to) / 2
		t.Mul(r.value(j, middle, to, depth+1), r.power(middle-from))
		return v.Add(t, r.value(j, from, middle, depth+1))
	}
	v.SetInt64(0)
	for k := to - 1; k >= from; k-- {
		v.Add(t.Mul(v, r.big), r.u.SetUint64(r.digits[k*len(r.residual)+j]))
	}
	return v
}
