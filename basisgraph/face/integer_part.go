package face

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/lattice"
)

// An integerPart is a group of factors and lines that are tied together by the
// integer variables that they move. A point of it lists the t of each factor,
// and then the multiple of each line.
type integerPart struct {
	factors  []*wholeFactor
	lines    []int // indexes into Solution.Lines
	integers []int // the variables that tie it

	search *lattice.Search
	points []lattice.Point
}

// integerParts groups whatever moves one of the given variables, and lists the
// variables that nothing moves. Other factors can stay at the origin.
func (f *Face) integerParts(variables []int) (parts []*integerPart, fixed []int) {
	// Movers are the factors and then the lines; movers[j] are those of variable j.
	movers := make([][]int, len(f.origin))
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
	waiting, taken := make([]bool, len(f.origin)), make([]bool, len(moved))
	for _, j := range variables {
		waiting[j] = true
	}
	for _, first := range variables {
		if len(movers[first]) == 0 {
			fixed = append(fixed, first)
			continue
		} else if !waiting[first] {
			continue
		}
		p := &integerPart{integers: []int{first}}
		waiting[first] = false
		for next := 0; next < len(p.integers); next++ {
			for _, k := range movers[p.integers[next]] {
				if taken[k] {
					continue
				}
				if taken[k] = true; k < len(f.Factors) {
					p.factors = append(p.factors, newWholeFactor(f.Factors[k]))
				} else {
					p.lines = append(p.lines, k-len(f.Factors))
				}
				for _, j := range moved[k] {
					if waiting[j] {
						waiting[j], p.integers = false, append(p.integers, j)
					}
				}
			}
		}
		slices.Sort(p.integers)
		slices.Sort(p.lines)
		parts = append(parts, p)
	}
	// Small parts first: they are the cheapest to refute.
	slices.SortStableFunc(parts, func(a, b *integerPart) int { return a.size() - b.size() })
	return parts, fixed
}

// size estimates the work of one node in the part.
func (p *integerPart) size() int {
	size := len(p.lines) * len(p.integers)
	for _, factor := range p.factors {
		size += factor.Dimension * (len(factor.rows) + factor.Dimension)
	}
	return size
}

// describe returns the part as a polyhedron, and its integer variables as
// functions on it.
func (p *integerPart) describe(f *Face) (*lattice.Polyhedron, []lattice.Affine) {
	polyhedron := &lattice.Polyhedron{Lines: len(p.lines)}
	for _, factor := range p.factors {
		polyhedron.Signed += factor.Dimension
	}
	nothing := new(big.Rat)
	constant := func(c *big.Rat) lattice.Affine {
		function := slices.Repeat(lattice.Affine{nothing}, polyhedron.Signed+polyhedron.Lines+1)
		function[len(function)-1] = c
		return function
	}
	functions := make([]lattice.Affine, len(p.integers))
	for k, j := range p.integers {
		functions[k] = constant(f.origin[j])
		for l, line := range p.lines {
			functions[k][polyhedron.Signed+l] = f.Solution.Lines[line][j]
		}
	}
	offset := 0
	for _, factor := range p.factors {
		for _, row := range factor.rows {
			function := constant(row[0])
			copy(function[offset:], row[1:])
			polyhedron.Rows = append(polyhedron.Rows, function)
		}
		for v, j := range factor.Variables {
			if k, ok := slices.BinarySearch(p.integers, j); ok {
				copy(functions[k][offset:], factor.moves[v])
			}
		}
		offset += factor.Dimension
	}
	return polyhedron, functions
}

// move adds to x the displacement of one of the part's points from the origin.
func (p *integerPart) move(f *Face, x []*big.Rat, choice int) {
	point := p.points[choice]
	for _, factor := range p.factors {
		factor.displace(x, point[:factor.Dimension])
		point = point[factor.Dimension:]
	}
	for l, line := range p.lines {
		for j, a := range f.Solution.Lines[line] {
			x[j] = plusProduct(x[j], a, point[l])
		}
	}
}

// A wholeFactor is a factor with each variable's moves as a scale times
// integers, so that a sum over them needs one gcd and not one for each term.
type wholeFactor struct {
	*Factor
	whole  [][]*big.Rat
	scales []*big.Rat
}

func newWholeFactor(factor *Factor) *wholeFactor {
	w := &wholeFactor{Factor: factor}
	for _, moves := range factor.moves {
		whole, scale := exact.Primitive(moves)
		w.whole, w.scales = append(w.whole, whole), append(w.scales, scale)
	}
	return w
}

// displace adds to x what the factor contributes at t.
func (w *wholeFactor) displace(x, t []*big.Rat) {
	t, scale := exact.Primitive(t)
	var sum, term big.Int
	var amount big.Rat
	for v, j := range w.Variables {
		sum.SetInt64(0)
		for k, a := range w.whole[v] {
			if a.Sign() != 0 && t[k].Sign() != 0 {
				sum.Add(&sum, term.Mul(a.Num(), t[k].Num()))
			}
		}
		if amount.SetInt(&sum); sum.Sign() != 0 && (!scale.IsInt() || scale.Num().BitLen() > 1) {
			amount.Mul(&amount, scale)
		}
		x[j] = plusProduct(x[j], &amount, w.scales[v])
	}
}

// plusProduct returns x + a*b, and changes none of them.
func plusProduct(x, a, b *big.Rat) *big.Rat {
	if a.Sign() == 0 || b.Sign() == 0 {
		return x
	}
	z := new(big.Rat)
	if x.IsInt() && a.IsInt() && b.IsInt() {
		num := z.Num() // a reference; this spares big.Rat's gcds
		num.Add(num.Mul(a.Num(), b.Num()), x.Num())
		return z
	}
	return z.Add(z.Mul(a, b), x)
}
