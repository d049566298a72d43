package scan

import (
	"strings"
	"sync"
)

// NewGlossary takes a table whose keys are lists of words. The function that it
// returns gives the table by word, which like a [Pattern] is built at first use.
func NewGlossary[T any](lists map[string]T) func() map[string]T {
	return sync.OnceValue(func() map[string]T {
		table := map[string]T{}
		for list, value := range lists {
			for word := range strings.FieldsSeq(list) {
				table[word] = value
			}
		}
		return table
	})
}
