// Package fraction holds vectors of fractions over one denominator, and writes
// them in lowest terms without a big.Rat for each. It also rounds to decimals.
package fraction

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/cacheline"
)

// Vector is a list of numerators over a positive denominator, not in lowest
// terms. Refilling a Vector reuses its memory. Once Format has been called, it
// may be read from several goroutines.
type Vector struct {
	isWide  bool
	small   []int64
	den     uint64
	wide    []big.Int
	wideDen big.Int

	text []byte
	ends []int32 // of each entry in text; empty until Format
}

// SetSmall gives v length n and a denominator, and returns the numerators to fill.
func (v *Vector) SetSmall(n int, den uint64) []int64 {
	v.isWide, v.den, v.ends = false, den, v.ends[:0]
	if cap(v.small) < n {
		v.small = cacheline.Make[int64](n)
	}
	v.small = v.small[:n]
	return v.small
}

// SetWide gives v length n, and returns the numerators and denominator to fill.
func (v *Vector) SetWide(n int) (nums []big.Int, den *big.Int) {
	v.isWide, v.ends = true, v.ends[:0]
	v.wide = slices.Grow(v.wide[:0], n)[:n]
	return v.wide, &v.wideDen
}

// Len returns the number of entries.
func (v *Vector) Len() int {
	if v.isWide {
		return len(v.wide)
	}
	return len(v.small)
}

// IsZero reports whether entry i is zero.
func (v *Vector) IsZero(i int) bool {
	if v.isWide {
		return v.wide[i].Sign() == 0
	}
	return v.small[i] == 0
}

// Rat returns entry i.
func (v *Vector) Rat(i int) *big.Rat {
	if v.isWide {
		return new(big.Rat).SetFrac(&v.wide[i], &v.wideDen)
	}
	return new(big.Rat).SetFrac(big.NewInt(v.small[i]), new(big.Int).SetUint64(v.den))
}

// Clone returns a copy of v's numbers.
func (v *Vector) Clone() *Vector {
	c := &Vector{}
	if v.isWide {
		nums, den := c.SetWide(len(v.wide))
		den.Set(&v.wideDen)
		for i := range nums {
			nums[i].Set(&v.wide[i])
		}
	} else {
		c.small, c.den = slices.Clone(v.small), v.den
	}
	return c
}

// MakePrimitive scales a nonzero v to integers with no common factor.
func (v *Vector) MakePrimitive() {
	v.ends = v.ends[:0]
	if v.isWide {
		v.wideDen.SetInt64(0)
		for i := range v.wide {
			v.wideDen.GCD(nil, nil, &v.wideDen, &v.wide[i])
		}
		return
	}
	v.den = 0
	for _, x := range v.small {
		v.den = GCD(v.den, abs(x))
	}
}

// Text returns entry i as "n" or "n/d". Format must have been called.
func (v *Vector) Text(i int) []byte { return v.text[v.ends[i]:v.ends[i+1]] }
