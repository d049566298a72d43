package cli

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func analyzeCommand() *command {
	return &command{
		name:    "analyze",
		summary: "what can differ between optima, and why, without listing them",
		about: `Tells whether the optimum and the shadow prices are unique, how far each variable
can move, each row's shadow price to the left and to the right, and which
constraints cause the degeneracy. It lists no CPFs or bases, so it suits large
models. For an infeasible model it gives rows and bounds that conflict, and for
an unbounded one a direction. CSV holds the variables' ranges, or with --ranging
those of the right-hand sides and costs. A figure has a bar for each variable
that can move, and for each row with two prices.`,
		examples: []example{
			{"analyze examples/workshops.lp", "see why two solvers give different plans and prices"},
			{"analyze examples/workshops.lp --ranging", "see how far each price and each plan holds"},
			{"analyze model.mps -o ranges.csv -o report.json", "save the ranges, and the whole report"},
			{"analyze examples/dispatch.lp -o ranges.pdf", "draw the ranges as bars"},
		},
		formats:      []format{formatCSV},
		figures:      true,
		rangesFigure: true,
		setup: func(flags *pflag.FlagSet) runFunc {
			ranging := flags.Bool("ranging", false, "add how far each right-hand side and each cost can move")
			return func(ctx context.Context, s *session) error { return runAnalyze(ctx, s, *ranging) }
		},
	}
}

func runAnalyze(ctx context.Context, s *session, ranging bool) error {
	solution, err := s.solve(ctx)
	if err != nil {
		return err
	}
	result := &face.Analysis{Solution: solution, Complete: true}
	if solution.Status == pivot.Optimal {
		s.progress("finding the optimal face")
		f, err := face.New(ctx, solution)
		if err != nil {
			return err
		}
		s.progress("finding the dual face")
		result, err = f.Analyze(ctx, &face.AnalysisOptions{Ranging: ranging, Progress: func(done, total int) {
			if done < total {
				s.progress("ranges and prices: %d of %d", done, total)
			} else {
				s.progress("looking for redundant constraints")
			}
		}})
		if err != nil {
			return err
		}
	}
	err = s.report(result.Complete, writers{
		formatText: bind(render.AnalysisText, result),
		formatJSON: bind(render.AnalysisJSON, result),
		formatCSV:  bind(render.AnalysisCSV, result),
	})
	if err != nil {
		return err
	}
	return s.draw(ctx, Subject{Analysis: result})
}
