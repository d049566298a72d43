package cone

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// Oracle takes one step of a search for an extreme ray of a cone on which a linear
// form is negative. It is asked about the same form until it has decided.
type Oracle func(ctx context.Context, form []big.Int) (Answer, error)

// Answer is the outcome of one step of an Oracle.
type Answer struct {
	Decided bool
	Ray     []big.Int // It is nil if the form is nonnegative on the whole cone.
	Work    budget.Work
}

// Polar finds the extreme rays of a cone by the primal-dual method (Bremner, Fukuda
// and Marzetta). It keeps the hull of the rays that it knows, by double description
// with the roles of rays and constraints exchanged. A facet of that hull either holds
// on the whole cone, or leads the oracle to a new ray.
type Polar struct {
	system  *System
	oracle  Oracle
	threads int

	rays  []Ray
	found Found
	valid map[Ray]bool // These forms are known to be nonnegative on the cone.

	// Until the rays span the cone, their hull is a simplex. The lines of that are the
	// forms that are zero on the rays so far, and its rays are the facets.
	simplex simplex
	negated bool // The first line had no negative value, and has been turned round.

	hull  *Cone // Its rays are the facets of the hull, and its constraints p.rays.
	doubt Ray   // The oracle is being asked about this facet.
	done  bool
}

// NewPolar returns a search of the cone of a system.
func NewPolar(s *System, oracle Oracle, threads int) *Polar {
	p := &Polar{system: s, oracle: oracle, threads: threads, valid: make(map[Ray]bool, len(s.constraints))}
	for _, constraint := range s.constraints {
		p.valid[constraint] = true
	}
	p.simplex = wholeSpace(s.columns)
	return p
}

// Done reports whether all rays are known.
func (p *Polar) Done() bool { return p.done }

// Proven counts the rays that are known.
func (p *Polar) Proven() Found { return p.found }

// Rays returns the rays that are known.
func (p *Polar) Rays() []Ray { return p.rays }

// Bytes estimates the memory that the hull takes.
func (p *Polar) Bytes() int64 {
	if p.hull == nil {
		return 0
	}
	return p.hull.Bytes()
}

// Excess tells how badly the method suits the cone, as far as it can see. It is at
// most 1 while the rays are far fewer than the constraints, and their hull has not
// many more facets than it will have in the end.
func (p *Polar) Excess() int64 {
	const facetsPerConstraint, constraintsPerRay = 2, 8
	facets := 0
	if p.hull != nil {
		facets = p.hull.size
	}
	load := max(facets/facetsPerConstraint, len(p.rays)*constraintsPerRay)
	return int64(pieces(load, len(p.system.constraints)))
}

// Step does a little more on a search that is not done, and returns the work. After
// an error, only Proven may be called.
func (p *Polar) Step(ctx context.Context) (budget.Work, error) {
	switch {
	case p.hull == nil:
		return p.growSimplex(ctx)
	case !p.hull.Done() || p.hull.fresh != nil:
		return p.hull.Step(ctx)
	case p.doubt == "":
		return p.findDoubt(), nil
	}
	return p.settleDoubt(ctx)
}

// ask gives the oracle one step on a form. If that finds a ray, it keeps the ray and
// returns it as a constraint of the hull.
func (p *Polar) ask(ctx context.Context, question *vector) (Answer, *form, error) {
	entries := make([]big.Int, question.len())
	for j := range entries {
		entries[j].Set(question.at(j, &entries[j]))
	}
	answer, err := p.oracle(ctx, entries)
	if err != nil || answer.Ray == nil {
		return answer, nil, err
	}
	var v vector
	v.setIntegers(answer.Ray)
	v.makePrimitive()
	packed := v.pack(new([]byte))
	p.rays = append(p.rays, packed)
	p.found.count(packed)
	constraint := newForm(&v)
	return answer, &constraint, nil
}

// growSimplex looks for a ray on which the first line, as a form, is not zero.
func (p *Polar) growSimplex(ctx context.Context) (budget.Work, error) {
	s := &p.simplex
	if len(s.lines) == 0 {
		p.beginHull()
		return 0, nil
	}
	equation := &s.lines[0]
	answer, newRay, err := p.ask(ctx, equation)
	switch {
	case err != nil || !answer.Decided:
		return answer.Work, err
	case newRay != nil:
		equation.negate()
		answer.Work += int64(10*equation.len()*equation.len()) * equation.productWork()
		err = s.add(ctx, 0, newRay)
	case !p.negated:
		equation.negate()
		p.negated = true
		return answer.Work, nil
	default:
		s.lines = s.lines[1:] // It is zero on the whole cone.
	}
	p.negated = false
	return answer.Work, err
}

func (p *Polar) beginHull() {
	p.hull = newSimplicial(p.rays, p.simplex.packedRays(), p.system.columns, p.threads)
	p.hull.recount()
	p.simplex = simplex{}
}

// findDoubt picks a facet of the hull that is not known to be valid. If there is
// none, the hull is the cone.
func (p *Polar) findDoubt() (work budget.Work) {
	const lookUpWork = 30
	for _, leaf := range p.hull.index.leaves() {
		for facet := range leaf.pick(leaf.all.members) {
			work += lookUpWork
			if !p.valid[facet.packed] {
				p.doubt = facet.packed
				return work
			}
		}
	}
	p.done = true
	return work
}

func (p *Polar) settleDoubt(ctx context.Context) (budget.Work, error) {
	var facet vector
	facet.unpack(p.doubt, p.system.columns)
	answer, newRay, err := p.ask(ctx, &facet)
	if err != nil || !answer.Decided {
		return answer.Work, err
	}
	if newRay == nil {
		p.valid[p.doubt] = true
	} else {
		answer.Work += int64(p.hull.size*4*facet.len()) * facet.productWork()
		err = p.hull.addConstraint(ctx, newRay)
	}
	p.doubt = ""
	return answer.Work, err
}

// addConstraint gives a cone that is done, and has no fresh rays, one more to apply.
func (c *Cone) addConstraint(ctx context.Context, f *form) error {
	k := len(c.constraints)
	if bitset.Words(k+1) > len(c.applied) {
		if err := c.widen(ctx); err != nil {
			return err
		}
	}
	c.constraints = append(c.constraints, *f)
	leaves := c.index.leaves()
	err := inPieces(ctx, c.threads, len(leaves), c.leavesPerPiece(), func(_, from, to int) {
		var w arithmetic
		var y vector
		for _, leaf := range leaves[from:to] {
			for i := range leaf.rays {
				y.unpack(leaf.rays[i].packed, c.columns)
				leaf.setSign(i, k, w.sign(f, &y))
			}
		}
	})
	for _, t := range c.index {
		t.root.summarise(ofAll)
	}
	c.recount()
	return err
}

// setSign is ray.setSign for a member of a leaf.
func (n *node) setSign(member, constraint, sign int) {
	n.rays[member].setSign(constraint, sign)
	switch sign {
	case 0:
		n.all.zero[constraint] |= 1 << member
		n.all.union.Add(constraint)
	case -1:
		n.negative[constraint] |= 1 << member
	}
}

// widen adds a word to every set of constraints.
func (c *Cone) widen(ctx context.Context) error {
	rays := c.index.raysWith(nil)
	word := bitset.Set{0}
	for _, r := range rays {
		r.signs = slices.Concat(r.zeros(), word, r.negatives(), word)
	}
	c.applied = append(c.applied, 0)
	c.index = nil
	return c.addTree(ctx, rays)
}
