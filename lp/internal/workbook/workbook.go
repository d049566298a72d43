// Package workbook turns each sheet of an .xlsx file into tab-separated text,
// for the readers of tableaux and sheets. Package lp/xlsx parses the file for it.
package workbook

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/internal/startup"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// Sheet is a worksheet whose cells are not all empty.
type Sheet struct {
	Name   string
	Hidden bool

	// Rows begin at A1. A number has all its digits, a date is like 2-Jan, and
	// a formula that was saved without its value is its text after [Uncached].
	Rows [][]string
}

// Uncached marks a formula that was saved without its value.
const Uncached = "#FORMULA! "

// Parse is set by package lp/xlsx, whose library is too slow to load into every program.
var Parse func(raw string) ([]Sheet, error)

// Open returns the sheets of a workbook, or none if raw is no zip archive or Office document.
func Open(raw string) ([]Sheet, error) {
	const saveAs = "save it as .xlsx or CSV"
	start := raw[:min(len(raw), 200)]
	switch {
	case strings.HasPrefix(raw, "\xd0\xcf\x11\xe0"):
		return nil, refuse("an Office document such as an .xls workbook, or a workbook with a password", saveAs+", without a password")
	case !strings.HasPrefix(raw, "PK\x03\x04"):
		return nil, nil
	case strings.Contains(start, "opendocument.spreadsheet"):
		return nil, refuse("an OpenDocument spreadsheet (.ods)", saveAs)
	case strings.Contains(raw, "xl/workbook.bin"):
		return nil, refuse("a binary workbook (.xlsb)", saveAs)
	case !strings.Contains(raw, "xl/"):
		return nil, refuse("a zip archive that is no .xlsx spreadsheet", "unpack it, or "+saveAs)
	}
	if err := checkArchive(raw); err != nil {
		return nil, err
	}
	startup.Finish()
	if Parse == nil {
		return nil, refuse("an .xlsx workbook", `to read it, a program must import _ "github.com/alloptima/alloptima/lp/xlsx"`)
	}
	sheets, err := Parse(raw)
	if err != nil {
		return nil, damaged(err)
	}
	if len(sheets) == 0 {
		return nil, fault.Invalid(0, "the workbook is empty")
	}
	return sheets, nil
}

func refuse(kind, mend string) error {
	return &fault.Error{Line: 1, Cause: "this is " + kind, Mend: mend, Kind: fault.ErrUnsupported}
}

func damaged(err error) error {
	if errors.Is(err, fault.ErrLimit) {
		return err
	}
	return fault.Invalid(0, "the workbook is truncated or damaged (%v)", err).Advise("copy or save it again")
}

// Text returns a line for each row, so that a line's number is its row's. It
// leaves out the empty columns on the left.
func (s Sheet) Text() string {
	first, width := maxColumns, 0
	for _, cells := range s.Rows {
		for k, text := range cells {
			if text != "" {
				first = min(first, k)
				width = max(width, k+1)
			}
		}
	}
	var b strings.Builder
	for _, cells := range s.Rows {
		for k := first; k < width && len(cells) > 0; k++ {
			if k > first {
				b.WriteByte('\t')
			}
			if k < len(cells) {
				b.WriteString(strings.Map(inLine, cells[k]))
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// inLine replaces what would end a cell or a line, or begin a quotation.
func inLine(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case r == '"', r == '“', r == '”':
		return '\''
	}
	return r
}

// Locate makes a fault in the sheet's text name the sheet, and the cell or else the row.
func (s Sheet) Locate(err error) error {
	e, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	place := "sheet " + fault.Quote(s.Name)
	var cells []string
	if 0 < e.Line && e.Line <= len(s.Rows) {
		cells = s.Rows[e.Line-1]
	}
	switch k := culprit(cells, e.Cause); {
	case k < 0 && e.Line > 0:
		place += ", row " + strconv.Itoa(e.Line)
	case k >= 0:
		place += fmt.Sprintf(", cell %s%d", columnName(k), e.Line)
		if formula, ok := strings.CutPrefix(cells[k], Uncached); ok {
			e.Cause = "the formula " + fault.Quote("="+formula) + " was saved without its value"
			e.Mend = "open the workbook in a spreadsheet program and save it again"
		}
	}
	e.Cause = place + ": " + e.Cause
	e.Line = 0
	return e
}

// culprit returns the first cell that a message quotes, or -1.
func culprit(cells []string, message string) int {
	for k, text := range cells {
		quoted := fault.Quote(strings.TrimSpace(strings.Map(inLine, text)))
		if text != "" && strings.Contains(message, quoted) {
			return k
		}
	}
	return -1
}

// columnName returns A for 0 and AA for 26.
func columnName(k int) string {
	if k < 0 {
		return ""
	}
	return columnName(k/26-1) + string(rune('A'+k%26))
}
