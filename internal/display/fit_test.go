package display

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWrapAndShortenKeepToTheWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "word", " ", "    ", "流", "e\u0301", "👩‍🔬", strings.Repeat("x", 50)}
	squeezed := func(s string) string { return strings.ReplaceAll(s, " ", "") }
	for range 2000 {
		var line string
		for range random.IntN(60) {
			line += pieces[random.IntN(len(pieces))]
		}
		width := 20 + random.IntN(30)
		lines := Wrap(line, width)
		if squeezed(strings.Join(lines, "")) != squeezed(line) {
			t.Fatalf("wrapping %q changed it to %q", line, lines)
		}
		for _, text := range append(lines, Shorten(line, width)) {
			if Width(text) > width {
				t.Fatalf("%q is wider than %d", text, width)
			}
		}
	}
	if got := Shorten("shipment[Rotterdam,2031]", 15); got != "shipme...,2031]" {
		t.Errorf("shortened to %q", got)
	}
}
