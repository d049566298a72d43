package keytable

import (
	"sync"
	"sync/atomic"
)

// Index finds ids by hash. It stores no keys, eight bytes for each id and a
// little spare room, and asks its caller whether an id is the one sought. Hits
// take no lock.
type Index struct{ shards []shard }

// A shard is an open-addressed table. A slot is 0, or the hash's upper half
// followed by id+1. Slots are written once, under the lock.
type shard struct {
	slots atomic.Pointer[[]atomic.Uint64]
	_     [56]byte // keeps writers off the cache line that readers need
	lock  sync.Mutex
	used  int
	_     [48]byte
}

// NewIndex returns an empty index. Any is safe for concurrent use; a large one
// has more locks, and grows in smaller steps.
func NewIndex(large bool) *Index {
	x := &Index{shards: make([]shard, 1)}
	if large {
		x.shards = make([]shard, 64)
	}
	for i := range x.shards {
		// Unequal sizes make the shards double at different times.
		slots := make([]atomic.Uint64, 64+i)
		x.shards[i].slots.Store(&slots)
	}
	return x
}

// Find returns the id with this hash for which same is true, or None. It may miss
// an id that is being stored meanwhile.
func (x *Index) Find(hash uint64, same func(ID) bool) ID {
	id, _ := probe(*x.shard(hash).slots.Load(), hash>>32, same)
	return id
}

func (x *Index) shard(hash uint64) *shard { return &x.shards[hash&uint64(len(x.shards)-1)] }

// Intern returns the id with this hash for which same is true. If there is none
// it calls create, and stores the id that this returns unless that is None.
// Calls of create for equal hashes do not overlap.
func (x *Index) Intern(hash uint64, same func(ID) bool, create func() ID) (id ID, created bool) {
	if id := x.Find(hash, same); id != None {
		return id, false
	}
	s, tag := x.shard(hash), hash>>32
	s.lock.Lock()
	defer s.lock.Unlock()
	slots := *s.slots.Load()
	id, free := probe(slots, tag, same)
	if id != None {
		return id, false
	}
	if id = create(); id == None {
		return None, false
	}
	slots[free].Store(tag<<32 | uint64(id+1))
	if s.used++; s.used > len(slots)-len(slots)/5 {
		s.grow(slots)
	}
	return id, true
}

// home returns the slot at which the search for a tag begins.
func home(slots []atomic.Uint64, tag uint64) int { return int(tag * uint64(len(slots)) >> 32) }

// probe returns the id sought, or None and the slot where it belongs.
func probe(slots []atomic.Uint64, tag uint64, same func(ID) bool) (ID, int) {
	for i := home(slots, tag); ; i++ {
		if i == len(slots) {
			i = 0
		}
		switch slot := slots[i].Load(); {
		case slot == 0:
			return None, i
		case slot>>32 == tag && same(ID(slot)-1):
			return ID(slot) - 1, i
		}
	}
}

func (s *shard) grow(old []atomic.Uint64) {
	slots := make([]atomic.Uint64, 2*len(old))
	for i := range old {
		if slot := old[i].Load(); slot != 0 {
			_, free := probe(slots, slot>>32, func(ID) bool { return false })
			slots[free].Store(slot)
		}
	}
	s.slots.Store(&slots)
}
