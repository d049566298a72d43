package text

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Expect tells the writer of numbers that Number is about to be given. Finding the
// digits of long fractions can take longer than the solve, so it does that on
// several threads, and only once for a denominator that they share.
func (r *Writer) Expect(numbers []*big.Rat, threads int) {
	const longBits = 512
	if r.Rounds() {
		return
	}
	var integers []*big.Int
	parts := map[*big.Rat][2]int{} // the places of the numerator and the denominator in integers
	denominators := map[string]int{}
	for _, x := range numbers {
		if x == nil || x.IsInt() || x.Denom().BitLen() < longBits {
			continue
		}
		key := string(x.Denom().Bytes())
		if _, known := denominators[key]; !known {
			denominators[key] = len(integers)
			integers = append(integers, x.Denom())
		}
		parts[x] = [2]int{len(integers), denominators[key]}
		integers = append(integers, x.Num())
	}
	digits := make([]string, len(integers))
	budget.ForEach(context.Background(), threads, len(integers), func(k int) { digits[k] = integers[k].String() })
	r.expected = make(map[*big.Rat]string, len(parts))
	for x, places := range parts {
		r.expected[x] = digits[places[0]] + "/" + digits[places[1]]
	}
}

// spell writes x as an integer or a fraction.
func (r *Writer) spell(x *big.Rat) string {
	if text, known := r.expected[x]; known {
		return text
	}
	return output.Exact(x)
}
