package lu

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

// noteDensity adds a solve's result to the running average.
func (v *Vector) noteDensity(nonzeros, length int) {
	v.density += 0.1 * (float64(nonzeros)/float64(length+1) - v.density)
}
