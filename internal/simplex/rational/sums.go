package rational

import (
	"math/bits"
	"sync"
)

// Vector is a sparse vector without zeros: entry Index[k] is Value[k].
type Vector struct {
	Index []int32
	Value []Number
}

// Push appends an entry, unless it is zero.
func (x *Vector) Push(index int32, value Number) {
	if !value.IsZero() {
		x.Index = append(x.Index, index)
		x.Value = append(x.Value, value)
	}
}

// Dot returns the inner product of a sparse vector and a dense one.
func Dot(a Vector, x []Number) Number {
	sum := NewSums(1)
	defer sum.Release()
	for k, i := range a.Index {
		sum.Add(0, a.Value[k], x[i])
	}
	return sum.Take(0)
}

// Sums is a vector of sums of products. Using it costs what its nonzeros cost,
// and a scan of one bit for each entry.
type Sums struct {
	slots  []slot
	marked []uint64 // It has a bit for each slot that may be nonzero.

	wides  []*wide
	unused []int32 // These are the places in wides that no slot has.
	workspace
}

// slot is the sum of a short fraction and of all that did not fit it.
type slot struct {
	short       // It is put in lowest terms only when it is taken.
	wide  int32 // It is a place in Sums.wides, counted from 1, or else 0.
}

// pools holds released Sums, by the logarithm of their capacity.
var pools [bits.UintSize]sync.Pool

// NewSums returns a vector of zeros. Release it after use.
func NewSums(length int) *Sums {
	length = max(length, 1)
	class := bits.Len(uint(length))
	s, ok := pools[class].Get().(*Sums)
	if !ok {
		s = new(Sums)
	}
	if len(s.slots) < length {
		// The margin spares a new allocation when lengths creep up.
		s.slots = make([]slot, min(length+length/8, 1<<class-1))
		s.marked = make([]uint64, len(s.slots)/64+1)
	}
	return s
}

// Release gives the memory of s to later calls of NewSums.
func (s *Sums) Release() {
	for i := s.Next(0); i >= 0; i = s.Next(i) {
		s.Take(i)
	}
	pools[bits.Len(uint(len(s.slots)))].Put(s)
}

// Add adds a*x to entry i.
func (s *Sums) Add(i int32, a, x Number) {
	if a.IsZero() || x.IsZero() {
		return
	}
	s.marked[i>>6] |= 1 << (i & 63)
	slot := &s.slots[i]
	if a.long == nil && x.long == nil && slot.addShort(a.short, x.short) {
		return
	}
	if slot.wide == 0 {
		slot.wide = s.newWide()
	}
	s.add(s.wides[slot.wide-1], s.product(a, x))
}

// addShort adds a*x to the short part, and reports whether that fits.
func (s *slot) addShort(a, x short) bool {
	if s.addUncancelled(a, x) {
		return true
	}
	product, fits := a.times(x)
	if !fits {
		return false
	}
	sum, fits := reduced(s.num, s.den).plus(product)
	if fits {
		s.short = sum
	}
	return fits
}

// addUncancelled is addShort without the gcds that keep a sum in lowest terms. The
// terms of a sum mostly have denominators that divide each other.
func (s *slot) addUncancelled(a, x short) bool {
	num, numFits := multiply(a.num, x.num)
	den, denFits := multiply(a.den, x.den)
	if !numFits || !denFits {
		return false
	}
	if s.num == 0 {
		s.short = short{num, den}
		return true
	}
	mine := s.num
	if den != s.den {
		myFactor, factor := cancel(den, s.den)
		var mineFits bool
		mine, mineFits = multiply(mine, myFactor)
		num, numFits = multiply(num, factor)
		den, denFits = multiply(den, factor)
		if !mineFits || !numFits || !denFits {
			return false
		}
	}
	sum, fits := add(mine, num)
	if fits {
		s.short = short{sum, den}
	}
	return fits
}

// newWide returns the place of a wide fraction that is 0, counted from 1.
func (s *Sums) newWide() int32 {
	if len(s.unused) == 0 {
		s.wides = append(s.wides, new(wide))
		return int32(len(s.wides))
	}
	place := s.unused[len(s.unused)-1]
	s.unused = s.unused[:len(s.unused)-1]
	s.wides[place-1].num.SetInt64(0)
	return place
}

// Next returns the first index from i on whose entry may be nonzero, or -1.
func (s *Sums) Next(i int32) int32 {
	at := int(i >> 6)
	if rest := s.marked[at] >> (i & 63); rest != 0 {
		return i + int32(bits.TrailingZeros64(rest))
	}
	for at++; at < len(s.marked); at++ {
		if s.marked[at] != 0 {
			return int32(64*at + bits.TrailingZeros64(s.marked[at]))
		}
	}
	return -1
}

// remove clears entry i, and returns it as a short fraction or else as a wide
// one. That lasts until the next call of Add.
func (s *Sums) remove(i int32) (short, *wide) {
	s.marked[i>>6] &^= 1 << (i & 63)
	taken := s.slots[i]
	s.slots[i] = slot{}
	if taken.wide == 0 {
		return reduced(taken.num, taken.den), nil
	}
	s.unused = append(s.unused, taken.wide)
	sum := s.wides[taken.wide-1]
	if taken.num != 0 {
		s.load(&s.term, Number{short: taken.short})
		s.add(sum, &s.term)
	}
	if sum.num.Sign() == 0 {
		return short{}, nil
	}
	return short{}, sum
}

// Take returns entry i, and sets it to 0.
func (s *Sums) Take(i int32) Number {
	small, large := s.remove(i)
	if large == nil {
		return Number{short: small}
	}
	return s.number(large)
}

// TakeTimes returns entry i times a nonzero factor, and sets the entry to 0. It
// spends some time on cancelling, so it suits numbers that others will be built on.
func (s *Sums) TakeTimes(i int32, factor Number) Number {
	small, large := s.remove(i)
	if large != nil {
		s.multiply(large, factor)
	} else if product, fits := small.times(factor.short); fits && (factor.long == nil || product.num == 0) {
		return Number{short: product}
	} else {
		large = s.product(factor, Number{short: small})
	}
	s.simplify(large)
	return s.number(large)
}

// Drain returns the entries, sorted, and sets them to 0.
func (s *Sums) Drain() Vector {
	count := 0
	for _, marks := range s.marked {
		count += bits.OnesCount64(marks)
	}
	x := Vector{make([]int32, 0, count), make([]Number, 0, count)}
	for i := s.Next(0); i >= 0; i = s.Next(i) {
		x.Push(i, s.Take(i))
	}
	return x
}

// DrainDense is Drain for a dense vector of the given length.
func (s *Sums) DrainDense(length int) []Number {
	x := make([]Number, length)
	for i := s.Next(0); i >= 0; i = s.Next(i) {
		x[i] = s.Take(i)
	}
	return x
}
