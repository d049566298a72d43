package integer

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/integer/lattice"
)

// A part is a group of factors and lines that are tied together by the
// integer variables that they move. A point of it lists the t of each factor,
// and then the multiple of each line.
type part struct {
	factors  []*scaledFactor
	lines    []int // indexes into Solution.Lines
	integers []int // the variables that tie it

	search *lattice.Search
	points []lattice.Point
}

// findParts groups whatever moves one of the given variables, and lists the
// variables that nothing moves. Other factors can stay at the origin.
func findParts(f *optima, variables []int) (parts []*part, fixed []int) {
	// Movers are the factors and then the lines; movers[j] are those of variable j.
	movers := make([][]int, len(f.Origin))
	moved := make([][]int, len(f.Factors)+len(f.Solution.Lines))
	for k, factor := range f.Factors {
		moved[k] = factor.Variables
	}
	for k, line := range f.Solution.Lines {
		for j, a := range line {
			if a.Sign() != 0 {
				moved[len(f.Factors)+k] = append(moved[len(f.Factors)+k], j)
			}
		}
	}
	for k, list := range moved {
		for _, j := range list {
			movers[j] = append(movers[j], k)
		}
	}
	waiting, taken := make([]bool, len(f.Origin)), make([]bool, len(moved))
	for _, j := range variables {
		waiting[j] = true
	}
	for _, first := range variables {
		if len(movers[first]) == 0 {
			fixed = append(fixed, first)
			continue
		}
		if !waiting[first] {
			continue
		}
		p := &part{integers: []int{first}}
		waiting[first] = false
		for next := 0; next < len(p.integers); next++ {
			for _, k := range movers[p.integers[next]] {
				if taken[k] {
					continue
				}
				taken[k] = true
				if k < len(f.Factors) {
					p.factors = append(p.factors, newScaledFactor(f.Factors[k]))
				} else {
					p.lines = append(p.lines, k-len(f.Factors))
				}
				for _, j := range moved[k] {
					if waiting[j] {
						waiting[j] = false
						p.integers = append(p.integers, j)
					}
				}
			}
		}
		slices.Sort(p.integers)
		slices.Sort(p.lines)
		parts = append(parts, p)
	}
	// Small parts first: they are the cheapest to refute.
	slices.SortStableFunc(parts, func(a, b *part) int { return a.size() - b.size() })
	return parts, fixed
}

// size estimates the work of one node in the part.
func (p *part) size() int {
	size := len(p.lines) * len(p.integers)
	for _, factor := range p.factors {
		size += factor.Dimension * (len(factor.Rows) + factor.Dimension)
	}
	return size
}

// describe returns the part as a polyhedron, and its integer variables as
// functions on it.
func (p *part) describe(f *optima) (*lattice.Polyhedron, []lattice.Affine) {
	polyhedron := &lattice.Polyhedron{Lines: len(p.lines), Threads: f.Solution.Threads}
	for _, factor := range p.factors {
		polyhedron.Signed += factor.Dimension
	}
	constant := func(c *big.Rat) lattice.Affine {
		function := exact.Zeros(polyhedron.Signed + polyhedron.Lines + 1)
		function[len(function)-1] = c
		return function
	}
	functions := make([]lattice.Affine, len(p.integers))
	for k, j := range p.integers {
		functions[k] = constant(f.Origin[j])
		for l, line := range p.lines {
			functions[k][polyhedron.Signed+l] = f.Solution.Lines[line][j]
		}
	}
	offset := 0
	for _, factor := range p.factors {
		for _, row := range factor.Rows {
			function := constant(row[0])
			copy(function[offset:], row[1:])
			polyhedron.Rows = append(polyhedron.Rows, function)
		}
		for v, j := range factor.Variables {
			if k, ok := slices.BinarySearch(p.integers, j); ok {
				copy(functions[k][offset:], factor.Moves[v])
			}
		}
		offset += factor.Dimension
	}
	return polyhedron, functions
}

// move adds to x the displacement of one of the part's points from the origin.
func (p *part) move(f *optima, x []*big.Rat, choice int) {
	point := p.points[choice]
	for _, factor := range p.factors {
		factor.displace(x, point[:factor.Dimension])
		point = point[factor.Dimension:]
	}
	for l, line := range p.lines {
		exact.AddMultiple(x, point[l], f.Solution.Lines[line])
	}
}

// A scaledFactor is a factor with each variable's moves as a scale times
// integers, so that a sum over them needs one gcd and not one for each term.
type scaledFactor struct {
	factor.Factor
	whole  [][]*big.Rat
	scales []*big.Rat
}

func newScaledFactor(f factor.Factor) *scaledFactor {
	w := &scaledFactor{Factor: f}
	for _, moves := range f.Moves {
		whole, scale := exact.Primitive(moves)
		w.whole, w.scales = append(w.whole, whole), append(w.scales, scale)
	}
	return w
}

// displace adds to x what the factor contributes at t.
func (w *scaledFactor) displace(x, t []*big.Rat) {
	t, scale := exact.Primitive(t)
	scaled := !scale.IsInt() || scale.Num().BitLen() > 1
	var sum, term big.Int
	var amount big.Rat
	for v, j := range w.Variables {
		sum.SetInt64(0)
		for k, a := range w.whole[v] {
			if a.Sign() != 0 && t[k].Sign() != 0 {
				sum.Add(&sum, term.Mul(a.Num(), t[k].Num()))
			}
		}
		amount.SetInt(&sum)
		if scaled && sum.Sign() != 0 {
			amount.Mul(&amount, scale)
		}
		x[j] = exact.PlusProduct(x[j], &amount, w.scales[v])
	}
}
