package xlsx_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/alloptima/alloptima/lp"
	_ "github.com/alloptima/alloptima/lp/xlsx"
)

func must(t testing.TB, err error) {
	if err != nil {
		t.Fatal(err)
	}
}

// book returns a workbook whose second sheet has a model that begins at C3, after a change.
func book(t testing.TB, change func(*excelize.File) error) []byte {
	f := excelize.NewFile()
	must(t, f.SetCellValue("Sheet1", "A1", "Homework"))
	_, err := f.NewSheet("Plan")
	must(t, err)
	for place, cells := range map[string][]any{
		"C3": {nil, "x", "y", "Used", nil, "Limit"},
		"C4": {"Max", 1234.567, 0.1 + 0.2},
		"C5": {"a", 1.0 / 3, 1, nil, "<=", 40000},
		"C6": {"b", 1, nil, nil, nil, 6},
	} {
		must(t, f.SetSheetRow("Plan", place, &cells))
	}
	must(t, f.SetCellFormula("Plan", "F5", "D5+E5"))
	must(t, f.MergeCell("Plan", "G5", "G6"))
	currency, err := f.NewStyle(&excelize.Style{CustomNumFmt: new(`"USD" #,##0;[Red](#,##0)`)})
	must(t, err)
	must(t, f.SetCellStyle("Plan", "D4", "H5", currency))
	if change != nil {
		must(t, change(f))
	}
	packed, err := f.WriteToBuffer()
	must(t, err)
	return packed.Bytes()
}

func TestRead(t *testing.T) {
	m, err := lp.Read(bytes.NewReader(book(t, nil)), "<stdin>", nil)
	must(t, err)
	var text strings.Builder
	_, err = lp.Write(&text, m, lp.FormatLP)
	must(t, err)
	if want := "Maximize\n obj: 1234.567 x + 0.3 y\nSubject To\n a: x + 3 y <= 120000\n b: x <= 6\nEnd\n"; !strings.HasSuffix(text.String(), want) {
		t.Errorf("got:\n%swant:\n%s", &text, want)
	}
	if notes := strings.Join(m.Notes, "\n"); !strings.Contains(notes, `the sheet "Plan" was read, and not "Sheet1"`) {
		t.Errorf("the notes are %q", notes)
	}
}

func TestModelComesBeforeDataAndReports(t *testing.T) {
	for _, rows := range [][][]any{
		{{"Team", "Spring", "Autumn"}, {"North", 30, 12}, {"South", 50, 7}},
		{{"Microsoft Excel 16.0 Answer Report"}, {"Max", 1, 2}, {"a", 1, 1, "<=", 4}},
	} {
		file := book(t, func(f *excelize.File) error {
			for i, cells := range rows {
				must(t, f.SetSheetRow("Sheet1", "A"+strconv.Itoa(i+1), &cells))
			}
			return f.SetCellFormula("Plan", "E6", "1/2")
		})
		m, err := lp.Read(bytes.NewReader(file), "b.xlsx", nil)
		must(t, err)
		if len(m.Rows) != 2 || m.Rows[1].Terms[1].Coefficient.RatString() != "1/2" {
			t.Errorf("after the sheet %v, got the rows %v", rows, m.Rows)
		}
	}
}

// archive packs one part.
func archive(t testing.TB, header zip.FileHeader, content string) []byte {
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	create := z.CreateHeader
	if header.UncompressedSize64 > 0 {
		create = z.CreateRaw
	}
	w, err := create(&header)
	must(t, err)
	_, err = io.WriteString(w, content)
	must(t, errors.Join(err, z.Close()))
	return packed.Bytes()
}

func TestFaults(t *testing.T) {
	part := zip.FileHeader{Name: "xl/worksheets/sheet1.xml"}
	date := func(f *excelize.File) error {
		return f.SetCellValue("Plan", "E6", time.Date(2024, 1, 2, 0, 0, 0, 0, time.UTC))
	}
	uncalculated := func(f *excelize.File) error {
		return errors.Join(f.SetCellValue("Plan", "H6", 0), f.SetCellFormula("Plan", "H6", "2*3"),
			f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	}
	for _, c := range []struct {
		file  []byte
		kind  error
		cause string
	}{
		{book(t, func(f *excelize.File) error { return f.SetCellValue("Plan", "D6", "one") }), lp.ErrInvalid, `b.xlsx: sheet "Plan", cell D6: "one"`},
		{book(t, func(f *excelize.File) error { return f.SetCellFormula("Plan", "E6", "D6/2") }), lp.ErrInvalid, `cell E6: the formula "=D6/2" was saved without its value`},
		{book(t, uncalculated), lp.ErrInvalid, `cell H6: the formula "=2*3" was saved without its value`},
		{book(t, date), lp.ErrInvalid, `cell E6: "2-Jan" is a date`},
		{book(t, func(f *excelize.File) error { return f.SetCellValue("Plan", "H6", nil) }), lp.ErrInvalid, `sheet "Plan", row 6: `},
		{book(t, func(f *excelize.File) error { return f.DeleteSheet("Plan") }), lp.ErrInvalid, "no sheet"},
		{book(t, nil)[:3000], lp.ErrInvalid, "truncated"},
		{archive(t, part, `<worksheet><sheetData><row r="1">`), lp.ErrInvalid, "truncated"},
		{archive(t, part, `<worksheet><row r="2000000"/></worksheet>`), lp.ErrInvalid, "no sheet has the place"},
		{archive(t, part, "<worksheet>"+strings.Repeat(`<row><c r="XFD1"/></row>`, 300)+"</worksheet>"), lp.ErrLimit, "cells"},
		{archive(t, zip.FileHeader{Name: "xl/styles.xml"}, strings.Repeat("<xf/>", 1<<21+1)), lp.ErrLimit, "elements"},
		{archive(t, zip.FileHeader{Name: part.Name, UncompressedSize64: 1 << 30}, ""), lp.ErrLimit, "256 MiB"},
		{archive(t, zip.FileHeader{Name: "mimetype"}, "application/vnd.oasis.opendocument.spreadsheet"), lp.ErrUnsupported, ".ods"},
		{[]byte("\xd0\xcf\x11\xe0..."), lp.ErrUnsupported, ".xls workbook"},
	} {
		_, err := lp.Read(bytes.NewReader(c.file), "b.xlsx", nil)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
}

// FuzzWorksheet changes the cells inside an archive that stays sound.
func FuzzWorksheet(f *testing.F) {
	const name = "xl/worksheets/sheet2.xml"
	packed := book(f, nil)
	original, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	must(f, err)
	seed, err := original.Open(name)
	must(f, err)
	content, err := io.ReadAll(seed)
	must(f, err)
	f.Add(content)
	f.Fuzz(func(t *testing.T, content []byte) {
		var changed bytes.Buffer
		z := zip.NewWriter(&changed)
		for _, part := range original.File {
			if part.Name != name {
				must(t, z.Copy(part))
			}
		}
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		must(t, err)
		_, err = w.Write(content)
		must(t, errors.Join(err, z.Close()))
		if m, err := lp.Read(&changed, "b.xlsx", nil); err == nil {
			must(t, m.Validate())
		}
	})
}
