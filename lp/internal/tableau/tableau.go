// Package tableau reads a simplex tableau. Package layout turns the text into a
// raw tableau, and this package works out what that means.
package tableau

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/layout"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// Format describes tableaux in every layout.
var Format = format.Format{
	Name:       "tableau",
	Title:      "a tableau",
	Extensions: []string{".csv", ".tsv", ".tab", ".md"},
	Signs:      format.Signs{format.Declaration: resemblesModel, format.Structure: hasLayout, format.Hint: hasNumbers},
	Read:       read,
}

// resemblesModel reports whether the text is a tableau that a reader of models would claim otherwise.
func resemblesModel(in *format.Input) bool {
	isOfTool := scan.EndsInLine(in.Text, "end") || in.HasLine("end") || in.HasExtension(".lp", ".mps", ".ine", ".ltx", ".lng")
	mayStateModel := func(line string) bool {
		return strings.Contains(line, "=") || strings.HasPrefix(strings.ToLower(line), "m")
	}
	return !isOfTool && slices.ContainsFunc(in.Head, mayStateModel) && layout.Look(in.Text).ResemblesModel
}

func hasLayout(in *format.Input) bool {
	return layout.IsPaper(in.Text) || layout.Look(in.Text).HasTableau
}

func hasNumbers(in *format.Input) bool { return slices.ContainsFunc(in.Head, layout.HasNumbers) }

// tableau is a raw tableau on its way to being a model. Its Rows lose row 0 and
// the working rows, until only the constraints are left.
type tableau struct {
	*raw.Tableau
	model *draft.Model

	objective raw.Row
	working   []raw.Row // These are the rows such as Zj, which follow from the costs.
	phaseOne  *raw.Row  // This row of a first phase stands beside row 0.
	stated    statement

	basic        []int    // by row; negative where a row has no basic variable
	rowNames     []string // by row
	isArtificial []bool   // by column
	restored     int      // So many artificial columns were not printed, and were added last.
	mayBeRounded bool     // The constraints have decimals that were neither recovered nor plainly exact.
	// penalty is the sign in row 0 that means a loss, if the artificial variables show it.
	penalty int
}

func read(in *format.Input) (*draft.Model, error) {
	m := draft.New()
	found, err := layout.Read(in.Text, m)
	if err != nil {
		return nil, err
	}
	t := &tableau{Tableau: found, model: m}
	t.recoverLongDecimals()
	if err := t.findObjective(); err != nil {
		return nil, err
	}
	t.recoverShortDecimals()
	for _, step := range []func() error{t.checkNames, t.findBasis, t.checkNoRowLost, t.priceOut, t.findArtificials} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return m, t.assemble(t.settleSigns(in))
}

func (t *tableau) checkNames() error {
	seen := make(map[string]bool, len(t.Names))
	for _, name := range t.Names {
		if name == "" {
			return fault.Invalid(t.Line, "a column has no name").Advise("name every column in the header")
		}
		if seen[name] {
			return fault.Invalid(t.Line, "two columns are named %s", fault.Quote(name)).Advise("give each variable its own name")
		}
		seen[name] = true
	}
	return nil
}

// assemble fills in the model. Leaving out an artificial variable fixes it at 0.
func (t *tableau) assemble(r reading) error {
	m := t.model
	m.Typed = t.Style != raw.Paper
	m.Maximize = r.isMaximum()
	place := make([]int, len(t.Names))
	for j, name := range t.Names {
		place[j] = -1
		if t.isArtificial[j] {
			continue
		}
		index, _, err := m.Declare(name, t.Line)
		if err != nil {
			return err
		}
		place[j] = index
	}
	objective := t.objective.Renumbered(place)
	m.Constant = objective.Value()
	if r.convention == cMinusZ {
		m.Constant = m.Negate(m.Constant)
	}
	for _, term := range objective.Terms {
		m.Variables[term.Variable].Cost = m.Signed(term.Coefficient, r.costSign())
	}
	m.Basic = make([]int, len(t.Rows))
	for i, row := range t.Rows {
		f := row.Renumbered(place)
		if err := m.AddRow(draft.Row{Name: t.rowNames[i], Terms: f.Terms, Lower: f.Value(), Upper: f.Value()}, row.Line); err != nil {
			return err
		}
		m.Basic[i] = -1
		if t.basic[i] >= 0 {
			m.Basic[i] = place[t.basic[i]]
		}
	}
	if slices.Contains(m.Basic, -1) {
		m.Basic = nil
	}
	return nil
}

// allRows returns every row that has an entry for each column.
func (t *tableau) allRows() []*raw.Row {
	rows := []*raw.Row{&t.objective}
	for i := range t.Rows {
		rows = append(rows, &t.Rows[i])
	}
	for i := range t.working {
		rows = append(rows, &t.working[i])
	}
	for _, r := range []*raw.Row{t.phaseOne, t.Costs} {
		if r != nil {
			rows = append(rows, r)
		}
	}
	return rows
}

func (t *tableau) titleTexts() []string {
	texts := make([]string, len(t.Titles))
	for i, title := range t.Titles {
		texts[i] = title.Text
	}
	return texts
}
