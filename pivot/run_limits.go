package pivot

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/lp"
)

const (
	maxEntries    = 1_000_000 // in one tableau
	maxKeptBytes  = 64 << 20  // in all the tableaux that a run keeps
	defaultPivots = 100_000
	defaultWork   = budget.Work(4e9)
)

// checkSize refuses a tableau that is too large to pivot on.
func checkSize(rows, columns int) error {
	if int64(rows)*int64(columns) <= maxEntries {
		return nil
	}
	return sizeError{rows, columns}
}

type sizeError struct{ rows, columns int }

func (e sizeError) Unwrap() error { return lp.ErrLimit }

func (e sizeError) Error() string {
	return fmt.Sprintf("the model is too large for the textbook simplex: its tableau has %d rows and at least %d columns, and the limit is %d entries",
		e.rows, e.columns, maxEntries)
}

// limits holds what a run may still spend.
type limits struct {
	pivots int // This is the most in all, and does not count down.
	work   budget.Work
	bytes  int64
}

func newLimits(maxPivots int) limits {
	if maxPivots < 0 {
		maxPivots = math.MaxInt
	}
	if maxPivots > 0 {
		return limits{pivots: maxPivots, work: budget.Unlimited, bytes: maxKeptBytes}
	}
	return limits{pivots: defaultPivots, work: defaultWork, bytes: maxKeptBytes}
}

// check returns what forbids another pivot after so many, if anything does.
func (l *limits) check(ctx context.Context, pivots int) error {
	if pivots >= l.pivots || l.work < 0 {
		return budget.ErrLimit
	}
	return context.Cause(ctx)
}

func (l *limits) keepsTableaux() bool { return l.bytes >= 0 }

// spend accounts for one pivot.
func (l *limits) spend(rule Rule, before, after *Tableau) {
	// These two rules compute with the whole tableau to choose a column.
	readsAll := rule == SteepestEdge || rule == GreatestImprovement
	l.spendOnRow(before.Row0, after.Row0, true)
	for i := range after.Rows {
		l.spendOnRow(before.Rows[i], after.Rows[i], readsAll)
	}
}

func (l *limits) spendOnRow(before, after []*big.Rat, read bool) {
	const rowBytes, pointerBytes, numberBytes, entryWork = 32, 8, 96, 10
	l.bytes -= rowBytes
	changed := &before[0] != &after[0]
	if !changed && !read {
		return
	}
	for j, x := range after {
		l.work -= entryWork
		if changed {
			l.bytes -= pointerBytes
		}
		if x != before[j] {
			l.bytes -= numberBytes + 16*int64(budget.Words(x))
			l.work -= 2 * budget.RatWork(x)
		}
		if read && x.Sign() != 0 {
			l.work -= budget.RatWork(x)
		}
	}
}
