package walk

// A SlackSet is a bitset over slacks. The first slack is the highest bit, so that
// sets of nonbasic slacks sort as their bases do. As a string it is a map's key.
type SlackSet []byte

// NewSlackSet returns a set with room for size slacks.
func NewSlackSet(size int, slacks []int) SlackSet {
	s := make(SlackSet, (size+7)/8)
	s.Flip(slacks...)
	return s
}

// Flip adds each slack that is absent, and removes each that is present.
func (s SlackSet) Flip(slacks ...int) {
	for _, k := range slacks {
		s[k/8] ^= 0x80 >> (k % 8)
	}
}

// Has reports whether a slack is in the set.
func Has[S SlackSet | string](s S, slack int) bool { return s[slack/8]&(0x80>>(slack%8)) != 0 }

// Members lists those of the first size slacks that are in the set or, if in is false, are not.
func Members[S SlackSet | string](s S, size int, in bool) []int {
	var slacks []int
	for k := range size {
		if Has(s, k) == in {
			slacks = append(slacks, k)
		}
	}
	return slacks
}
