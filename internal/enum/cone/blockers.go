package cone

import "github.com/alloptima/alloptima/internal/enum/bitset"

// blockers holds, for each of some rays, the constraints that it leaves. A member of
// a node survives a blocker if it has a zero on one of those.
type blockers struct {
	all [][]int32 // It has them in the order of their adding.

	// They are also kept by size, since the short ones rule out the most and need no
	// inner loop.
	singles []int32
	pairs   [][2]int32
	triples [][3]int32
	fours   [][4]int32
	longer  [][]int32

	memory []int32
}

func (b *blockers) reset() {
	b.all = b.all[:0]
	b.singles = b.singles[:0]
	b.pairs = b.pairs[:0]
	b.triples = b.triples[:0]
	b.fours = b.fours[:0]
	b.longer = b.longer[:0]
	b.memory = b.memory[:0]
}

func (b *blockers) add(left bitset.Set) {
	start := len(b.memory)
	b.memory = left.AppendTo(b.memory)
	list := b.memory[start:]
	b.all = append(b.all, list)
	switch len(list) {
	case 1:
		b.singles = append(b.singles, list[0])
	case 2:
		b.pairs = append(b.pairs, [2]int32(list))
	case 3:
		b.triples = append(b.triples, [3]int32(list))
	case 4:
		b.fours = append(b.fours, [4]int32(list))
	default:
		b.longer = append(b.longer, list)
	}
}

// surviveShort is survive for the blockers of up to four constraints.
func (b *blockers) surviveShort(zero []uint64, open uint64) uint64 {
	for _, k := range b.singles {
		open &= zero[k]
	}
	if open == 0 {
		return 0
	}
	for i := range b.pairs {
		k := &b.pairs[i]
		open &= zero[k[0]] | zero[k[1]]
	}
	for i := 0; i < len(b.triples) && open != 0; i++ {
		k := &b.triples[i]
		open &= zero[k[0]] | zero[k[1]] | zero[k[2]]
	}
	for i := 0; i < len(b.fours) && open != 0; i++ {
		k := &b.fours[i]
		open &= zero[k[0]] | zero[k[1]] | zero[k[2]] | zero[k[3]]
	}
	return open
}

// survive returns the open members that survive some blockers. zero is the table of
// a summary.
func survive(blockers [][]int32, zero []uint64, open uint64) uint64 {
	for i := 0; i < len(blockers) && open != 0; i++ {
		var survivors uint64
		for _, k := range blockers[i] {
			survivors |= zero[k]
		}
		open &= survivors
	}
	return open
}
