// Package lookup finds the number of a name. A large model has some hundred
// thousand names, and a Go map of them spends most of its time on growing.
package lookup

import (
	"hash/maphash"
	"math/bits"
	"slices"
)

// Table maps names to numbers, by open addressing. Its zero value is empty.
type Table struct {
	entries []entry
	slots   []slot // Their count is a power of two, and at most half are taken.
}

type entry struct {
	name   string
	number int
}

// slot keeps the hash, so that neither a miss nor growing has to read a name.
type slot struct {
	hash  uint32
	entry int32 // It is counted from 1, and 0 marks a free slot.
}

var seed = maphash.MakeSeed()

func hashOf(name string) uint32 { return uint32(maphash.String(seed, name)) }

// Len returns the number of names.
func (t *Table) Len() int { return len(t.entries) }

// Find returns the number of a name, and whether it has one.
func (t *Table) Find(name string) (number int, found bool) {
	if len(t.slots) == 0 {
		return 0, false
	}
	s := t.slotOf(name, hashOf(name))
	if s.entry == 0 {
		return 0, false
	}
	return t.entries[s.entry-1].number, true
}

// Has reports whether a name has a number.
func (t *Table) Has(name string) bool {
	_, found := t.Find(name)
	return found
}

// Add gives a name a number, unless it has one. It reports whether the name is new.
func (t *Table) Add(name string, number int) bool {
	if 2*len(t.entries) == len(t.slots) {
		t.Reserve(2*len(t.entries) + 1)
	}
	hash := hashOf(name)
	s := t.slotOf(name, hash)
	if s.entry != 0 {
		return false
	}
	t.entries = append(t.entries, entry{name, number})
	*s = slot{hash, int32(len(t.entries))}
	return true
}

// slotOf returns the slot that has the name, or else the free one where it belongs.
func (t *Table) slotOf(name string, hash uint32) *slot {
	mask := uint32(len(t.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		s := &t.slots[at]
		if s.entry == 0 || s.hash == hash && t.entries[s.entry-1].name == name {
			return s
		}
	}
}

// Reserve makes room for so many names in all.
func (t *Table) Reserve(count int) {
	if 2*count <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots = make([]slot, 1<<bits.Len(uint(2*count-1)))
	t.entries = slices.Grow(t.entries, len(t.slots)/2-len(t.entries))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.entry == 0 {
			continue
		}
		at := s.hash & mask
		for t.slots[at].entry != 0 {
			at = (at + 1) & mask
		}
		t.slots[at] = s
	}
}
