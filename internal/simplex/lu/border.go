package lu

import (
	"math/bits"
	"slices"
	"sync"
)

// border holds the lines that updates have added to a triangle. Line k belongs
// to step base+k, and its entries lead from that step to earlier ones. Entries
// that lead to the same step are also chained, so that a sparse solve can use
// the transpose.
type border struct {
	base    int
	start   []int32
	entries []entry
	last    []int32 // by step: the latest entry that leads to it; valid if the step is in chained
	earlier []int32 // by entry: the one before it in its chain, or -1
	chained Bitmap
	linking sync.Mutex // Two solves may need the chains at once.
}

// reset empties the border of a triangle with base steps, which may grow to size.
func (b *border) reset(base, size int) {
	b.base = base
	b.start, b.entries = append(b.start[:0], 0), b.entries[:0]
	b.last, b.chained = resized(b.last, size), zeroed(b.chained, words(size))
	b.earlier = b.earlier[:0]
}

func (b *border) lines() int { return len(b.start) - 1 }

func (b *border) line(k int) []entry { return b.entries[b.start[k]:b.start[k+1]] }

// reserve makes room for a line. The room doubles, where append would copy a
// long slice again and again.
func (b *border) reserve(entries int) {
	if len(b.entries)+entries > cap(b.entries) {
		b.entries = slices.Grow(b.entries, len(b.entries)+entries)
	}
}

// push adds an entry to the line being built.
func (b *border) push(to int32, value float64) {
	b.entries = append(b.entries, entry{int32(b.base + b.lines()), to, value})
}

// end closes the line being built.
func (b *border) end() { b.start = append(b.start, int32(len(b.entries))) }

// link brings the chains up to date.
func (b *border) link() {
	b.linking.Lock()
	defer b.linking.Unlock()
	for at := len(b.earlier); at < len(b.entries); at++ {
		if at == cap(b.earlier) {
			b.earlier = slices.Grow(b.earlier, cap(b.entries)-at)
		}
		to := b.entries[at].to
		// The first entry of a chain gets -1, without a branch.
		isChained := int32(b.chained[to>>6] >> (to & 63) & 1)
		b.earlier = append(b.earlier, b.last[to]|(isChained-1))
		b.last[to] = int32(at)
		b.chained.Add(to)
	}
}

// gather solves with the transpose of the border, and returns what that cost.
func (w *work) gather(b *border) (cost int) {
	const chainCost = 6 // of an entry in a chain, against one in a line
	x := w.x
	if w.dense() {
		for k := range b.lines() {
			x[b.base+k] -= dot(x, b.line(k))
		}
		return len(b.entries) + b.lines()*visitCost/2
	}
	b.link()
	marks := w.marks[:len(b.chained)]
	for word := marks.Next(0); word < len(marks); word = marks.Next(word + 1) {
		chained := b.chained[word]
		for todo := marks[word] & chained; todo != 0; {
			bit := bits.TrailingZeros64(todo)
			k := word<<6 + bit
			if a := x[k]; significant(a) {
				for at := b.last[k]; at >= 0; at = b.earlier[at] {
					e := b.entries[at]
					x[e.from] -= a * e.value
					marks.Add(e.from)
					cost += chainCost
				}
				cost += visitCost
			}
			todo = marks[word] & chained & (^uint64(1) << bit)
		}
	}
	return cost
}

// dot is the product of x and a line. Two sums let the additions overlap.
func dot(x []float64, line []entry) float64 {
	even, odd := 0.0, 0.0
	for ; len(line) >= 2; line = line[2:] {
		even += line[0].value * x[line[0].to]
		odd += line[1].value * x[line[1].to]
	}
	if len(line) > 0 {
		even += line[0].value * x[line[0].to]
	}
	return even + odd
}

// scatter solves with the border, and returns what that cost.
func (w *work) scatter(b *border) (cost int) {
	x := w.x
	for k := b.lines() - 1; k >= 0; k-- {
		if !w.dense() {
			// This skips to the nearest marked step, or to the first step of the word.
			step := b.base + k
			k -= min(bits.LeadingZeros64(w.marks[step>>6]<<(63-step&63)), step&63)
			if k < 0 {
				break
			}
		}
		a := x[b.base+k]
		if !significant(a) {
			continue
		}
		line := b.line(k)
		cost += visitCost + len(line)
		if w.dense() {
			subtract(x, line, a)
			continue
		}
		for _, e := range line {
			x[e.to] -= a * e.value
			w.marks.Add(e.to)
		}
		w.credit -= len(line)
	}
	return cost
}
