package pivot

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Tableau is one tableau of [Simplex], with a column for every variable. Each
// row ends with its right-hand side. Row 0 says
//
//	Z + sum of Row0[j] times variable j = its right-hand side,
//
// with -Z for Z when minimising, so a negative entry promises a gain. While
// there are artificial variables, their sum is minimised in place of Z.
//
// Tableaux share their slices and numbers: do not change them.
type Tableau struct {
	// Phase is 2 if the basis is a feasible basis of the standard form, and 1 on the way to one.
	Phase int

	Columns []Column
	Row0    []*big.Rat
	Rows    [][]*big.Rat
	Basic   []int // the column of each row's basic variable

	model  *lp.Model
	slacks []lp.Slack
}

// Column is a variable of a [Tableau]. The model's variables come first, then
// the slacks of rows, those of upper bounds, and the artificial variables.
// A variable with a bound is measured from it, and a fixed one has no column.
type Column struct {
	Name       string
	Slack      int // its index in lp.Model.Slacks, or -1 if it is free or artificial
	Free       bool
	Artificial bool

	// Of is the model's variable if the column is free. If it is artificial, it
	// is the model's row, or -1 for the row of a bound.
	Of int
}

// value returns the value of a row's basic variable.
func (t *Tableau) value(row int) *big.Rat { return t.Rows[row][len(t.Columns)] }

func (t *Tableau) hasArtificials() bool {
	return len(t.Columns) > 0 && t.Columns[len(t.Columns)-1].Artificial
}

// Objective returns the sum of the artificial variables if there are any, and
// else the model's objective value.
func (t *Tableau) Objective() *big.Rat {
	minimize := t.hasArtificials() || t.model.Sense == lp.Minimize
	return exact.NegatedIf(minimize, t.Row0[len(t.Columns)])
}

// RatioTest returns the ratio of each row that has a positive entry in the
// column, from top to bottom, except where the basic variable is free.
// Ratio.Leave is a column here.
func (t *Tableau) RatioTest(column int) []Ratio {
	if column < 0 || column >= len(t.Columns) {
		return nil
	}
	return t.ratioTest(column, 1)
}

// ratioTest is RatioTest for a variable that rises (1) or falls (-1).
func (t *Tableau) ratioTest(column, direction int) []Ratio {
	var ratios []Ratio
	for i, basic := range t.Basic {
		entry := t.Rows[i][column]
		if entry.Sign() == direction && !t.Columns[basic].Free {
			ratio := new(big.Rat).Quo(t.value(i), entry)
			ratios = append(ratios, Ratio{Row: i, Leave: basic, Value: ratio.Abs(ratio)})
		}
	}
	return markLeast(ratios)
}

// markLeast sets Least in each ratio that no other is below.
func markLeast(ratios []Ratio) []Ratio {
	if len(ratios) == 0 {
		return nil
	}
	least := slices.MinFunc(ratios, func(a, b Ratio) int { return a.Value.Cmp(b.Value) })
	for i := range ratios {
		ratios[i].Least = ratios[i].Value.Cmp(least.Value) == 0
	}
	return ratios
}

// leastRows returns the rows that tie for the least ratio.
func leastRows(ratios []Ratio) []int {
	var rows []int
	for _, r := range ratios {
		if r.Least {
			rows = append(rows, r.Row)
		}
	}
	return rows
}

// pivot returns the tableau in which the column's variable is basic in the row.
func (t *Tableau) pivot(row, column int) *Tableau {
	pivotRow := exact.Zeros(len(t.Row0))
	exact.AddMultiple(pivotRow, new(big.Rat).Inv(t.Rows[row][column]), t.Rows[row])

	next := *t
	next.Basic = slices.Clone(t.Basic)
	next.Basic[row] = column
	next.Row0 = eliminate(t.Row0, pivotRow, column)
	next.Rows = slices.Clone(t.Rows)
	next.Rows[row] = pivotRow
	for i := range t.Rows {
		if i != row {
			next.Rows[i] = eliminate(t.Rows[i], pivotRow, column)
		}
	}
	return &next
}

// eliminate returns row less the multiple of pivotRow that clears the column,
// in which pivotRow has a 1.
func eliminate(row, pivotRow []*big.Rat, column int) []*big.Rat {
	if row[column].Sign() == 0 {
		return row
	}
	result := slices.Clone(row)
	exact.AddMultiple(result, new(big.Rat).Neg(row[column]), pivotRow)
	return result
}

// Nonbasic returns the nonbasic slacks, sorted, by their index in lp.Model.Slacks.
func (t *Tableau) Nonbasic() []int {
	var nonbasic []int
	for j, column := range t.Columns {
		if column.Slack >= 0 && !slices.Contains(t.Basic, j) {
			nonbasic = append(nonbasic, column.Slack)
		}
	}
	slices.Sort(nonbasic)
	return nonbasic
}

// Point returns the basic solution, in the model's variables. Unlike
// Solution.X, it need not be orthogonal to the lines of the feasible set.
func (t *Tableau) Point() []*big.Rat {
	x := origin(t.model)
	for i, basic := range t.Basic {
		column := t.Columns[basic]
		if column.Free {
			x[column.Of] = t.value(i)
		} else if !column.Artificial && !t.slacks[column.Slack].Row {
			slack := t.slacks[column.Slack]
			x[slack.Index] = exact.PlusProduct(standard.SlackBound(t.model, slack), exact.Unit(slack.Upper), t.value(i))
		}
	}
	return x
}

// basis states the basis of a tableau of the second phase as Options.Start takes it.
func (t *Tableau) basis(redundantRows []int) *lp.Basis {
	m, n := t.model, len(t.model.Variables)
	statuses := make([]lp.BasisStatus, n+len(m.Rows))
	for v := range statuses {
		if standard.IsFixed(standard.Bounds(m, v)) {
			statuses[v] = lp.AtLower
		}
	}
	for _, i := range redundantRows {
		statuses[n+i] = lp.Basic
	}
	for j, column := range t.Columns {
		switch {
		case slices.Contains(t.Basic, j):
		case column.Free:
			statuses[column.Of] = lp.AtLower
		case t.slacks[column.Slack].Upper:
			statuses[standard.Variable(m, t.slacks[column.Slack])] = lp.AtUpper
		default:
			statuses[standard.Variable(m, t.slacks[column.Slack])] = lp.AtLower
		}
	}
	return &lp.Basis{Variables: statuses[:n:n], Rows: statuses[n:]}
}
