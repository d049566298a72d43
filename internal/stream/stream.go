// Package stream runs the search that lists the vertices and rays of an optimal
// face, and hands the rows to an Output.
package stream

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

// Kind is what a row of a list stands for.
type Kind int

// The kinds of row, and their number.
const (
	Vertex Kind = iota
	Ray
	Line
	Kinds
)

// Keys names the JSON list of each kind.
var Keys = [Kinds]string{"vertices", "rays", "lines"}

// Header is what is known of a listing before its vertices and rays.
type Header struct {
	Solution      *pivot.Solution
	Face          *face.Face // It is nil unless the rows come from a search.
	Dimension     int
	Lines         [][]*big.Rat
	Shard, Shards int

	Sample    Sampler       // It finds a few rows, for an output that takes no stream of them.
	Merged    bool          // The rows come from shards.
	Expected  *face.Counts  // It is nil unless the rows were counted first.
	CountOnly bool          // There are no rows to be had.
	Durable   bool          // No row may be held back, since checkpoints are taken.
	Resumed   [][Kinds]bool // This is what Flush returned in the run that began the lists.
}

// An Output writes a listing: Begin, the vertices, the rays, and End.
type Output interface {
	// NeedsRows reports whether counts alone cannot be written.
	NeedsRows() bool
	// NeedsCount reports whether the Header must have the expected counts.
	NeedsCount() bool

	Begin(Header)
	// Sinks returns a sink for each list that takes rows.
	Sinks(Kind) []face.Sink
	// Flush writes all rows so far, and says which kinds each list with rows has.
	Flush() ([][Kinds]bool, error)
	End(*face.Counts) error
}

// WriteRow gives a sink one row, whose cells are the sink's variables.
func WriteRow(sink face.Sink, cells []string) error {
	return sink.Write([]byte(sink.Prefix + strings.Join(cells, sink.Separator) + sink.Suffix))
}
