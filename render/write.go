package render

import (
	"io"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/listing"
	"github.com/alloptima/alloptima/render/internal/report"
)

// GraphText writes the report on a graph: the verdict, the CPFs and the general
// solution, and then the degeneracy, the dual solutions and the bases.
func GraphText(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	return write(w, g, opts.values(), report.GraphText)
}

// GraphFaceText writes the part of [GraphText] that needs no bases, for
// basisgraph's BeforeLongWalk. [GraphBasesText] writes the rest.
func GraphFaceText(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	return write(w, g, opts.withoutPath(), report.GraphFaceText)
}

// GraphBasesText writes what [GraphFaceText] leaves out.
func GraphBasesText(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	return write(w, g, opts.values(), report.GraphBasesText)
}

// GraphJSON writes a graph as one JSON object. "counted" and "listed" say, for
// the CPFs and for the bases, whether the counts are exact and the lists whole.
func GraphJSON(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	return write(w, g, opts.values(), report.GraphJSON)
}

// GraphCSV writes the CPFs, rays and lines of a graph, one to a row. For the set
// All, two more columns give a CPF's objective value and whether it is optimal.
func GraphCSV(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	if g != nil && g.Set == basisgraph.All {
		return write(w, g, opts.withoutPath(), report.AllBasesCSV)
	}
	return write(w, g, opts.withoutPath(), listing.CSV.Graph)
}

// GraphExt writes the CPFs, rays and lines of a graph as a V-representation
// for lrs and cdd.
func GraphExt(w io.Writer, g *basisgraph.Graph, opts *Options) error {
	return write(w, g, opts.withoutPath(), listing.Ext.Graph)
}

// AnalysisText answers in words what can differ between the optima of a model,
// and why.
func AnalysisText(w io.Writer, a *face.Analysis, opts *Options) error {
	return write(w, a, opts.values(), report.AnalysisText)
}

// AnalysisJSON writes an analysis as one JSON object. Whatever an incomplete
// analysis did not reach is null.
func AnalysisJSON(w io.Writer, a *face.Analysis, opts *Options) error {
	return write(w, a, opts.values(), report.AnalysisJSON)
}

// AnalysisCSV writes each variable's range over all optima, and the factors in
// which it moves, counted from 1. An end that was not reached is left empty.
func AnalysisCSV(w io.Writer, a *face.Analysis, opts *Options) error {
	return write(w, a, opts.values(), report.AnalysisCSV)
}

// IntegerText writes the verdict of a search for integer optima, the points,
// and how they are made up of CPFs, rays and lines.
func IntegerText(w io.Writer, result *face.Integers, opts *Options) error {
	return write(w, result, opts.values(), report.IntegerText)
}

// IntegerJSON writes integer optima as one JSON object. Its "exists" is left
// out when the search was stopped before it could tell.
func IntegerJSON(w io.Writer, r *face.Integers, opts *Options) error {
	return write(w, r, opts.values(), report.IntegerJSON)
}

// IntegerCSV writes integer optima, one to a row.
func IntegerCSV(w io.Writer, r *face.Integers, opts *Options) error {
	return write(w, r, opts.values(), report.IntegerCSV)
}

// TraceText writes a walk with every tableau, ratio test and step. The entries
// on which the walk pivots stand in brackets.
func TraceText(w io.Writer, walk *basisgraph.Walk, opts *Options) error {
	return write(w, walk, opts.values(), report.TraceText)
}

// TraceJSON writes a walk as one JSON object: its steps, and the tableau and
// ratio tests of each basis that it entered.
func TraceJSON(w io.Writer, walk *basisgraph.Walk, opts *Options) error {
	return write(w, walk, opts.values(), report.TraceJSON)
}

// TraceLaTeX writes a walk as a fragment for \input that needs no package. The
// entries on which the walk pivots are boxed.
func TraceLaTeX(w io.Writer, walk *basisgraph.Walk, opts *Options) error {
	return write(w, walk, opts.values(), report.TraceLaTeX)
}

// StoppedText reports a run that was stopped before it had a result. The
// solution is nil if the run did not get that far.
func StoppedText(w io.Writer, s *pivot.Solution, opts *Options) error {
	return write(w, s, opts.values(), report.StoppedText)
}

// StoppedJSON is [StoppedText] as JSON: only the fields that every command
// has, with the status "unknown" if the solution is nil.
func StoppedJSON(w io.Writer, s *pivot.Solution, opts *Options) error {
	return write(w, s, opts.values(), report.StoppedJSON)
}

// StoppedCSV is [StoppedText] as CSV: only the mark of a partial result.
func StoppedCSV(w io.Writer, s *pivot.Solution, opts *Options) error {
	return write(w, s, opts.values(), report.StoppedCSV)
}
