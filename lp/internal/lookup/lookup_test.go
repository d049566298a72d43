package lookup

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestTableAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var table Table
	want := map[string]int{}
	for step := range 20000 {
		name := strconv.Itoa(r.IntN(5000))[1:]
		if r.IntN(4) > 0 {
			name += strconv.Itoa(r.IntN(9))
		}
		wantNumber, known := want[name]
		if number, found := table.Find(name); found != known || number != wantNumber {
			t.Fatalf("Find(%q) = %d, %v; want %d, %v", name, number, found, wantNumber, known)
		}
		if isNew := table.Add(name, step); isNew == known {
			t.Fatalf("Add(%q) = %v", name, isNew)
		}
		if !known {
			want[name] = step
		}
		if r.IntN(1000) == 0 {
			table.Reserve(r.IntN(3 * step))
		}
	}
	if table.Len() != len(want) {
		t.Errorf("%d names, want %d", table.Len(), len(want))
	}
}
