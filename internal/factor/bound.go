package factor

import (
	"math"
	"math/big"
)

// cell is a column's entry in one of a block's rows.
type cell struct {
	row   int
	value float64
}

// edge is the move from a block's vertex along one column, as far as the rows allow.
type edge struct {
	cells  []cell
	length float64 // This may be slightly too long.
	first  int     // This row seems to end the edge.
}

// VertexBound returns a proven lower bound on the number of a block's vertices, at the
// cost of one pass over its rows.
//
// It groups the edges at the block's vertex by the row that ends them. If the groups
// keep out of each other's way, then every choice of at most one edge from each adds
// up to another vertex: they span a product of simplices.
func (b *Block) VertexBound() *big.Int {
	groups := make([][]edge, len(b.Rows))
	for _, e := range b.edges() {
		groups[e.first] = append(groups[e.first], e)
	}
	room := newRoom(b)
	bound := big.NewInt(1)
	for _, group := range groups {
		var chosen []edge
		for _, e := range group {
			if room.fits(e) {
				chosen = append(chosen, e)
			}
		}
		if len(chosen) > 0 {
			room.take(chosen)
			bound.Mul(bound, big.NewInt(int64(1+len(chosen))))
		}
	}
	return bound
}

// edges returns the edges along the columns that certainly have a finite, positive length.
func (b *Block) edges() []edge {
	all := make([]edge, len(b.Columns))
	for i, row := range b.Rows {
		for _, t := range row.Terms {
			e := &all[b.Column(t.Slack)]
			e.cells = append(e.cells, cell{i, t.Approx})
		}
	}
	var edges []edge
	for _, e := range all {
		e.length = math.Inf(1)
		for _, c := range e.cells {
			if c.value > 0 {
				continue
			}
			ratio := b.Rows[c.row].Constant.Approx / -c.value
			if ratio < e.length {
				e.first = c.row
			}
			e.length = min(e.length, ratio) // An unknown ratio makes this NaN.
		}
		if 0 < e.length && e.length < math.Inf(1) {
			e.length *= 1 + margin
			edges = append(edges, e)
		}
	}
	return edges
}

// room is what the groups of edges chosen so far leave of each row.
type room struct {
	constants []float64
	load      []float64 // The chosen edges take at most this much from the row.
	touched   []bool    // A chosen edge changes the row.
	reserved  []bool    // The row may end a chosen edge, so no other group may change it.
}

func newRoom(b *Block) *room {
	n := len(b.Rows)
	r := &room{load: make([]float64, n), touched: make([]bool, n), reserved: make([]bool, n)}
	for _, row := range b.Rows {
		r.constants = append(r.constants, row.Constant.Approx)
	}
	return r
}

// exhausts reports whether an edge may bring a row to zero, on top of the row's load.
func (r *room) exhausts(e edge, c cell) bool {
	return c.value < 0 && r.load[c.row]-c.value*e.length >= r.constants[c.row]*(1-margin)
}

// fits reports whether an edge can be combined with any of the chosen ones.
func (r *room) fits(e edge) bool {
	for _, c := range e.cells {
		if r.reserved[c.row] || r.touched[c.row] && r.exhausts(e, c) {
			return false
		}
	}
	return true
}

// take adds a group of edges that fit. Only one of them is used at a time.
func (r *room) take(group []edge) {
	most := make(map[int]float64)
	for _, e := range group {
		for _, c := range e.cells {
			r.touched[c.row] = true
			r.reserved[c.row] = r.reserved[c.row] || r.exhausts(e, c)
			most[c.row] = max(most[c.row], -c.value*e.length)
		}
	}
	for row, load := range most {
		r.load[row] += load
	}
}
