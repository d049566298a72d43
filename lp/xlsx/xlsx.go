// Package xlsx lets lp.Read read Excel workbooks. Import it for that effect:
//
//	import _ "github.com/alloptima/alloptima/lp/xlsx"
//
// It is apart from package lp because its library adds some milliseconds to the
// start of a program.
package xlsx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/workbook"
)

func init() { workbook.Parse = parse }

func parse(raw string) (sheets []workbook.Sheet, err error) {
	defer func() {
		// The library panics on some damaged files.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	// With equal limits, nothing is unpacked to a temporary file.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: fault.MaxTextBytes, UnzipXMLSizeLimit: fault.MaxTextBytes}
	file, err := excelize.OpenReader(strings.NewReader(raw), options)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	calculation, err := file.GetCalcProps()
	if err != nil {
		return nil, err
	}
	isUncalculated := calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	size := 0
	for _, name := range file.GetSheetList() {
		rows, err := worksheet{file, name, isUncalculated}.cells()
		if err != nil {
			return nil, err
		}
		for _, cells := range rows {
			for _, text := range cells {
				size += len(text) // Many cells may share one long string.
			}
		}
		if size > fault.MaxTextBytes {
			return nil, fault.PastLimit(0, "the workbook's text is larger than the limit of %d MiB", fault.MaxTextBytes>>20)
		}
		if visible, _ := file.GetSheetVisible(name); len(rows) > 0 {
			sheets = append(sheets, workbook.Sheet{Name: name, Hidden: !visible, Rows: rows})
		}
	}
	return sheets, nil
}

type worksheet struct {
	*excelize.File
	name string

	// The workbook asks to be calculated when it is opened. Programs that
	// write such a one save 0 for each formula whose value they do not know.
	isUncalculated bool
}

func (w worksheet) cells() ([][]string, error) {
	rows, err := w.GetRows(w.name, excelize.Options{RawCellValue: true})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	for i, cells := range rows {
		for k, raw := range cells {
			place, err := excelize.CoordinatesToCellName(k+1, i+1)
			if err != nil {
				return nil, err
			}
			cells[k], err = w.text(place, raw)
			if err != nil {
				return nil, err
			}
		}
	}
	return rows, w.fillMerged(rows)
}

// text spells a cell as [workbook.Sheet] describes.
func (w worksheet) text(place, raw string) (string, error) {
	if raw == "" {
		return w.uncachedFormula(place)
	}
	if raw == "0" && w.isUncalculated {
		formula, err := w.GetCellFormula(w.name, place)
		if formula != "" || err != nil {
			return spellFormula(formula), err
		}
	}
	v, err := strconv.ParseFloat(raw, 64)
	if err != nil {
		return raw, nil
	}
	if w.isDate(place, v) {
		date, err := excelize.ExcelDateToTime(v, w.countsFrom1904())
		return date.Format("2-Jan"), err
	}
	// A file holds 0.1 as 0.10000000000000001. Excel itself shows 15 digits.
	const digits = 15
	if len(raw) > digits && strings.Contains(raw, ".") {
		return strconv.FormatFloat(v, 'g', digits, 64), nil
	}
	return raw, nil
}

// uncachedFormula returns "" for a cell that is empty, is part of a merged one, or whose formula gave empty text.
func (w worksheet) uncachedFormula(place string) (string, error) {
	formula, err := w.GetCellFormula(w.name, place)
	if formula == "" || err != nil {
		return "", err
	}
	kind, _ := w.GetCellType(w.name, place)
	value, _ := w.GetCellValue(w.name, place)
	if value != "" || kind == excelize.CellTypeFormula && !isArithmetic(formula) {
		return "", nil
	}
	return spellFormula(formula), nil
}

// spellFormula spells a formula whose value is not known. One such as =1/3 is its own value.
func spellFormula(formula string) string {
	formula = strings.TrimPrefix(formula, "=")
	if numeral.Valid(formula) {
		return formula
	}
	return workbook.Uncached + formula
}

// isArithmetic reports whether a formula has no text in it, so that it is unlikely to give empty text.
func isArithmetic(formula string) bool { return !strings.Contains(formula, `"`) }

func (w worksheet) countsFrom1904() bool {
	properties, _ := w.GetWorkbookProps()
	return properties.Date1904 != nil && *properties.Date1904
}

// formatLiterals matches the colours, escapes and quoted text of a number format.
var formatLiterals = scan.NewPattern(`\[.*?\]|[\\_*].|".*?"`)

// isDate reports whether a cell with the value v is shown as a date.
func (w worksheet) isDate(place string, v float64) bool {
	const earliest = 10_000 // A small number that shows as a date was typed over one.
	if v < earliest {
		return false
	}
	id, _ := w.GetCellStyle(w.name, place)
	style, err := w.GetStyle(id)
	switch {
	case err != nil:
		return false
	case style.CustomNumFmt != nil:
		return strings.ContainsAny(formatLiterals().ReplaceAllString(*style.CustomNumFmt, ""), "dDyY")
	}
	builtInDates := []int{14, 15, 16, 17, 22, 30, 31, 56, 57, 58}
	return slices.Contains(builtInDates, style.NumFmt)
}

// fillMerged repeats a cell that is merged downwards in each row that holds something else.
// A cell that is merged sideways is a heading or a total, and stays in its first column.
func (w worksheet) fillMerged(rows [][]string) error {
	merged, err := w.GetMergeCells(w.name, true)
	if err != nil {
		return err
	}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		if top < 1 || top > len(rows) || column > len(rows[top-1]) {
			continue
		}
		for i := top; i < min(bottom, len(rows)); i++ {
			if len(rows[i]) > 0 {
				rows[i] = append(rows[i], make([]string, max(0, column-len(rows[i])))...)
				rows[i][column-1] = rows[top-1][column-1]
			}
		}
	}
	return nil
}
