// Package cone finds the extreme rays of a cone {y >= 0 : rows . y >= 0}. Those
// with y[0] > 0 are the vertices of a polyhedron, and the others its directions.
//
// A Cone is the double description method (Motzkin and others). It starts from the
// orthant and cuts it with one row after another. A cut drops the rays below the
// row, and adds one on each edge that crosses it.
//
// A Polar works from the inside, for cones with few rays and many facets. It grows
// the hull of the rays that it knows until every facet of that hull is a row.
//
// Orbits uses the symmetries of the constraints. It finds the neighbours of only one
// ray of each orbit.
//
// All hold all rays in memory, and none minds degeneracy. They work in short
// steps, so that a caller can race them. No result depends on the threads.
package cone

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// System is the constraints of a cone: first the coordinates, then the rows.
type System struct {
	columns     int
	constraints []Ray
	rows        [][]*big.Rat // These have the scale in which a symmetry shows.
}

// NewSystem returns the system with the given rows, each of the given length. Its
// only error is that ctx ended.
func NewSystem(ctx context.Context, rows [][]*big.Rat, columns int) (*System, error) {
	s := &System{columns: columns, constraints: unitVectors(columns), rows: rows}
	var v vector
	var buffer []byte
	for _, row := range rows {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		v.setPrimitive(row)
		s.constraints = append(s.constraints, v.pack(&buffer))
	}
	return s, nil
}

func unitVectors(n int) []Ray {
	units := make([]Ray, n)
	v := vector{small: make([]int64, n), length: 1}
	var buffer []byte
	for j := range units {
		v.small[j] = 1
		units[j] = v.pack(&buffer)
		v.small[j] = 0
	}
	return units
}

// Cone is a pointed cone, known by its extreme rays and by the constraints applied
// so far, with more constraints still to apply.
type Cone struct {
	threads     int
	columns     int // A ray has so many entries.
	edgeZeros   int // An edge has at least so many zeros: the dimension less two.
	constraints []form
	applied     bitset.Set

	index index
	fresh [][]ray // These rays are not in the index yet.
	stock

	cut        *cut // It is nil between two cuts.
	work       budget.Work
	sourceWork budget.Work // It guesses the work of the edges of one ray.

	original *originalOrder // It is nil unless the order of the first release is wanted.
}

// stock counts the rays of a cone.
type stock struct {
	size int
	Found

	// Rays that have been removed stay in these two, which give a mean.
	made, packedBytes int64
}

// Found counts the rays that meet all constraints, and so are sure to stay.
type Found struct{ Vertices, Directions int64 }

func (f *Found) count(r Ray) {
	if r.IsVertex() {
		f.Vertices++
	} else {
		f.Directions++
	}
}

func (s *stock) count(r *ray) {
	s.size++
	s.made++
	s.packedBytes += int64(len(r.packed))
	if r.negatives().Count() == 0 {
		s.Found.count(r.packed)
	}
}

func (s *stock) add(other stock) {
	s.size += other.size
	s.made += other.made
	s.packedBytes += other.packedBytes
	s.Vertices += other.Vertices
	s.Directions += other.Directions
}

// New returns the orthant, to be cut by the rows of a system. The order of the
// rows changes nothing that it does.
func New(s *System, threads int) *Cone {
	constraints := slices.Clone(s.constraints)
	slices.Sort(constraints[s.columns:])
	return newOrthant(constraints, s.columns, threads)
}

func newOrthant(constraints []Ray, columns, threads int) *Cone {
	c := newSimplicial(constraints, constraints[:columns], columns, threads)
	rays := c.fresh[0]
	var row vector
	for k := columns; k < len(constraints); k++ {
		row.unpack(constraints[k], columns)
		for j := range rays {
			rays[j].setSign(k, row.sign(j))
		}
	}
	c.recount()
	return c
}

// newSimplicial returns the cone of the first constraints, as many as there are
// rays. Ray j must be positive on constraint j, and zero on the others of them. The
// caller fills in the signs on the remaining constraints.
func newSimplicial(constraints, rays []Ray, columns, threads int) *Cone {
	const firstSourceWork = 1000
	words := bitset.Words(len(constraints))
	c := &Cone{
		threads: threads, columns: columns, edgeZeros: len(rays) - 2,
		applied: make(bitset.Set, words), sourceWork: firstSourceWork,
	}
	var v vector
	for _, constraint := range constraints {
		v.unpack(constraint, columns)
		c.constraints = append(c.constraints, newForm(&v))
	}
	first := make([]ray, len(rays))
	for j, packed := range rays {
		c.applied.Add(j)
		first[j] = ray{packed, make([]uint64, 2*words)}
		for k := range rays {
			if k != j {
				first[j].zeros().Add(k)
			}
		}
	}
	c.fresh = [][]ray{first}
	return c
}

// recount takes stock after the signs have changed.
func (c *Cone) recount() {
	c.stock = stock{}
	for _, r := range c.index.raysWith(c.fresh) {
		c.count(r)
	}
}

// Done reports whether all rays meet all constraints.
func (c *Cone) Done() bool { return c.cut == nil && c.Vertices+c.Directions == int64(c.size) }

// Proven counts the rays that are sure to be in the result.
func (c *Cone) Proven() Found { return c.Found }

// Bytes estimates the memory that the rays and their index take.
func (c *Cone) Bytes() int64 {
	const perRay, perWord = 64, 48
	return int64(c.size) * (perRay + perWord*int64(len(c.applied)) + c.packedBytes/max(1, c.made))
}

// Rays returns the extreme rays of a cone that is done.
func (c *Cone) Rays() []Ray {
	rays := make([]Ray, 0, c.size)
	if c.original != nil {
		for _, r := range c.original.rays {
			rays = append(rays, r.packed)
		}
		return rays
	}
	for _, r := range c.index.raysWith(c.fresh) {
		rays = append(rays, r.packed)
	}
	return rays
}

// Step does a little more on a cone that is not done, and returns the work. Its
// only error is that ctx ended; after that, only Proven may be called.
func (c *Cone) Step(ctx context.Context) (budget.Work, error) {
	before := c.work
	err := c.step(ctx)
	return c.work - before, err
}

func (c *Cone) step(ctx context.Context) error {
	switch {
	case c.fresh != nil:
		return c.indexFresh(ctx)
	case c.cut == nil:
		sides, err := c.countSides(ctx)
		if err != nil {
			return err
		}
		next := c.nextCut(sides)
		return c.beginCut(ctx, next, sides[next])
	case len(c.cut.sources) > 0:
		return c.cut.searchRound(ctx)
	}
	c.cut.end()
	return nil
}

// indexFresh moves the fresh rays to the index.
func (c *Cone) indexFresh(ctx context.Context) error {
	fresh := 0
	for _, batch := range c.fresh {
		fresh += len(batch)
	}
	stale := c.index.firstStale(fresh)
	rays := c.index[stale:].raysWith(c.fresh)
	c.index = slices.Delete(c.index, stale, len(c.index))
	c.fresh = nil
	return c.addTree(ctx, rays)
}

// addTree adds a tree with the given rays to the index.
func (c *Cone) addTree(ctx context.Context, rays []*ray) error {
	if len(rays) == 0 {
		return nil
	}
	t, err := newTree(ctx, rays, c.applied, c.threads)
	c.index = append(c.index, t)
	c.work += c.treeWork(len(rays))
	return err
}

// treeWork is the work of building a tree over so many rays.
func (c *Cone) treeWork(rays int) budget.Work {
	return int64(fanOut+rays) * int64(150+100*len(c.applied))
}

// sides counts the rays on which a constraint is positive, and negative.
type sides struct{ above, below int }

// countSides returns the sides of each constraint that is not applied yet.
func (c *Cone) countSides(ctx context.Context) ([]sides, error) {
	var waiting []int
	for k := range c.constraints {
		if !c.applied.Has(k) {
			waiting = append(waiting, k)
		}
	}
	leaves := c.index.leaves()
	parts := make([][]sides, pieces(len(leaves), c.leavesPerPiece()))
	err := inPieces(ctx, c.threads, len(leaves), c.leavesPerPiece(), func(piece, from, to int) {
		part := make([]sides, len(waiting))
		for _, leaf := range leaves[from:to] {
			for i, k := range waiting {
				part[i].below += bits.OnesCount64(leaf.all.members & leaf.negative[k])
				part[i].above += bits.OnesCount64(leaf.all.members &^ leaf.negative[k] &^ leaf.all.zero[k])
			}
		}
		parts[piece] = part
	})
	total := make([]sides, len(c.constraints))
	for _, part := range parts {
		for i, s := range part {
			total[waiting[i]].above += s.above
			total[waiting[i]].below += s.below
		}
	}
	c.work += int64(2*len(leaves)*len(waiting) + 30*len(c.constraints))
	return total, err
}

// nextCut picks among the constraints that some ray breaks, so as to keep the cones
// on the way small. Those through the first vertex come first: they carve out the
// cone of that vertex, whichever of its bases the coordinates are. Then it takes the
// one with the fewest rays above it.
func (c *Cone) nextCut(sides []sides) int {
	best, bestScore := -1, 0
	for k, s := range sides {
		if s.below == 0 {
			continue
		}
		score := s.above
		missesFirstVertex := c.constraints[k].index[0] == 0
		if missesFirstVertex && c.original == nil {
			score += c.size
		}
		if best < 0 || score < bestScore {
			best, bestScore = k, score
		}
	}
	return best
}
