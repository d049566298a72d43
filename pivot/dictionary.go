package pivot

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Dictionary is the simplex tableau of one basis, as in a textbook: dense, exact
// and made to be read. Row i says
//
//	basic variable + sum of Entry(i, j) times nonbasic slack j = Value(i)
//
// and row 0 says, with Z for the objective or, when minimising, its negative,
//
//	Z + sum of ReducedCost(j) times nonbasic slack j = its value at this basis.
//
// Slacks are named by their index in Solution.Slacks. The first rows belong to
// the basic slacks, and one row follows for each free variable. The numbers that
// a dictionary returns are shared: do not change them.
//
// The zero Dictionary has no rows and no columns, and its numbers are nil.
type Dictionary struct {
	solution *Solution
	basic    []int // the slack of each of the first rows
	free     []int // the model variable of each further row
	columns  []int // the slack of each column
	held     []int // nonbasic slacks without a column

	// rows ends with row 0, and each row ends with its value. A pivot replaces
	// rows and never changes one, so clones share them.
	rows [][]*big.Rat
}

// NewDictionary returns the dictionary of an optimal solution's basis. Only the
// nonbasic slacks in columns get a column and can enter; nil means all of them.
// For a model read from a tableau, rows keep their places.
func NewDictionary(ctx context.Context, s *Solution, columns []int) (*Dictionary, error) {
	if !s.hasBasis() {
		return nil, errors.New("only an optimal solution from Solve has a dictionary")
	}
	for _, k := range columns {
		if !s.hasSlack(k) {
			return nil, fmt.Errorf("pivot: columns: there is no slack %d", k)
		}
	}
	d := &Dictionary{solution: s, basic: basicRows(s)}
	for _, k := range s.Nonbasic {
		if columns == nil || slices.Contains(columns, k) {
			d.columns = append(d.columns, k)
		} else {
			d.held = append(d.held, k)
		}
	}
	slackRow, variableRow := map[int]int{}, map[int]int{}
	addRow := func(value *big.Rat) int {
		d.rows = append(d.rows, append(exact.Zeros(len(d.columns)), value))
		return len(d.rows) - 1
	}
	for _, k := range d.basic {
		slackRow[k] = addRow(s.Values[k])
	}
	for j, v := range s.Model.Variables {
		if v.Lower == nil && v.Upper == nil {
			d.free = append(d.free, j)
			variableRow[j] = addRow(s.X[j])
		}
	}
	costs := d.rows[addRow(d.maximised(s.Objective))]
	for c, k := range d.columns {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		fill := func(rates []Entry, rowOf map[int]int) {
			for _, e := range rates {
				if i, ok := rowOf[e.Index]; ok {
					d.rows[i][c] = new(big.Rat).Neg(e.Value)
				}
			}
		}
		slacks, variables := s.Column(k)
		fill(slacks, slackRow)
		fill(variables, variableRow)
		costs[c] = s.ReducedCosts[k]
	}
	return d, nil
}

// basicRows lists the basic slacks: in order, except that those which were
// basic in the model's tableau stay in their rows.
func basicRows(s *Solution) []int {
	var basic []int
	for k := range s.Slacks {
		if _, nonbasic := slices.BinarySearch(s.Nonbasic, k); !nonbasic {
			basic = append(basic, k)
		}
	}
	if len(s.Model.Basic) != len(basic) {
		return basic
	}
	// In a tableau, variable k is slack k.
	rows := slices.Clone(s.Model.Basic)
	entered := slices.DeleteFunc(slices.Clone(basic), func(k int) bool { return slices.Contains(rows, k) })
	for i, k := range rows {
		if _, stayed := slices.BinarySearch(basic, k); !stayed {
			rows[i] = entered[0]
			entered = entered[1:]
		}
	}
	return rows
}

func (d *Dictionary) maximised(objective *big.Rat) *big.Rat {
	return exact.NegatedIf(d.solution.Model.Sense == lp.Minimize, objective)
}

// Clone returns an independent copy. It takes time in proportion to the number
// of rows plus the number of columns.
func (d *Dictionary) Clone() *Dictionary {
	c := *d
	c.basic, c.columns, c.rows = slices.Clone(d.basic), slices.Clone(d.columns), slices.Clone(d.rows)
	return &c
}

// Rows returns the number of rows, not counting row 0.
func (d *Dictionary) Rows() int { return max(len(d.rows)-1, 0) }

// Name returns the name of a row's basic variable, or "" if there is no such row.
func (d *Dictionary) Name(row int) string {
	if row < 0 || row >= d.Rows() {
		return ""
	}
	if row < len(d.basic) {
		return d.solution.Slacks[d.basic[row]].Name
	}
	return d.solution.Model.Variables[d.free[row-len(d.basic)]].Name
}

// Basic returns the basic slacks, in the order of their rows.
func (d *Dictionary) Basic() []int { return slices.Clone(d.basic) }

// Nonbasic returns the nonbasic slacks, sorted.
func (d *Dictionary) Nonbasic() []int {
	return slices.Sorted(slices.Values(slices.Concat(d.columns, d.held)))
}

// Columns returns the nonbasic slacks that have a column, sorted.
func (d *Dictionary) Columns() []int { return slices.Sorted(slices.Values(d.columns)) }

// Objective returns the objective value at this basis.
func (d *Dictionary) Objective() *big.Rat {
	if d.solution == nil {
		return nil
	}
	return d.maximised(d.Value(d.Rows()))
}

// Value returns the value of a row's basic variable, or nil if there is no such row.
func (d *Dictionary) Value(row int) *big.Rat {
	if row < 0 || row >= len(d.rows) {
		return nil
	}
	return d.rows[row][len(d.columns)]
}

// Entry returns the coefficient of a slack in a row. A basic slack has a unit
// column. It returns nil for a nonbasic slack that was given no column, and if
// there is no such row or slack.
func (d *Dictionary) Entry(row, slack int) *big.Rat {
	if d.Value(row) == nil {
		return nil
	}
	if c := slices.Index(d.columns, slack); c >= 0 {
		return d.rows[row][c]
	}
	switch slices.Index(d.basic, slack) {
	case -1:
		return nil
	case row:
		return big.NewRat(1, 1)
	}
	return new(big.Rat)
}

// ReducedCost returns the coefficient of a slack in row 0: how fast the
// objective worsens as the slack rises. It is nil where Entry is.
func (d *Dictionary) ReducedCost(slack int) *big.Rat { return d.Entry(d.Rows(), slack) }

// Ratio is one line of a ratio test: how far the entering slack can rise before
// a basic slack falls to zero.
type Ratio struct {
	Row   int
	Leave int // the row's basic slack
	Value *big.Rat
	Least bool // no row has a smaller ratio
}

// RatioTest returns the ratio of each basic slack that has a positive entry in
// the column of enter, from top to bottom. There is none if enter can rise for
// ever, or has no column.
func (d *Dictionary) RatioTest(enter int) []Ratio {
	c := slices.Index(d.columns, enter)
	if c < 0 {
		return nil
	}
	var ratios []Ratio
	for i, k := range d.basic {
		if entry := d.rows[i][c]; entry.Sign() > 0 {
			ratio := new(big.Rat).Quo(d.Value(i), entry)
			ratios = append(ratios, Ratio{Row: i, Leave: k, Value: ratio})
		}
	}
	return markLeast(ratios)
}

// ErrNoPivot means that an exchange does not lead to a basis.
var ErrNoPivot = errors.New("the exchange has no nonzero pivot entry")

// Pivot makes the nonbasic slack enter basic, in the row of the basic slack
// leave. The entry there must not be zero; feasibility is the caller's concern.
func (d *Dictionary) Pivot(enter, leave int) error {
	r, c := slices.Index(d.basic, leave), slices.Index(d.columns, enter)
	if r < 0 || c < 0 || d.rows[r][c].Sign() == 0 {
		return ErrNoPivot
	}
	// Column c passes to the leaving slack, whose column was a unit column.
	inverse := new(big.Rat).Inv(d.rows[r][c])
	pivotRow := slices.Clone(d.rows[r])
	for j, x := range pivotRow {
		if x.Sign() != 0 {
			pivotRow[j] = new(big.Rat).Mul(x, inverse)
		}
	}
	pivotRow[c] = inverse
	for i, old := range d.rows {
		if i == r || old[c].Sign() == 0 {
			continue
		}
		row := slices.Clone(old)
		row[c] = new(big.Rat)
		exact.AddMultiple(row, new(big.Rat).Neg(old[c]), pivotRow)
		d.rows[i] = row
	}
	d.rows[r] = pivotRow
	d.basic[r], d.columns[c] = enter, leave
	return nil
}

// MoveTo pivots to the basis with the given nonbasic slacks. If they are no
// basis it returns ErrNoPivot, and the dictionary stays as it was.
func (d *Dictionary) MoveTo(nonbasic []int) error {
	wanted := make(map[int]bool, len(nonbasic))
	for _, k := range nonbasic {
		wanted[k] = true
	}
	moved := d.Clone()
	for _, enter := range d.Columns() {
		if wanted[enter] {
			continue
		}
		for _, leave := range moved.basic {
			if wanted[leave] && moved.Pivot(enter, leave) == nil {
				break
			}
		}
	}
	if !slices.Equal(moved.Nonbasic(), slices.Sorted(slices.Values(nonbasic))) {
		return ErrNoPivot
	}
	*d = *moved
	return nil
}

// Point returns the basic solution, in the model's variables.
func (d *Dictionary) Point() []*big.Rat {
	if d.solution == nil {
		return nil
	}
	return d.variables(d.Value, -1)
}

// Direction returns the rate of change of the model's variables as the slack
// enter rises, or nil if that slack has no column.
func (d *Dictionary) Direction(enter int) []*big.Rat {
	c := slices.Index(d.columns, enter)
	if c < 0 {
		return nil
	}
	return d.variables(func(row int) *big.Rat { return new(big.Rat).Neg(d.rows[row][c]) }, enter)
}

// variables turns one number for each row into one for each model variable.
// They are values if rising is -1, and else rates as that slack rises.
func (d *Dictionary) variables(ofRow func(int) *big.Rat, rising int) []*big.Rat {
	slacks := exact.Zeros(len(d.solution.Slacks))
	for i, k := range d.basic {
		slacks[k] = ofRow(i)
	}
	x := slices.Clone(d.solution.X) // right for fixed variables
	if rising >= 0 {
		slacks[rising] = big.NewRat(1, 1)
		x = exact.Zeros(len(x))
	}
	for i, j := range d.free {
		x[j] = ofRow(len(d.basic) + i)
	}
	for k, s := range d.solution.Slacks {
		if s.Row {
			break
		}
		x[s.Index] = exact.NegatedIf(s.Upper, slacks[k])
		bound := standard.SlackBound(d.solution.Model, s)
		if rising < 0 && bound.Sign() != 0 {
			x[s.Index] = new(big.Rat).Add(bound, x[s.Index])
		}
	}
	return x
}
