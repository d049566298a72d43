package cli

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func integerCommand() *command {
	return &command{
		name:    "integer",
		summary: "optimal points with integer values",
		about: `Finds an optimum of the LP at which the integer variables have integer values,
or proves that there is none, and writes it as a convex combination of CPFs plus
rays. If the model declares no integer variables, all count as integer. "None"
concerns the LP's optimal face: it is not the answer to the integer program.`,
		examples: []example{
			{"integer model.lp", "find a whole-number plan that is as good as the LP's optimum"},
			{"integer model.lp --all -o plans.csv", "list every such plan"},
			{"integer model.lp --all --gap 2%", "list the whole-number plans within 2% of the LP's optimum"},
		},
		formats: []format{formatCSV},
		setup: func(flags *pflag.FlagSet) runFunc {
			opts := new(face.IntegerOptions)
			var gap pivot.Gap
			gapFlag(flags, &gap)
			flags.BoolVar(&opts.All, "all", false, "list every integer optimum, not just one")
			limitFlag(flags, &opts.MaxPoints, "max-points", "with --all, list at most `N` points; 0 means no limit (default 100000, or 1000 of infinitely many)")
			limitFlag(flags, &opts.MaxNodes, "max-nodes", "stop the search after `N` nodes; 0 means no limit (default 1000000, fewer on a large face)")
			return func(ctx context.Context, s *session) error { return runInteger(ctx, s, gap, opts) }
		},
	}
}

func runInteger(ctx context.Context, s *session, gap pivot.Gap, opts *face.IntegerOptions) error {
	if opts.MaxPoints != 0 && !opts.All {
		return usageErrorf("--max-points needs --all")
	}
	solution, err := s.solveWithin(ctx, gap)
	if err != nil {
		return err
	}
	result := &face.Integers{Solution: solution, Complete: true}
	if solution.Status == pivot.Optimal {
		f, err := s.findFace(ctx, solution)
		if err != nil {
			return err
		}
		if result, err = f.Integer(ctx, opts); err != nil {
			return err
		}
	}
	if result.PointLimit > 0 {
		s.note("the list stops at %d points (--max-points sets another limit); the result is incomplete", result.PointLimit)
	}
	if result.NodeLimit > 0 {
		s.note("stopped after %d nodes (--max-nodes sets another limit); the result is incomplete", result.NodeLimit)
	}
	return s.report(result.Complete, writers{
		formatText: bind(render.IntegerText, result),
		formatJSON: bind(render.IntegerJSON, result),
		formatCSV:  bind(render.IntegerCSV, result),
	})
}
