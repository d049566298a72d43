package enum

import (
	"context"
	"math"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/cacheline"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/kernel"
)

// cursor is a position in the tree of reverse search. A node's path is the
// variables that enter on the way from the root. Children are taken least
// variable first, so depth-first order is the lexicographic order of paths.
//
// It keeps the dictionaries of the nearest ancestors in a ring, so that going
// back up costs nothing. Only one that has fallen off the ring is recomputed,
// by undoing a pivot.
type cursor struct {
	_        cacheline.Pad
	path     []int64
	taken    []int    // by depth: which child the path takes
	children [][]step // by depth, of the nodes on the path
	ring     []kernel.Dictionary
	oldest   int // least depth still in the ring
	newest   int // This is the greatest depth in the ring. Nodes below it were skimmed.
	skimming bool
	skimmer  skimmer
	point    fraction.Vector // for the cursor's user
	end      []int64         // of the job, copied away from the memory of the thread that made it
	_        cacheline.Pad
}

// ringBytes bounds the memory of a ring, unless two dictionaries need more.
const ringBytes = 16 << 20

func newCursor(root *kernel.Dictionary) *cursor {
	// Entries below the root are longer; allow them twice the words.
	size, slots := root.Rows()*root.Cols()*(16*root.Words()+16), 64
	for slots > 2 && slots*size > ringBytes {
		slots /= 2
	}
	const depth = 64
	c := &cursor{
		ring: make([]kernel.Dictionary, slots), children: make([][]step, 1, depth),
		path: make([]int64, 0, depth), taken: make([]int, 0, depth), end: make([]int64, 0, depth),
	}
	c.ring[0].CopyFrom(root)
	c.skimmer.from = 1
	c.children[0] = children(&c.ring[0], nil)
	return c
}

func (c *cursor) at(depth int) *kernel.Dictionary { return &c.ring[depth&(len(c.ring)-1)] }

// here returns the dictionary of the current node, which must not have been skimmed.
func (c *cursor) here() *kernel.Dictionary { return c.at(len(c.path)) }

// down goes to a child. After an error of this or any other move, the cursor is
// of no further use.
func (c *cursor) down(ctx context.Context, child int) error {
	depth := len(c.path)
	c.path, c.taken = append(c.path, int64(c.children[depth][child].variable)), append(c.taken, child)
	if len(c.children) == depth+1 {
		c.children = append(c.children, cacheline.Make[step](0))
	}
	steps := c.children[depth+1][:0]
	if c.skimming {
		skimmed, certain := c.skimmer.down(depth, c.at(depth), c.children[depth][child], steps)
		if certain {
			c.children[depth+1] = skimmed
			return nil
		}
	}
	for ; c.newest <= depth; c.newest++ {
		s := c.children[c.newest][c.taken[c.newest]]
		if err := c.at(c.newest+1).PivotFromContext(ctx, c.at(c.newest), int(s.row), int(s.col)); err != nil {
			return err
		}
	}
	c.oldest = max(c.oldest, depth+2-len(c.ring))
	c.skimmer.from = depth + 2
	c.children[depth+1] = children(c.here(), steps)
	return nil
}

// climb goes up to the given depth.
func (c *cursor) climb(ctx context.Context, depth int) error {
	for ; c.oldest > depth; c.oldest-- {
		s := c.children[c.oldest-1][c.taken[c.oldest-1]]
		if err := c.at(c.oldest-1).PivotFromContext(ctx, c.at(c.oldest), int(s.row), int(s.col)); err != nil {
			return err
		}
	}
	c.path, c.taken = c.path[:depth], c.taken[:depth]
	c.newest = min(c.newest, depth)
	return nil
}

// seek moves to the node with the given path, by exact pivots.
func (c *cursor) seek(ctx context.Context, path []int64) error {
	c.skimming = false
	shared := min(commonPrefix(path, c.path), c.newest)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err := c.climb(ctx, shared); err != nil {
		return err
	}
	for _, variable := range path[shared:] {
		child := slices.IndexFunc(c.children[len(c.path)], func(s step) bool { return int64(s.variable) == variable })
		if child < 0 {
			return ErrBadState
		}
		if err := c.down(ctx, child); err != nil {
			return err
		}
	}
	return nil
}

func commonPrefix(a, b []int64) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// treeEnd comes after every path.
var treeEnd = []int64{math.MaxInt32}

// before reports whether the node that leaves the cursor's path at the given
// depth, by the given child, comes before end. The cursor itself does.
func (c *cursor) before(depth, child int, end []int64) bool {
	if depth >= len(end) || commonPrefix(c.path[:depth], end) < depth {
		return true
	}
	variable := int64(c.children[depth][child].variable)
	return variable < end[depth] || variable == end[depth] && depth+1 < len(end)
}

// next moves to the next node in depth-first order, and reports whether there is
// one before end.
func (c *cursor) next(ctx context.Context, end []int64) (bool, error) {
	depth, child := len(c.path), 0
	for child == len(c.children[depth]) {
		if depth--; depth < 0 {
			return false, nil
		}
		child = c.taken[depth] + 1
	}
	if !c.before(depth, child, end) {
		return false, nil
	}
	if err := c.climb(ctx, depth); err != nil {
		return false, err
	}
	return true, c.down(ctx, child)
}

// A tree job is the nodes from one path up to, but not including, another. It
// holds the length of the first, and then both.
func treeJob(start, end []int64) Job {
	return slices.Concat(Job{int64(len(start))}, start, end)
}

func (j Job) paths() (start, end []int64, ok bool) {
	if len(j) == 0 || j[0] < 0 || j[0] >= int64(len(j)) {
		return nil, nil, false
	}
	start, end = j[1:1+j[0]], j[1+j[0]:]
	return start, end, slices.Compare(start, end) < 0
}

// split returns the job from the current node to end, cut in two if it can be,
// at the topmost sibling that is still to come.
func (c *cursor) split(end []int64) []Job {
	for depth, taken := range c.taken {
		if taken+1 < len(c.children[depth]) && c.before(depth, taken+1, end) {
			middle := append(slices.Clone(c.path[:depth]), int64(c.children[depth][taken+1].variable))
			return []Job{treeJob(c.path, middle), treeJob(middle, end)}
		}
	}
	return []Job{treeJob(c.path, end)}
}

// A job is cut after jobWork, but not before it has repaid the pivots that led
// to it, and always after longestJob.
const (
	jobWork    = 1e6
	jobNodes   = 256
	skimNodes  = 16 // A job that skims needs so many times as many.
	longestJob = 50e6
)

// tieWork is what the ties at a degenerate vertex add to a node.
func tieWork(d *kernel.Dictionary) (work budget.Work) {
	for _, value := range d.Signs(0)[1 : d.Bounded()+1] {
		if value == 0 {
			work += int64(4 * d.Cols())
		}
	}
	return work
}

// nodeWork is the work of one pivot and of finding the children there.
func nodeWork(d *kernel.Dictionary) budget.Work { return pivotWork(d.Rows()*d.Cols(), d.Words()) }

func pivotWork(cells, words int) budget.Work {
	const overhead = 250
	if words == 1 {
		return overhead + int64(cells)/3
	}
	return overhead + int64(cells)*int64(words*words)*3/2
}

// walk does a tree job, or the start of it. It calls visit, if there is one, at
// each vertex, and charges visitWork for that.
func (c *cursor) walk(ctx context.Context, job Job, visit func(*kernel.Dictionary), visitWork budget.Work) (outcome, error) {
	var o outcome
	start, end, ok := job.paths()
	if !ok {
		return o, ErrBadState
	}
	if err := c.seek(ctx, start); err != nil {
		return o, err
	}
	approach := int64(len(start)) * nodeWork(c.here()) / 2 // the way there is partly shared
	o.work = approach
	c.end = append(c.end[:0], end...)
	skimmed, enoughNodes := budget.Work(0), jobNodes+4*int64(len(start))
	if visit == nil {
		skimmed = skimWork(c.here())
	}
	c.skimming = skimmed > 0
	if c.skimming {
		enoughNodes *= skimNodes
	}
	for {
		o.bases++
		// Whether a node without ties is skimmed depends on rounding, and the work must not.
		if c.skimming && (c.newest < len(c.path) || !hasTie(c.here())) {
			o.vertices++
			o.work += skimmed
		} else {
			o.addNode(c.here(), visit, visitWork)
		}
		if more, err := c.next(ctx, c.end); !more || err != nil {
			return o, err
		}
		repaid := o.bases >= enoughNodes || o.work-approach >= longestJob || o.vertices*visitWork >= jobWork
		if o.work >= jobWork && repaid {
			o.rest = c.split(end)
			return o, nil
		}
	}
}

// addNode books a node whose exact dictionary is at hand.
func (o *outcome) addNode(d *kernel.Dictionary, visit func(*kernel.Dictionary), visitWork budget.Work) {
	o.work += nodeWork(d)
	if !reportsVertex(d) {
		o.work += tieWork(d)
		return
	}
	o.vertices++
	if visit != nil {
		visit(d)
		o.work += visitWork
	}
}
