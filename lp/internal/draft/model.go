// Package draft holds a model while a reader assembles it, with the notes on
// how the file was understood.
package draft

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/lookup"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Model is lp.Model in the making. It keeps within the limits and keeps names unique.
type Model struct {
	*numeral.Table
	Name      string
	Maximize  bool
	Constant  *big.Rat
	Variables []Variable
	Rows      []Row
	Basic     []int
	Typed     bool
	Notes     Notes

	// InfinityStated tells that the user has said from which magnitude a bound is none.
	InfinityStated bool

	VariableIndex lookup.Table
	RowIndex      lookup.Table // of the rows that the file names

	nameText strings.Builder // It holds the latest names, end to end.
}

// Variable has the fields of lp.Variable.
type Variable struct {
	Name         string
	Cost         *big.Rat
	Lower, Upper *big.Rat
	Integer      bool
}

// Row has the fields of lp.Row. Its terms are nonzero and sorted by variable.
type Row struct {
	Name         string
	Terms        []Term
	Lower, Upper *big.Rat
}

// New returns an empty model, to be minimised.
func New() *Model {
	return &Model{Table: numeral.NewTable()}
}

// Declare returns the index of the named variable. A new one is nonnegative.
func (m *Model) Declare(name string, line int) (j int, isNew bool, err error) {
	if j, ok := m.VariableIndex.Find(name); ok {
		return j, false, nil
	}
	j = len(m.Variables)
	if j == fault.MaxColumns {
		return 0, false, fault.TooMany(line, "variables", fault.MaxColumns)
	}
	name = m.copyName(name)
	m.VariableIndex.Add(name, j)
	m.Variables = Append(m.Variables, Variable{Name: name, Cost: m.Zero, Lower: m.Zero})
	return j, true, nil
}

// copyName returns a copy of name, so that the model does not keep the file's text alive.
func (m *Model) copyName(name string) string {
	const mostAtOnce = 64 << 10
	text := &m.nameText
	if text.Len()+len(name) > text.Cap() {
		size := min(2*text.Cap(), mostAtOnce) + len(name)
		text.Reset()
		text.Grow(size)
	}
	text.WriteString(name)
	return text.String()[text.Len()-len(name):]
}

// Append is append, but doubles a full list however long it is. That copies a
// long one far less often.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// AddRow appends a row. If it has no name, Finish gives it one.
func (m *Model) AddRow(row Row, line int) error {
	if len(m.Rows) == fault.MaxRows {
		return fault.TooMany(line, "rows", fault.MaxRows)
	}
	if row.Name != "" {
		if m.RowIndex.Has(row.Name) {
			return DuplicateRow(row.Name, line)
		}
		row.Name = m.copyName(row.Name)
		m.RowIndex.Add(row.Name, len(m.Rows))
	}
	m.Rows = Append(m.Rows, row)
	return nil
}

// UnrepeatedName is for the formats in which rows may share a name. It returns
// name, or else no name and a note if an earlier row has it.
func (m *Model) UnrepeatedName(name string, line int) string {
	if !m.RowIndex.Has(name) {
		return name
	}
	m.Notes.Add(line, "an earlier row is also named %s, so this one is called c and its position", fault.Quote(name))
	return ""
}

// DuplicateRow reports a name that an earlier row has.
func DuplicateRow(name string, line int) error {
	return fault.Invalid(line, "a second row is named %s", fault.Quote(name)).Advise("give each row its own name")
}

// Finish names the unnamed rows c1, c2, ... by position, and adds the notes
// that all formats share.
func (m *Model) Finish() {
	m.Name = strings.Clone(m.Name)
	if m.Constant == nil {
		m.Constant = m.Zero
	}
	for i := range m.Rows {
		row := &m.Rows[i]
		oneSided := (row.Lower == nil) != (row.Upper == nil)
		if row.Name == "" {
			row.Name = m.unusedName("c" + strconv.Itoa(i+1))
		} else if oneSided && m.VariableIndex.Has(row.Name) {
			m.Notes.Add(0, "a row and a variable are both named %s, so the row's slack is written with a prime", fault.Quote(row.Name))
		}
	}
	integers := 0
	for _, v := range m.Variables {
		if v.Integer {
			integers++
		}
	}
	if integers > 0 {
		m.Notes.Add(0, "integer restrictions (on %d of %d variables) are relaxed: the answer is the linear program's", integers, len(m.Variables))
	}
}

// unusedName adds primes to name until the file has no such row or variable.
func (m *Model) unusedName(name string) string {
	isRow := m.RowIndex.Has(name)
	isVariable := m.VariableIndex.Has(name)
	if isRow || isVariable {
		return m.unusedName(name + "'")
	}
	return name
}
