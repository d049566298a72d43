package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func solveCommand() *command {
	return &command{
		name:    "solve",
		summary: "one optimum with its prices; with --rule, every simplex pivot",
		about: `Gives one exact optimum, with the shadow prices and reduced costs of its basis,
and looks for no other. With --rule it runs the simplex method as a textbook
does, and shows each tableau, the entering choice, the ratio test and any cycle.`,
		examples: []example{
			{"solve examples/beale.lp --rule dantzig", "watch the simplex method cycle"},
			{"solve model.lp --rule bland -o pivots.tex", "write the tableaux as LaTeX, for \\input"},
			{"solve model.mps -o model.bas", "save an optimal basis, for --start or for Clp"},
		},
		formats: []format{formatCSV, formatBas, formatTeX},
		setup: func(flags *pflag.FlagSet) runFunc {
			var r solveRun
			ruleFlags(flags, &r.rule, &r.maxPivots)
			return r.run
		},
	}
}

// ruleFlags declares the flags that solve and graph share.
func ruleFlags(flags *pflag.FlagSet, rule *pivot.Rule, maxPivots *int) {
	textFlag(flags, rule, "rule", "follow the pivot `RULE`: dantzig, bland, lexicographic, steepest-edge or greatest-improvement")
	limitFlag(flags, maxPivots, "max-pivots", "with --rule, stop after `N` pivots; 0 means no limit (default: a budget that depends on the model's size)")
}

type solveRun struct {
	rule      pivot.Rule
	maxPivots int
}

func (r *solveRun) run(ctx context.Context, s *session) error {
	switch {
	case r.rule != "":
		return r.followRule(ctx, s)
	case r.maxPivots != 0:
		return usageErrorf("--max-pivots needs --rule")
	case s.writes(formatTeX):
		return usageErrorf("LaTeX shows the pivots of a rule; add one, such as --rule dantzig")
	}
	solution, err := s.solve(ctx)
	if err != nil {
		return err
	}
	return s.reportSolution(true, writers{
		formatText: bind(render.SolutionText, solution),
		formatJSON: bind(render.SolutionJSON, solution),
	})
}

func (r *solveRun) followRule(ctx context.Context, s *session) error {
	run, err := s.simplex(ctx, r.rule, r.maxPivots)
	if err != nil {
		return err
	}
	if run.Stopped != nil {
		defer s.notePivotLimit(ctx)
	}
	return s.reportSolution(run.Stopped == nil, writers{
		formatText: bind(render.SimplexText, run),
		formatJSON: bind(render.SimplexJSON, run),
		formatTeX:  bind(render.SimplexLaTeX, run),
	})
}

// simplex is solve under a pivot rule.
func (s *session) simplex(ctx context.Context, rule pivot.Rule, maxPivots int) (*pivot.Run, error) {
	if s.start != "" {
		return nil, usageErrorf("--rule starts from the typed tableau or the slack basis, so it does not go with --start")
	}
	m, err := s.readModel(ctx)
	if err != nil {
		return nil, err
	}
	s.progress("pivoting")
	// A stopped run ends after its current pivot, unless that takes too long to wait for.
	patience, giveUp := context.WithCancelCause(context.Background())
	defer giveUp(nil)
	context.AfterFunc(ctx, func() {
		time.Sleep(time.Second)
		giveUp(context.Cause(ctx))
	})
	run, err := await(patience, func() (*pivot.Run, error) {
		return pivot.Simplex(ctx, m, rule, &pivot.SimplexOptions{MaxPivots: maxPivots, Threads: s.threads})
	})
	if errors.Is(err, lp.ErrLimit) {
		err = fmt.Errorf("%w; solve it without --rule", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", inputName(s.operands[0]), err)
	}
	s.solution = run.Solution
	if err := s.diagnose(ctx); err != nil && !stoppedBy(ctx, err) {
		return nil, err
	}
	return run, nil
}

// notePivotLimit says why a run of the simplex method is partial. The session tells of its own limits.
func (s *session) notePivotLimit(ctx context.Context) {
	if ctx.Err() == nil {
		s.note("stopped at a limit on pivots or work (--max-pivots sets another); the result is incomplete")
	}
}

// reportSolution is report, with the formats added that hold only the solution.
func (s *session) reportSolution(complete bool, write writers) error {
	basis := s.solution.Basis()
	write[formatCSV] = bind(render.SolutionCSV, s.solution)
	write[formatBas] = func(w io.Writer, _ *render.Options) error { return lp.WriteBasis(w, basis, s.solution.Model) }
	s.outputs = slices.DeleteFunc(s.outputs, func(out *output) bool {
		if out.format != formatBas || basis != nil {
			return false
		}
		s.note("%s is not written: the model is %s, so it has no optimal basis", out.name(), s.solution.Status)
		if out.file != nil {
			out.file.Discard()
		}
		return true
	})
	return s.report(complete, write)
}
