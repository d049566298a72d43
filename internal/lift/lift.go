// Package lift takes the points that package enum finds in the factors of a face
// to the model's variables: as vectors, as rows of text, or as a graph.
package lift

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/fraction"
)

// Map takes the factors' points to the model's variables.
type Map struct {
	Outputs   [][][]*big.Rat // by factor; a variable's first factor adds its origin
	terms     [][]term       // by variable: the outputs that add up to it
	moving    []int          // the variables that have terms
	pointWork budget.Work    // of writing one CPF
}

// term is an output of a factor.
type term struct{ factor, output int }

// New returns the map of a product.
func New(p *factor.Product) *Map {
	l := &Map{Outputs: make([][][]*big.Rat, len(p.Factors)), terms: make([][]term, len(p.Origin)), pointWork: 50}
	for i, f := range p.Factors {
		for k, v := range f.Variables {
			constant := new(big.Rat)
			if len(l.terms[v]) == 0 {
				constant = p.Origin[v]
				l.moving = append(l.moving, v)
			}
			l.Outputs[i] = append(l.Outputs[i], append([]*big.Rat{constant}, f.Moves[k]...))
			l.terms[v] = append(l.terms[v], term{i, k})
		}
	}
	for v, x := range p.Origin {
		length := int64(x.Num().BitLen() + x.Denom().BitLen())
		l.pointWork += 8 + length
		if len(l.terms[v]) > 0 {
			l.pointWork += 32 + 4*length
		}
	}
	return l
}

// sumOf adds the terms whose factors have a part. It is nil if none has.
func sumOf(parts []*fraction.Vector, terms []term) (sum *big.Rat) {
	for _, t := range terms {
		switch part := parts[t.factor]; {
		case part == nil:
		case sum == nil:
			sum = part.Rat(t.output)
		default:
			sum.Add(sum, part.Rat(t.output))
		}
	}
	return sum
}

// Vectors returns a sink that yields each point. Variables that do not move have
// their value in base. If yield declines, the search ends with budget.ErrEnough.
func (l *Map) Vectors(base []*big.Rat, yield func([]*big.Rat, error) bool) *enum.Sink {
	return &enum.Sink{
		PointWork: 4 * l.pointWork,
		NewBatch:  func() enum.Batch { return &ratBatch{Map: l, base: base, yield: yield} },
	}
}

type ratBatch struct {
	*Map
	base    []*big.Rat
	yield   func([]*big.Rat, error) bool
	vectors [][]*big.Rat
}

func (b *ratBatch) Add(parts []*fraction.Vector) {
	x := slices.Clone(b.base)
	for _, v := range b.moving {
		if value := sumOf(parts, b.terms[v]); value != nil {
			x[v] = value
		}
	}
	b.vectors = append(b.vectors, x)
}

func (b *ratBatch) Flush() error {
	for _, x := range b.vectors {
		if !b.yield(x, nil) {
			return budget.ErrEnough
		}
	}
	return nil
}
