package scan

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// The tests of eight bytes at once must agree with tests of one.
func TestWordsAgreeWithBytes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		text := []byte(strings.Repeat("a!~", 10)[:1+r.IntN(29)])
		for range r.IntN(3) {
			text[r.IntN(len(text))] = []byte{' ', '\t', '\n', byte(r.IntN(256))}[r.IntN(4)]
		}
		plain := !slices.ContainsFunc(text, func(c byte) bool { return (c < ' ' || c > '~') && c != '\n' })
		if IsPlain(string(text), '\n') != plain {
			t.Fatalf("IsPlain(%q) is not %v", text, plain)
		}
		want := strings.FieldsFunc(string(text), func(c rune) bool { return c == ' ' || c == '\t' })
		if got := AppendFields(nil, string(text), 9); !slices.Equal(got, want) {
			t.Fatalf("the fields of %q are %q", text, got)
		}
	}
}
