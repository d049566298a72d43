package text

import (
	"cmp"
	"math/big"
	"strings"
)

// A Sum builds text such as "3 - w1 + 2/3 w2".
type Sum struct {
	Number func(*big.Rat) string
	Varies bool // It has a symbol.
	text   string
}

// Add appends a multiple of a symbol, or a constant if the symbol is empty.
func (s *Sum) Add(x *big.Rat, symbol string) {
	if x.Sign() == 0 {
		return
	}
	term := s.Number(new(big.Rat).Abs(x))
	if symbol != "" {
		s.Varies = true
		term = strings.TrimPrefix(term+" "+symbol, "1 ")
	}
	switch {
	case s.text != "" && x.Sign() > 0:
		s.text += " + "
	case s.text != "":
		s.text += " - "
	case x.Sign() < 0:
		s.text = "-"
	}
	s.text += term
}

// String returns the sum, which is 0 if it has no terms.
func (s *Sum) String() string { return cmp.Or(s.text, "0") }
