package lp

import (
	"errors"
	"io"

	"github.com/alloptima/alloptima/lp/internal/mps"
)

// WriteBasis writes a basis of m as an MPS basis file, which [ReadBasis] and Clp
// read. Names lose their blanks, as they do in Clp. It is an error if the basis
// does not fit m, or has not as many basic entries as m has rows.
func WriteBasis(w io.Writer, b *Basis, m *Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	if b == nil || len(b.Variables) != len(m.Variables) || len(b.Rows) != len(m.Rows) {
		return errors.New("lp: the basis needs a status for each variable and each row of the model")
	}
	var stated mps.Basis
	var variables, rows []string
	for j, v := range m.Variables {
		variables = append(variables, v.Name)
		stated.Variables = append(stated.Variables, mps.Status(b.Variables[j]))
	}
	for i, row := range m.Rows {
		rows = append(rows, row.Name)
		stated.Rows = append(stated.Rows, mps.Status(b.Rows[i]))
	}
	if countBasic(b.Variables)+countBasic(b.Rows) != len(m.Rows) {
		return errors.New("lp: the basis needs as many basic entries as the model has rows")
	}
	return mps.WriteBasis(w, &stated, variables, rows)
}

func countBasic(statuses []BasisStatus) (count int) {
	for _, status := range statuses {
		if status == Basic {
			count++
		}
	}
	return count
}
