package lu

// Sparse is a list of sparse vectors stored end to end: the columns of a
// matrix, or its rows. Call Reset before the first Push.
type Sparse[T any] struct {
	Start []int32
	Index []int32
	Value []T
}

// NewSparse returns an empty matrix with room for so many vectors and entries.
func NewSparse[T any](vectors, entries int) *Sparse[T] {
	return &Sparse[T]{Start: make([]int32, 1, vectors+1), Index: make([]int32, 0, entries), Value: make([]T, 0, entries)}
}

// Reset empties the list and keeps its memory.
func (s *Sparse[T]) Reset() {
	s.Start, s.Index, s.Value = append(s.Start[:0], 0), s.Index[:0], s.Value[:0]
}

// Push adds an entry to the vector being built.
func (s *Sparse[T]) Push(index int32, value T) {
	s.Index, s.Value = append(s.Index, index), append(s.Value, value)
}

// End closes the vector being built.
func (s *Sparse[T]) End() { s.Start = append(s.Start, int32(len(s.Index))) }

// Append adds a whole vector.
func (s *Sparse[T]) Append(index []int32, value []T) {
	s.Index, s.Value = append(s.Index, index...), append(s.Value, value...)
	s.End()
}

// Len is the number of vectors.
func (s *Sparse[T]) Len() int { return len(s.Start) - 1 }

// At returns vector k, without copying it.
func (s *Sparse[T]) At(k int) ([]int32, []T) {
	from, to := s.Start[k], s.Start[k+1]
	return s.Index[from:to], s.Value[from:to]
}

// Transpose sets s to the transpose of a, whose indexes are below n.
func (s *Sparse[T]) Transpose(a *Sparse[T], n int) {
	start := zeroed(s.Start, n+2)
	s.Index, s.Value = resized(s.Index, len(a.Index)), resized(s.Value, len(a.Index))
	for _, i := range a.Index {
		start[i+2]++
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	for k := range a.Len() {
		index, value := a.At(k)
		for e, i := range index {
			at := start[i+1]
			start[i+1]++
			s.Index[at], s.Value[at] = int32(k), value[e]
		}
	}
	s.Start = start[:n+1]
}

// Reserve empties the list, and makes room for so many vectors and entries.
func (s *Sparse[T]) Reserve(vectors, entries int) {
	s.Start, s.Index, s.Value = resized(s.Start, vectors+1), resized(s.Index, entries), resized(s.Value, entries)
	s.Reset()
}

// resized returns s with length n. It keeps its memory, and what that holds, if
// that is large enough. Memory that has to grow grows by half at least.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, max(n, cap(s)+cap(s)/2))
	}
	return s[:n]
}

func zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return resized(s, n)
	}
	s = s[:n]
	clear(s)
	return s
}
