package pivot

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// A layout gives a model's variables and slacks their columns.
type layout struct {
	model    *lp.Model
	slacks   []lp.Slack
	columns  []Column
	columnOf []int      // by variable; -1 if it is fixed
	origin   []*big.Rat // the point at which the variables' columns are all zero
}

// An equation says that a sum of the model's variables, plus or minus a slack, equals rhs.
type equation struct {
	terms []lp.Term
	rhs   *big.Rat
	slack int // its column, or -1 in an equality
	row   int // the model's row, or -1 for an upper bound
}

// origin puts each variable at its lower bound, else at its upper bound, else at zero.
func origin(m *lp.Model) []*big.Rat {
	x := exact.Zeros(len(m.Variables))
	for j, v := range m.Variables {
		x[j] = cmp.Or(v.Lower, v.Upper, x[j])
	}
	return x
}

// newLayout lists the columns that are not artificial.
func newLayout(m *lp.Model, slacks []lp.Slack) *layout {
	l := &layout{model: m, slacks: slacks, origin: origin(m)}
	ofVariable := make([][]Column, len(m.Variables))
	var ofRows, ofBounds []Column
	for k, slack := range slacks {
		column := Column{Name: slack.Name, Slack: k}
		if slack.Row {
			ofRows = append(ofRows, column)
		} else {
			ofVariable[slack.Index] = append(ofVariable[slack.Index], column)
		}
	}
	for j, v := range m.Variables {
		if standard.IsFixed(v.Lower, v.Upper) {
			l.columnOf = append(l.columnOf, -1)
			continue
		}
		l.columnOf = append(l.columnOf, len(l.columns))
		if len(ofVariable[j]) == 0 {
			l.columns = append(l.columns, Column{Name: v.Name, Slack: -1, Free: true, Of: j})
		} else {
			l.columns = append(l.columns, ofVariable[j][0])
			ofBounds = append(ofBounds, ofVariable[j][1:]...)
		}
	}
	l.columns = slices.Concat(l.columns, ofRows, ofBounds)
	return l
}

// equations lists one for each equality and each side of an inequality, and
// then one for the upper bound of each variable that has two bounds.
func (l *layout) equations() []equation {
	ofRow := make([][]equation, len(l.model.Rows))
	for i, row := range l.model.Rows {
		if standard.IsFixed(row.Lower, row.Upper) {
			ofRow[i] = []equation{{terms: row.Terms, rhs: row.Lower, slack: -1, row: i}}
		}
	}
	var ofBounds []equation
	for c, column := range l.columns {
		if column.Free {
			continue
		}
		slack := l.slacks[column.Slack]
		i, bound := slack.Index, standard.SlackBound(l.model, slack)
		if slack.Row {
			ofRow[i] = append(ofRow[i], equation{terms: l.model.Rows[i].Terms, rhs: bound, slack: c, row: i})
		} else if l.columnOf[i] != c {
			terms := []lp.Term{{Variable: i, Coefficient: big.NewRat(1, 1)}}
			ofBounds = append(ofBounds, equation{terms: terms, rhs: bound, slack: c, row: -1})
		}
	}
	return append(slices.Concat(ofRow...), ofBounds...)
}

// row writes "sum of terms = rhs" in the columns.
func (l *layout) row(terms []lp.Term, rhs *big.Rat) []*big.Rat {
	row := exact.Zeros(len(l.columns))
	for _, term := range terms {
		j := term.Variable
		rhs = exact.PlusProduct(rhs, new(big.Rat).Neg(term.Coefficient), l.origin[j])
		if c := l.columnOf[j]; c >= 0 {
			v := l.model.Variables[j]
			fromAbove := v.Lower == nil && v.Upper != nil
			row[c] = exact.NegatedIf(fromAbove, term.Coefficient)
		}
	}
	return append(row, rhs)
}

// objectiveRow returns row 0 for the model's objective, before the basic columns are cleared.
func (l *layout) objectiveRow() []*big.Rat {
	var terms []lp.Term
	for j, v := range l.model.Variables {
		if v.Cost != nil {
			terms = append(terms, lp.Term{Variable: j, Coefficient: new(big.Rat).Neg(v.Cost)})
		}
	}
	row := l.row(terms, cmp.Or(l.model.Constant, new(big.Rat)))
	if l.model.Sense == lp.Minimize {
		return negated(row)
	}
	return row
}

func negated(row []*big.Rat) []*big.Rat {
	result := make([]*big.Rat, len(row))
	for j, x := range row {
		result[j] = exact.NegatedIf(true, x)
	}
	return result
}

// firstTableau returns the tableau as typed, or else that of the slack basis.
// A row that this would leave infeasible, or without a basic variable, gets an
// artificial one.
func firstTableau(m *lp.Model) (*Tableau, error) {
	l := newLayout(m, m.Slacks())
	equations := l.equations()
	if err := checkSize(len(equations), len(l.columns)); err != nil {
		return nil, err
	}
	t := &Tableau{Phase: 2, Columns: l.columns, model: m, slacks: l.slacks}
	for _, e := range equations {
		row := l.row(e.terms, e.rhs)
		if e.slack >= 0 {
			row[e.slack] = exact.Unit(!l.slacks[l.columns[e.slack].Slack].Upper)
		}
		t.Rows = append(t.Rows, row)
	}
	t.Row0 = l.objectiveRow()
	for i, e := range equations {
		basic := e.slack
		if m.Basic != nil {
			basic = l.columnOf[m.Basic[i]]
		} else if basic < 0 {
			basic = t.writtenSlack(i)
		}
		if basic >= 0 && !t.canStart(i, basic) {
			basic = -1
		}
		t.Basic = append(t.Basic, basic)
		if t.value(i).Sign() < 0 || basic >= 0 && t.Rows[i][basic].Sign() < 0 {
			t.Rows[i] = negated(t.Rows[i])
		}
	}
	if slices.Contains(t.Basic, -1) {
		if err := t.addArtificials(equations); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Free || c.Artificial }) {
		t.Phase = 1
	}
	t.priceOut()
	return t, nil
}

// canStart reports whether a column's entry in a row is 1 or -1, and makes its variable nonnegative.
func (t *Tableau) canStart(row, column int) bool {
	entry := t.Rows[row][column]
	isUnit := entry.IsInt() && entry.Num().BitLen() == 1
	return isUnit && entry.Sign()*t.value(row).Sign() >= 0
}

// writtenSlack returns the variable that serves an equality as its slack, or -1.
// It is in no other row. Of several it is the rightmost, without a cost if possible.
func (t *Tableau) writtenSlack(row int) int {
	found := -1
	for j, column := range slices.Backward(t.Columns) {
		if column.Free || !t.canStart(row, j) || !t.isOnlyIn(row, j) {
			continue
		}
		if t.Row0[j].Sign() == 0 {
			return j
		}
		found = max(found, j)
	}
	return found
}

func (t *Tableau) isOnlyIn(row, column int) bool {
	for i, other := range t.Rows {
		if i != row && other[column].Sign() != 0 {
			return false
		}
	}
	return true
}

// addArtificials gives one to each row that has no basic variable, named after
// the row's place, and makes their sum the objective.
func (t *Tableau) addArtificials(equations []equation) error {
	taken := map[string]bool{}
	for _, v := range t.model.Variables {
		taken[v.Name] = true
	}
	for _, slack := range t.slacks {
		taken[slack.Name] = true
	}
	first := len(t.Columns)
	for i, e := range equations {
		if t.Basic[i] >= 0 {
			continue
		}
		name := "a" + strconv.Itoa(i+1)
		for taken[name] {
			name += "'"
		}
		t.Basic[i] = len(t.Columns)
		t.Columns = append(t.Columns, Column{Name: name, Slack: -1, Artificial: true, Of: e.row})
	}
	if err := checkSize(len(t.Rows), len(t.Columns)); err != nil {
		return err
	}
	t.Row0 = exact.Zeros(len(t.Columns) + 1)
	for i, basic := range t.Basic {
		t.Rows[i] = slices.Insert(t.Rows[i], first, exact.Zeros(len(t.Columns)-first)...)
		if basic >= first {
			t.Rows[i][basic] = big.NewRat(1, 1)
			t.Row0[basic] = big.NewRat(1, 1)
		}
	}
	return nil
}

// priceOut clears the basic columns in row 0.
func (t *Tableau) priceOut() {
	for i, basic := range t.Basic {
		t.Row0 = eliminate(t.Row0, t.Rows[i], basic)
	}
}

// secondPhase returns the tableau with the model's objective, and without the
// artificial variables and the rows in which they are basic.
func (t *Tableau) secondPhase() *Tableau {
	l := newLayout(t.model, t.slacks)
	next := &Tableau{Phase: 2, Columns: l.columns, Row0: l.objectiveRow(), model: t.model, slacks: t.slacks}
	for i, basic := range t.Basic {
		if !t.Columns[basic].Artificial {
			next.Basic = append(next.Basic, basic)
			next.Rows = append(next.Rows, append(slices.Clone(t.Rows[i][:len(l.columns)]), t.value(i)))
		}
	}
	next.priceOut()
	return next
}
