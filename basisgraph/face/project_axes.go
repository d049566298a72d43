package face

import (
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/projection/onto"
	"github.com/alloptima/alloptima/lp"
)

// Axis is one coordinate of a projection: a variable, or a sum of multiples of variables.
type Axis struct {
	Name  string
	Terms []lp.Term
}

// ParseAxes reads one to five axes as the flag --onto takes them, such as
// "wind = w1 + 0.5 w2, solar". An axis is a variable of m or a sum, which may be given a
// name. A star in a name stands for any text, and adds up all the variables that match.
// The error for a misspelt name suggests the nearest one.
func ParseAxes(m *lp.Model, text string) ([]Axis, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	parsed, err := onto.Parse(m, text)
	if err != nil {
		return nil, err
	}
	axes := make([]Axis, len(parsed))
	for i, axis := range parsed {
		axes[i] = Axis(axis)
	}
	return axes, nil
}

// axisFunctions checks the axes, and returns each as a sparse vector over the variables.
func axisFunctions(m *lp.Model, axes []Axis) ([][]exact.Entry, error) {
	if err := onto.CheckCount(len(axes)); err != nil {
		return nil, err
	}
	functions := make([][]exact.Entry, len(axes))
	for i, axis := range axes {
		sum := exact.Zeros(len(m.Variables))
		for _, term := range axis.Terms {
			if term.Variable < 0 || term.Variable >= len(sum) {
				return nil, fmt.Errorf("the axis %q names variable %d, but the model has %d", axis.Name, term.Variable, len(sum))
			}
			if term.Coefficient == nil {
				return nil, fmt.Errorf("the axis %q has a term without a coefficient", axis.Name)
			}
			sum[term.Variable] = new(big.Rat).Add(sum[term.Variable], term.Coefficient)
		}
		functions[i] = exact.Sparse(sum)
	}
	return functions, nil
}
