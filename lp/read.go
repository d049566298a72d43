package lp

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/algebra"
	"github.com/alloptima/alloptima/lp/internal/cobra"
	"github.com/alloptima/alloptima/lp/internal/cplex"
	"github.com/alloptima/alloptima/lp/internal/decode"
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/export"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/ine"
	"github.com/alloptima/alloptima/lp/internal/lindo"
	"github.com/alloptima/alloptima/lp/internal/lingo"
	"github.com/alloptima/alloptima/lp/internal/lpsolve"
	"github.com/alloptima/alloptima/lp/internal/modeling"
	"github.com/alloptima/alloptima/lp/internal/mps"
	"github.com/alloptima/alloptima/lp/internal/sbml"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/sheet"
	"github.com/alloptima/alloptima/lp/internal/tableau"
	"github.com/alloptima/alloptima/lp/internal/workbook"
)

// Format names an input format. The empty Format means "detect it".
type Format string

// The input formats.
const (
	FormatLP      Format = "lp"       // CPLEX LP
	FormatMPS     Format = "mps"      // fixed or free MPS
	FormatINE     Format = "ine"      // the H-representation of lrs and cdd
	FormatTableau Format = "tableau"  // a simplex tableau, in the paper's layout or as a table
	FormatAlgebra Format = "algebra"  // a model typed as in a book
	FormatSheet   Format = "sheet"    // a model, or a transportation or assignment problem, as a table
	FormatLPSolve Format = "lp_solve" // lp_solve's LP format
	FormatLINDO   Format = "lindo"
	FormatLINGO   Format = "lingo" // without sets
	FormatSBML    Format = "sbml"  // a metabolic model, with the package fbc or in the older COBRA form
	FormatCOBRA   Format = "cobra" // a metabolic model in the JSON format of cobrapy
)

// formats lists every input format. Of two that show equally strong signs, the
// earlier reads the file.
var formats = []format.Format{
	modeling.Format,
	lpsolve.Format,
	lingo.Format,
	lindo.Format,
	cplex.Format,
	mps.Format,
	ine.Format,
	sheet.Format,
	tableau.Format,
	algebra.Format,
	sbml.Format,
	cobra.Format,
}

// MarshalText returns the format's name.
func (f Format) MarshalText() ([]byte, error) { return []byte(f), nil }

// UnmarshalText accepts a format's name in any letter case, or "auto".
func (f *Format) UnmarshalText(text []byte) error {
	var choices []Format
	for _, known := range formats {
		if known.Name != "" {
			choices = append(choices, Format(known.Name))
		}
	}
	return choose(f, "format", string(text), choices...)
}

// ObjectiveRow tells what row 0 of a tableau means, with entries r and
// right-hand side RHS. The empty ObjectiveRow means ZMinusC, unless the
// table's own labels or Z column say otherwise.
type ObjectiveRow string

// The conventions for row 0.
const (
	ZMinusC       ObjectiveRow = "z-c"        // Z + r·x = RHS; a final maximum has r >= 0
	CMinusZ       ObjectiveRow = "c-z"        // -Z + r·x = RHS; a final maximum has r <= 0
	DictionaryRow ObjectiveRow = "dictionary" // Z = RHS + r·x; a final maximum has r <= 0
)

// MarshalText returns the convention's name.
func (o ObjectiveRow) MarshalText() ([]byte, error) { return []byte(o), nil }

// UnmarshalText accepts a convention's name in any letter case, or "auto".
func (o *ObjectiveRow) UnmarshalText(text []byte) error {
	return choose(o, "convention for row 0", string(text), ZMinusC, CMinusZ, DictionaryRow)
}

func choose[T ~string](dst *T, what, text string, choices ...T) error {
	if scan.OneOf(text, "", "auto") {
		*dst = ""
		return nil
	}
	var names []string
	for _, c := range choices {
		if scan.OneOf(text, string(c)) {
			*dst = c
			return nil
		}
		names = append(names, string(c))
	}
	return fmt.Errorf("unknown %s %q: use auto, %s", what, text, strings.Join(names, ", "))
}

// ReadOptions settle what a file may leave open. A nil *ReadOptions is the zero value.
type ReadOptions struct {
	Format       Format
	ObjectiveRow ObjectiveRow // for tableaux only

	// Sense, if set, overrides the file's. It also settles how a tableau's signs are read.
	Sense *Sense

	// Infinity, if set, is the positive magnitude from which a bound is no bound.
	Infinity *big.Rat
}

// checked returns the options with their names in lower case, or an error that names each bad one.
func (opts *ReadOptions) checked() (ReadOptions, error) {
	if opts == nil {
		return ReadOptions{}, nil
	}
	o := *opts
	faults := []error{
		o.Format.UnmarshalText([]byte(o.Format)),
		o.ObjectiveRow.UnmarshalText([]byte(o.ObjectiveRow)),
	}
	if o.Sense != nil && *o.Sense != Minimize && *o.Sense != Maximize {
		faults = append(faults, fmt.Errorf("ReadOptions.Sense is %d: use Minimize or Maximize", *o.Sense))
	}
	if o.Infinity != nil && o.Infinity.Sign() <= 0 {
		faults = append(faults, fmt.Errorf("ReadOptions.Infinity is %s: use a positive number, or nil", o.Infinity.RatString()))
	}
	return o, errors.Join(faults...)
}

// Read reads a model in any of the formats, which it tells apart by content
// first and by the extension of name second. It unpacks gzip and decodes
// UTF-8, UTF-16 and Windows-1252. It reads an .xlsx workbook if the program
// imports [github.com/alloptima/alloptima/lp/xlsx].
//
// The model passes [Model.Validate], and each row's terms are nonzero and
// sorted by variable. A fault in the input is an [*Error] that cites name.
func Read(r io.Reader, name string, opts *ReadOptions) (*Model, error) {
	o, err := opts.checked()
	if err != nil {
		return nil, err
	}
	m, err := read(r, name, o)
	if err != nil {
		return nil, inFile(name, err)
	}
	return m, nil
}

func read(r io.Reader, name string, opts ReadOptions) (*Model, error) {
	file, err := decode.Load(r)
	if err != nil {
		return nil, err
	}
	sheets, err := workbook.Open(file.Bytes)
	if err != nil {
		return nil, err
	}
	if sheets != nil {
		return modelOf(readWorkbook(sheets, opts))
	}
	raw, err := decode.Raw(file)
	if err != nil {
		return nil, err
	}
	if f, ok := metabolicFormat(raw, opts.Format); ok {
		return readMetabolic(raw, f, opts)
	}
	return modelOf(readText(raw, name, opts))
}

func modelOf(d *draft.Model, err error) (*Model, error) {
	if err != nil {
		return nil, err
	}
	return fromDraft(d), nil
}

// readText reads the result of [decode.Raw] as plain text.
func readText(raw, name string, opts ReadOptions) (*draft.Model, error) {
	var notes draft.Notes
	text, typeset, err := decode.Plain(raw, &notes)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, fault.Invalid(1, "the file is empty")
	}
	in := format.NewInput(name, text)
	in.Typeset = typeset
	opts.applyTo(in)
	chosen, err := format.Choose(formats, string(opts.Format), in)
	if err != nil {
		return nil, withExcerpt(err, text)
	}
	return readAs(chosen, in, notes)
}

// applyTo tells a reader what the user said.
func (opts ReadOptions) applyTo(in *format.Input) {
	in.ObjectiveRow = string(opts.ObjectiveRow)
	in.Infinity = opts.Infinity
	if opts.Sense != nil {
		in.Maximize = new(*opts.Sense == Maximize)
	}
}

// readAs runs a format's reader, and then the steps that all formats share.
// The notes are those from decoding the text.
func readAs(f format.Format, in *format.Input, notes draft.Notes) (*draft.Model, error) {
	d, err := f.Read(in)
	if err != nil {
		return nil, withExcerpt(err, in.Text)
	}
	d.DropBounds(in.Infinity)
	export.RestoreMaximum(d, in.Text)
	if len(d.Variables) == 0 {
		return nil, fault.Invalid(scan.LastLine(in.Text), "the model has no variables")
	}
	if in.ObjectiveRow != "" && f.Name != tableau.Format.Name {
		notes.Add(0, "--row0 has no effect, because the file is not a tableau")
	}
	d.Notes = append(notes, d.Notes...)
	if in.Maximize != nil {
		d.Maximize = *in.Maximize
	}
	d.Finish()
	return d, nil
}

// ReadFile is [Read] on the named file.
func ReadFile(path string, opts *ReadOptions) (*Model, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	defer f.Close()
	return Read(f, path, opts)
}
