package text

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/standard"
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

// list writes a head and n items, if there are any. It spells only the items that
// it shows, since a long number gets a footnote.
func (r reason) list(head string, n int, item func(k int) string) {
	if n == 0 {
		return
	}
	head = "  " + head + ":"
	if r.Summarizes() {
		r.wrapSummary(head, n, item)
		return
	}
	shown := r.Opts.Rows(n)
	if !r.whole {
		shown = min(shown, fewReasons)
	}
	if r.HasRoom(shown) {
		r.Printf("%s", filled(head, withCommas(lists.Map(lists.Indexes(shown), item), n-shown)))
	}
}

// names is list for names, which a brief report groups where it cannot give them all.
func (r reason) names(head string, names []string) {
	isCut := !r.whole && len(names) > fewReasons
	switch {
	case r.Summarizes() && len(names) > 0:
		r.Names("  "+head+":", names)
	case r.Opts.Brief && isCut:
		r.NameLine("  "+head+":", names)
	default:
		r.list(head, len(names), func(k int) string { return r.Name(names[k]) })
	}
}

// referToAnalyze says where the rest is, if the longest list was cut.
func (r reason) referToAnalyze(longest int) {
	if !r.whole && longest > fewReasons {
		r.Printf("  For all of them, run: %s\n", r.Command("analyze --full"))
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
		r.Printf("These %s conflict. Leave out any one, and the others can be met together.\n", words.Join(parts))
	}
	if r.isSmall() {
		r.contradiction()
		return
	}
	r.names("Rows", lists.Map(rows, r.name))
	r.list("Bounds", len(bounds), func(k int) string { return r.inequality(bounds[k]) })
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
	const mostLines = 30
	lines := fewReasons
	if r.whole {
		lines = r.Opts.Rows(mostLines)
	}
	isTedious := slices.ContainsFunc(r.Conflict, func(q pivot.Inequality) bool { return isLong(q.Multiplier) })
	return len(r.Conflict) <= lines && !isTedious
}

// isLong reports whether an integer has more than about twelve digits.
func isLong(integer *big.Rat) bool { return integer.Num().BitLen() > 40 }

// contradiction writes the conflict as a sum.
func (r reason) contradiction() {
	t := NewTable("constraint", "times", "").AlignLeft(0, 2)
	for _, q := range r.Conflict {
		t.Add(r.name(q), r.Number(q.Multiplier), r.inequality(q))
	}
	t.Add("their sum", "", "0 >= "+r.Number(r.Excess))
	r.Grid(t)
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
		return r.Name(r.model.Variables[q.Index].Name) + relation + r.Number(q.Bound)
	}
	row := r.model.Rows[q.Index]
	if standard.IsFixed(row.Lower, row.Upper) {
		relation = " = "
	}
	return r.sum(row.Terms) + relation + r.Number(q.Bound)
}

// sum writes a row's terms, and cuts them short once they take up too much room.
func (r reason) sum(terms []lp.Term) string {
	room := ProseWidth * 11 / 20
	if r.whole && !r.Opts.Cuts() {
		room = 2 * ProseWidth
	}
	sum := Sum{Number: r.Number}
	for _, t := range terms {
		if display.Width(sum.String()) > room {
			return sum.String() + " + ..."
		}
		sum.Add(t.Coefficient, r.Name(r.model.Variables[t.Variable].Name))
	}
	return sum.String()
}

func (r reason) direction() {
	if r.Diagnosis == nil {
		return
	}
	// The largest moves come first, since a short list names only a few.
	moves := slices.Clone(r.Direction)
	slices.SortStableFunc(moves, func(a, b pivot.Entry) int { return b.Value.Num().CmpAbs(a.Value.Num()) })

	// Long integers are easier to compare as shares of the largest.
	unit := big.NewRat(1, 1)
	if isLong(moves[0].Value) {
		unit = moves[0].Value
	}
	size := func(x *big.Rat) string {
		share := new(big.Rat).Quo(x, unit)
		return r.Number(share.Abs(share))
	}
	change := "rises"
	if r.Rate.Sign() < 0 {
		change = "falls"
	}
	r.Printf("This step can be repeated for ever, and each time the objective %s by %s.\n", change, size(r.Rate))

	write := func(head string, sign int) int {
		some := lists.Filter(moves, func(e pivot.Entry) bool { return e.Value.Sign() == sign })
		r.list(head, len(some), func(k int) string {
			return r.Name(r.model.Variables[some[k].Index].Name) + " by " + size(some[k].Value)
		})
		return len(some)
	}
	growing := write("Growing", 1)
	falling := write("Falling", -1)
	r.referToAnalyze(max(growing, falling))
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
	r.names("In the objective but in no row (is a name mistyped?)", names)
}
