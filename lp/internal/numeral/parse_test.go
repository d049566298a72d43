package numeral

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDecimalsAgreeWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	digits := func() string {
		text := make([]byte, r.IntN(1+r.IntN(22)))
		for i := range text {
			text[i] = "0001234567899"[r.IntN(13)]
		}
		return string(text)
	}
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	table := NewTable()
	for range 20000 {
		text := pick("", "-", "+") + digits() + pick("", ".", ".", "..") + digits() + pick("", "", "", "e2", "E-7", "e-19", "-")
		want, valid := new(big.Rat).SetString(text)
		got, err := table.Parse(text, 1)
		if valid != (err == nil) || valid && got.String() != want.String() {
			t.Fatalf("%q gives %v and error %v, want %v", text, got, err, want)
		}
	}
}
