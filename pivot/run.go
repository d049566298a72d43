package pivot

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/lp"
)

// SimplexOptions adjusts Simplex. A nil *SimplexOptions means the defaults.
type SimplexOptions struct {
	// MaxPivots ends the run after so many pivots. With 0, it ends after
	// 100,000, or sooner if those take more than some seconds' work. A negative
	// number means no limit.
	MaxPivots int

	// Threads is as in Options. The pivots themselves take one thread.
	Threads int
}

// Run is what the simplex method did on a model, pivot by pivot.
type Run struct {
	Rule    Rule
	Columns []Column // those of the first tableau; later ones only lack the artificials
	Steps   []Step
	Cycle   *Cycle // nil unless a basis came back

	// FirstPhase is the last tableau with artificial variables, if there was
	// one and the second phase began. Redundant lists the model's equalities
	// that were then dropped, because the others imply them.
	FirstPhase *Tableau
	Redundant  []int

	Last *Tableau // where the run ended
	Ray  int      // the column of Last that improves without end, or -1

	// Solution has the basis of Last, if the run reached an optimum.
	// Otherwise it is what Solve finds.
	Solution *Solution

	// Stopped is nil if the run came to its end. Otherwise it is the cause of
	// the cancelled context, or wraps basisgraph.ErrLimit.
	Stopped error
}

// Step is one pivot.
type Step struct {
	Phase        int // 1 or 2
	Enter, Leave int // indexes into Run.Columns
	Row          int
	Degenerate   bool     // The entering variable stays at zero.
	Objective    *big.Rat // Tableau.Objective after the pivot

	// Rule chose the pivot. It is empty where a free variable enters, and where
	// an artificial one that was left basic at zero is driven out.
	Rule Rule

	// Compared lists the columns that the lexicographic rule took to break a tie.
	Compared []int

	// Tableau is the one before the pivot. To bound memory, a long run keeps
	// only its first tableaux, and this is nil from then on.
	Tableau *Tableau
}

// Cycle is a sequence of pivots that leads back to the basis before Steps[Start].
// Bland's rule chooses from Steps[Start+Length] on.
type Cycle struct{ Start, Length int }

// Simplex solves m as a textbook does, on a dense tableau and under a pivot rule.
// It starts from the tableau that m was read from, or else from the slack basis,
// with a first phase if that is infeasible or does not exist. When a basis comes
// back, it records the cycle and finishes under Bland's rule.
//
// A limit or a cancelled context gives a partial Run. The error is one of
// Solve, names a bad argument, or wraps lp.ErrLimit if the tableau would have
// more than a million entries.
func Simplex(ctx context.Context, m *lp.Model, rule Rule, opts *SimplexOptions) (*Run, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if err := rule.UnmarshalText([]byte(rule)); err != nil {
		return nil, fmt.Errorf("pivot: %w", err)
	}
	opts = cmp.Or(opts, &SimplexOptions{})
	first, err := firstTableau(m)
	if err != nil {
		return nil, err
	}
	r := &Run{Rule: rule, Columns: first.Columns, Last: first, Ray: -1}
	// The answer is found beforehand, so that a stopped run has one too.
	r.Solution, err = Solve(ctx, m, &Options{Threads: opts.Threads})
	if err != nil {
		return nil, err
	}
	r.Solution.Notes = nil

	method := method{Run: r, rule: rule, limits: newLimits(opts.MaxPivots)}
	status, err := method.solve(ctx)
	r.findRedundant()
	if err == nil && status == Optimal {
		err = r.adoptLastBasis(ctx)
	}
	r.Stopped = err
	return r, nil
}

func (r *Run) findRedundant() {
	if r.FirstPhase == nil {
		return
	}
	for _, basic := range r.FirstPhase.Basic {
		if column := r.Columns[basic]; column.Artificial {
			r.Redundant = append(r.Redundant, column.Of)
		}
	}
}

// adoptLastBasis replaces the Solution by the optimum that the pivots reached.
func (r *Run) adoptLastBasis(ctx context.Context) error {
	reached, err := Solve(ctx, r.Solution.Model, &Options{Start: r.Last.basis(r.Redundant), Threads: r.Solution.Threads})
	if err == nil {
		r.Solution = reached
	}
	return err
}
