package lp

import (
	"errors"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/decode"
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/sheet"
	"github.com/alloptima/alloptima/lp/internal/workbook"
)

// A prospect is how likely a sheet is to hold the workbook's model. The likeliest is least.
type prospect int

const (
	ordinarySheet prospect = iota
	bareMatrix             // It may be an assignment table, or only data for another sheet.
	hiddenSheet
	solverReport
)

func prospectOf(s workbook.Sheet) prospect {
	text := s.Text()
	switch {
	case strings.HasPrefix(text, "Microsoft Excel"):
		return solverReport
	case s.Hidden:
		return hiddenSheet
	case sheet.IsBareMatrix(text):
		return bareMatrix
	}
	return ordinarySheet
}

// readWorkbook returns the model of the first sheet that holds one, in the order of their
// prospects. If none does, the fault is that of the first sheet whose layout is known.
func readWorkbook(sheets []workbook.Sheet, opts ReadOptions) (*draft.Model, error) {
	var byProspect [solverReport + 1][]workbook.Sheet
	for _, s := range sheets {
		p := prospectOf(s)
		byProspect[p] = append(byProspect[p], s)
	}
	var faults []error
	var unknown error
	for _, s := range slices.Concat(byProspect[:]...) {
		d, err := readSheet(s, opts)
		switch {
		case errors.Is(err, format.ErrUnknown):
			unknown = fault.Invalid(0, "no sheet of the workbook holds a tableau, a model, or a transportation or assignment table").
				Advise("name the layout with --format sheet or --format tableau to learn what is wrong with it")
		case err != nil:
			faults = append(faults, s.Locate(err))
		default:
			noteOtherSheets(d, s.Name, sheets, faults)
			return d, nil
		}
	}
	return nil, append(faults, unknown)[0]
}

func readSheet(s workbook.Sheet, opts ReadOptions) (*draft.Model, error) {
	raw, err := decode.Raw(decode.InMemory(s.Text()))
	if err != nil {
		return nil, err
	}
	return readText(raw, "", opts)
}

func noteOtherSheets(d *draft.Model, name string, sheets []workbook.Sheet, faults []error) {
	var others []string
	for _, s := range sheets {
		if s.Name != name {
			others = append(others, fault.Quote(s.Name))
		}
	}
	if others != nil {
		d.Notes.Add(0, "the sheet %s was read, and not %s; to read another, save it as CSV", fault.Quote(name), strings.Join(others, ", "))
	}
	for _, err := range faults {
		d.Notes.Add(0, "another sheet could not be read: %v", err)
	}
}
