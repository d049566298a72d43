package export

import (
	"io"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// lpKeywords are the words that some reader of CPLEX LP does not take as names.
var lpKeywords = strings.Fields(`min min. minimize minimise minimum max max. maximize maximise maximum
	st st. s.t s.t. subject subjectto such lazy user bound bounds free inf infinity nan
	gen general generals int integer integers bin binary binaries
	semi semis sos sos1 sos2 gencons pwl pwlobj scenario end`)

var roundBrackets = strings.NewReplacer("[", "(", "]", ")")

func respellForLP(name string) string {
	name = keepOnly(roundBrackets.Replace(name), "_.(),'#")
	if name == "" {
		return ""
	}
	if strings.IndexByte("0123456789.(),'#", name[0]) >= 0 {
		name = "_" + name
	}
	if strings.HasSuffix(name, ",") || scan.OneOf(name, lpKeywords...) {
		name += "_"
	}
	return name
}

// LP writes m, which it changes, as CPLEX LP. The notes tell what it had to restate.
func LP(w io.Writer, m *draft.Model) (notes []string, err error) {
	const maxDigits = 240 // GLPK reads 255 characters.
	f := newFile(w, m, dialect{title: "CPLEX LP", comment: `\`, respell: respellForLP, maxDigits: maxDigits})
	if f.Name != "" {
		f.printf("\\ Problem name: %s\n", f.Name)
	}
	f.writeChanges()
	f.lpObjective()
	f.printf("Subject To\n")
	for _, r := range f.Rows {
		f.lpRow(r)
	}
	f.lpSection("Bounds", f.lpBounds)
	f.lpSection("Generals", func(v draft.Variable) string {
		if v.Integer {
			return v.Name
		}
		return ""
	})
	f.printf("End\n")
	return f.finish()
}

// lpObjective lists even the costs of zero, which declares every variable in its order.
func (f *file) lpObjective() {
	if f.Maximize {
		f.printf("Maximize\n")
	} else {
		f.printf("Minimize\n")
	}
	costs := make([]draft.Term, len(f.Variables))
	for j, v := range f.Variables {
		costs[j] = draft.Term{Variable: j, Coefficient: v.Cost}
	}
	f.lpSum(f.objectiveName, costs)
	f.printf("\n")
}

func (f *file) lpRow(r draft.Row) {
	if len(r.Terms) == 0 {
		r.Terms = []draft.Term{{Variable: 0, Coefficient: f.Zero}}
	}
	f.lpSum(r.Name, r.Terms)
	switch {
	case r.Lower == nil:
		f.printf(" <= %s\n", f.number(r.Upper))
	case r.Upper == nil:
		f.printf(" >= %s\n", f.number(r.Lower))
	default:
		f.printf(" = %s\n", f.number(r.Lower))
	}
}

// lpSum writes a label and its terms, breaking long lines between terms.
func (f *file) lpSum(label string, terms []draft.Term) {
	const width = 72
	f.printf(" %s:", label)
	column := len(label) + 2
	for k, t := range terms {
		text := f.Variables[t.Variable].Name
		if size := new(big.Rat).Abs(t.Coefficient); !numeral.IsOne(size) {
			text = f.number(size) + " " + text
		}
		if t.Coefficient.Sign() < 0 {
			text = "- " + text
		} else if k > 0 {
			text = "+ " + text
		}
		if k > 0 && column+len(text) > width {
			f.printf("\n  ")
			column = 2
		}
		f.printf(" %s", text)
		column += 1 + len(text)
	}
}

// lpSection writes the line of each variable that has one, under a heading if there is any.
func (f *file) lpSection(heading string, line func(draft.Variable) string) {
	heading += "\n"
	for _, v := range f.Variables {
		if text := line(v); text != "" {
			f.printf("%s %s\n", heading, text)
			heading = ""
		}
	}
}

// lpBounds states the lower bound beside every upper one, since solvers differ on a negative one alone.
func (f *file) lpBounds(v draft.Variable) string {
	switch {
	case v.Lower == nil && v.Upper == nil:
		return v.Name + " free"
	case v.Lower == nil:
		return "-inf <= " + v.Name + " <= " + f.number(v.Upper)
	case isEquality(v.Lower, v.Upper):
		return v.Name + " = " + f.number(v.Lower)
	case v.Upper != nil:
		return f.number(v.Lower) + " <= " + v.Name + " <= " + f.number(v.Upper)
	case v.Lower.Sign() != 0:
		return v.Name + " >= " + f.number(v.Lower)
	}
	return ""
}
