package report

import (
	"io"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/simplex/rational"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// reducedCosts returns each variable's cost, less what its column is worth at the shadow prices.
func reducedCosts(s *pivot.Solution) []*big.Rat {
	m := s.Model
	costs := exact.Zeros(len(m.Variables))
	for _, k := range s.Nonbasic {
		if slack := s.Slacks[k]; !slack.Row {
			costs[slack.Index] = exact.NegatedIf(slack.Upper != (m.Sense == lp.Maximize), s.ReducedCosts[k])
		}
	}
	// A fixed variable has no slack whose reduced cost would tell.
	fixed := lists.Map(m.Variables, func(v lp.Variable) bool { return standard.IsFixed(v.Lower, v.Upper) })
	sums := rational.NewSums(len(m.Variables))
	defer sums.Release()
	for j, v := range m.Variables {
		if fixed[j] && v.Cost != nil {
			sums.Add(int32(j), rational.One, rational.FromRat(v.Cost))
		}
	}
	for i, row := range m.Rows {
		for _, term := range row.Terms {
			if fixed[term.Variable] {
				sums.Add(int32(term.Variable), rational.FromRat(term.Coefficient).Neg(), rational.FromRat(s.Prices[i]))
			}
		}
	}
	for _, e := range sums.Drain().Entries() {
		costs[e.Index] = e.Value
	}
	return costs
}

// rowValues returns the value of each row's terms.
func rowValues(s *pivot.Solution) []*big.Rat {
	m := s.Model
	values := lists.Map(m.Rows, func(row lp.Row) *big.Rat { return row.Lower })
	for k, slack := range s.Slacks {
		if slack.Row {
			values[slack.Index] = valueAt(standard.SlackBound(m, slack), slack.Upper, s.Values[k])
		}
	}
	for i, row := range m.Rows {
		if values[i] != nil {
			continue
		}
		values[i] = new(big.Rat)
		for _, term := range row.Terms {
			values[i] = exact.PlusProduct(values[i], term.Coefficient, s.X[term.Variable])
		}
	}
	return values
}

// valueAt returns the value that lies a distance inside a lower or an upper bound.
func valueAt(bound *big.Rat, isUpper bool, distance *big.Rat) *big.Rat {
	if distance.Sign() == 0 {
		return bound
	}
	return simplex.Difference(exact.NegatedIf(isUpper, distance), exact.NegatedIf(true, bound))
}

// SolutionText implements render.SolutionText.
func SolutionText(w io.Writer, s *pivot.Solution, opts output.Options) error {
	write := func(r *text.Writer) {
		if r.Status(s) {
			optimumText(r, s, r.Opts.MaxRows)
		}
	}
	return text.Report{Solution: s, Command: "solve", Whole: write}.Write(w, opts)
}

// optimumText writes the variables and the rows. A summary has at most so many of each.
func optimumText(r *text.Writer, s *pivot.Solution, most int) {
	shown := r.Opts.Shown(s.Model)
	if !r.HasRoom(len(shown) + len(s.Model.Rows)) {
		return
	}
	variables := optimumTable{
		title: "Variables", headings: []string{"variable", "value", "reduced cost"}, sortedBy: "values",
		entries: shown, names: output.VariableNames(s), values: s.X, rates: reducedCosts(s), size: s.X,
	}
	if r.Opts.Show != nil {
		variables.size = nil
	}
	variables.write(r, most, s.Threads)
	rows := optimumTable{
		title: "Rows", headings: []string{"row", "value", "shadow price"}, sortedBy: "prices",
		entries: lists.Indexes(len(s.Prices)), names: output.RowNames(s.Model), values: rowValues(s), rates: s.Prices, size: s.Prices,
	}
	rows.write(r, most, s.Threads)
	otherOptima(r, s)
}

// An optimumTable gives a value and a rate for each of some variables or rows.
type optimumTable struct {
	title, sortedBy string
	headings        []string
	entries         []int
	names           []string
	values, rates   []*big.Rat
	size            []*big.Rat // A summary that must choose takes the largest, unless this is nil.
}

func (o optimumTable) write(r *text.Writer, most, threads int) {
	if len(o.entries) == 0 {
		return
	}
	rows := r.Opts.Rows(len(o.entries))
	if r.Summarizes() {
		rows = min(rows, most)
	}
	if r.Summarizes() && rows < len(o.entries) && o.size != nil {
		o.entries = text.Largest(o.entries, func(k int) *big.Rat { return o.size[k] })
		o.title += ", the largest " + o.sortedBy + " first"
	}
	t := text.NewTable(o.headings...).AlignLeft(0)
	t.Reserve(rows)
	listed := o.entries[:rows]
	r.Expect(slices.Concat(exact.Pick(o.values, listed), exact.Pick(o.rates, listed)), threads)
	for _, k := range listed {
		t.Add(r.Name(o.names[k]), r.Number(o.values[k]), r.Number(o.rates[k]))
	}
	r.Printf("\n%s\n", o.title)
	r.Grid(t)
	r.Omitted(len(o.entries)-rows, o.headings[0], o.headings[0]+"s")
}

// otherOptima says as much about other optima and prices as one basis can tell.
func otherOptima(r *text.Writer, s *pivot.Solution) {
	r.Printf("\n")
	switch {
	case len(s.Lines) > 0:
		r.Printf("The optima contain a line; this is the point on it that is nearest to the origin.\n")
		r.Printf("For all optima: %s\n", r.Command("graph"))
	case slices.ContainsFunc(s.Nonbasic, func(k int) bool { return s.ReducedCosts[k].Sign() == 0 }):
		r.Printf("A nonbasic variable or slack has a zero reduced cost, so there may be other optima.\n")
		r.Printf("For all optima: %s\n", r.Command("graph"))
	default:
		r.Uniqueness(0)
	}
	zeros := lists.Filter(s.Values, func(x *big.Rat) bool { return x.Sign() == 0 })
	if len(zeros) > len(s.Nonbasic) || hasBasicEquality(s) {
		r.Printf("The basis is degenerate, so other prices may be valid too.\n")
		r.Printf("For all prices: %s\n", r.Command("analyze"))
	}
}

// hasBasicEquality reports whether an equality or a fixed variable follows from the others.
func hasBasicEquality(s *pivot.Solution) bool {
	b := s.Basis()
	if b == nil {
		return false
	}
	for v, status := range slices.Concat(b.Variables, b.Rows) {
		if status == lp.Basic && standard.IsFixed(standard.Bounds(s.Model, v)) {
			return true
		}
	}
	return false
}

// SolutionJSON implements render.SolutionJSON.
func SolutionJSON(w io.Writer, s *pivot.Solution, opts output.Options) error {
	return solutionJSON(w, s, opts).Finish(true)
}

// solutionJSON opens an object with the optimum, or the reason why there is none.
func solutionJSON(w io.Writer, s *pivot.Solution, opts output.Options) *encode.JSON {
	j := encode.NewJSON(w, s, opts)
	if s.Status != pivot.Optimal {
		if opts.Diagnosis != nil {
			diagnosisJSON(j, s.Model, opts.Diagnosis)
		}
		return j
	}
	shown, rows := opts.Shown(s.Model), lists.Indexes(len(s.Model.Rows))
	j.Key("x").Vector(s.X, shown).Key("reduced_costs").Vector(reducedCosts(s), shown)
	j.Key("rows").Strings(output.RowNames(s.Model))
	j.Key("row_values").Vector(rowValues(s), rows).Key("prices").Vector(s.Prices, rows)
	j.Key("nonbasic").Strings(exact.Pick(output.SlackNames(s), s.Nonbasic))
	return j.Key("lines").Vectors(s.Lines, shown)
}

// SolutionCSV implements render.SolutionCSV.
func SolutionCSV(w io.Writer, s *pivot.Solution, opts output.Options) error {
	c := encode.NewCSV(w, opts, "kind", "name", "value", "reduced_cost", "price")
	if s.Status != pivot.Optimal {
		c.Text(s.Status.String()).EndRow()
		return c.Finish(true)
	}
	c.Text("objective", "").Number(opts.Number(s.Objective)).EndRow()
	costs := reducedCosts(s)
	for _, j := range opts.Shown(s.Model) {
		c.Text("variable", s.Model.Variables[j].Name).Number(opts.Number(s.X[j]), opts.Number(costs[j])).EndRow()
	}
	for i, value := range rowValues(s) {
		c.Text("row", s.Model.Rows[i].Name).Number(opts.Number(value), "", opts.Number(s.Prices[i])).EndRow()
	}
	return c.Finish(true)
}
