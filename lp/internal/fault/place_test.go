package fault

import (
	"strings"
	"testing"
)

func TestLocate(t *testing.T) {
	long := strings.Repeat("a + ", 50)
	for _, c := range []struct {
		name, file string
		fault      *Error
		want       string
	}{
		{"no place", "a\n  b c \nd", Invalid(2, "bad"), "b c"},
		{"no line", "a", Invalid(0, "bad"), ""},
		{"past the end", "a", Invalid(3, "bad"), ""},
		{"named text", "x + yy", Invalid(1, "bad").At("yy"), "x + yy\n    ^^"},
		{"quoted text", "x + yy", Invalid(1, "found %s", Quote("+")), "x + yy\n  ^"},
		{"whole field", "x1 x x2", Invalid(1, "bad").At("x"), "x1 x x2\n   ^"},
		{"ambiguous", "x x", Invalid(1, "bad").At("x"), "x x"},
		{"offset", "a\nx x", Invalid(2, "bad").AtOffset("x", 4), "x x\n  ^"},
		{"offset in another text", "a x", Invalid(1, "bad").AtOffset("x", 0), "a x\n  ^"},
		{"wide and tab", "\t日本\tx", Invalid(1, "bad").At("x"), "日本 x\n     ^"},
		{"control", "\x1b x", Invalid(1, "bad").At("x"), "\\x1b x\n     ^"},
		{"long", long + "?" + long, Invalid(1, "bad").At("?"), "..." + long[:36] + "?" + long[:32] + "...\n" + strings.Repeat(" ", 39) + "^"},
	} {
		c.fault.Locate(c.file)
		if c.fault.Excerpt != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, c.fault.Excerpt, c.want)
		}
	}
}
