package factor

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
)

// The work that the tests of one block may take.
const (
	faceBudget  budget.Work = 2e9 // to split the face, whose factors everything builds on
	DualBudget  budget.Work = 2e8 // to split the dual face, which only makes its programs smaller
	proofBudget budget.Work = 3e9 // to prove the roles that an analysis reports
)

// A block that cannot split is cleaned up only to speed up later searches. If it
// has more than manyRows rows, it starts with patience for so many tests, and each
// row that is dropped earns as many again.
const (
	manyRows = 64
	patience = 8
)

// tester decides the roles of one block's slacks, within a budget.
type tester struct {
	*Reduction
	block    *Block
	program  *Program // made when it is first needed
	centre   *centre  // If it is not nil, it spares the program many tests.
	workLeft budget.Work
	threads  int
	certain  bool // whether facets need a proof too
}

// Prove tests exactly the slacks of a block that are still without a proof.
func (r *Reduction) Prove(ctx context.Context, b *Block, threads int) {
	t := &tester{Reduction: r, block: b, workLeft: proofBudget, threads: threads, certain: true}
	t.proveAtSimpleVertices(ctx)
	t.testRest(ctx)
}

func (t *tester) spent(ctx context.Context) bool { return t.workLeft <= 0 || ctx.Err() != nil }

func (t *tester) open(slack int) bool {
	return t.Roles[slack] == Untested || t.certain && t.Roles[slack] == LikelyFacet
}

func (t *tester) openSlacks() []int {
	return slices.DeleteFunc(t.block.Constraints(), func(slack int) bool { return !t.open(slack) })
}

// charge runs some solves and takes their work from the budget.
func (t *tester) charge(solves func(*Program)) {
	if t.program == nil {
		t.program = t.NewProgram(t.block, t.threads)
	}
	solves(t.program)
	t.workLeft -= t.program.takeWork()
}

// test settles a slack's role if the budget allows, and reports whether the
// slack is redundant.
func (t *tester) test(ctx context.Context, slack int) bool {
	if t.open(slack) && !t.spent(ctx) && t.centre != nil && t.centre.seesFacet(slack) {
		t.Roles[slack] = LikelyFacet
	}
	if t.open(slack) && !t.spent(ctx) {
		t.charge(func(p *Program) { t.Roles[slack] = p.test(ctx, slack, t.certain) })
	}
	return t.Roles[slack].redundant()
}

// proveAtSimpleVertices proves many facets at a time, from vertices that are not degenerate,
// for as long as that is quicker than testing them one by one.
func (t *tester) proveAtSimpleVertices(ctx context.Context) {
	const worthwhile = 3
	for before := math.MaxInt; !t.spent(ctx); {
		open := t.openSlacks()
		if len(open) <= manyRows || before-len(open) < worthwhile {
			return
		}
		before = len(open)
		t.charge(func(p *Program) {
			for _, slack := range p.simpleVertex(ctx, open, len(t.block.Columns)) {
				t.Roles[slack] = Facet
			}
		})
	}
}

// testColumns pivots out the redundant columns. Their vertex is fixed by facets
// alone, so each has a row with constant 0 to take its place.
func (t *tester) testColumns(ctx context.Context) {
	b := t.block
	t.markFacets(b)
	pivots := &pivoter{block: b}
	for queue := slices.Clone(b.Columns); len(queue) > 0; queue = queue[1:] {
		if !t.test(ctx, queue[0]) {
			continue
		}
		best := -1
		for i, row := range b.Rows {
			_, occurs := row.find(queue[0])
			shortest := best < 0 || len(row.Terms) < len(b.Rows[best].Terms)
			if occurs && shortest && row.Constant.Sign() == 0 {
				best = i
			}
		}
		queue = append(queue, b.Rows[best].ID)
		t.workLeft -= pivots.pivotOut(best, queue[0])
	}
	pivots.finish()
}

// testLinks tests the rows that may hide a split. Facets, then short rows, come
// first: they are the likeliest to link columns for good.
func (t *tester) testLinks(ctx context.Context) {
	b, links := t.block, newLinks(t.block)
	rows := slices.Clone(b.Rows)
	slices.SortStableFunc(rows, func(x, y Form) int {
		return cmp.Or(cmp.Compare(t.Roles[y.ID], t.Roles[x.ID]), len(x.Terms)-len(y.Terms))
	})
	for _, row := range rows {
		if links.crosses(row) && !t.test(ctx, row.ID) {
			links.join(row)
		}
	}
	t.sweep(b)
}

// testRest tests the remaining slacks, in an order that samples them evenly. It
// gives up early once the pace shows that the budget would cover few of them.
func (t *tester) testRest(ctx context.Context) {
	const stride, hopeless = 37, 4
	open := t.openSlacks()
	allowed := t.workLeft
	impatient := !t.certain && len(t.block.Rows) > manyRows
	tested, dropped := 0, 0
	for start := range stride {
		for i := start; i < len(open); i += stride {
			tested++
			if t.test(ctx, open[i]) {
				dropped++
			}
			used := allowed - t.workLeft
			outOfPatience := impatient && tested == patience*(1+dropped)
			projected := used / budget.Work(tested) * budget.Work(len(open))
			tooSlow := used > allowed/hopeless && projected > hopeless*allowed
			if outOfPatience || tooSlow {
				return
			}
		}
	}
}
