package lu

import (
	"math"
	"math/bits"
)

// tiny is the size below which a computed entry counts as rounding noise.
const tiny = 1e-14

// triangle is the off-diagonal part of a unit triangular matrix, by columns or
// by rows. Lines can be emptied and can grow.
type triangle struct {
	lines []span
	index []int32
	value []float64
}

type span struct{ from, to, limit int32 }

// load copies s and leaves room for more lines.
func (t *triangle) load(s *Sparse[float64], lines int) {
	t.lines = zeroed(t.lines, lines)
	t.index, t.value = append(t.index[:0], s.Index...), append(t.value[:0], s.Value...)
	for k := range s.Len() {
		t.lines[k] = span{s.Start[k], s.Start[k+1], s.Start[k+1]}
	}
}

// push adds an entry to line k, which moves to the end of the store if it is full.
func (t *triangle) push(k, index int32, value float64) {
	line := &t.lines[k]
	if line.to == line.limit {
		from, length := int32(len(t.index)), line.to-line.from
		spare := length + 4
		t.index = append(append(t.index, t.index[line.from:line.to]...), make([]int32, spare)...)
		t.value = append(append(t.value, t.value[line.from:line.to]...), make([]float64, spare)...)
		*line = span{from, from + length, from + length + spare}
	}
	t.index[line.to], t.value[line.to] = index, value
	line.to++
}

// work is the vector being solved for. When it is expected to stay sparse, a
// bitmap of its nonzeros lets a sweep skip 64 zeros at a time.
type work struct {
	x      []float64
	marks  []uint64
	sparse bool
}

func (w *work) set(k int32, v float64) {
	w.x[k] = v
	w.marks[k>>6] |= 1 << (k & 63)
}

// subtract takes a times a sparse vector from x.
func (w *work) subtract(index []int32, value []float64, a float64) {
	x, marks := w.x, w.marks
	value = value[:len(index)]
	for e, i := range index {
		x[i] -= a * value[e]
		marks[i>>6] |= 1 << (i & 63)
	}
}

// up solves with a triangle whose line k has entries beyond k only.
func (w *work) up(t *triangle, size int) {
	x := w.x[:size]
	if !w.sparse {
		for k, line := range t.lines[:size] {
			if line.from != line.to && significant(x[k]) {
				subtract(x, t.index[line.from:line.to], t.value[line.from:line.to], x[k])
			}
		}
		return
	}
	for word := range (size + 63) / 64 {
		for todo := w.marks[word]; todo != 0; {
			bit := bits.TrailingZeros64(todo)
			k := word<<6 + bit
			if line := t.lines[k]; line.from != line.to && significant(x[k]) {
				w.subtract(t.index[line.from:line.to], t.value[line.from:line.to], x[k])
			}
			todo = w.marks[word] & (^uint64(1) << bit)
		}
	}
}

// down solves with a triangle whose line k has entries before k only.
func (w *work) down(t *triangle, size int) {
	x := w.x[:size]
	if !w.sparse {
		lines := t.lines[:size]
		for k := size - 1; k >= 0; k-- {
			if line := lines[k]; line.from != line.to && significant(x[k]) {
				subtract(x, t.index[line.from:line.to], t.value[line.from:line.to], x[k])
			}
		}
		return
	}
	for word := (size+63)/64 - 1; word >= 0; word-- {
		for todo := w.marks[word]; todo != 0; {
			bit := bits.Len64(todo) - 1
			k := word<<6 + bit
			if line := t.lines[k]; line.from != line.to && significant(x[k]) {
				w.subtract(t.index[line.from:line.to], t.value[line.from:line.to], x[k])
			}
			todo = w.marks[word] & (1<<bit - 1)
		}
	}
}

// nonzeros lists in list the significant entries among the first size.
func (w *work) nonzeros(list []int32, size int) []int32 {
	list = resized(list, size+1)
	count := 0
	if !w.sparse {
		for k, v := range w.x[:size] {
			list[count] = int32(k)
			count += Significance(v)
		}
		return list[:count]
	}
	for word, todo := range w.marks {
		for ; todo != 0; todo &= todo - 1 {
			k := word<<6 + bits.TrailingZeros64(todo)
			list[count] = int32(k)
			count += Significance(w.x[k])
		}
	}
	return list[:count]
}

func (w *work) clear() {
	if !w.sparse {
		clear(w.x)
	} else {
		for word, todo := range w.marks {
			for ; todo != 0; todo &= todo - 1 {
				w.x[word<<6+bits.TrailingZeros64(todo)] = 0
			}
		}
	}
	clear(w.marks)
}

func significant(v float64) bool { return v*v > tiny*tiny }

// Significance is 1 if v is more than rounding noise, and otherwise 0. It takes
// no branch, so loops that count with it cannot be mispredicted.
func Significance(v float64) int {
	return int((math.Float64bits(tiny) - math.Float64bits(v)&^(1<<63)) >> 63)
}

func subtract(x []float64, index []int32, value []float64, a float64) {
	value = value[:len(index)]
	for e, i := range index {
		x[i] -= a * value[e]
	}
}
