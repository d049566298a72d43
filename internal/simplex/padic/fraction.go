package padic

import "math/big"

// margin is how many bits of the modulus a fraction must leave unused to be
// believed. It only saves work: multiplication has the last word.
const margin = 24

// fraction finds num/den = a modulo m, for 0 <= a < m, with both parts well
// below the square root of m. It returns nils if there is none. This is
// Euclid's algorithm stopped half way, in Lehmer's word-at-a-time form.
func fraction(a, m *big.Int) (num, den *big.Int) {
	half := (m.BitLen() - margin) / 2
	r0, r1 := new(big.Int).Set(m), new(big.Int).Set(a)
	t0, t1 := new(big.Int), big.NewInt(1) // r = t*a modulo m
	var q, s, u, w big.Int
	combine := func(x, y *big.Int, c [4]int64) {
		s.Mul(x, w.SetInt64(c[0]))
		u.Mul(x, w.SetInt64(c[2]))
		x.Add(&s, q.Mul(y, w.SetInt64(c[1])))
		y.Add(&u, q.Mul(y, w.SetInt64(c[3])))
	}
	for r1.BitLen() > half {
		if shift := r0.BitLen() - 62; shift > 0 {
			floor := int64(1) << min(62, max(32, half-shift+2))
			c := cosequence(s.Rsh(r0, uint(shift)).Int64(), u.Rsh(r1, uint(shift)).Int64(), floor)
			if c[1] != 0 {
				combine(r0, r1, c)
				combine(t0, t1, c)
				continue
			}
		}
		q.QuoRem(r0, r1, &s)
		r0.Set(&s)
		t0.Sub(t0, s.Mul(&q, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	if t1.BitLen() > half {
		return nil, nil
	}
	if t1.Sign() < 0 {
		r1.Neg(r1)
		t1.Neg(t1)
	}
	return r1, t1
}

// cosequence runs Euclid's algorithm on the leading words x and y of two long
// numbers, for as long as its quotients are surely theirs and the divisor is at
// least floor. It returns the matrix of those steps.
func cosequence(x, y, floor int64) [4]int64 {
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	for y >= floor {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, b-q*d, y, x-q*y
	}
	return [4]int64{a, b, c, d}
}
