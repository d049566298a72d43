package exact

// Components finds the connected parts of a nonzero pattern, by union and find.
type Components []int

// NewComponents returns the indexes 0 to n-1, each in a component of its own.
func NewComponents(n int) Components {
	c := make(Components, n)
	for i := range c {
		c[i] = i
	}
	return c
}

// Find returns the index that stands for the component of i.
func (c Components) Find(i int) int {
	for c[i] != i {
		c[i] = c[c[i]]
		i = c[i]
	}
	return i
}

// Join merges the component of i into that of j.
func (c Components) Join(i, j int) { c[c.Find(i)] = c.Find(j) }
