package shortcut

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
)

// corners counts the vertices of one basis of a box: the ways to put each nonbasic
// variable at one of its bounds so that the basic ones lie within theirs. It decides the
// variables one by one, and drops a row once the rest cannot take it out of its bounds.
type corners struct {
	ctx      context.Context
	widths   []*big.Int
	workLeft budget.Work

	columns []int      // These are the columns that have a width, the weightiest first.
	rows    []rowRange // These follow the dictionary's rows.
	open    [][]int    // These list by depth the rows that are still undecided.
	known   map[subproblem]int64
}

// rowRange follows one basic variable, times det, through the choices.
type rowRange struct {
	steps     []big.Int // These give by column the change from its lower bound to its upper.
	low, high big.Int   // The variable must lie between these.
	hasHigh   bool

	// These are by depth. Whatever the later choices, the variable is at least least,
	// and exceeds that by at most reach.
	least, reach []big.Int
	most         big.Int // This is working space.

	// repeats is set if the steps are so small that many choices must have the same sum.
	repeats bool
}

// subproblem is what is left to count when only one row is undecided.
type subproblem struct {
	depth, row int
	least      int64
}

func (c *corners) allocate(rows, columns int) {
	c.known = make(map[subproblem]int64)
	c.open = make([][]int, 1+columns)
	c.rows = make([]rowRange, rows)
	for r := range c.rows {
		row := &c.rows[r]
		row.steps, row.least, row.reach = make([]big.Int, columns), make([]big.Int, columns), make([]big.Int, columns)
		c.open[0] = append(c.open[0], r)
	}
}

func (c *corners) stopped() bool { return c.workLeft < 0 || c.ctx.Err() != nil }

// count returns the number of vertices for which d's basis is the least.
func (c *corners) count(d *dictionary) int64 {
	c.workLeft -= 3 * d.passWork()
	c.columns = c.columns[:0]
	for k := 1; k < len(d.nonbasic); k++ {
		if c.widths[d.nonbasic[k]] != nil {
			c.columns = append(c.columns, k)
		}
	}
	for r := range c.rows {
		c.load(d, r)
		if c.rows[r].status(0) == outside {
			return 0
		}
	}
	c.sortColumns()
	for r := range c.rows {
		row := &c.rows[r]
		row.addUpReach(c.columns)
		row.repeats = row.hasFewSums(c.columns)
	}
	clear(c.known)
	return c.from(0)
}

// load sets a row's bounds, its steps, and its range before any choice.
func (c *corners) load(d *dictionary, r int) {
	row, entries := &c.rows[r], d.rows[r]

	// A vertex with a basic variable at a bound has several bases. It counts for the least,
	// in which no such variable can be exchanged for a lesser one.
	row.low.SetInt64(0)
	for k := 1; k < len(entries); k++ {
		if d.nonbasic[k] < d.basic[r] && entries[k].Sign() != 0 {
			row.low.SetInt64(1)
		}
	}
	width := c.widths[d.basic[r]]
	row.hasHigh = width != nil
	if row.hasHigh {
		row.high.Mul(width, d.det)
		row.high.Sub(&row.high, &row.low)
	}

	least, reach := row.least[0].Set(&entries[0]), row.reach[0].SetInt64(0)
	for _, k := range c.columns {
		step := row.steps[k].Mul(&entries[k], c.widths[d.nonbasic[k]])
		if step.Sign() < 0 {
			least.Add(least, step)
			reach.Sub(reach, step)
		} else {
			reach.Add(reach, step)
		}
	}
}

// hasFewSums reports whether the steps have far fewer sums than there are choices.
func (row *rowRange) hasFewSums(columns []int) bool {
	const manyColumns, mostBits = 16, 24
	if len(columns) < manyColumns {
		return false
	}
	var divisor big.Int
	for _, k := range columns {
		divisor.GCD(nil, nil, &divisor, &row.steps[k])
	}
	return row.reach[0].BitLen()-divisor.BitLen() < min(len(columns), mostBits)
}

// sortColumns puts first the columns that take the largest share of some row's reach.
func (c *corners) sortColumns() {
	weights := make([]int, len(c.open))
	for _, k := range c.columns {
		weights[k] = math.MinInt32
		for r := range c.rows {
			row := &c.rows[r]
			weights[k] = max(weights[k], row.steps[k].BitLen()-row.reach[0].BitLen())
		}
	}
	slices.SortStableFunc(c.columns, func(j, k int) int { return weights[k] - weights[j] })
}

func (row *rowRange) addUpReach(columns []int) {
	for depth, k := range columns {
		rest := row.reach[depth+1].Abs(&row.steps[k])
		rest.Sub(&row.reach[depth], rest)
	}
}

// A status says where the later choices can leave a variable, against its bounds.
type status int

const (
	undecided status = iota
	inside
	outside
)

func (row *rowRange) status(depth int) status {
	least := &row.least[depth]
	most := row.most.Add(least, &row.reach[depth])
	switch {
	case most.Cmp(&row.low) < 0, row.hasHigh && least.Cmp(&row.high) > 0:
		return outside
	case least.Cmp(&row.low) < 0, row.hasHigh && most.Cmp(&row.high) > 0:
		return undecided
	}
	return inside
}

// from counts the ways to choose the columns from a depth on.
func (c *corners) from(depth int) int64 {
	const rowWork, mostKnown = 60, 1 << 21
	c.workLeft -= budget.Work(rowWork * len(c.open[depth]))
	open := c.open[depth+1][:0]
	for _, r := range c.open[depth] {
		switch c.rows[r].status(depth) {
		case outside:
			return 0
		case undecided:
			open = append(open, r)
		}
	}
	c.open[depth+1] = open
	switch {
	case len(open) == 0:
		return 1 << (len(c.columns) - depth)
	case c.stopped():
		return 0
	case len(open) > 1 || !c.rows[open[0]].repeats || !c.rows[open[0]].least[depth].IsInt64():
		return c.branch(depth)
	}
	key := subproblem{depth, open[0], c.rows[open[0]].least[depth].Int64()}
	n, known := c.known[key]
	if !known {
		n = c.branch(depth)
	}
	if !known && len(c.known) < mostKnown {
		c.known[key] = n
	}
	c.workLeft -= 2 * rowWork
	return n
}

// branch counts the ways with the column of a depth at each of its bounds.
func (c *corners) branch(depth int) int64 {
	k, open := c.columns[depth], c.open[depth+1]
	matters := slices.ContainsFunc(open, func(r int) bool { return c.rows[r].steps[k].Sign() != 0 })
	for _, r := range open {
		row := &c.rows[r]
		least := row.least[depth+1].Set(&row.least[depth])
		if row.steps[k].Sign() < 0 {
			least.Sub(least, &row.steps[k])
		}
	}
	atLower := c.from(depth + 1)
	if !matters {
		return 2 * atLower
	}
	for _, r := range open {
		row := &c.rows[r]
		row.least[depth+1].Add(&row.least[depth+1], &row.steps[k])
	}
	return atLower + c.from(depth+1)
}
