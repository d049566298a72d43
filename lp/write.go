package lp

import (
	"cmp"
	"fmt"
	"io"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/export"
)

// Write writes m as [FormatLP], which is also the default, or as [FormatMPS],
// in the part of each format that GLPK, Clp and [Read] take alike.
//
// What the format cannot hold is restated so that the optima stay the same: a
// name is respelled, a row with a fraction such as 1/3 is scaled, and such a
// cost or bound becomes a row. In MPS, a maximum becomes the minimum of the
// negated objective. The notes tell of each change, as do comments in the file.
// The basis of a tableau is not written.
func Write(w io.Writer, m *Model, format Format) (notes []string, err error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if len(m.Variables) == 0 {
		return nil, modelError("it has no variables")
	}
	if err := format.UnmarshalText([]byte(format)); err != nil {
		return nil, err
	}
	switch format {
	case "", FormatLP:
		return export.LP(w, toDraft(m))
	case FormatMPS:
		return export.MPS(w, toDraft(m))
	}
	return nil, fmt.Errorf("the format %q cannot be written: use %s or %s", format, FormatLP, FormatMPS)
}

// toDraft returns a copy of m that shares only its numbers and its rows' terms.
func toDraft(m *Model) *draft.Model {
	d := draft.New()
	d.Name = m.Name
	d.Maximize = m.Sense == Maximize
	d.Constant = cmp.Or(m.Constant, d.Zero)
	for _, v := range m.Variables {
		v.Cost = cmp.Or(v.Cost, d.Zero)
		d.Variables = append(d.Variables, draft.Variable(v))
	}
	for _, r := range m.Rows {
		d.Rows = append(d.Rows, draft.Row{Name: r.Name, Terms: draftTerms(r.Terms), Lower: r.Lower, Upper: r.Upper})
	}
	return d
}
