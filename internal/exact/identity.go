package exact

import "math/big"

// Identity returns the rows of the identity matrix of order n.
func Identity(n int) [][]*big.Rat {
	rows := make([][]*big.Rat, n)
	for j := range rows {
		rows[j] = Zeros(n)
		rows[j][j] = big.NewRat(1, 1)
	}
	return rows
}
