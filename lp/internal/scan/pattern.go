package scan

import (
	"regexp"
	"sync"
)

// Pattern is a regular expression that is compiled when it is first used, so
// that a reader costs nothing at the start of a run that does not need it.
type Pattern func() *regexp.Regexp

// NewPattern returns the pattern of a valid regular expression.
func NewPattern(expression string) Pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
