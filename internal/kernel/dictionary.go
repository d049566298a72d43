// Package kernel is the dense, exact simplex dictionary under every search.
//
// A dictionary holds integers a and a common denominator det > 0. Row r reads
//
//	det * basic(r) = a[r][0] + sum over c >= 1 of a[r][c] * nonbasic(c),
//
// and row 0 is an objective to minimise. Every entry is a minor of one integer
// matrix, so det divides each 2 x 2 minor of a, and a pivot needs no fractions.
//
// Each pivot picks its own arithmetic from a bound on its results: one machine
// word, up to eight, or math/big. Beside the exact entries lies a float64 copy
// with the right signs and a known relative error. It settles nearly every
// comparison; the exact entries settle the rest.
package kernel

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/alloptima/alloptima/internal/cacheline"
	"github.com/alloptima/alloptima/internal/fraction"
)

// lanes is the length of the widest vector. Columns are padded to a multiple.
const lanes = 8

// shape is what all dictionaries pivoted from one start have in common.
type shape struct {
	_          cacheline.Pad
	rows, cols int // both count index 0
	bounded    int // rows 1 to bounded are nonnegative; later ones only ride along
	stride     int // padded length of a column
	size       int // entries; also the cell that holds det
	plane      int // distance between two words of one cell

	blocks []float64 // by row: -1 if it can block a step, else 0

	// A stored variable is the caller's variable times its scale.
	scale           []*big.Rat
	costScale, unit *big.Rat // scales of row 0 and of the constant 1
	passiveScale    *big.Int // a passive row's constant over its value

	excess int // at the start, how many bits longer than det the longest entry is
	_      cacheline.Pad
}

// Dictionary is a simplex dictionary. It is not safe for concurrent use, except
// as the source of Clone and CopyFrom. The zero value is only good as the
// receiver of CopyFrom or PivotFrom.
type Dictionary struct {
	*shape
	labels          []int32 // holds the next three
	basic, nonbasic []int32
	order           []int32 // the columns from 1, least variable first

	// Entries lie column by column, with det after them.
	words  int       // words to a cell; 0 when the cells are in wide
	planes []uint64  // two's complement: word w of cell i is at w*plane + i
	wide   []big.Int // by cell

	approx  []float64 // cells within approxError; when wide, each column has its own power-of-two scale
	largest float64   // largest magnitude in approx, when not wide
	rough   bool      // some wide entry is too small for approx, which then gives only signs

	scratch
}

// scratch is working space, so that no pivot or test allocates twice.
type scratch struct {
	u, v   []uint64
	floats []float64
	masks  []uint64
	picked []int32
	ints   [4]big.Int
	big    *wideScratch
}

// Options adjust New.
type Options struct {
	// Passive is the number of rows at the end that may have any sign. They
	// follow the pivots but never block one, and all share one scale.
	Passive int

	// RandomCosts gives a nil objective weights that seldom tie, the same on every run.
	RandomCosts bool
}

// New builds a dictionary from the rational matrix of the package comment, with
// det = 1. A nil entry is zero. A nil rows[0] stands for an objective whose
// only minimum is the starting basis.
//
// Variables are numbered from 0: first those basic in rows 1, 2, ..., then
// those nonbasic in columns 1, 2, ..., and last those of the passive rows.
func New(rows [][]*big.Rat, cols int, opts Options) *Dictionary {
	d, _ := NewContext(context.Background(), rows, cols, opts)
	return d
}

// NewContext is New, but gives up when ctx ends, its only error.
func NewContext(ctx context.Context, rows [][]*big.Rat, cols int, opts Options) (*Dictionary, error) {
	s := &shape{rows: len(rows), cols: cols, bounded: len(rows) - 1 - opts.Passive}
	s.stride = (s.rows + lanes - 1) / lanes * lanes
	s.size = s.stride * cols
	s.plane = s.size + lanes
	s.blocks = cacheline.Make[float64](s.stride)
	for r := 1; r <= s.bounded; r++ {
		s.blocks[r] = -1
	}
	d := &Dictionary{}
	d.adopt(s)
	for r := range d.basic {
		d.basic[r] = int32(s.firstBasic(r))
	}
	for c := range d.nonbasic {
		d.nonbasic[c] = int32(s.bounded - 1 + c)
	}
	d.nonbasic[0] = -1
	for i := range d.order {
		d.order[i] = int32(1 + i)
	}
	if d.wide = s.integerCells(ctx, rows); d.wide == nil {
		return nil, context.Cause(ctx)
	}
	if opts.RandomCosts && rows[0] == nil {
		s.weighCosts(d.wide)
	}
	s.excess = longestOf(d.wide) - d.wide[s.size].BitLen()
	d.settleWide()
	if d.words > 0 {
		d.wide = nil
	}
	return d, nil
}

// firstBasic returns the variable that starts in row r.
func (s *shape) firstBasic(r int) int {
	if r > s.bounded {
		return r + s.cols - 2
	}
	return r - 1
}

// adopt sizes d for a shape, unless it already has it.
func (d *Dictionary) adopt(s *shape) {
	if d.shape == s {
		return
	}
	labels := cacheline.Make[int32](s.rows + 2*s.cols - 1)
	*d = Dictionary{
		shape:    s,
		labels:   labels,
		basic:    labels[:s.rows],
		nonbasic: labels[s.rows:][:s.cols],
		order:    labels[s.rows+s.cols:],
		approx:   cacheline.Make[float64](s.plane),
	}
}

// Clone returns an independent copy.
func (d *Dictionary) Clone() *Dictionary {
	c := &Dictionary{}
	c.CopyFrom(d)
	return c
}

// CopyFrom makes d a copy of src, reusing d's memory.
func (d *Dictionary) CopyFrom(src *Dictionary) {
	d.adopt(src.shape)
	copy(d.labels, src.labels)
	copy(d.approx, src.approx)
	d.largest, d.rough = src.largest, src.rough
	d.reserve(src.words)
	copy(d.planes, src.planes[:src.words*src.plane])
	if src.words == 0 {
		for i := range d.wide {
			d.wide[i].Set(&src.wide[i])
		}
	}
}

// reserve makes room for cells of the given width, keeping what is stored.
func (d *Dictionary) reserve(words int) {
	d.words = words
	if n := words * d.plane; n > len(d.planes) {
		d.planes = append(cacheline.Make[uint64](n)[:0], d.planes...)[:n]
	}
	if words == 0 && d.wide == nil {
		d.wide = make([]big.Int, d.size+1)
	}
}

// Rows returns the number of rows, counting row 0.
func (d *Dictionary) Rows() int { return d.rows }

// Cols returns the number of columns, counting column 0.
func (d *Dictionary) Cols() int { return d.cols }

// Bounded returns the last row that is not passive.
func (d *Dictionary) Bounded() int { return d.bounded }

// Basic returns the variable of row r >= 1.
func (d *Dictionary) Basic(r int) int { return int(d.basic[r]) }

// Nonbasic returns the variable of column c >= 1.
func (d *Dictionary) Nonbasic(c int) int { return int(d.nonbasic[c]) }

// Order returns the columns from 1, least variable first. The slice is valid
// until d changes.
func (d *Dictionary) Order() []int32 { return d.order }

// Sign returns the sign of an entry.
func (d *Dictionary) Sign(r, c int) int {
	x, sign := d.approx[c*d.stride+r], 0
	if x > 0 {
		sign = 1
	}
	if x < 0 {
		sign = -1
	}
	return sign
}

// Signs returns column c as floats of which only the signs may be used. The
// slice is valid until d changes.
func (d *Dictionary) Signs(c int) []float64 {
	return d.approx[c*d.stride:][:d.rows]
}

// Rat returns an entry in the units of the matrix given to New.
func (d *Dictionary) Rat(r, c int) *big.Rat {
	x := new(big.Rat)
	if d.Sign(r, c) == 0 {
		return x
	}
	x.SetFrac(d.cell(c*d.stride+r, &d.ints[0]), d.cell(d.size, &d.ints[1]))
	rowScale, colScale := d.costScale, d.unit
	if r > 0 {
		rowScale = d.scale[d.basic[r]]
	}
	if c > 0 {
		colScale = d.scale[d.nonbasic[c]]
	}
	return x.Quo(x.Mul(x, colScale), rowScale)
}

// Integer sets z to an entry as it is stored, and returns z. Within a column, the
// entries of the passive rows are one positive multiple of their values.
func (d *Dictionary) Integer(z *big.Int, r, c int) *big.Int {
	return z.Set(d.cell(c*d.stride+r, z))
}

// Words estimates the machine words that an entry takes: a measure of cost. It
// depends on the basis alone, not on the pivots that led there.
func (d *Dictionary) Words() int {
	return (d.detLength()+d.excess)/64 + 1
}

func (d *Dictionary) detLength() int {
	if d.words == 1 {
		return bits.Len64(d.planes[d.size])
	}
	return d.cell(d.size, &d.ints[0]).BitLen()
}

// Passive writes the values of the passive rows to v.
func (d *Dictionary) Passive(v *fraction.Vector) {
	first, n := d.bounded+1, d.rows-1-d.bounded
	if d.words == 1 && d.passiveScale.IsUint64() {
		if hi, den := bits.Mul64(d.planes[d.size], d.passiveScale.Uint64()); hi == 0 {
			nums := v.SetSmall(n, den)
			for i, x := range d.planes[first:d.rows] {
				nums[i] = int64(x)
			}
			return
		}
	}
	nums, den := v.SetWide(n)
	den.Mul(d.cell(d.size, &d.ints[0]), d.passiveScale)
	for i := range nums {
		nums[i].Set(d.cell(first+i, &nums[i]))
	}
}
