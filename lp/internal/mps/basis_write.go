package mps

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// WriteBasis writes a basis file for a model whose variables and rows have these
// names. The basis must have as many nonbasic rows as basic variables.
func WriteBasis(w io.Writer, b *Basis, variableNames, rowNames []string) error {
	variables := newNameIndex("variable", "C", variableNames)
	rows := newNameIndex("row", "R", rowNames)
	out := bufio.NewWriter(w)
	out.WriteString("NAME\n")
	i := 0
	for j, status := range b.Variables {
		name := variables.spelling(variableNames[j], j)
		switch status {
		case AtUpper:
			// Clp skips a record that lacks the second name, and writes this one itself.
			fmt.Fprintf(out, " UL %-8s  _dummy_\n", name)
		case Basic:
			for b.Rows[i] == Basic {
				i++
			}
			kind := "XL"
			if b.Rows[i] == AtUpper {
				kind = "XU"
			}
			fmt.Fprintf(out, " %s %-8s  %s\n", kind, name, rows.spelling(rowNames[i], i))
			i++
		}
	}
	out.WriteString("ENDATA\n")
	return out.Flush()
}

// spelling returns the i-th name without its blanks, as Clp knows it. If that
// could mean another, it returns the numbered name that take also accepts.
func (x *nameIndex) spelling(name string, i int) string {
	alias := strings.ReplaceAll(name, " ", "")
	if alias != "" && x.index[alias] == i {
		return alias
	}
	return fmt.Sprintf("%s%07d", x.prefix, i)
}
