package algebra

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
)

// builder turns the statements of a text into a model.
type builder struct {
	*draft.Model
	folder        names.Folder
	uses          map[string]int  // counts, by key, the rows and objectives that hold a variable
	listed        map[string]bool // holds the keys of the names in lists
	declared      map[string]bool // holds those of them that are in a list of several, or are given a sign
	leftOut       map[string]bool // holds the keys of the artificial variables
	spellings     []string        // has one for each key of uses, in order
	signs         []sign          // by variable
	patterns      int
	objectiveName string
}

func build(d *document) (*draft.Model, error) {
	b := &builder{Model: draft.New(), uses: map[string]int{}, listed: map[string]bool{}, declared: map[string]bool{}, leftOut: map[string]bool{}}
	b.Typed = true
	b.Notes = d.notes
	b.countUses(d)
	if err := b.setObjective(d.objective); err != nil {
		return nil, err
	}
	for _, s := range d.statements {
		add := b.addChain
		if s.subject() != nil {
			add = b.addList
		}
		if err := add(s); err != nil {
			return nil, err
		}
	}
	return b.Model, b.settleSigns()
}

func (b *builder) setObjective(o *objective) error {
	if o == nil {
		b.Notes.Add(0, "the text has no objective, so every feasible point is optimal")
		return nil
	}
	if err := b.removePenalties(o); err != nil {
		return err
	}
	terms, constant, err := b.terms(o.sum, nil, o.line)
	if err != nil {
		return err
	}
	for _, t := range terms {
		b.Variables[t.Variable].Cost = t.Coefficient
	}
	b.Maximize = o.maximize
	b.Constant = constant
	b.objectiveName = o.name
	if slices.Contains(b.spellings, o.name) && !slices.Contains(o.sum.Names(), o.name) {
		b.Notes.Add(o.line, "%s names the objective, but in the constraints it was read as a variable of its own", fault.Quote(o.name))
	}
	return nil
}

// terms returns the variables and the constant of left minus right.
func (b *builder) terms(left, right linear.Sum, line int) (terms []draft.Term, constant *big.Rat, err error) {
	constant = b.Zero
	for i, t := range slices.Concat(left, right) {
		value := t.Coefficient
		if i >= len(left) {
			value = new(big.Rat).Neg(value)
		}
		if t.Name == "" {
			constant = new(big.Rat).Add(constant, value)
			continue
		}
		if b.isLeftOut(t.Name) {
			continue
		}
		j, err := b.variable(t.Name, line)
		if err != nil {
			return nil, nil, err
		}
		terms = append(terms, draft.Term{Variable: j, Coefficient: new(big.Rat).Set(value)})
	}
	terms, err = draft.Combine(terms, line)
	return terms, constant, err
}

// span is the range that constants give to one side of a statement.
type span struct {
	lower, upper   *big.Rat
	unboundedBelow bool // The statement says so, with -inf.
	isEquation     bool
}

// limit adds the condition that the side is <=, = or >= bound minus shift, as direction is -1, 0 or +1.
func (r *span) limit(direction int, bound side, shift *big.Rat, line int) error {
	if bound.infinity != 0 {
		if bound.infinity != -direction {
			return fault.Invalid(line, "no value can meet this infinite bound").Advise("check its sign and direction")
		}
		r.unboundedBelow = r.unboundedBelow || direction > 0
		return nil
	}
	if direction >= 0 && r.lower != nil || direction <= 0 && r.upper != nil {
		return fault.Invalid(line, "a range needs two <= or two >=").Advise("write it like 1 <= x + y <= 4")
	}
	value := new(big.Rat).Sub(bound.sum[0].Coefficient, shift)
	if direction >= 0 {
		r.lower = value
	}
	if direction <= 0 {
		r.upper = value
	}
	r.isEquation = direction == 0
	return nil
}

// spanOf returns the range that its constant neighbours give to side i, less the shift.
func (s statement) spanOf(i int, shift *big.Rat) (r span, err error) {
	if i > 0 && s.sides[i-1].isConstant() {
		err = r.limit(-s.relations[i-1], s.sides[i-1], shift, s.line)
	}
	if err == nil && i+1 < len(s.sides) && s.sides[i+1].isConstant() {
		err = r.limit(s.relations[i], s.sides[i+1], shift, s.line)
	}
	return r, err
}

// checkConstants refuses a relation between two numbers, unless it only works one out, as in "<= 8*60 = 480".
func (s statement) checkConstants() error {
	for i, direction := range s.relations {
		left, right := s.sides[i], s.sides[i+1]
		if !left.isConstant() || !right.isConstant() {
			continue
		}
		isFinite := left.infinity == 0 && right.infinity == 0
		if len(s.sides) == 2 || direction != 0 || !isFinite || left.sum[0].Coefficient.Cmp(right.sum[0].Coefficient) != 0 {
			return fault.Invalid(s.line, "a relation has a number on both sides").Advise("check for a missing variable, or a missing comma between constraints")
		}
	}
	return nil
}

// addList adds a statement about each variable of a list.
func (b *builder) addList(s statement) error {
	if err := s.checkConstants(); err != nil {
		return err
	}
	r, err := s.spanOf(slices.IndexFunc(s.sides, func(side side) bool { return side.list != nil }), b.Zero)
	if err != nil {
		return err
	}
	named, covered, err := b.resolve(s)
	if err != nil {
		return err
	}
	if s.indices != nil && covered == nil && len(s.subject()) == 1 {
		return indexedRows(s.line)
	}
	label := s.label
	if len(named) != 1 || covered != nil || !s.traits.isEmpty() {
		label = ""
	}
	for k, name := range slices.Concat(named, covered) {
		if b.isLeftOut(name) {
			if err := checkArtificial(name, r, s); err != nil {
				return err
			}
			continue
		}
		if !b.isVariable(name) {
			if name == b.objectiveName && (s.traits.free || s.traits.real) {
				continue
			}
			if err := b.checkStranger(name, s); err != nil {
				return err
			}
		}
		j, err := b.variable(name, s.line)
		if err != nil {
			return err
		}
		l := &b.signs[j].own
		if k >= len(named) {
			l = &b.signs[j].shared
		}
		b.addTraits(j, l, s.traits, s.line)
		if err := b.addLimit(j, l, r, label, s.line); err != nil {
			return err
		}
	}
	return nil
}

// checkStranger handles a listed name that is in neither the objective nor another row.
func (b *builder) checkStranger(name string, s statement) error {
	if name == b.objectiveName {
		return fault.Invalid(s.line, "%s is the objective's name and no variable", fault.Quote(name)).
			Advise("if this line is the solution, remove it; if it is a constraint, write the objective out in it")
	}
	b.Notes.Add(s.line, "%s is in neither the objective nor another constraint; check its spelling", fault.Quote(name))
	return nil
}

func indexedRows(line int) error {
	return fault.Unsupported(line, "rows that stand for one row for each index").Advise("write out every row")
}

// addChain adds a row for each relation between variables, and one for each side that constants limit.
func (b *builder) addChain(s statement) error {
	if s.indices != nil {
		return indexedRows(s.line)
	}
	if err := s.checkConstants(); err != nil {
		return err
	}
	if slices.ContainsFunc(s.sides, func(side side) bool { return side.list != nil && side.sum == nil }) {
		return fault.Invalid(s.line, "the bound on a list of variables must be a number").Advise("write a constraint for each variable")
	}
	for i, left := range s.sides {
		if left.isConstant() {
			continue
		}
		if err := b.addLimited(s, i); err != nil {
			return err
		}
		if i+1 == len(s.sides) || s.sides[i+1].isConstant() {
			continue
		}
		right := s.sides[i+1].sum
		if err := b.checkRightSide(right, s.relations[i], s.line); err != nil {
			return err
		}
		terms, constant, err := b.terms(left.sum, right, s.line)
		if err != nil {
			return err
		}
		var r span
		if err := r.limit(s.relations[i], side{sum: linear.Sum{{Coefficient: b.Zero}}}, constant, s.line); err != nil {
			return err
		}
		if err := b.addRow(s.label, terms, r, s.line); err != nil {
			return err
		}
	}
	return nil
}

// addLimited adds what its constant neighbours say of side i.
func (b *builder) addLimited(s statement, i int) error {
	terms, constant, err := b.terms(s.sides[i].sum, nil, s.line)
	if err != nil {
		return err
	}
	r, err := s.spanOf(i, constant)
	if err != nil {
		return err
	}
	if s.sides[i].list != nil && len(terms) == 1 { // This is the y of x >= y >= 0.
		j := terms[0].Variable
		return b.addLimit(j, &b.signs[j].own, r, s.label, s.line)
	}
	return b.addRow(s.label, terms, r, s.line)
}

// checkRightSide doubts a name that is on a right-hand side and nowhere else. It
// is more often a unit, a label or a letter for a number than a variable.
func (b *builder) checkRightSide(right linear.Sum, direction int, line int) error {
	for _, name := range right.Names() {
		switch {
		case !b.isLone(name):
		case len(right) == 1 && (direction != 0 || right[0].Coefficient.Cmp(b.One) != 0):
			return fault.Invalid(line, "%s is on this right-hand side and nowhere else", fault.Quote(name)).
				Advise("put a unit or a label in parentheses, write a number for a parameter, or state a variable's sign")
		default:
			b.Notes.Add(line, "%s is on this right-hand side and nowhere else, and was read as a variable", fault.Quote(name))
		}
	}
	return nil
}

// addRow adds a row if it limits anything. A label that is taken, or is a sentence, names nothing.
func (b *builder) addRow(label string, terms []draft.Term, r span, line int) error {
	if len(terms) == 1 {
		b.watchSign(terms[0], r, line)
	}
	if r.lower == nil && r.upper == nil {
		return nil
	}
	const longestName = 40
	isTaken := b.RowIndex.Has(label)
	if isTaken || len(label) > longestName {
		label = ""
	}
	return b.AddRow(draft.Row{Name: label, Terms: terms, Lower: r.lower, Upper: r.upper}, line)
}
