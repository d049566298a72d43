package lu

import "math/bits"

// entry stands for the operation x[to] -= value * x[from].
type entry struct {
	from, to int32
	value    float64
}

// triangle is the off-diagonal part of a unit triangular matrix. Line k holds
// the entries whose from is k.
type triangle struct {
	start    []int32
	entries  []entry
	nonempty Bitmap
}

// longLines is the number of entries in 64 lines above which it pays, even in a
// dense solve, to skip the lines whose variable is zero.
const longLines = 64 * 8

func (t *triangle) line(k int) []entry { return t.entries[t.start[k]:t.start[k+1]] }

func (t *triangle) size() int { return len(t.start) - 1 }

// load copies s, and renumbers its indexes by step.
func (t *triangle) load(s *Sparse[float64], step []int32) {
	t.start = append(t.start[:0], s.Start...)
	t.entries = resized(t.entries, len(s.Index))
	for k := range s.Len() {
		for at := s.Start[k]; at < s.Start[k+1]; at++ {
			t.entries[at] = entry{int32(k), step[s.Index[at]], s.Value[at]}
		}
	}
	t.markLines()
}

// transpose sets t to the transpose of other. It stores in source where each
// entry is in other, and returns that.
func (t *triangle) transpose(other *triangle, source []int32) []int32 {
	start := zeroed(t.start, other.size()+2)
	for _, e := range other.entries {
		start[e.to+2]++
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	t.entries = resized(t.entries, len(other.entries))
	source = resized(source, len(other.entries))
	for k, e := range other.entries {
		at := start[e.to+1]
		start[e.to+1]++
		t.entries[at], source[at] = entry{e.to, e.from, e.value}, int32(k)
	}
	t.start = start[:len(start)-1]
	t.markLines()
	return source
}

func (t *triangle) markLines() {
	t.nonempty = zeroed(t.nonempty, words(t.size()))
	for k := range t.size() {
		isNonempty := uint32(t.start[k]-t.start[k+1]) >> 31
		t.nonempty[k>>6] |= uint64(isNonempty) << (k & 63)
	}
}

// forward solves with a triangle whose entries all lead to later steps.
func (w *work) forward(t *triangle) {
	marks := w.marks[:len(t.nonempty)]
	word := 0
	for ; !w.dense(); word++ {
		word = marks.Next(word)
		if word == len(marks) {
			return
		}
		nonempty := t.nonempty[word]
		for todo := marks[word] & nonempty; todo != 0; {
			bit := bits.TrailingZeros64(todo)
			w.visit(t, word<<6+bit)
			todo = marks[word] & nonempty & (^uint64(1) << bit)
		}
	}
	w.forwardDense(t, word)
}

// backward solves with a triangle whose entries all lead to earlier steps.
func (w *work) backward(t *triangle) {
	marks := w.marks[:len(t.nonempty)]
	word := len(marks) - 1
	for ; !w.dense(); word-- {
		word = marks.previous(word)
		if word < 0 {
			return
		}
		nonempty := t.nonempty[word]
		for todo := marks[word] & nonempty; todo != 0; {
			bit := bits.Len64(todo) - 1
			w.visit(t, word<<6+bit)
			todo = marks[word] & nonempty & (1<<bit - 1)
		}
	}
	w.backwardDense(t, word)
}

// visit applies line k in a sparse solve.
func (w *work) visit(t *triangle, k int) {
	x, marks := w.x, w.marks
	a := x[k]
	if !significant(a) {
		return
	}
	line := t.line(k)
	for _, e := range line {
		x[e.to] -= a * e.value
		marks.Add(e.to)
	}
	w.credit -= visitCost + len(line)
}

// forwardDense is forward for the lines from 64*word on.
func (w *work) forwardDense(t *triangle, word int) {
	x := w.x
	for first := 64 * word; first < t.size(); first += 64 {
		end := min(first+64, t.size())
		block := t.entries[t.start[first]:t.start[end]]
		if len(block) > longLines {
			for k := first; k < end; k++ {
				subtract(x, t.line(k), x[k])
			}
			continue
		}
		for _, e := range block {
			x[e.to] -= e.value * x[e.from]
		}
	}
}

// backwardDense is backward for the lines before 64*(word+1).
func (w *work) backwardDense(t *triangle, word int) {
	x := w.x
	for first := 64 * word; first >= 0; first -= 64 {
		end := min(first+64, t.size())
		block := t.entries[t.start[first]:t.start[end]]
		if len(block) > longLines {
			for k := end - 1; k >= first; k-- {
				subtract(x, t.line(k), x[k])
			}
			continue
		}
		for at := len(block) - 1; at >= 0; at-- {
			e := block[at]
			x[e.to] -= e.value * x[e.from]
		}
	}
}

// subtract takes a times a line from x.
func subtract(x []float64, line []entry, a float64) {
	if !significant(a) {
		return
	}
	for _, e := range line {
		x[e.to] -= a * e.value
	}
}
