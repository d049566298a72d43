package listing

import (
	"bytes"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/fraction"
)

// A rounder rewrites rows of exact numbers as decimals. Every row passes through
// it, whether it comes from a search, a shard or a graph.
type rounder struct {
	prefix, separator, suffix []byte
	digits                    int

	known map[string]string // Most long values come again and again.
	rows  []byte
}

// mostKnown bounds the memory of a rounder.
const mostKnown = 1 << 14

// withDecimals returns a sink that rounds its rows before it hands them to the given one.
func withDecimals(sink face.Sink, digits int) face.Sink {
	r := &rounder{
		prefix: []byte(sink.Prefix), separator: []byte(sink.Separator), suffix: []byte(sink.Suffix),
		digits: digits, known: map[string]string{},
	}
	write := sink.Write
	sink.Write = func(rows []byte) error { return write(r.round(rows)) }
	return sink
}

func (r *rounder) round(rows []byte) []byte {
	r.rows = r.rows[:0]
	for len(rows) > 0 {
		var row []byte
		row, rows, _ = bytes.Cut(rows[len(r.prefix):], r.suffix)
		lead := r.prefix
		for cell := range bytes.SplitSeq(row, r.separator) {
			r.rows = append(r.rows, lead...)
			r.appendCell(cell)
			lead = r.separator
		}
		r.rows = append(r.rows, r.suffix...)
	}
	return r.rows
}

func (r *rounder) appendCell(cell []byte) {
	var small bool
	r.rows, small = fraction.AppendSmallDecimal(r.rows, cell, r.digits)
	if small {
		return
	}
	text, known := r.known[string(cell)]
	if !known {
		if len(r.known) == mostKnown {
			clear(r.known)
		}
		x, _ := new(big.Rat).SetString(string(cell)) // We wrote the cell, or checked it in a shard.
		text, _ = fraction.Decimal(x, r.digits)
		r.known[string(cell)] = text
	}
	r.rows = append(r.rows, text...)
}
