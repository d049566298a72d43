package mps

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Status is where a basis file puts a variable or a row.
type Status int

// The statuses have the values of lp.BasisStatus.
const (
	Basic Status = iota
	AtLower
	AtUpper
)

// Basis gives the status of each variable and each row.
type Basis struct{ Variables, Rows []Status }

// ReadBasis reads a basis file for a model whose variables and rows have these names.
func ReadBasis(text string, variableNames, rowNames []string) (*Basis, error) {
	b := &Basis{Variables: slices.Repeat([]Status{AtLower}, len(variableNames)), Rows: make([]Status, len(rowNames))}
	variables := newNameIndex("variable", "C", variableNames)
	rows := newNameIndex("row", "R", rowNames)
	for number, line := range scan.Lines(text) {
		word, rest := scan.CutField(line)
		kind := strings.ToUpper(word)
		side := AtLower
		switch kind {
		case "NAME":
			continue
		case "ENDATA":
			return b, nil
		case "XU", "UL":
			side = AtUpper
		case "XL", "LL", "BS":
		default:
			if word[0] == '*' {
				continue
			}
			return nil, fault.Invalid(number, "expected XU, XL, UL, LL or ENDATA, but found %s", fault.Quote(word)).
				Advise("give an MPS basis file, such as Clp writes with -basisO")
		}
		j, rest, err := variables.take(rest, number)
		if err != nil {
			return nil, err
		}
		b.Variables[j] = Basic
		switch kind {
		case "UL", "LL":
			b.Variables[j] = side
		case "XU", "XL":
			i, _, err := rows.take(rest, number)
			if err != nil {
				return nil, err
			}
			b.Rows[i] = side
		}
	}
	return nil, fault.Truncated(scan.LastLine(text), "ENDATA")
}

// nameIndex finds the variables or the rows that a basis file names.
type nameIndex struct {
	kind, prefix string
	index        map[string]int // negative where an alias fits several
	used         []bool
}

func newNameIndex(kind, prefix string, names []string) *nameIndex {
	x := &nameIndex{kind: kind, prefix: prefix, index: make(map[string]int, len(names)), used: make([]bool, len(names))}
	for i, name := range names { // Clp drops the blanks from names
		if alias := strings.ReplaceAll(name, " ", ""); alias != name {
			if _, clash := x.index[alias]; clash {
				x.index[alias] = -1
			} else {
				x.index[alias] = i
			}
		}
	}
	for i, name := range names {
		x.index[name] = i
	}
	return x
}

// take finds the name that s begins with, and returns what follows it. Each
// name may be taken once.
func (x *nameIndex) take(s string, line int) (int, string, error) {
	const fixedWidth = 8
	s = strings.TrimLeft(s, " \t")
	name, rest := scan.CutField(s)
	if name == "" {
		return 0, "", fault.Invalid(line, "the name of a %s is missing", x.kind)
	}
	if end := min(len(s), fixedWidth); end == len(s) || scan.IsBlank(s[end]) { // a fixed field may hold blanks
		field := strings.TrimSpace(s[:end])
		if _, ok := x.index[field]; ok {
			name, rest = field, s[end:]
		}
	}
	i, ok := x.index[name]
	if digits, numbered := strings.CutPrefix(name, x.prefix); !ok && numbered && len(name) == fixedWidth {
		n, err := strconv.Atoi(digits) // without names, Clp numbers from C0000000 and R0000000
		i = n
		ok = err == nil && n < len(x.used)
	}
	switch {
	case !ok || i < 0:
		return 0, "", fault.Invalid(line, "the model has no %s %s", x.kind, fault.Quote(name)).Advise("use a basis that was written for this model")
	case x.used[i]:
		return 0, "", fault.Invalid(line, "%s %s is given a second status", x.kind, fault.Quote(name))
	}
	x.used[i] = true
	return i, rest, nil
}
