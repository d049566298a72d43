package draft

import (
	"fmt"
	"slices"
)

// Notes gathers a reader's notes. It keeps the first of each kind and
// counts the rest, so that a large file cannot bury the user.
type Notes []note

type note struct {
	format, text string
	repeats      int
}

// Add records a note about a line, or about the whole file if line is 0.
func (notes *Notes) Add(line int, format string, args ...any) {
	if i := slices.IndexFunc(*notes, func(n note) bool { return n.format == format }); i >= 0 {
		(*notes)[i].repeats++
		return
	}
	text := fmt.Sprintf(format, args...)
	if line > 0 {
		text = fmt.Sprintf("line %d: %s", line, text)
	}
	*notes = append(*notes, note{format: format, text: text})
}

// Strings returns the notes as the user reads them.
func (notes Notes) Strings() []string {
	var texts []string
	for _, n := range notes {
		if n.repeats > 0 {
			n.text += fmt.Sprintf(" (and %d more like it)", n.repeats)
		}
		texts = append(texts, n.text)
	}
	return texts
}
