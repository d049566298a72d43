package lp

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/cobra"
	"github.com/alloptima/alloptima/lp/internal/decode"
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/sbml"
)

// metabolicFormat returns the format of a metabolic model, if the user named one or
// the text shows one. These formats are looked for before any character is respelled,
// because a curly quote or a ≤ in a name would turn into their syntax.
func metabolicFormat(text string, named Format) (format.Format, bool) {
	text = strings.TrimLeft(text, decode.ByteOrderMark)
	switch {
	case named == FormatSBML, named == "" && sbml.Recognises(text):
		return sbml.Format, true
	case named == FormatCOBRA, named == "" && cobra.Recognises(text):
		return cobra.Format, true
	}
	return format.Format{}, false
}

func readMetabolic(text string, f format.Format, opts ReadOptions) (*Model, error) {
	var notes draft.Notes
	in := &format.Input{Text: decode.Verbatim(text, &notes)}
	opts.applyTo(in)
	d, err := readAs(f, in, notes)
	if err != nil {
		return nil, err
	}
	m := fromDraft(d)
	m.Metabolic = true
	return m, nil
}
