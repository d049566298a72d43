package cplex

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/algebra"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format describes CPLEX LP.
var Format = format.Format{
	Name:       "lp",
	Title:      "CPLEX LP",
	Extensions: []string{".lp", ".lpt", ".cplex"},
	Signs:      format.Signs{format.Structure: isWhole, format.Opening: opens, format.Hint: hasHint},
	Read:       read,
}

func opens(in *format.Input) bool { return newLexer(in.Text).opensModel() }

// isWhole reports whether the text is a whole file of CPLEX LP, and no model typed as in a book.
func isWhole(in *format.Input) bool {
	isValid := func() bool {
		_, err := read(in)
		return err == nil
	}
	return opensAndEnds(in) && (findWriter(in.Text) != unknownWriter || !algebra.IsTyped(in, isValid))
}

func opensAndEnds(in *format.Input) bool {
	body := strings.TrimSpace(in.Text)
	lastWord := body[strings.LastIndexAny(body, " \t\n")+1:]
	return opens(in) && scan.OneOf(lastWord, "end")
}

func hasHint(in *format.Input) bool {
	return in.HasLine("subject to", "s.t.", "st") || strings.HasPrefix(strings.TrimSpace(in.Text), `\`)
}
