package lu

import (
	"math"
	"math/bits"
)

// tiny is the size below which a computed entry counts as rounding noise.
const tiny = 1e-14

// visitCost is the cost of finding a nonzero and starting on its line, in units
// of one multiplication in a dense pass. Most of it is mispredicted branches.
const visitCost = 16

// Vector is a sparse float64 vector. It remembers how dense its past solves
// came out, so keep one for each kind of solve.
type Vector struct {
	Index   []int32
	Value   []float64
	density float64
}

// Clear makes v zero.
func (v *Vector) Clear() { v.Index, v.Value = v.Index[:0], v.Value[:0] }

// Push adds an entry. The solves add up entries that have the same index.
func (v *Vector) Push(i int32, a float64) {
	v.Index, v.Value = append(v.Index, i), append(v.Value, a)
}

// At returns entry i, by a linear search.
func (v *Vector) At(i int32) float64 {
	for e, index := range v.Index {
		if index == i {
			return v.Value[e]
		}
	}
	return 0
}

// Resize sets the number of entries, and leaves their contents to the caller.
func (v *Vector) Resize(entries int) {
	v.Index, v.Value = resized(v.Index, entries), resized(v.Value, entries)
}

// bitmap is a set of steps, which a sweep can search 64 at a time.
type bitmap []uint64

func (b bitmap) add(k int32) { b[k>>6] |= 1 << (k & 63) }

func words(size int) int { return (size + 63) / 64 }

// work is a vector being solved for, indexed by step. A solve starts sparse: it
// marks the nonzeros, and visits only those. Once that has used up its credit it
// turns dense, and goes through every entry of the factors without a branch.
type work struct {
	x      []float64
	marks  bitmap // meaningless while the solve is dense
	credit int
}

func (w *work) reset(size int) {
	w.x, w.marks = zeroed(w.x, size), zeroed(w.marks, words(size))
}

func (w *work) dense() bool { return w.credit < 0 }

func (w *work) add(k int32, a float64) {
	w.x[k] += a
	w.marks.add(k)
}

// collect lists in v the significant entries among the first size.
func (w *work) collect(v *Vector, size int) {
	v.Resize(len(w.x) + 1)
	index, value, count := v.Index, v.Value[:len(v.Index)], 0
	if w.dense() {
		for k, a := range w.x[:size] {
			index[count], value[count] = int32(k), a
			count += Significance(a)
		}
	} else {
		for word, todo := range w.marks[:words(size)] {
			for ; todo != 0; todo &= todo - 1 {
				k := word<<6 + bits.TrailingZeros64(todo)
				a := w.x[k]
				index[count], value[count] = int32(k), a
				count += Significance(a)
			}
		}
	}
	v.Index, v.Value = index[:count], value[:count]
}

// clear makes the vector zero.
func (w *work) clear() {
	if w.dense() {
		clear(w.x)
		clear(w.marks)
		return
	}
	for word, todo := range w.marks {
		if todo == 0 {
			continue
		}
		w.marks[word] = 0
		for ; todo != 0; todo &= todo - 1 {
			w.x[word<<6+bits.TrailingZeros64(todo)] = 0
		}
	}
}

func significant(v float64) bool { return v*v > tiny*tiny }

// Significance is 1 if v is more than rounding noise, and otherwise 0. It takes
// no branch, so loops that count with it cannot be mispredicted.
func Significance(v float64) int {
	return int((math.Float64bits(tiny) - math.Float64bits(v)&^(1<<63)) >> 63)
}
