// Package listing writes streams of vertices, rays and lines as text, JSON, CSV or .ext.
package listing

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Format is render.ListFormat, with the same values.
type Format int

// The formats.
const (
	Text Format = iota
	JSON
	CSV
	Ext
)

// styles makes the writer of each format.
var styles = [...]func(*listWriter) listStyle{
	Text: func(w *listWriter) listStyle { return &textList{listWriter: w} },
	JSON: func(w *listWriter) listStyle { return &jsonList{listWriter: w} },
	CSV:  func(w *listWriter) listStyle { return &csvList{listWriter: w} },
	Ext:  func(w *listWriter) listStyle { return &extList{listWriter: w} },
}

// List is render.List, which documents the fields.
type List struct {
	Format   Format
	Writer   io.Writer
	Options  output.Options
	Rewriter io.WriterAt
}

// A Listing is a stream.Output that writes to several lists at once.
type Listing struct {
	stream.Header
	writers []*listWriter
}

// A listWriter is one list of a listing.
type listWriter struct {
	*stream.Header
	List
	out     *bufio.Writer
	shown   []int
	written [stream.Kinds]bool
	style   listStyle
}

// A listStyle is one format. Its methods write to the listWriter's out.
type listStyle interface {
	begin()
	layout(kind stream.Kind) (prefix, separator, suffix string)
	nearRow(nearVertex) string
	rows(kind stream.Kind, rows []byte) error
	end(counts *face.Counts) error
}

// Add checks a list for the listing of s, and adds it.
func (l *Listing) Add(s *pivot.Solution, list List) error {
	if list.Format < 0 || int(list.Format) >= len(styles) {
		return fmt.Errorf("there is no Format %d", list.Format)
	}
	if list.Writer == nil {
		return output.ErrNoWriter
	}
	if err := list.Options.Check(s); err != nil {
		return err
	}
	w := &listWriter{Header: &l.Header, List: list, shown: list.Options.Shown(s.Model)}
	w.out = bufio.NewWriterSize(list.Writer, 64<<10)
	w.style = styles[list.Format](w)
	if list.brief() {
		w.style = &briefList{listWriter: w}
	}
	l.writers = append(l.writers, w)
	return nil
}

func (l *Listing) NeedsRows() bool { return slices.ContainsFunc(l.writers, (*listWriter).needsRows) }

func (l *Listing) NeedsCount() bool {
	return slices.ContainsFunc(l.writers, func(w *listWriter) bool { return w.Format == Ext && w.Rewriter == nil })
}

func (l *Listing) Begin(h stream.Header) {
	l.Header = h
	if h.CountOnly {
		for _, w := range l.writers {
			w.Options.Show, w.Options.CountOnly = nil, true
		}
	}
	for i, w := range l.withRows() {
		if i < len(h.Resumed) {
			w.resume(h.Resumed[i])
		} else {
			w.style.begin()
		}
	}
}

// resume brings a list to the state in which an earlier run left it, by going
// through the same steps and discarding their bytes.
func (w *listWriter) resume(written [stream.Kinds]bool) {
	w.out.Reset(io.Discard)
	w.style.begin()
	for _, kind := range []stream.Kind{stream.Vertex, stream.Ray} {
		if written[kind] {
			w.vector(kind, w.Solution.X)
		}
	}
	w.out.Reset(w.Writer)
}

func (l *Listing) withRows() []*listWriter { return lists.Filter(l.writers, (*listWriter).listsRows) }

// needsRows is true for the formats that have no place for counts.
func (w *listWriter) needsRows() bool { return w.Format == CSV || w.Format == Ext }

// listsRows is false for a list of counts and for a brief one, which are written whole at the end.
func (w *listWriter) listsRows() bool { return !w.Options.CountOnly && !w.brief() || w.needsRows() }

func (l *Listing) Sinks(kind stream.Kind) []face.Sink {
	return lists.Map(l.withRows(), func(w *listWriter) face.Sink { return w.sink(kind) })
}

func (w *listWriter) sink(kind stream.Kind) face.Sink {
	sink := w.exactSink(kind)
	if w.Options.Decimal > 0 && (w.Format == Text || w.Format == CSV) {
		return withDecimals(sink, w.Options.Decimal)
	}
	return sink
}

// annotates reports whether the rows of a kind are vertices of a near-optimal set.
func (w *listWriter) annotates(kind stream.Kind) bool {
	return kind == stream.Vertex && w.Solution.Near != nil
}

func (w *listWriter) exactSink(kind stream.Kind) face.Sink {
	if w.annotates(kind) {
		return w.nearSink()
	}
	sink := face.Sink{Variables: w.shown}
	sink.Prefix, sink.Separator, sink.Suffix = w.style.layout(kind)
	sink.Write = func(rows []byte) error {
		w.written[kind] = true
		return w.style.rows(kind, rows)
	}
	return sink
}

// vector writes a row for each vector. An error stays with out, until it is flushed.
func (w *listWriter) vector(kind stream.Kind, vectors ...[]*big.Rat) {
	sink := w.sink(kind)
	for _, x := range vectors {
		if w.annotates(kind) {
			x = stream.Annotate(w.Solution.Near, x)
		}
		stream.WriteRow(sink, lists.Map(exact.Pick(x, sink.Variables), output.Exact))
	}
}

func (l *Listing) Flush() (written [][stream.Kinds]bool, err error) {
	for _, w := range l.withRows() {
		if err := w.out.Flush(); err != nil {
			return nil, err
		}
		written = append(written, w.written)
	}
	return written, nil
}

func (l *Listing) End(counts *face.Counts) error {
	for _, w := range l.writers {
		if !w.listsRows() {
			w.style.begin()
		}
		if err := w.style.end(counts); err != nil {
			return err
		}
		if err := w.out.Flush(); err != nil {
			return err
		}
	}
	return nil
}

func (w *listWriter) optimal() bool { return w.Solution.Status == pivot.Optimal }

// rows is listStyle.rows for the formats whose rows stand alone.
func (w *listWriter) rows(_ stream.Kind, rows []byte) error {
	_, err := w.out.Write(rows)
	return err
}

// Graph writes the listed vertices, rays and lines of a graph.
func (f Format) Graph(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	var l Listing
	if err := l.Add(g.Solution, List{Format: f, Writer: w, Options: opts}); err != nil {
		return err
	}
	counts := &face.Counts{
		Vertices: big.NewInt(int64(len(g.Vertices))),
		Rays:     big.NewInt(int64(len(g.Rays))),
		Complete: g.CompleteFor(basisgraph.VertexList),
	}
	l.Begin(stream.Header{Solution: g.Solution, Lines: g.Lines, Expected: counts})
	l.writers[0].vector(stream.Vertex, lists.Map(g.Vertices, func(v basisgraph.Vertex) []*big.Rat { return v.X })...)
	l.writers[0].vector(stream.Ray, g.Rays...)
	return l.End(counts)
}
