package budget

import "math/big"

// Size returns what some numbers count for in a list: about their digits, over 8.
func Size(numbers ...*big.Rat) (total int64) {
	for _, x := range numbers {
		total += int64(2*Words(x) - 1)
	}
	return total
}

// RatWork returns the work of one big.Rat operation that gives x.
func RatWork(x *big.Rat) Work {
	w := int64(Words(x))
	return 300*w + 4*w*w
}
