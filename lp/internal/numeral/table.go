package numeral

import (
	"math/big"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Table parses exact numbers. Models repeat few values many times, so equal
// spellings mostly share one big.Rat. Each model has its own, and shares with no other.
type Table struct {
	Zero, One *big.Rat
	digits    [10]*big.Rat
	recent    [256]spelled // by the hash of the spelling
	negated   map[*big.Rat]*big.Rat
}

type spelled struct {
	text  string
	value *big.Rat
}

// maxShared bounds the table of negated numbers, to keep it in the processor's cache.
const maxShared = 1 << 15

// NewTable returns a table that holds only the ten digits.
func NewTable() *Table {
	t := &Table{negated: map[*big.Rat]*big.Rat{}}
	for d := range t.digits {
		t.digits[d] = new(big.Rat).SetInt64(int64(d))
	}
	t.Zero, t.One = t.digits[0], t.digits[1]
	return t
}

// Parse is the function [Parse], but a spelling that it has lately seen shares its result.
func (t *Table) Parse(s string, line int) (*big.Rat, error) {
	if len(s) == 1 && scan.IsDigit(s[0]) {
		return t.digits[s[0]-'0'], nil
	}
	var hash uint8
	for i := range len(s) {
		hash = 37*hash + s[i]
	}
	known := &t.recent[hash]
	if known.value != nil && known.text == s {
		return known.value, nil
	}
	v, err := Parse(s, line)
	if err == nil {
		*known = spelled{s, v}
	}
	return v, err
}

// Negate returns -v and does not change v.
func (t *Table) Negate(v *big.Rat) *big.Rat {
	if v.Sign() == 0 {
		return v
	}
	w, ok := t.negated[v]
	if !ok {
		if len(t.negated) == maxShared {
			clear(t.negated)
		}
		w = new(big.Rat).Neg(v)
		t.negated[v] = w
	}
	return w
}

// Signed returns v, negated if sign is negative.
func (t *Table) Signed(v *big.Rat, sign int) *big.Rat {
	if sign < 0 {
		return t.Negate(v)
	}
	return v
}
