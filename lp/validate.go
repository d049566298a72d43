package lp

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/lookup"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Validate checks a model that was built in code. Names must be printable
// UTF-8, not empty, and unique among the variables and among the rows; terms
// must name distinct variables and have coefficients; and Basic, if set, must
// be as [Model] describes. Bounds that cross are valid: such a model is
// infeasible. The error wraps [ErrInvalid].
func (m *Model) Validate() error {
	if m == nil {
		return modelError("it is nil")
	}
	if m.Sense != Minimize && m.Sense != Maximize {
		return modelError("sense %d is neither Minimize nor Maximize", m.Sense)
	}
	if !utf8.ValidString(m.Name) {
		return modelError("its name %q is not UTF-8", m.Name)
	}
	var variables, rows nameSet
	variables.Reserve(len(m.Variables))
	rows.Reserve(len(m.Rows))
	for _, v := range m.Variables {
		if err := variables.add("variable", v.Name); err != nil {
			return err
		}
	}
	for _, r := range m.Rows {
		if err := rows.add("row", r.Name); err != nil {
			return err
		}
	}
	lastRow := make([]int, len(m.Variables)) // counted from 1
	for i, row := range m.Rows {
		for _, t := range row.Terms {
			switch j := t.Variable; {
			case j < 0 || j >= len(m.Variables):
				return modelError("row %q has a term in variable %d, of %d", row.Name, j, len(m.Variables))
			case t.Coefficient == nil:
				return modelError("row %q has a nil coefficient of %q", row.Name, m.Variables[j].Name)
			case lastRow[j] == i+1:
				return modelError("row %q has two terms in %q", row.Name, m.Variables[j].Name)
			}
			lastRow[t.Variable] = i + 1
		}
	}
	if m.Basic != nil {
		return m.checkTableau()
	}
	return nil
}

func modelError(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// nameSet holds the names of the variables, or those of the rows.
type nameSet struct{ lookup.Table }

// add takes the name of the next variable or row, unless it is unfit or taken.
func (taken *nameSet) add(kind, name string) error {
	switch {
	case name == "":
		return modelError("%s %d has no name", kind, taken.Len())
	case !isPrintable(name):
		return modelError("the name %q of %s %d is not printable UTF-8", name, kind, taken.Len())
	case !taken.Add(name, 0):
		return modelError("two %ss are named %q", kind, name)
	}
	return nil
}

func isPrintable(name string) bool {
	return scan.IsPlain(name) || utf8.ValidString(name) && !strings.ContainsFunc(name, unicode.IsControl)
}

func (m *Model) checkTableau() error {
	if len(m.Basic) != len(m.Rows) {
		return modelError("Basic has %d entries for %d rows", len(m.Basic), len(m.Rows))
	}
	for _, v := range m.Variables {
		if v.Lower == nil || v.Lower.Sign() != 0 || v.Upper != nil {
			return modelError("Basic is set, but the bounds of %q are not [0, inf)", v.Name)
		}
	}
	unitRow := draft.UnitRows(len(m.Rows), len(m.Variables), func(i int) []draft.Term { return draftTerms(m.Rows[i].Terms) })
	for i, j := range m.Basic {
		switch row := m.Rows[i]; {
		case !equalBounds(row.Lower, row.Upper):
			return modelError("Basic is set, but row %q is not an equality", row.Name)
		case j < 0 || j >= len(m.Variables):
			return modelError("Basic[%d] is variable %d, of %d", i, j, len(m.Variables))
		case unitRow[j] != i:
			return modelError("%q is basic in row %q, but is not that row's unit column", m.Variables[j].Name, row.Name)
		case m.Variables[j].Cost != nil && m.Variables[j].Cost.Sign() != 0:
			return modelError("%q is basic, but its cost is not 0", m.Variables[j].Name)
		}
	}
	return nil
}
