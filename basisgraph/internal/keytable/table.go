// Package keytable is a compact, concurrent set of bitsets, each of which is
// found by flipping two bits of an earlier one, as the bases of a walk are.
package keytable

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
)

// ID numbers the keys of a table from 0, in the order of their insertion.
type ID uint32

// None is no key's id.
const None = ID(math.MaxUint32)

// Key is a bitset.
type Key []uint64

// NewKey returns an empty key with room for so many bits.
func NewKey(size int) Key { return make(Key, max(1, (size+63)/64)) }

// Has reports whether a bit is set.
func (k Key) Has(bit int) bool { return k[bit>>6]>>(bit&63)&1 != 0 }

// Flip inverts a bit.
func (k Key) Flip(bit int) { k[bit>>6] ^= 1 << (bit & 63) }

// Hash returns the hash of one bit. That of a set is the exclusive or of its
// bits' hashes, so a flip updates it at once.
func Hash(bit int) uint64 {
	h := uint64(bit+1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

func hashOf(k Key) (hash uint64) {
	for i, word := range k {
		for ; word != 0; word &= word - 1 {
			hash ^= Hash(64*i + bits.TrailingZeros64(word))
		}
	}
	return hash
}

// Table is a set of keys of one length. Keys of up to two words are stored
// whole. A longer one is stored as two flips of its parent, and a parent is
// stored whole only where the chain of flips has grown as long as its words are
// many. So a key takes a few words on average, whatever its length.
type Table struct {
	words int
	limit int64
	index *Index
	keys  arena[uint64]
	links arena[link]
	full  atomic.Bool

	_     [64]byte // the counters change all the time, and the rest seldom
	count atomic.Int64
	whole atomic.Uint32 // long keys stored whole
}

// A link gives a long key as that of another with bits a and b flipped.
type link struct {
	from   uint32 // an id or, for the first link of a chain, an index into keys
	a, b   int32
	length int32 // of the chain, from 1
}

const shortKey = 2

// New returns a table that holds root, with id 0, and has room for limit keys.
func New(root Key, limit int, large bool) *Table {
	t := &Table{words: len(root), limit: min(int64(limit), int64(None)), index: NewIndex(large)}
	t.keys.width, t.links.width = len(root), 1
	t.count.Store(1)
	t.whole.Store(1)
	copy(t.keys.make(0), root)
	if t.words > shortKey {
		t.links.make(0)[0] = link{length: 1}
	}
	t.index.Intern(hashOf(root), nil, func() ID { return 0 })
	return t
}

// Len returns the number of keys.
func (t *Table) Len() int { return int(min(t.count.Load(), t.limit)) }

// Full reports whether a key was refused for lack of room.
func (t *Table) Full() bool { return t.full.Load() }

// Load copies a key to dst.
func (t *Table) Load(dst Key, id ID) {
	if t.words <= shortKey {
		copy(dst, t.keys.at(uint32(id)))
		return
	}
	clear(dst)
	for from := uint32(id); ; {
		l := t.links.at(from)[0]
		dst.Flip(int(l.a))
		dst.Flip(int(l.b))
		if from = l.from; l.length == 1 {
			for i, word := range t.keys.at(from) {
				dst[i] ^= word
			}
			return
		}
	}
}

// Cursor stands on one key of a table and looks up its neighbours. Each
// goroutine needs its own.
type Cursor struct {
	Key Key // the key that it stands on; not to be changed

	table   *Table
	id      ID
	hash    uint64
	child   link // how the children of a long key are stored; unset until one is
	scratch Key
}

// NewCursor returns a cursor that stands on the root.
func (t *Table) NewCursor() *Cursor {
	// The spare words keep two goroutines' keys on different cache lines.
	words := make(Key, 2*t.words+8)
	c := &Cursor{table: t, Key: words[:t.words], scratch: words[t.words : 2*t.words]}
	t.Load(c.Key, 0)
	c.hash = hashOf(c.Key)
	return c
}

// Move puts the cursor on another key.
func (c *Cursor) Move(id ID) {
	copy(c.scratch, c.Key)
	c.table.Load(c.Key, id)
	for i, word := range c.Key {
		c.scratch[i] ^= word
	}
	c.id, c.hash, c.child = id, c.hash^hashOf(c.scratch), link{}
}

// Prefetch starts to load what Neighbour(a, b) will read first. Done for several
// neighbours in a row, their cache misses overlap.
func (c *Cursor) Prefetch(a, b int) {
	hash := c.hash ^ Hash(a) ^ Hash(b)
	slots := *c.table.index.shard(hash).slots.Load()
	slots[home(slots, hash>>32)].Load()
}

// Neighbour returns the id of the cursor's key with bits a and b flipped. If
// there is none, and add is set, and there is room, the key is added; otherwise
// the id is None. A key whose id is below the cursor's is always found, unless
// several goroutines were adding keys at the moment when the table became full.
func (c *Cursor) Neighbour(a, b int, add bool) (id ID, added bool) {
	t := c.table
	same := func(id ID) bool {
		if t.words == 1 {
			return t.keys.at(uint32(id))[0] == c.Key[0]^1<<(a&63)^1<<(b&63)
		}
		t.Load(c.scratch, id)
		c.scratch.Flip(a)
		c.scratch.Flip(b)
		return slices.Equal(c.scratch, c.Key)
	}
	hash := c.hash ^ Hash(a) ^ Hash(b)
	if t.Full() {
		return t.index.Find(hash, same), false
	}
	return t.index.Intern(hash, same, func() ID {
		if !add {
			return None
		}
		return c.add(a, b)
	})
}

func (c *Cursor) add(a, b int) ID {
	t := c.table
	n := t.count.Add(1) - 1
	if n >= t.limit {
		t.full.Store(true)
		return None
	}
	if t.words <= shortKey {
		key := Key(t.keys.make(uint32(n)))
		copy(key, c.Key)
		key.Flip(a)
		key.Flip(b)
		return ID(n)
	}
	if c.child.length == 0 {
		c.child = link{from: uint32(c.id), length: t.links.at(uint32(c.id))[0].length + 1}
		if int(c.child.length) > t.words {
			c.child = link{from: t.whole.Add(1) - 1, length: 1}
			copy(t.keys.make(c.child.from), c.Key)
		}
	}
	c.child.a, c.child.b = int32(a), int32(b)
	t.links.make(uint32(n))[0] = c.child
	return ID(n)
}

// An arena is an array of records that grows without moving or copying them.
type arena[T any] struct {
	width  int // of a record
	chunks atomic.Pointer[[][]T]
	lock   sync.Mutex
}

const chunkRecords = 1024

// at returns a record that make has returned before.
func (a *arena[T]) at(i uint32) []T {
	return (*a.chunks.Load())[i/chunkRecords][int(i%chunkRecords)*a.width:][:a.width]
}

// make returns a record, growing the arena if it must.
func (a *arena[T]) make(i uint32) []T {
	if chunks := a.chunks.Load(); chunks == nil || int(i/chunkRecords) >= len(*chunks) {
		a.lock.Lock()
		var grown [][]T
		if chunks = a.chunks.Load(); chunks != nil {
			grown = *chunks
		}
		for int(i/chunkRecords) >= len(grown) {
			grown = append(grown, make([]T, chunkRecords*a.width))
		}
		a.chunks.Store(&grown)
		a.lock.Unlock()
	}
	return a.at(i)
}
