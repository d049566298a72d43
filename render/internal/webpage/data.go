package webpage

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// These types are those of assets/data.js.
type (
	data struct {
		Warning   string           `json:"warning"`
		Notes     []string         `json:"notes"`
		Variables []string         `json:"variables"`
		Rows      []string         `json:"rows"`
		All       bool             `json:"all,omitempty"`
		Abridged  bool             `json:"abridged"`
		CPFs      []cpf            `json:"cpfs"`
		Rays      [][]string       `json:"rays"`
		Lines     [][]string       `json:"lines"`
		Factors   []factor         `json:"factors"`
		Bases     map[int]*basis   `json:"bases"`
		Edges     map[int]edge     `json:"edges"`
		Duals     map[int][]string `json:"duals"`
		Walk      *walk            `json:"walk"`
		Ranges    []interval       `json:"ranges"`
		Prices    []interval       `json:"prices"`
	}
	cpf struct {
		X          []string `json:"x"`
		Objective  string   `json:"objective,omitempty"`
		Suboptimal bool     `json:"suboptimal,omitempty"`
		Tight      []string `json:"tight"`
		Degeneracy int      `json:"degeneracy"`
		BasisCount string   `json:"basisCount,omitempty"`
		Bases      []int    `json:"bases"`
		Rays       []int    `json:"rays"`
	}
	factor struct {
		Variables []string   `json:"variables"`
		Dimension int        `json:"dimension"`
		Count     string     `json:"count"`
		Points    [][]string `json:"points"`
		Rays      [][]string `json:"rays"`
	}
	basis struct {
		CPF        int      `json:"cpf"`
		Dual       int      `json:"dual"`
		Transition bool     `json:"transition"`
		Basic      []string `json:"basic"`
		Tableau    *grid    `json:"tableau,omitempty"`
	}
	grid struct {
		Columns []string   `json:"columns"`
		Rows    []string   `json:"rows"`
		Cells   [][]string `json:"cells"`
	}
	edge struct {
		From  int    `json:"from"`
		To    int    `json:"to"`
		Enter string `json:"enter"`
		Leave string `json:"leave"`
		Kind  string `json:"kind"`
	}
	walk struct {
		Start    int    `json:"start"`
		Steps    []step `json:"steps"`
		Complete bool   `json:"complete"`

		// These are for the path of the simplex method.
		Rule    string `json:"rule,omitzero"`
		First   int    `json:"first"`
		Cycle   []int  `json:"cycle,omitzero"`
		Tableau *grid  `json:"tableau,omitzero"`
	}
	step struct {
		Action string `json:"action"`
		From   int    `json:"from"`
		To     int    `json:"to"`
		Enter  string `json:"enter"`
		Leave  string `json:"leave"`

		Tableau *grid `json:"tableau,omitzero"`
	}
)

const (
	// defaultBudget is the room, in bytes, for each of seven kinds of data: points,
	// bases, edges, steps, tableaux, ranges and prices.
	defaultBudget = 1 << 20

	// A model with more variables, rows or slacks than this is abridged to those
	// that differ between its optima.
	mostNames = 60
)

// A gatherer copies from a graph what fits on a page.
type gatherer struct {
	data
	g         *basisgraph.Graph
	budget    int
	room      int  // what is left of the budget for the kind of data in hand
	cut       bool // something did not fit
	variables []int
	slacks    []int // those that bases and tableaux mention
}

func gather(g *basisgraph.Graph, f Figure, budget int) *data {
	p := &gatherer{g: g, budget: budget, data: data{
		Warning: warning(g), Notes: []string{},
		Variables: []string{}, Rows: []string{}, CPFs: []cpf{}, Rays: [][]string{}, Lines: [][]string{}, Factors: []factor{},
		Bases: map[int]*basis{}, Edges: map[int]edge{}, Duals: map[int][]string{},
	}}
	p.All = g.Set == basisgraph.All
	p.addRanges(f.Analysis)
	if f.Graphless || g.Solution.Status != pivot.Optimal && !p.All {
		return &p.data
	}
	p.Abridged = len(g.Solution.Slacks) > mostNames
	p.addPoints(f.Show)
	p.addBases(f.Walk, f.Visited)
	if p.Abridged {
		p.Notes = append(p.Notes, "The model is large, so bases and tableaux name only the variables that are basic in some of these bases and nonbasic in others.")
	}
	if p.cut {
		p.Notes = append(p.Notes, "Some details are left out to keep the page small. The JSON output has every listed CPF, basis and pivot.")
	}
	return &p.data
}

// fits reports whether there is room for more of the kind of data in hand.
func (p *gatherer) fits() bool {
	p.cut = p.cut || p.room <= 0
	return p.room > 0
}

// text charges a string to the budget.
func (p *gatherer) text(s string) string {
	s = display.Printable(s)
	p.room -= len(s) + len(`"",`)
	return s
}

// recordSize is about what the keys and indexes of one record take.
const recordSize = 80

func (p *gatherer) number(x *big.Rat) string { return p.text(x.RatString()) }

func (p *gatherer) numbers(x []*big.Rat, indexes []int) []string {
	return lists.Map(exact.Pick(x, indexes), p.number)
}

func (p *gatherer) slackName(k int) string { return p.text(p.g.Solution.Slacks[k].Name) }

func (p *gatherer) variableName(j int) string { return p.text(p.model().Variables[j].Name) }

func (p *gatherer) model() *lp.Model { return p.g.Solution.Model }

// addPoints adds the CPFs, rays, lines and factors.
func (p *gatherer) addPoints(show []int) {
	p.room = p.budget
	if p.variables = show; show == nil {
		p.variables = p.variablesWorthShowing()
	}
	p.Variables = lists.Map(p.variables, p.variableName)
	for _, v := range p.g.Vertices {
		if !p.fits() {
			break
		}
		p.room -= recordSize + 6*len(v.Rays)
		c := cpf{X: p.numbers(v.X, p.variables), Degeneracy: v.Degeneracy, Bases: []int{}, Rays: append([]int{}, v.Rays...)}
		c.Tight = lists.Map(slices.DeleteFunc(slices.Clone(v.Tight), p.alwaysTight), p.slackName)
		if p.All {
			c.Objective, c.Suboptimal = p.number(v.Objective), v.Suboptimal
		}
		if v.BasisCount != nil {
			c.BasisCount = p.text(v.BasisCount.String())
		}
		p.CPFs = append(p.CPFs, c)
	}
	p.room = max(p.room, p.budget/2)
	p.Rays, p.Lines = p.vectors(p.g.Rays, p.variables), p.vectors(p.g.Lines, p.variables)
	p.addFactors()
}

func (p *gatherer) alwaysTight(slack int) bool {
	return p.Abridged && !p.All && p.g.Face != nil && lists.Has(p.g.Face.Tight, slack)
}

func (p *gatherer) vectors(list [][]*big.Rat, indexes []int) [][]string {
	vectors := [][]string{}
	for _, x := range list {
		if p.fits() {
			p.room -= len("[],")
			vectors = append(vectors, p.numbers(x, indexes))
		}
	}
	return vectors
}

// variablesWorthShowing are all of a small model or a unique optimum, and else
// those that move.
func (p *gatherer) variablesWorthShowing() []int {
	n := len(p.model().Variables)
	moves := make([]bool, n)
	if p.g.Face != nil {
		for _, f := range p.g.Face.Factors {
			for _, j := range f.Variables {
				moves[j] = true
			}
		}
	}
	moving := lists.Where(n, func(j int) bool {
		return moves[j] || slices.ContainsFunc(p.g.Lines, func(line []*big.Rat) bool { return line[j].Sign() != 0 })
	})
	if p.All || n <= mostNames/3 || len(moving) == 0 || len(moving) == n {
		return lists.Indexes(n)
	}
	p.Notes = append(p.Notes, "Variables that have the same value at every optimum are left out.")
	return moving
}

func (p *gatherer) addFactors() {
	if p.g.Face == nil || p.All {
		return
	}
	for i, f := range p.g.Face.Factors {
		if !p.fits() {
			return
		}
		p.room -= recordSize
		counts := p.g.FaceCounts.Factors[i]
		count := big.NewInt(counts.Vertices).String()
		if !counts.Complete {
			count = "≥ " + count
		}
		p.Factors = append(p.Factors, factor{lists.Map(f.Variables, p.variableName), f.Dimension, count, [][]string{}, [][]string{}})
	}
	for i, skeleton := range p.g.Factors {
		if skeleton != nil && skeleton.Complete {
			variables := p.g.Face.Factors[i].Variables
			points, rays := p.vectors(skeleton.Vertices, variables), p.vectors(skeleton.Rays, variables)
			if p.fits() {
				p.Factors[i].Points, p.Factors[i].Rays = points, rays
			}
		}
	}
}
