package mps

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// maxFields is more than any record has, so that a surplus shows.
const maxFields = 7

// fixedFields cuts a record at the columns of fixed MPS. It leaves out empty
// fields, as the free layout does.
func (p *parser) fixedFields(fields []string, line string) ([]string, error) {
	const lastColumn = 72 // cards were numbered beyond it
	card := []rune(line[:min(len(line), 4*lastColumn)])
	card = card[:p.starComment(card)]
	cut := func(from, to int) string {
		return strings.TrimSpace(string(card[min(from-1, len(card)):min(to, len(card))]))
	}
	for k, f := range [...]struct{ from, to, gapEnd int }{{2, 3, 4}, {5, 12, 14}, {15, 22, 23}, {24, 38, 39}, {40, 47, 48}, {49, lastColumn, lastColumn}} {
		field := cut(f.from, f.to)
		if (k == 2 || k == 4) && strings.HasPrefix(field, "$") && !p.isName(field) {
			break
		}
		if card[0] != ' ' || cut(f.to+1, f.gapEnd) != "" || strings.Contains(line, "\t") {
			return nil, fault.Invalid(p.line, "the fields are not in the columns of fixed MPS, which names with blanks need").
				Advise("start them in columns 2, 5, 15, 25, 40 and 50")
		}
		if field == "" && k == 1 && p.section == "COLUMNS" && p.column >= 0 {
			field = p.Variables[p.column].Name
		}
		if field != "" {
			fields = append(fields, field)
		}
	}
	return fields, nil
}

// starComment returns where a comment that begins with * follows the first name
// on a card of fixed MPS, or else the card's length.
func (p *parser) starComment(card []rune) int {
	const afterFirstName, nameWidth = 12, 8
	for i := afterFirstName; i < len(card); i++ {
		if card[i] != '*' || card[i-1] != ' ' {
			continue
		}
		nameStart := 14 // Names begin in columns 15 and 40.
		if i >= 39 {
			nameStart = 39
		}
		name := string(card[min(nameStart, len(card)):min(nameStart+nameWidth, len(card))])
		inName := nameStart <= i && i < nameStart+nameWidth && p.isName(strings.TrimSpace(name))
		if !inName {
			return i
		}
	}
	return len(card)
}

// withoutComment drops a comment that begins with $ or *, unless that is a name.
func (p *parser) withoutComment(fields []string) []string {
	for k := 2; k < len(fields); k++ {
		if (fields[k][0] == '$' || fields[k][0] == '*') && !p.isName(fields[k]) {
			return fields[:k]
		}
	}
	return fields
}

func (p *parser) isName(s string) bool {
	isVariable := p.VariableIndex.Has(s)
	_, isRow := p.findRow(s)
	return isVariable || isRow
}

func (p *parser) findRow(name string) (int, bool) {
	i, ok := p.RowIndex.Find(name)
	if !ok {
		i, ok = p.freeRows[name]
	}
	return i, ok
}

// findColumn tries the last column and the next one first, since bounds mostly come in order.
func (p *parser) findColumn(name string) (int, bool) {
	for j := max(p.column, 0); j < min(p.column+2, len(p.Variables)); j++ {
		if p.Variables[j].Name == name {
			return j, true
		}
	}
	return p.VariableIndex.Find(name)
}

func (p *parser) row(name string) (int, error) {
	i, ok := p.findRow(name)
	if !ok {
		return 0, fault.Invalid(p.line, "row %s is not declared in ROWS", fault.Quote(name)).Advise("declare it, or check its spelling and letter case")
	}
	return i, nil
}

func (p *parser) wrongFields(fields []string, want string) error {
	return fault.Invalid(p.line, "a %s line needs %s, but this is %s", p.section, want, fault.Quote(strings.Join(fields, " ")))
}

func (p *parser) readRow(fields []string) error {
	if len(fields) == 6 && scan.OneOf(fields[0], "N") { // Gurobi's priority, weight and tolerances
		return fault.Unsupported(p.line, "multiple objectives")
	}
	if len(fields) != 2 {
		return p.wrongFields(fields, "a type and a name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if _, ok := p.findRow(name); ok {
		return draft.DuplicateRow(name, p.line)
	}
	switch kind {
	case "L", "G", "E":
		p.rows = draft.Append(p.rows, rowState{kind: kind[0]})
		return p.AddRow(draft.Row{Name: name}, p.line)
	case "N":
		if len(p.freeRows) == fault.MaxRows {
			return fault.TooMany(p.line, "rows", fault.MaxRows)
		}
		if p.objectiveName == "" || p.objectiveName == name {
			p.objectiveName = name
			p.freeRows[name] = objectiveRow
		} else {
			p.freeRows[name] = droppedRow
			p.Notes.Add(p.line, "the free row %s was dropped; the objective is %s", fault.Quote(name), fault.Quote(p.objectiveName))
		}
		return nil
	}
	return fault.Invalid(p.line, "unknown row type %s", fault.Quote(fields[0])).Advise("use N, L, G or E")
}

func (p *parser) readColumn(fields []string) error {
	if n := len(fields); n >= 2 && n <= 4 && p.isMarker(fields[n-2]) {
		return p.readMarker(strings.Trim(fields[n-1], `'"`))
	}
	if len(fields) != 3 && len(fields) != 5 {
		return p.wrongFields(fields, "a column, then one or two pairs of a row and a value")
	}
	if p.column < 0 || fields[0] != p.Variables[p.column].Name {
		j, isNew, err := p.Declare(fields[0], p.line)
		if err != nil {
			return err
		}
		p.column = j
		if isNew {
			p.columns = draft.Append(p.columns, columnState{})
			p.Variables[j].Integer = p.integer
		} else {
			p.scattered = true
			p.Notes.Add(p.line, "column %s comes again after other columns, and was read as one variable", fault.Quote(fields[0]))
		}
	}
	for k := 1; k < len(fields); k += 2 {
		i, err := p.row(fields[k])
		if err != nil {
			return err
		}
		value, err := p.Parse(fields[k+1], p.line)
		switch {
		case err != nil:
			return err
		case i >= 0:
			p.entries = draft.Append(p.entries, entry{int32(i), int32(p.column), int32(p.line), value})
		case i == objectiveRow && p.columns[p.column].hasCost:
			return secondEntry(fields[0], fields[k], p.line)
		case i == objectiveRow:
			p.Variables[p.column].Cost = value
			p.columns[p.column].hasCost = true
		}
	}
	return nil
}

func secondEntry(column, row string, line int) error {
	return fault.Invalid(line, "column %s has a second entry in row %s", fault.Quote(column), fault.Quote(row)).
		Advise("keep one, or give each variable its own name")
}

// isMarker reports whether a field is the word MARKER, which needs quotes if it is also a name.
func (p *parser) isMarker(field string) bool {
	if len(field) != len("MARKER") && len(field) != len("'MARKER'") {
		return false
	}
	return scan.OneOf(field, "'MARKER'", `"MARKER"`) || scan.OneOf(field, "MARKER") && !p.isName(field)
}

func (p *parser) readMarker(word string) error {
	switch {
	case scan.OneOf(word, "INTORG", "INTEND"):
		p.integer = scan.OneOf(word, "INTORG")
		return nil
	case scan.OneOf(word, "SOSORG", "SOSEND"):
		return fault.Unsupported(p.line, "SOS constraints")
	}
	return fault.Invalid(p.line, "unknown marker %s", fault.Quote(word)).Advise("use 'INTORG' or 'INTEND'")
}

// transpose deals the entries out to the rows, whose terms share one array.
func (p *parser) transpose() error {
	if p.scattered {
		slices.SortStableFunc(p.entries, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	}
	rows := p.Rows
	counts, last := make([]int, len(rows)), make([]int32, len(rows)) // last column, from 1
	total := 0
	for _, e := range p.entries {
		if last[e.row] == e.column+1 {
			return secondEntry(p.Variables[e.column].Name, rows[e.row].Name, int(e.line))
		}
		last[e.row] = e.column + 1
		if e.value.Sign() != 0 {
			counts[e.row]++
			total++
		}
	}
	terms := make([]draft.Term, total)
	for i, n := range counts {
		rows[i].Terms = terms[:0:n]
		terms = terms[n:]
	}
	for _, e := range p.entries {
		if e.value.Sign() != 0 {
			rows[e.row].Terms = append(rows[e.row].Terms, draft.Term{Variable: int(e.column), Coefficient: e.value})
		}
	}
	return nil
}
