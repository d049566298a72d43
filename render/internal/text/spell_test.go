package text

import (
	"io"
	"math/big"
	"testing"

	"github.com/alloptima/alloptima/render/internal/output"
)

func TestExpectedNumbersKeepTheirDigits(t *testing.T) {
	long := new(big.Int).Exp(big.NewInt(6), big.NewInt(300), nil)
	var numbers []*big.Rat
	for k := range int64(20) {
		numbers = append(numbers, new(big.Rat).SetFrac(big.NewInt(k-7), long), big.NewRat(k, 3))
	}
	r := NewWriter(io.Discard, output.Options{})
	r.Expect(numbers, 2)
	if len(r.expected) != 19 {
		t.Errorf("%d numbers were written ahead, want the 19 long ones", len(r.expected))
	}
	for _, x := range numbers {
		if got := r.spell(x); got != x.RatString() {
			t.Errorf("got %s, want %s", got, x.RatString())
		}
	}
}
