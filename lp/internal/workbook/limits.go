package workbook

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/sheet"
)

const (
	maxColumns = 1 << 14 // The format has no more.
	maxRows    = 1 << 20
	maxMerges  = 1 << 10 // The library searches them for each cell that it looks up.

	// The library takes some hundred bytes for each element, however few it has in the file.
	maxElements = 1 << 21
)

// checkArchive refuses a workbook that is damaged or past a limit, before the
// library allocates by what its cells claim. Package zip holds each part to its stated size.
func checkArchive(raw string) error {
	archive, err := zip.NewReader(strings.NewReader(raw), int64(len(raw)))
	if err != nil {
		return damaged(err)
	}
	room := uint64(fault.MaxTextBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return fault.PastLimit(0, "the unpacked workbook is larger than the limit of %d MiB", fault.MaxTextBytes>>20)
		}
		room -= part.UncompressedSize64
	}
	cells, elements := 0, 0
	for _, part := range archive.File {
		size, err := measure(part)
		if err != nil {
			return damaged(err)
		}
		cells += size.cells()
		if cells > sheet.MaxCells {
			return sheet.TooManyCells()
		}
		elements += size.elements
		if elements > maxElements {
			return fault.TooMany(0, "XML elements in a workbook", maxElements)
		}
		if size.merges > maxMerges {
			return fault.TooMany(0, "merged ranges in a sheet", maxMerges)
		}
	}
	return nil
}

// An extent is how far the cells of a worksheet reach.
type extent struct {
	lastRow, lastColumn int
	rows, merges        int // These count elements.
	elements            int // This counts those of any kind.
	column              int // The cell that was read last is in this one.
}

func (e extent) cells() int { return e.lastRow + e.rows*e.lastColumn }

// measure returns the extent of a part, which has only elements unless it is a worksheet.
func measure(part *zip.File) (size extent, err error) {
	r, err := part.Open()
	if err != nil {
		return size, err
	}
	defer r.Close()
	decoder := xml.NewDecoder(r)
	isSheet := false
	for size.cells() <= sheet.MaxCells && size.elements <= maxElements {
		token, err := decoder.Token()
		if err == io.EOF || err != nil && !isSheet {
			break
		} else if err != nil {
			return size, err
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		size.elements++
		isSheet = isSheet || element.Name.Local == "worksheet"
		if !isSheet {
			continue
		}
		if err := size.include(element); err != nil {
			return size, err
		}
	}
	return size, nil
}

func (e *extent) include(element xml.StartElement) error {
	switch element.Name.Local {
	case "mergeCell":
		e.merges++
		return nil
	case "row":
		e.rows++
		e.column = 0
	case "c":
		e.column++
	default:
		return nil
	}
	row := e.rows
	for _, a := range element.Attr {
		if a.Name.Local != "r" {
			continue
		}
		digits := strings.TrimLeftFunc(a.Value, unicode.IsLetter)
		letters := strings.ToUpper(strings.TrimSuffix(a.Value, digits))
		row, _ = strconv.Atoi(digits)
		if row < 1 || row > maxRows || len(letters) > len("XFD") {
			return fmt.Errorf("no sheet has the place %s", fault.Quote(a.Value))
		}
		e.column = 0
		for _, letter := range letters {
			e.column = 26*e.column + int(letter-'A') + 1
		}
	}
	e.lastRow = max(e.lastRow, row)
	e.lastColumn = max(e.lastColumn, e.column)
	return nil
}
