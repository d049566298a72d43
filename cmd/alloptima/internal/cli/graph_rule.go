package cli

import (
	"context"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/pivot"
)

// solve solves the model: under the pivot rule if one was given, whose path the graph then holds.
func (r *graphRun) solve(ctx context.Context, s *session) (*pivot.Solution, error) {
	switch {
	case r.rule == "" && r.maxPivots != 0:
		return nil, usageErrorf("--max-pivots needs --rule")
	case r.rule == "":
		return s.solve(ctx)
	case s.flags.Changed("bases") && r.opts.Bases != basisgraph.All:
		return nil, usageErrorf("the path of --rule passes through bases that are not optimal, so it goes with --bases all only")
	case r.ends != nil:
		return nil, usageErrorf("--rule and --path each give a path, so they exclude each other")
	}
	run, err := s.simplex(ctx, r.rule, r.maxPivots)
	if err != nil {
		return nil, err
	}
	r.opts.Bases, r.opts.Run = basisgraph.All, run
	return run.Solution, nil
}
