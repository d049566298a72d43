package walk

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/kernel"
	"github.com/alloptima/alloptima/pivot"
)

// A Block is a connected part of the reduced dictionary's nonzero pattern. No
// pivot in one block changes another.
type Block struct {
	Slacks []int   // by the kernel's variable: the rows, then the columns, of start
	Record *Record // nil unless Options.Record is set

	start  *kernel.Dictionary
	priced bool // Some reduced cost is not zero.
	tally  tally
	reader scanner // It holds the dictionary that Dictionary returns.
}

func (b *Block) cells() int { return b.start.Rows() * b.start.Cols() }

// Counts returns the numbers of bases and of edges by kind that the walk met, and whether those are all.
func (b *Block) Counts() (bases int64, edges [3]int64, complete bool) {
	return b.tally.bases, b.tally.edges, b.tally.complete
}

// Dictionary pivots to a recorded basis, and returns its dictionary and the work that
// this took. The dictionary is valid until the next call.
func (b *Block) Dictionary(id keytable.ID) (*kernel.Dictionary, budget.Work) {
	if b.reader.d == nil {
		b.reader.d = b.start.Clone()
	}
	key := keytable.NewKey(len(b.Slacks))
	b.Record.table.Load(key, id)
	pivots := b.reader.moveTo(key)
	return b.reader.d, int64(pivots) * pivotWork(b.cells(), b.reader.d.Words())
}

// pivotWork returns the work of one pivot on entries of so many words.
func pivotWork(cells, words int) budget.Work {
	c, w := int64(cells), int64(words)
	switch {
	case words == 1:
		return 100 + c
	case words <= 8:
		return 100 + 3*c*w*w
	}
	return c * (150 + 2*w*w)
}

// A part lists the slacks of a block, each side sorted.
type part struct{ rows, columns []int }

// split returns the connected parts of the columns' nonzero pattern.
func split(slacks int, columns map[int][]pivot.Entry) []*part {
	components := exact.NewComponents(slacks)
	isRow := make([]bool, slacks)
	for c, rates := range columns {
		for _, e := range rates {
			components.Join(e.Index, c)
			isRow[e.Index] = true
		}
	}
	var parts []*part
	partOf := map[int]*part{}
	for k := range slacks {
		if _, isColumn := columns[k]; !isColumn && !isRow[k] {
			continue
		}
		p := partOf[components.Find(k)]
		if p == nil {
			p = new(part)
			partOf[components.Find(k)] = p
			parts = append(parts, p)
		}
		if isRow[k] {
			p.rows = append(p.rows, k)
		} else {
			p.columns = append(p.columns, k)
		}
	}
	return parts
}

// work estimates what the part's dense dictionary takes to build. Over a common
// denominator, every entry is about as long as the longest.
func (p *part) work(s *pivot.Solution, columns map[int][]pivot.Entry) int64 {
	longest := 1
	for _, r := range p.rows {
		longest = max(longest, budget.Words(s.Values[r]))
	}
	for _, c := range p.columns {
		longest = max(longest, budget.Words(s.ReducedCosts[c]))
		for _, e := range columns[c] {
			longest = max(longest, budget.Words(e.Value))
		}
	}
	cells := (len(p.rows) + 1) * (len(p.columns) + 1)
	return 300*int64(cells) + 10*pivotWork(cells, longest)
}

func (p *part) build(s *pivot.Solution, columns map[int][]pivot.Entry) *Block {
	b := &Block{Slacks: slices.Concat(p.rows, p.columns)}
	rows := make([][]*big.Rat, 1+len(p.rows))
	for i := range rows {
		rows[i] = make([]*big.Rat, 1+len(p.columns))
		if i > 0 {
			rows[i][0] = s.Values[p.rows[i-1]]
		}
	}
	for j, c := range p.columns {
		rows[0][1+j] = s.ReducedCosts[c]
		b.priced = b.priced || s.ReducedCosts[c].Sign() != 0
		for _, e := range columns[c] {
			i, _ := slices.BinarySearch(p.rows, e.Index)
			rows[1+i][1+j] = e.Value
		}
	}
	b.start = kernel.New(rows, 1+len(p.columns), kernel.Options{})
	return b
}
