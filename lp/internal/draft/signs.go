package draft

import (
	"math/big"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// SignRows gathers the rows that look like a textbook's sign restrictions:
// x >= 0, x <= 0, x >= -3. In a tool's format they stay rows.
type SignRows []signRow

type signRow struct {
	Row
	line int
}

// Add keeps row if it is such a row.
func (rows *SignRows) Add(row Row, line int) {
	onOneVariable := len(row.Terms) == 1 && numeral.IsOne(row.Terms[0].Coefficient)
	isEquation := row.Lower != nil && row.Upper != nil && row.Lower.Cmp(row.Upper) == 0
	if onOneVariable && !isEquation && (isAtMostZero(row.Lower) || isAtMostZero(row.Upper)) {
		*rows = append(*rows, signRow{row, line})
	}
}

// Note names the rows that only repeat or fight a lower bound of 0, once all
// bounds are known. The advice says how the format lifts that bound.
func (rows SignRows) Note(m *Model, advice string) {
	for _, row := range rows {
		v := m.Variables[row.Terms[0].Variable]
		switch {
		case v.Lower == nil || v.Lower.Sign() != 0:
		case isAtMostZero(row.Upper) || numeral.IsNegative(row.Lower):
			m.Notes.Add(row.line, "this row does not replace the lower bound 0 of %s, so that variable cannot be negative; to lift that bound, %s", fault.Quote(v.Name), advice)
		case row.Upper == nil:
			m.Notes.Add(row.line, "this row only repeats the lower bound 0 of %s; it was kept, and may add degenerate bases", fault.Quote(v.Name))
		}
	}
}

func isAtMostZero(v *big.Rat) bool { return v != nil && v.Sign() <= 0 }
