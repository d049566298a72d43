package render

// Layout is the program that lays out a figure.
type Layout int

// The layouts. With any but LayoutAuto, Graphviz itself lays out and renders
// what [DOT] writes, and the figure can only be written as SVG.
const (
	LayoutAuto  Layout = iota // the figure's own layout
	LayoutDot                 // in ranks, with clusters
	LayoutNeato               // distances on the page follow those in the graph
	LayoutFDP                 // by forces, with clusters
	LayoutSFDP                // by forces, for large graphs
	LayoutCirco               // on circles
)

var layoutWords = []string{"auto", "dot", "neato", "fdp", "sfdp", "circo"}

// String returns the word for l.
func (l Layout) String() string { return wordOf(layoutWords, l) }

// MarshalText returns the word for l.
func (l Layout) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads auto, dot, neato, fdp, sfdp or circo.
func (l *Layout) UnmarshalText(text []byte) error { return parseWord(layoutWords, string(text), l) }
