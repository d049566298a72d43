package fraction

import "math/big"

// Percent writes a share as a percentage of at most ten significant digits, such as "2.5%".
func Percent(share *big.Rat) string {
	const digits = 10
	text, _ := Decimal(new(big.Rat).Mul(share, big.NewRat(100, 1)), digits)
	return text + "%"
}
