package algebra

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
)

// hasFactorM reports whether an objective multiplies variables by a symbolic M, as in "M A1" or "M(A1 + A2)".
func (p *parser) hasFactorM(objective tokens) bool {
	for i, t := range objective {
		next := i + 1
		for objective.is(next, "*", "(") {
			next++
		}
		if t.Text == "M" && p.isVariable(objective.at(next)) {
			return true
		}
	}
	return false
}

// removePenalties takes the terms with a symbolic M out of the objective. Their
// variables are artificial: the model is the one in which they are 0.
func (b *builder) removePenalties(o *objective) error {
	var kept linear.Sum
	var artificial []string
	for _, t := range o.sum {
		name, hasM := strings.CutPrefix(t.Name, "M")
		if hasM && b.isLone(t.Name) && parameter().MatchString(name) && b.isVariable(name) {
			b.leftOut[b.folder.Key(t.Name)] = true
			t.Name = name
			t.TimesM = true
		}
		if !t.TimesM {
			kept = append(kept, t)
			continue
		}
		isLoss := (t.Coefficient.Sign() < 0) == o.maximize && t.Coefficient.Sign() != 0
		if t.Name == "" || !isLoss {
			return misplacedM(o.line)
		}
		b.leftOut[b.folder.Key(t.Name)] = true
		artificial = append(artificial, t.Name)
	}
	if slices.ContainsFunc(kept.Names(), b.isLeftOut) {
		return misplacedM(o.line)
	}
	if artificial != nil {
		b.Notes.Add(o.line, "variables that cost M are artificial, so these were fixed at 0 and left out: %s", fault.Quote(strings.Join(artificial, ", ")))
	}
	o.sum = kept
	return nil
}

func (b *builder) isLeftOut(name string) bool {
	return len(b.leftOut) > 0 && b.leftOut[b.folder.Key(name)]
}

// checkArtificial refuses a statement that gives an artificial variable a least value other than 0.
func checkArtificial(name string, r span, s statement) error {
	allowsNegative := r.invitesNegative() || s.traits.free || s.traits.nonpositive
	if allowsNegative || r.lower != nil && r.lower.Sign() != 0 {
		return fault.Invalid(s.line, "%s costs M, so it is artificial and its lower bound must be 0", fault.Quote(name))
	}
	return nil
}

func misplacedM(line int) error {
	return fault.Unsupported(line, "terms with a symbolic M, other than the penalties of artificial variables,").
		Advise("write -M times each in a maximum and +M in a minimum, or write a number for M")
}
