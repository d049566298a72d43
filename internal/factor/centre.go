package factor

import (
	"context"
	"math"
	"slices"
)

// centre is a point deep inside a block, in floats. It recognises most facets of a block
// with many rows for far less than an LP each: on the way from there straight towards a
// facet, in the metric of the barrier function, no other slack reaches zero as soon.
type centre struct {
	places  map[int]int // By slack, it has the place in rows.
	rows    [][]float64 // Each has the coefficients of a slack, over its value at the centre.
	hessian [][]float64
}

// newCentre returns the centre of a block with many rows for each column. It returns nil
// for any other block, or if it finds no point inside.
func newCentre(ctx context.Context, b *Block) *centre {
	const rowsPerColumn, mostColumns = 16, 64
	n := len(b.Columns)
	if n > mostColumns || len(b.Rows) <= max(manyRows, rowsPerColumn*n) {
		return nil
	}
	c := &centre{places: map[int]int{}}
	for place, slack := range b.Constraints() {
		c.places[slack] = place
		c.rows = append(c.rows, make([]float64, n))
	}
	constants := make([]float64, len(c.rows))
	for j := range n {
		c.rows[j][j] = 1
	}
	for i, row := range b.Rows {
		constants[n+i] = row.Constant.Approx
		for _, t := range row.Terms {
			c.rows[n+i][b.Column(t.Slack)] = t.Approx
		}
	}

	point := analyticCentre(ctx, c.rows, constants)
	for i, row := range c.rows {
		value := constants[i] + dot(row, point)
		if value <= 0 || math.IsNaN(value) {
			return nil
		}
		for j := range row {
			row[j] /= value
		}
	}
	c.hessian = hessian(c.rows, slices.Repeat([]float64{1}, len(c.rows)))
	return c
}

// seesFacet reports whether a slack is plainly the first to reach zero on the way to it.
func (c *centre) seesFacet(slack int) bool {
	const lead = 1e-6
	place := c.places[slack]
	direction := solveDefinite(c.hessian, c.rows[place])
	limit := (1 - lead) * dot(c.rows[place], direction)
	for i, row := range c.rows {
		slower := dot(row, direction) < limit
		if i != place && !slower {
			return false
		}
	}
	return limit > 0
}

// analyticCentre roughly maximises the product of the slacks, by Newton's method from
// slacks that are positive but do not yet agree with the point.
func analyticCentre(ctx context.Context, rows [][]float64, constants []float64) []float64 {
	const mostSteps, toBoundary, closeEnough = 30, 0.9, 1e-3
	point := make([]float64, len(rows[0]))
	slacks := make([]float64, len(rows))
	for i, row := range rows {
		slacks[i] = constants[i] + math.Sqrt(dot(row, row))
	}
	changes := make([]float64, len(rows))
	for step := 0; step < mostSteps && ctx.Err() == nil; step++ {
		gradient := make([]float64, len(point))
		for i, row := range rows {
			changes[i] = constants[i] + dot(row, point) - slacks[i]
			addMultiple(gradient, (1-changes[i]/slacks[i])/slacks[i], row)
		}
		move := solveDefinite(hessian(rows, slacks), gradient)
		length, largest := 1.0, 0.0
		for i, row := range rows {
			changes[i] += dot(row, move)
			largest = max(largest, math.Abs(changes[i])/slacks[i])
			if changes[i] < 0 {
				length = min(length, toBoundary*slacks[i]/-changes[i])
			}
		}
		addMultiple(point, length, move)
		addMultiple(slacks, length, changes)
		if largest < closeEnough {
			break
		}
	}
	return point
}

// hessian returns the Hessian of the logarithmic barrier at the given slacks.
func hessian(rows [][]float64, slacks []float64) [][]float64 {
	h := make([][]float64, len(rows[0]))
	for j := range h {
		h[j] = make([]float64, len(h))
	}
	for i, row := range rows {
		weight := 1 / (slacks[i] * slacks[i])
		for j, a := range row {
			addMultiple(h[j], weight*a, row)
		}
	}
	return h
}

// solveDefinite solves a positive definite system by Gauss-Jordan elimination.
func solveDefinite(matrix [][]float64, right []float64) []float64 {
	n := len(right)
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = append(slices.Clone(matrix[i]), right[i])
	}
	for j, pivotRow := range rows {
		for i, row := range rows {
			if i != j {
				addMultiple(row, -row[j]/pivotRow[j], pivotRow)
			}
		}
	}
	x := make([]float64, n)
	for i, row := range rows {
		x[i] = row[n] / row[i]
	}
	return x
}

func dot(x, y []float64) float64 {
	var sum float64
	for j, a := range x {
		sum += a * y[j]
	}
	return sum
}

func addMultiple(x []float64, factor float64, y []float64) {
	for j, a := range y {
		x[j] += factor * a
	}
}
