package testenv

import (
	"strings"
	"testing"

	"github.com/rivo/uniseg"
)

// WantOneScreen fails the test unless text has from 1 to 50 lines of at most 100 columns.
func WantOneScreen(t testing.TB, name, text string) {
	t.Helper()
	if n := strings.Count(text, "\n"); n < 1 || n > 50 {
		t.Errorf("%s takes %d lines:\n%.8000s", name, n, text)
	}
	for line := range strings.Lines(text) {
		if uniseg.StringWidth(strings.TrimRight(line, "\r\n")) > 100 {
			t.Errorf("%s has a line that is too wide:\n%.400s", name, line)
			return
		}
	}
}
