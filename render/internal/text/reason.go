package text

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// fewReasons is how many entries of a list the short form of a reason names.
const fewReasons = 6

// A reason writes why a model has no optimum. Its Diagnosis may be nil.
type reason struct {
	*Writer
	*pivot.Diagnosis
	model *lp.Model
	whole bool // Every row, bound and variable is named, not only a few.
}

// list writes a head and its items, if there are any.
func (r reason) list(head string, items []string) {
	if !r.whole && len(items) > fewReasons {
		items = append(items[:fewReasons:fewReasons], fmt.Sprintf("... and %d more", len(items)-fewReasons))
	}
	if len(items) > 0 {
		r.Wrap("  "+head+":", items)
	}
}

// referToAnalyze says where the rest is, if the longest list was cut.
func (r reason) referToAnalyze(longest int) {
	if !r.whole && longest > fewReasons {
		r.Printf("  For all of them, run: alloptima analyze FILE --full\n")
	}
}

func (r reason) conflict() {
	if r.Diagnosis == nil {
		return
	}
	rows := lists.Filter(r.Conflict, func(q pivot.Inequality) bool { return q.Row })
	bounds := r.Conflict[len(rows):]
	switch {
	case len(r.Conflict) == 1:
		r.Printf("One row has no variable in it, and cannot hold.\n")
	case r.isCrossed() && len(rows) > 0:
		r.Printf("One row has its lower side above its upper side.\n")
	case r.isCrossed():
		r.Printf("One variable has its lower bound above its upper bound.\n")
	default:
		var parts []string
		if len(rows) > 0 {
			parts = append(parts, words.Quantity(len(rows), "row", "rows"))
		}
		if len(bounds) > 0 {
			parts = append(parts, words.Quantity(len(bounds), "bound", "bounds"))
		}
		r.Printf("These %s conflict. Without any one of them, the rest of them can be met.\n", words.Join(parts))
	}
	if r.isSmall() {
		r.contradiction()
		return
	}
	r.list("Rows", lists.Map(rows, r.name))
	r.list("Bounds", lists.Map(bounds, r.inequality))
	r.referToAnalyze(max(len(rows), len(bounds)))
	if r.whole {
		r.Paragraph("The JSON and CSV output give the multipliers that add them up to a contradiction.")
	}
}

// isCrossed reports whether the conflict is the two sides of one row or variable.
func (r reason) isCrossed() bool {
	c := r.Conflict
	return len(c) == 2 && c[0].Row == c[1].Row && c[0].Index == c[1].Index
}

// isSmall reports whether a reader could check the conflict's sum.
func (r reason) isSmall() bool {
	const mostLines, longestMultiplier = 40, 12
	isLong := func(q pivot.Inequality) bool { return len(q.Multiplier.RatString()) > longestMultiplier }
	if r.whole {
		return len(r.Conflict) <= r.Opts.Rows(mostLines) && !slices.ContainsFunc(r.Conflict, isLong)
	}
	return len(r.Conflict) <= fewReasons && !slices.ContainsFunc(r.Conflict, isLong)
}

// contradiction writes the conflict as a sum.
func (r reason) contradiction() {
	t := NewTable("constraint", "times", "").AlignLeft(0, 2)
	for _, q := range r.Conflict {
		t.Add(r.name(q), q.Multiplier.RatString(), r.inequality(q))
	}
	t.Add("their sum", "", "0 >= "+r.Number(r.Excess))
	t.Write(r)
}

// name returns a row's name, or says which of a variable's bounds is meant.
func (r reason) name(q pivot.Inequality) string {
	switch {
	case q.Row:
		return r.model.Rows[q.Index].Name
	case q.Upper:
		return "upper bound"
	}
	return "lower bound"
}

// inequality writes a row or a bound out. A long row is cut short.
func (r reason) inequality(q pivot.Inequality) string {
	relation := " >= "
	if q.Upper {
		relation = " <= "
	}
	if !q.Row {
		return r.model.Variables[q.Index].Name + relation + r.Number(q.Bound)
	}
	row := r.model.Rows[q.Index]
	if row.Lower != nil && row.Upper != nil && row.Lower.Cmp(row.Upper) == 0 {
		relation = " = "
	}
	return r.sum(row.Terms) + relation + r.Number(q.Bound)
}

// sum writes as many terms as fit in half a line.
func (r reason) sum(terms []lp.Term) string {
	var sum strings.Builder
	for _, t := range terms {
		if t.Coefficient.Sign() == 0 {
			continue
		}
		if display.Width(sum.String()) > ProseWidth/2 {
			return sum.String() + " + ..."
		}
		switch negative := t.Coefficient.Sign() < 0; {
		case sum.Len() > 0 && negative:
			sum.WriteString(" - ")
		case sum.Len() > 0:
			sum.WriteString(" + ")
		case negative:
			sum.WriteString("-")
		}
		if size := r.Number(new(big.Rat).Abs(t.Coefficient)); size != "1" {
			sum.WriteString(size + " ")
		}
		sum.WriteString(r.model.Variables[t.Variable].Name)
	}
	if sum.Len() == 0 {
		return "0"
	}
	return sum.String()
}

func (r reason) direction() {
	if r.Diagnosis == nil {
		return
	}
	change := "rises"
	if r.Rate.Sign() < 0 {
		change = "falls"
	}
	r.Printf("This step can be repeated for ever, and each time the objective %s by %s.\n", change, r.Number(new(big.Rat).Abs(r.Rate)))

	// The largest moves come first, since a short list names only a few.
	moves := slices.Clone(r.Direction)
	slices.SortStableFunc(moves, func(a, b pivot.Entry) int { return b.Value.Num().CmpAbs(a.Value.Num()) })
	grow := lists.Filter(moves, func(e pivot.Entry) bool { return e.Value.Sign() > 0 })
	fall := lists.Filter(moves, func(e pivot.Entry) bool { return e.Value.Sign() < 0 })
	r.list("Growing", r.steps(grow))
	r.list("Falling", r.steps(fall))
	r.referToAnalyze(max(len(grow), len(fall)))
}

// steps writes each move as "x by 2". It spells no number that list will cut,
// since a long one would get a footnote.
func (r reason) steps(moves []pivot.Entry) []string {
	shown := r.Opts.Rows(len(moves))
	if !r.whole {
		shown = min(shown, fewReasons)
	}
	items := make([]string, len(moves))
	for k, e := range moves[:shown] {
		items[k] = r.model.Variables[e.Index].Name + " by " + r.Number(new(big.Rat).Abs(e.Value))
	}
	return items
}

// strayVariables names the variables that are in the objective and in no row,
// which is usually a slip in a name.
func (r reason) strayVariables() {
	m := r.model
	inRow := make([]bool, len(m.Variables))
	for _, row := range m.Rows {
		for _, t := range row.Terms {
			inRow[t.Variable] = inRow[t.Variable] || t.Coefficient.Sign() != 0
		}
	}
	var names []string
	for j, v := range m.Variables {
		if !inRow[j] && v.Cost != nil && v.Cost.Sign() != 0 {
			names = append(names, v.Name)
		}
	}
	r.list("In the objective but in no row (is a name mistyped?)", names)
}
