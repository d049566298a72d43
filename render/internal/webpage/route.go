package webpage

import (
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/tableau"
)

// addRoute adds the path of the simplex method as the page's walk, up to the first
// step that leaves the page's bases. Each step has its own tableau, because a basis
// that comes back may have its rows in another order.
func (p *gatherer) addRoute() {
	run, route := p.g.Run, p.g.Route
	if p.Bases[route.Bases[0]] == nil {
		return
	}
	// tableauAt returns the tableau after so many steps of the route.
	tableauAt := func(steps int) *grid {
		t := run.Last
		if route.First+steps < len(run.Steps) {
			t = run.Steps[route.First+steps].Tableau
		}
		if t == nil || !p.fits() {
			return nil
		}
		return p.runTableau(t)
	}
	p.room = p.budget
	w := &walk{Start: route.Bases[0], Steps: []step{}, Rule: string(run.Rule), First: route.First, Cycle: []int{}, Tableau: tableauAt(0)}
	p.Walk = w
	if c := run.Cycle; c != nil {
		w.Cycle = []int{c.Start + 1, c.Start + c.Length}
	}
	name := func(column int) string { return p.text(run.Columns[column].Name) }
	for i, s := range run.Steps[route.First:] {
		from, to := route.Bases[i], route.Bases[i+1]
		if p.Bases[to] == nil || i == mostBases {
			return
		}
		w.Steps = append(w.Steps, step{Action: "pivot", From: from, To: to, Enter: name(s.Enter), Leave: name(s.Leave), Tableau: tableauAt(i + 1)})
	}
	if route.Ray >= 0 {
		w.Steps = append(w.Steps, step{Action: "ray", From: route.Bases[len(route.Bases)-1], To: route.Ray, Enter: name(run.Ray)})
	}
	w.Complete = run.Stopped == nil

	// An unbounded model has no tableaux but these.
	for i, b := range route.Bases {
		if i == 0 {
			p.Bases[b].Tableau = w.Tableau
		} else if p.Bases[b].Tableau == nil {
			p.Bases[b].Tableau = w.Steps[i-1].Tableau
		}
	}
}

// runTableau copies a tableau of the simplex method, of a large model only the
// rows and columns that change on the page.
func (p *gatherer) runTableau(from *pivot.Tableau) *grid {
	whole := tableau.OfRun(p.model(), from)
	shown := func(column int) bool { return !p.Abridged || lists.Has(p.slacks, from.Columns[column].Slack) }
	columns := lists.Where(len(from.Columns), shown)
	t := &grid{Columns: lists.Map(exact.Pick(whole.Columns, columns), p.text)}
	columns = append(columns, len(from.Columns))
	whole.Rows[0] = strings.Replace(whole.Rows[0], "-", "−", 1)
	for i, name := range whole.Rows {
		if i == 0 || shown(from.Basic[i-1]) {
			t.Rows = append(t.Rows, p.text(name))
			t.Cells = append(t.Cells, p.numbers(whole.Row(i), columns))
		}
	}
	return t
}
