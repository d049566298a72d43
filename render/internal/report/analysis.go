package report

import (
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// AnalysisJSON implements render.AnalysisJSON.
func AnalysisJSON(w io.Writer, a *face.Analysis, opts output.Options) error {
	s := a.Solution
	j := encode.NewJSON(w, s, opts)
	hull := output.Hull(a)
	if hull == nil {
		if opts.Diagnosis != nil {
			diagnosisJSON(j, s.Model, opts.Diagnosis)
		}
		return j.Finish(true)
	}
	names, slacks, shown := output.VariableNames(s), output.SlackNames(s), opts.Shown(s.Model)
	shapeJSON(j, hull.Dimension, len(s.Lines), a.Extent)
	j.Key("dual")
	if a.Dual == nil {
		j.Raw("null")
	} else {
		shapeJSON(j.Object(), a.Dual.Dimension, a.Dual.Lines, a.Dual.Extent)
		j.Close()
	}
	movingFactorsJSON(j.Key("factors"), a.Face, names)
	rangesJSON(j.Key("ranges"), a, names, shown)
	pricesJSON(j.Key("prices"), a)
	if a.CostRanges != nil {
		rangingJSON(j, a, shown)
	}
	tight := exact.Pick(slacks, hull.Tight)
	j.Key("partition")
	if s.Near == nil {
		positive := lists.Where(len(slacks), func(k int) bool { return !lists.Has(hull.Tight, k) })
		j.Object().Key("positive").Strings(exact.Pick(slacks, positive)).Key("priced").Strings(tight).Close()
	} else {
		j.Raw("null")
	}
	witnessJSON(j.Key("witness"), a.Witness, slacks, shown)
	j.Key("tight").Strings(tight)
	causeJSON(j, a, slacks)
	return j.Finish(a.Complete)
}

func movingFactorsJSON(j *encode.JSON, f *face.Face, names []string) {
	if f == nil {
		j.Raw("null")
		return
	}
	j.List()
	for _, factor := range f.Factors {
		j.Object().Key("dimension").Int(factor.Dimension).Key("variables").Strings(exact.Pick(names, factor.Variables)).Close()
	}
	j.Close()
}

func rangesJSON(j *encode.JSON, a *face.Analysis, names []string, shown []int) {
	factors := output.Factors(a)
	j.List()
	for _, v := range shown {
		j.Object().Key("name").String(names[v])
		limitJSON(j.Key("min"), a.Ranges[v].Min, "-inf")
		limitJSON(j.Key("max"), a.Ranges[v].Max, "inf")
		if a.Face == nil {
			j.Key("factors").Raw("null").Close()
		} else {
			j.Key("factors").Ints(factors[v]).Close()
		}
	}
	j.Close()
}

func pricesJSON(j *encode.JSON, a *face.Analysis) {
	if a.Prices == nil {
		j.Raw("null")
		return
	}
	j.List()
	for i, price := range a.Prices {
		j.Object().Key("name").String(a.Solution.Model.Rows[i].Name)
		limitJSON(j.Key("left"), price.Left, "infeasible")
		limitJSON(j.Key("right"), price.Right, "infeasible")
		j.Close()
	}
	j.Close()
}

func shapeJSON(j *encode.JSON, dimension, lines int, extent face.Extent) {
	j.Key("dimension").Int(dimension).Key("unique").Bool(dimension == 0)
	j.Key("bounded")
	if extent == face.UnknownExtent {
		j.Raw("null")
	} else {
		j.Bool(extent == face.Bounded)
	}
	j.Key("lineality").Int(lines)
}

func limitJSON(j *encode.JSON, l face.Limit, endless string) {
	if l.Known {
		j.String(limitWord(l, endless, output.Exact))
	} else {
		j.Raw("null")
	}
}

func witnessJSON(j *encode.JSON, w *face.Witness, slacks []string, shown []int) {
	if w == nil {
		j.Raw("null")
		return
	}
	j.Begin('{', '}', true).Key("x").Vector(w.X, shown).Key("prices").Vector(w.Prices, lists.Indexes(len(w.Prices)))
	j.Key("slacks").List()
	for k, name := range slacks {
		j.Object().Key("name").String(name).Key("value").Rat(w.Values[k]).Key("multiplier").Rat(w.Multipliers[k]).Close()
	}
	j.Close().Close()
}

func causeJSON(j *encode.JSON, a *face.Analysis, slacks []string) {
	if a.Dual == nil {
		j.Key("dependencies").Raw("null").Key("redundant_equalities").Raw("null")
	} else {
		rows := output.RowNames(a.Solution.Model)
		j.Key("dependencies").List()
		for _, d := range a.Dual.Dependencies {
			j.Object().Key("tight").Strings(exact.Pick(slacks, d.Slacks)).Key("excess").Int(d.Excess)
			j.Key("prices").Strings(exact.Pick(rows, d.Rows)).Close()
		}
		j.Close().Key("redundant_equalities").Strings(exact.Pick(rows, a.Dual.Equalities))
	}
	if a.Face == nil || a.Prices == nil {
		j.Key("redundant").Raw("null").Key("undecided").Raw("null")
		return
	}
	j.Key("redundant").List()
	for _, k := range a.Redundant {
		j.Object().Key("name").String(slacks[k]).Key("always_tight").Bool(lists.Has(a.Face.Tight, k)).Close()
	}
	j.Close().Key("undecided").Strings(exact.Pick(slacks, a.Undecided))
}

// AnalysisCSV implements render.AnalysisCSV.
func AnalysisCSV(w io.Writer, a *face.Analysis, opts output.Options) error {
	hasOptimum := output.Hull(a) != nil
	if !hasOptimum && opts.Diagnosis != nil {
		return diagnosisCSV(w, a.Solution.Model, opts)
	}
	if a.CostRanges != nil {
		return rangingCSV(w, a, opts)
	}
	c := encode.NewCSV(w, opts, "variable", "min", "max", "factors")
	if !hasOptimum {
		return c.Finish(true)
	}
	m, factors := a.Solution.Model, output.Factors(a)
	for _, v := range opts.Shown(m) {
		number := opts.Distinguishing(a.Ranges[v].Min.Value, a.Ranges[v].Max.Value).Number
		c.Text(m.Variables[v].Name).Number(limitWord(a.Ranges[v].Min, "-inf", number), limitWord(a.Ranges[v].Max, "inf", number))
		c.Number(strings.Join(factorNumbers(factors[v]), " ")).EndRow()
	}
	return c.Finish(a.Complete)
}

// limitWord writes a limit: a number, the word for no end, or nothing if it is
// not known.
func limitWord(l face.Limit, endless string, number func(*big.Rat) string) string {
	switch {
	case !l.Known:
		return ""
	case l.Value == nil:
		return endless
	}
	return number(l.Value)
}

// factorNumbers returns the numbers by which users know factors.
func factorNumbers(factors []int) []string {
	return lists.Map(factors, func(i int) string { return strconv.Itoa(i + 1) })
}
