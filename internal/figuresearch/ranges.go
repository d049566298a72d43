package figuresearch

import (
	"context"
	"time"

	"github.com/alloptima/alloptima/basisgraph/face"
)

// Ranges finds the ranges of the variables, and then those of the prices. After
// the limit, unless that is 0, it returns those that it has. It also stops well
// before the context's deadline, so that they can still be drawn.
func Ranges(ctx context.Context, f *face.Face, threads int, limit time.Duration) (*face.Analysis, error) {
	if deadline, ok := ctx.Deadline(); ok {
		share := max(time.Until(deadline)*3/4, 1)
		if limit == 0 || share < limit {
			limit = share
		}
	}
	search := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		search, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	a, err := f.Analyze(search, &face.AnalysisOptions{Threads: threads, RangesOnly: true})
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return a, err
}
