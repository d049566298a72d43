package webpage

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/tableau"
)

const (
	mostBases = 2000

	// pivotWork bounds the tableau entries that pivots may touch, for the bases off
	// the walk. It counts work, not time, so that the page does not depend on the machine.
	pivotWork = 4_000_000
)

// addBases adds bases with their prices, the edges among them, the walk, and
// tableaux.
func (p *gatherer) addBases(walk *basisgraph.Walk, visited []int) {
	if len(p.g.Bases) == 0 {
		return
	}
	order := p.chooseBases(visited)
	if p.g.Route != nil {
		order = p.chooseBases(p.g.Route.Bases)
	}
	p.slacks = p.slacksWorthShowing(order)
	rows := p.rowsWorthShowing()

	p.room = p.budget
	p.Rows = lists.Map(rows, func(i int) string { return p.text(p.model().Rows[i].Name) })
	for n, i := range order {
		if !p.fits() {
			order = order[:n]
			break
		}
		b := p.g.Bases[i]
		p.room -= recordSize
		p.Bases[i] = &basis{CPF: b.Vertex, Dual: b.Dual, Transition: b.Transition, Basic: p.basicNames(i)}
		p.CPFs[b.Vertex].Bases = append(p.CPFs[b.Vertex].Bases, i)
		if b.Optimal() && p.Duals[b.Dual] == nil {
			p.Duals[b.Dual] = p.numbers(p.g.Duals[b.Dual].Prices, rows)
		}
	}
	for _, c := range p.CPFs {
		slices.Sort(c.Bases)
	}
	p.addEdges()
	p.addWalk(walk, visited)
	if p.g.Route != nil {
		p.addRoute()
	}
	p.addTableaux(order, walk, visited)
}

// chooseBases orders the bases by their claim to a place: those of the walk, then
// the first of each CPF, the second of each, and so on.
func (p *gatherer) chooseBases(visited []int) []int {
	rank := make([]int, len(p.g.Bases))
	for _, v := range p.g.Vertices {
		for n, i := range v.Bases {
			rank[i] = n
		}
	}
	for n, i := range slices.Backward(visited) {
		rank[i] = n - len(visited)
	}
	order := lists.Where(len(rank), func(i int) bool { return p.g.Bases[i].Vertex < len(p.CPFs) })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	p.cut = p.cut || len(order) > mostBases
	return order[:min(len(order), mostBases)]
}

func (p *gatherer) slacksWorthShowing(bases []int) []int {
	nonbasic := make([]int, len(p.g.Solution.Slacks))
	for _, i := range bases {
		for _, k := range p.g.Nonbasic(i) {
			nonbasic[k]++
		}
	}
	return lists.Where(len(nonbasic), func(k int) bool { return !p.Abridged || 0 < nonbasic[k] && nonbasic[k] < len(bases) })
}

// rowsWorthShowing are all of a small model, and else those with a price.
func (p *gatherer) rowsWorthShowing() []int {
	n := len(p.model().Rows)
	rows := lists.Where(n, func(i int) bool {
		return n <= mostNames || slices.ContainsFunc(p.g.Duals, func(d basisgraph.Dual) bool { return d.Prices[i].Sign() != 0 })
	})
	if len(rows) < n {
		p.Notes = append(p.Notes, "Rows whose shadow price is zero in every listed dual solution are left out.")
	}
	return rows
}

func (p *gatherer) mentioned(slacks []int) []int {
	return slices.DeleteFunc(slacks, func(k int) bool { return !lists.Has(p.slacks, k) })
}

func (p *gatherer) basicNames(basis int) []string {
	if p.Abridged {
		return lists.Map(p.mentioned(p.g.Basic(basis)), p.slackName)
	}
	return lists.Map(p.g.BasicNames(basis), p.text)
}

func (p *gatherer) addEdges() {
	p.room = p.budget
	for i, e := range p.g.Edges {
		if p.Bases[e.From] != nil && p.Bases[e.To] != nil && p.fits() {
			p.room -= recordSize
			kind := e.Kind.String()
			if p.g.Improves(e) {
				kind = "improving"
			}
			p.Edges[i] = edge{e.From, e.To, p.slackName(e.Enter), p.slackName(e.Leave), kind}
		}
	}
}

// addWalk adds the steps up to the first that leaves the page's bases.
func (p *gatherer) addWalk(w *basisgraph.Walk, visited []int) {
	known := func(visit int) bool { return visit < len(visited) && p.Bases[visited[visit]] != nil }
	if !known(0) {
		return
	}
	p.room = p.budget
	steps := []step{}
	for _, s := range w.Steps {
		if !known(s.From) || s.Action != basisgraph.RayStep && !known(s.To) || !p.fits() {
			break
		}
		p.room -= recordSize
		next := step{Action: s.Action.String(), From: visited[s.From], Enter: p.slackName(s.Enter)}
		if s.Action == basisgraph.RayStep {
			next.To = slices.IndexFunc(p.g.Rays, func(ray []*big.Rat) bool { return exact.Compare(ray, w.Rays[s.To]) == 0 })
		} else {
			next.To, next.Leave = visited[s.To], p.slackName(s.Leave)
		}
		steps = append(steps, next)
	}
	p.Walk = &walk{Start: visited[0], Steps: steps, Complete: w.Complete() && len(steps) == len(w.Steps)}
}

// addTableaux takes the walk's own tableaux where it can, so that rows stay in
// their places from step to step, and pivots from the start for the others.
func (p *gatherer) addTableaux(order []int, w *basisgraph.Walk, visited []int) {
	s := p.g.Solution
	columns := append([]int{}, p.mentioned(slices.Clone(s.Nonbasic))...)
	size := (len(s.Slacks) - len(s.Nonbasic) + 1) * (len(columns) + 1)
	if size > pivotWork {
		p.cut = true
		return
	}
	start, err := pivot.NewDictionary(context.Background(), s, columns)
	if err != nil {
		return
	}
	p.room = p.budget
	work := pivotWork
	for _, i := range order {
		p.cut = p.cut || work <= 0
		if work <= 0 || !p.fits() {
			return
		}
		if p.Bases[i].Tableau != nil {
			continue
		}
		if n := slices.Index(visited, i); n >= 0 && !w.Narrow && w.Visits[n].Tableau != nil {
			p.Bases[i].Tableau = p.tableau(w.Visits[n].Tableau)
			continue
		}
		d, nonbasic := start.Clone(), p.g.Nonbasic(i)
		for _, k := range columns {
			if !lists.Has(nonbasic, k) {
				work -= size
			}
		}
		if d.MoveTo(nonbasic) == nil {
			p.Bases[i].Tableau = p.tableau(d)
		}
	}
}

// tableau copies the rows and columns worth showing. A small model keeps its
// unit columns, as in a textbook.
func (p *gatherer) tableau(d *pivot.Dictionary) *grid {
	const mostWithUnitColumns = 16
	columns := p.slacks
	if len(p.g.Solution.Slacks) > mostWithUnitColumns {
		columns = p.mentioned(d.Columns())
	}
	whole, basic := tableau.New(p.g.Solution, d, columns), d.Basic()
	whole.Rows[0] = strings.Replace(whole.Rows[0], "-", "−", 1)
	t := &grid{Columns: lists.Map(whole.Columns, p.text)}
	for i, name := range whole.Rows {
		if i == 0 || !p.Abridged || i <= len(basic) && lists.Has(p.slacks, basic[i-1]) {
			t.Rows = append(t.Rows, p.text(name))
			t.Cells = append(t.Cells, lists.Map(whole.Row(i), p.number))
		}
	}
	return t
}
