package encode

import (
	"encoding/csv"
	"io"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// CSVIncomplete opens the last row of a partial result.
const CSVIncomplete = "# incomplete: the run ended before all rows were found"

// A CSV builds rows cell by cell. It tells text from numbers because a
// spreadsheet must evaluate -3 and must not evaluate a name like -x or =A1.
type CSV struct {
	w       *csv.Writer
	row     []string
	columns int
	opts    output.Options
}

// NewCSV writes the heading row. Given a *bufio.Writer of the default size or
// more it writes through that, so a stream may put rows of its own in between.
func NewCSV(w io.Writer, opts output.Options, headings ...string) *CSV {
	c := &CSV{w: csv.NewWriter(w), columns: len(headings), opts: opts}
	c.Text(headings...).EndRow()
	return c
}

// Text appends cells that must stay text. The leading apostrophe is what
// spreadsheets themselves use for that. A name that begins with # gets one too,
// so that only the mark of a partial result reads as a comment.
func (c *CSV) Text(cells ...string) *CSV {
	for _, cell := range cells {
		if s := strings.TrimLeft(cell, " "); s != "" && strings.IndexByte("=+-@#\t\r\n", s[0]) >= 0 {
			cell = "'" + cell
		}
		c.row = append(c.row, cell)
	}
	return c
}

// Number appends cells that we formatted ourselves, such as "-7/3" or "inf".
func (c *CSV) Number(cells ...string) *CSV {
	c.row = append(c.row, cells...)
	return c
}

// Vector appends the entries of x that shown selects.
func (c *CSV) Vector(x []*big.Rat, shown []int) *CSV {
	return c.Number(lists.Map(exact.Pick(x, shown), c.opts.Number)...)
}

// EndRow writes the row, filled up with empty cells to the heading's length.
func (c *CSV) EndRow() {
	for len(c.row) < c.columns {
		c.row = append(c.row, "")
	}
	c.w.Write(c.row) // finish reports the error
	c.row = c.row[:0]
}

// Finish marks a partial result, flushes, and returns the first error.
func (c *CSV) Finish(complete bool) error {
	if !complete {
		c.Number(CSVIncomplete).EndRow()
	}
	c.w.Flush()
	return c.w.Error()
}
