// Package draft holds a model while a reader assembles it, with the notes on
// how the file was understood.
package draft

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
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

	VariableIndex map[string]int
	RowIndex      map[string]int // of the rows that the file names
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
	return &Model{Table: numeral.NewTable(), VariableIndex: map[string]int{}, RowIndex: map[string]int{}}
}

// Declare returns the index of the named variable. A new one is nonnegative.
func (m *Model) Declare(name string, line int) (j int, isNew bool, err error) {
	if j, ok := m.VariableIndex[name]; ok {
		return j, false, nil
	}
	j = len(m.Variables)
	if j == fault.MaxColumns {
		return 0, false, fault.TooMany(line, "variables", fault.MaxColumns)
	}
	name = strings.Clone(name) // so that the model does not keep the file's text alive
	m.VariableIndex[name] = j
	m.Variables = append(m.Variables, Variable{Name: name, Cost: m.Zero, Lower: m.Zero})
	return j, true, nil
}

// AddRow appends a row. If it has no name, Finish gives it one.
func (m *Model) AddRow(row Row, line int) error {
	if len(m.Rows) == fault.MaxRows {
		return fault.TooMany(line, "rows", fault.MaxRows)
	}
	if row.Name != "" {
		if _, ok := m.RowIndex[row.Name]; ok {
			return DuplicateRow(row.Name, line)
		}
		row.Name = strings.Clone(row.Name)
		m.RowIndex[row.Name] = len(m.Rows)
	}
	m.Rows = append(m.Rows, row)
	return nil
}

// UnrepeatedName is for the formats in which rows may share a name. It returns
// name, or else no name and a note if an earlier row has it.
func (m *Model) UnrepeatedName(name string, line int) string {
	if _, ok := m.RowIndex[name]; !ok {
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
		_, namesVariable := m.VariableIndex[row.Name]
		oneSided := (row.Lower == nil) != (row.Upper == nil)
		if row.Name == "" {
			row.Name = m.unusedName("c" + strconv.Itoa(i+1))
		} else if namesVariable && oneSided {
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
	_, isRow := m.RowIndex[name]
	_, isVariable := m.VariableIndex[name]
	if isRow || isVariable {
		return m.unusedName(name + "'")
	}
	return name
}
