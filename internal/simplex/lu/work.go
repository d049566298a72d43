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

// work is a vector being solved for, indexed by step. A solve starts sparse: it
// marks the nonzeros, and visits only those. Once that has used up its credit it
// turns dense, and goes through every entry of the factors without a branch.
type work struct {
	x      []float64
	marks  Bitmap // These mean nothing while the solve is dense.
	credit int

	updateCost int // what the updates have added to the solves since the last reset
}

func (w *work) reset(size int) {
	w.x, w.marks = zeroed(w.x, size), zeroed(w.marks, words(size))
	w.credit, w.updateCost = 0, 0
}

func (w *work) dense() bool { return w.credit < 0 }

func (w *work) add(k int32, a float64) {
	w.x[k] += a
	w.marks.Add(k)
}

// collect lists in v, in order, the significant entries among the first size.
func (w *work) collect(v *Vector, size int) {
	v.Resize(len(w.x) + 1)
	index, value, count := v.Index, v.Value[:len(v.Index)], 0
	if w.dense() {
		for k, a := range w.x[:size] {
			index[count], value[count] = int32(k), a
			count += Significance(a)
		}
	} else {
		marks := w.marks[:words(size)]
		for word := marks.Next(0); word < len(marks); word = marks.Next(word + 1) {
			for todo := marks[word]; todo != 0; todo &= todo - 1 {
				k := word<<6 + bits.TrailingZeros64(todo)
				a := w.x[k]
				index[count], value[count] = int32(k), a
				count += Significance(a)
			}
		}
	}
	for count > 0 && int(index[count-1]) >= size {
		count--
	}
	v.Resize(count)
}

// clear makes the vector zero.
func (w *work) clear() {
	if w.dense() {
		clear(w.x)
		clear(w.marks)
		return
	}
	for word := w.marks.Next(0); word < len(w.marks); word = w.marks.Next(word + 1) {
		for todo := w.marks[word]; todo != 0; todo &= todo - 1 {
			w.x[word<<6+bits.TrailingZeros64(todo)] = 0
		}
		w.marks[word] = 0
	}
}

func significant(v float64) bool { return v*v > tiny*tiny }

// Significance is 1 if v is more than rounding noise, and otherwise 0. It takes
// no branch, so loops that count with it cannot be mispredicted.
func Significance(v float64) int {
	return int((math.Float64bits(tiny) - math.Float64bits(v)&^(1<<63)) >> 63)
}
