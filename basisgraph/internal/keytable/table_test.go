package keytable

import (
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
)

// A random walk must see the same ids as with a map, for short and long keys.
func TestAgainstMap(t *testing.T) {
	for _, size := range []int{12, 100, 130, 700} {
		r := rand.New(rand.NewPCG(uint64(size), 0))
		table := New(NewKey(size), 3000, size > 100)
		c, other := table.NewCursor(), NewKey(size)
		ids := map[string]ID{fmt.Sprint(c.Key): 0}
		for range 20_000 {
			// Few bits in use make repeats frequent.
			a, b, add := r.IntN(7)*(size/12), size-1-r.IntN(6), r.IntN(4) > 0
			copy(other, c.Key)
			other.Flip(a)
			other.Flip(b)
			want, known := ids[fmt.Sprint(other)]
			if !known {
				if want = None; add && len(ids) < 3000 {
					want = ID(len(ids))
					ids[fmt.Sprint(other)] = want
				}
			}
			id, added := c.Neighbour(a, b, add)
			if id != want || added != (!known && want != None) {
				t.Fatalf("size %d: got id %d, added %v; want %d", size, id, added, want)
			}
			if id != None && r.IntN(2) == 0 {
				if c.Move(id); fmt.Sprint(c.Key) != fmt.Sprint(other) {
					t.Fatalf("size %d: key %d is %x, want %x", size, id, c.Key, other)
				}
			}
		}
		if table.Len() != len(ids) || table.Full() != (size > 12) {
			t.Errorf("size %d: %d keys, full %v; want %d keys", size, table.Len(), table.Full(), len(ids))
		}
	}
}

// Goroutines that all walk the same cube must add each corner once.
func TestConcurrent(t *testing.T) {
	const dimension = 11
	for _, size := range []int{64, 400} {
		table := New(NewKey(size), 1<<20, true)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				c, seen := table.NewCursor(), map[ID]bool{0: true}
				for queue := []ID{0}; len(queue) > 0; queue = queue[1:] {
					c.Move(queue[0])
					for i := range dimension {
						if id, _ := c.Neighbour(i, size-1-i, true); !seen[id] {
							seen[id], queue = true, append(queue, id)
						}
					}
				}
			})
		}
		group.Wait()
		if table.Len() != 1<<dimension {
			t.Errorf("size %d: %d keys, want %d", size, table.Len(), 1<<dimension)
		}
	}
}

func TestIndexTellsEqualHashesApart(t *testing.T) {
	x := NewIndex(false)
	for round := range 2 {
		for want := range ID(200) {
			id, created := x.Intern(42, func(id ID) bool { return id == want }, func() ID { return want })
			if id != want || created != (round == 0) {
				t.Fatalf("round %d: got %d, created %v; want %d", round, id, created, want)
			}
		}
	}
}
