// Package render writes results as text, JSON, CSV, LaTeX, lrs .ext and DOT.
//
// There is one function for each result and format, named after both, such as
// [GraphText] and [GraphJSON]. Each writes to an [io.Writer] and returns the
// first error that the writer gave. A nil *[Options] asks for everything.
// A bad option or a missing result is an error, and then nothing is written.
//
// The same result gives the same bytes. Numbers are exact unless the options ask
// for decimals or a brief report, a partial result is marked in every format,
// and names from the model are escaped so that they stay text.
//
// Pictures come from the subpackage figure, which is apart because importing
// it loads Graphviz.
package render
