package enum

import (
	"context"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/cone"
	"github.com/alloptima/alloptima/internal/fraction"
)

// Layout is how a set is listed. It fixes the order of its vertices.
type Layout string

// The layouts.
const (
	inTree     Layout = "tree"   // Reverse search streams the set.
	inTable    Layout = "table"  // It is stored in the tree's order.
	inSorted   Layout = "sorted" // Double description stores it in the order of cone.Sort.
	inOriginal Layout = "hull"   // It does so in the order of the first release.
)

const (
	firstWork  = 2e6     // This is the work of a set's first turn.
	settleWork = 8e9     // Reverse search spends at most so much on choosing a layout.
	tableCells = 1 << 19 // A table has at most so many words.
)

// chooseLayout races the methods for as long as the hull has a chance or, if
// store is set, the vertices may be few enough to store.
func (s *set) chooseLayout(ctx context.Context, store bool) (Layout, error) {
	t := s.tally
	for work := int64(firstWork); !t.done(); work += work / 2 {
		if err := s.advance(ctx, work, false); err != nil {
			return "", err
		}
		if t.done() {
			break
		}
		store = store && s.fitsTable()
		racing := s.opts.Method == DoubleDescription || s.hullShare() > 0
		if t.Work > settleWork || !store && !racing {
			s.hull = nil
			return inTree, nil
		}
	}
	switch {
	case s.hull != nil && s.hull.original:
		return inOriginal, nil
	case s.hull != nil:
		return inSorted, nil
	case s.polyhedron == nil, store && s.fitsTable():
		return inTable, nil
	}
	return inTree, nil
}

func (s *set) fitsTable() bool {
	return s.tally.Vertices*int64((len(s.polyhedron.Outputs)+8)*s.words) <= tableCells
}

// table is a set whose vertices can be had in any order.
type table interface {
	len() int64
	// at returns a vertex, which is valid until scratch is used again.
	at(i int64, scratch *pointScratch) *fraction.Vector
}

type pointScratch struct {
	cone.Scratch
	point fraction.Vector
}

type stored []*fraction.Vector

func (t stored) len() int64                                   { return int64(len(t)) }
func (t stored) at(i int64, _ *pointScratch) *fraction.Vector { return t[i] }

// format writes out all points, after which threads may share them.
func (t stored) format(threads int) {
	const batch = 256
	budget.ForEach(context.Background(), threads, (len(t)+batch-1)/batch, func(i int) {
		for _, point := range t[i*batch : min((i+1)*batch, len(t))] {
			point.Format()
		}
	})
}

// realise makes the set ready to be listed in a layout.
func (s *set) realise(ctx context.Context, layout Layout) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	switch {
	case s.table != nil:
	case s.polyhedron == nil:
		s.table = stored{}
	case layout == inSorted, layout == inOriginal:
		if s.hull == nil {
			s.hull = s.newHull(layout == inOriginal)
		}
		var err error
		s.table, err = s.hull.table(ctx)
		s.hull = nil
		return err
	case layout == inTable:
		var points stored
		walk := sequence{set: s}
		for {
			point, err := walk.at(ctx, int64(len(points)))
			if err != nil {
				return err
			}
			if point == nil {
				break
			}
			points = append(points, point.Clone())
		}
		s.table = points
		s.forests[1] = forest{}
		points.format(s.threads)
	}
	return nil
}

// sequence gives the vertices of a set by number, on one thread. Unless the set
// is a table, rising numbers are cheapest.
type sequence struct {
	set     *set
	cursor  *cursor
	number  int64 // This vertex is under the cursor.
	scratch pointScratch
}

// at returns vertex i, or nil if there are not so many.
func (q *sequence) at(ctx context.Context, i int64) (*fraction.Vector, error) {
	t := q.set.table
	if t != nil {
		if i >= t.len() {
			return nil, nil
		}
		return t.at(i, &q.scratch), nil
	}
	if q.cursor == nil || i < q.number {
		tree, err := q.set.tree(ctx, true)
		if err != nil {
			return nil, err
		}
		q.cursor = newCursor(tree.root)
		q.number = -1
		if reportsVertex(q.cursor.here()) {
			q.number++
		}
	}
	for q.number < i {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		more, err := q.cursor.next(ctx, treeEnd)
		if !more || err != nil {
			q.cursor = nil
			return nil, err
		}
		if reportsVertex(q.cursor.here()) {
			q.number++
		}
	}
	q.cursor.here().Passive(&q.scratch.point)
	return &q.scratch.point, nil
}
