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
that can move, and for each row with two prices.

With --gap it gives each variable's range over the near-optimal set, which is
flux variability analysis, and no prices. With --show it finds only those ranges,
and on a large model leaves out the factors, the prices and the causes.`,
		examples: []example{
			{"analyze examples/workshops.lp", "see why two solvers give different plans and prices"},
			{"analyze examples/workshops.lp --ranging", "see how far each price and each plan holds"},
			{"analyze examples/workshops.lp --gap 5%", "see how far each variable can move within 5% of the best"},
			{"analyze model.mps -o ranges.csv -o report.json", "save the ranges, and the whole report"},
			{"analyze examples/dispatch.lp -o ranges.pdf", "draw the ranges as bars"},
		},
		formats:  []format{formatCSV},
		figures:  true,
		onlyView: "ranges",
		setup: func(flags *pflag.FlagSet) runFunc {
			ranging := flags.Bool("ranging", false, "add how far each right-hand side and each cost can move")
			var gap pivot.Gap
			gapFlag(flags, &gap)
			return func(ctx context.Context, s *session) error { return runAnalyze(ctx, s, gap, *ranging) }
		},
	}
}

func runAnalyze(ctx context.Context, s *session, gap pivot.Gap, ranging bool) error {
	if ranging && gap != "" {
		return usageErrorf("--ranging is about the optimum and its prices, so it does not go with --gap; run each by itself")
	}
	solution, err := s.solveWithin(ctx, gap)
	if err != nil {
		return err
	}
	result := &face.Analysis{Solution: solution, Complete: true}
	if solution.Status == pivot.Optimal {
		result, err = s.analyze(ctx, solution, ranging)
		if err != nil {
			return err
		}
	}
	s.noteStandInsOfRanges(solution, result.Ranges)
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

// analyze finds the verdict first, so that the progress line shows it and a run that
// is stopped later still reports it.
func (s *session) analyze(ctx context.Context, solution *pivot.Solution, ranging bool) (*face.Analysis, error) {
	s.progress("finding the dimension")
	hull, err := face.NewAffineHull(ctx, solution)
	if err != nil {
		return nil, err
	}
	s.tellVerdict(hull)
	s.progress("analyzing")
	return hull.Analyze(ctx, &face.AnalysisOptions{Ranging: ranging, Variables: s.shown, Progress: func(done, total int) {
		if done < total {
			s.progress("ends of ranges: %d of %d", done, total)
		} else {
			s.progress("finishing")
		}
	}})
}
