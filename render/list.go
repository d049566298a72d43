package render

import (
	"context"
	"fmt"
	"io"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/shard"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/listing"
	"github.com/alloptima/alloptima/render/internal/output"
)

// ListFormat is a format in which CPFs, rays and lines can be streamed.
type ListFormat int

// The formats of a List.
const (
	ListText ListFormat = iota
	ListJSON
	ListCSV
	ListExt // a V-representation for lrs and cdd
)

// A List is a place to which [Vertices] or [Merge] writes.
type List struct {
	Format  ListFormat
	Writer  io.Writer
	Options *Options // MaxRows cuts only the text about factors. Brief text counts, and shows the first rows.

	// Rewriter, if set, overwrites what Writer was given, counted from the start
	// of the list. ListExt begins with the number of its rows: without a
	// Rewriter they are counted first, in a search of their own.
	Rewriter io.WriterAt
}

// Vertices searches the optimal face of s once, and streams its CPFs, rays and
// lines to all the lists, in memory that does not grow with the output. If every
// list is CountOnly, it counts without listing. A stopped search is no error:
// the lists and the result say that they are incomplete. Of several shards, the
// first has the lines.
//
// When opts.Checkpoint is called, the Writers have all rows so far. With
// opts.Resume they must hold just what they held at that call.
func Vertices(ctx context.Context, s *pivot.Solution, lists []List, opts *face.Options) (*face.Counts, error) {
	out, err := newListing(s, lists)
	if err != nil {
		return nil, err
	}
	return stream.Search(ctx, s, out, opts)
}

// FaceVertices is [Vertices] for a face that has been found already.
func FaceVertices(ctx context.Context, f *face.Face, lists []List, opts *face.Options) (*face.Counts, error) {
	if f.Origin() == nil {
		return nil, output.ErrNoResult
	}
	out, err := newListing(f.Solution, lists)
	if err != nil {
		return nil, err
	}
	return stream.SearchFace(ctx, f, out, opts)
}

// ErrShards means that the files given to Merge are not the shards of one
// search, each complete and each once.
var ErrShards = shard.ErrNotWhole

// Merge joins the JSON files that [Vertices] wrote for the shards of one search,
// and writes the whole to the lists. It checks every file before it writes
// anything. If the shards only counted, so does the result. When ctx ends while
// rows are copied, the lists and the result say that they are incomplete.
func Merge(ctx context.Context, paths []string, lists []List) (*face.Counts, error) {
	shards, err := shard.Open(ctx, paths)
	if err != nil {
		return nil, err
	}
	out, err := newListing(shards.Solution(), lists)
	if err != nil {
		return nil, err
	}
	return shards.Copy(ctx, out)
}

func newListing(s *pivot.Solution, lists []List) (*listing.Listing, error) {
	if err := (output.Options{}).Check(s); err != nil {
		return nil, err
	}
	// The shards of a model without an optimum name no variables to choose from.
	nameless := s.Status != pivot.Optimal && len(s.Model.Variables) == 0
	out := new(listing.Listing)
	for i, l := range lists {
		list := listing.List{Format: listing.Format(l.Format), Writer: l.Writer, Options: l.Options.values(), Rewriter: l.Rewriter}
		if nameless {
			list.Options.Show = nil
		}
		if err := out.Add(s, list); err != nil {
			return nil, fmt.Errorf("list %d: %w", i, err)
		}
	}
	return out, nil
}
