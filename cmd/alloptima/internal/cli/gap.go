package cli

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/pivot"
)

// gapFlag declares --gap. Without the flag, the gap stays empty.
func gapFlag(flags *pflag.FlagSet, gap *pivot.Gap) {
	const usage = "take all solutions within `GAP` of the optimum: a share such as 5%, an amount such as 12.5, or all"
	flags.Func("gap", usage, func(text string) (err error) {
		*gap, err = pivot.ParseGap(text)
		return err
	})
}

// solveWithin is solve, but under a gap the solution's optimal face is the near-optimal set.
func (s *session) solveWithin(ctx context.Context, gap pivot.Gap) (*pivot.Solution, error) {
	solution, err := s.solve(ctx)
	if err != nil || gap == "" {
		return solution, err
	}
	within, err := solution.Within(ctx, gap)
	if err != nil {
		return nil, err
	}
	s.solution = within
	return within, nil
}
