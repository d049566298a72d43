package report

import (
	"io"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// diagnosisJSON writes the conflict or the direction.
func diagnosisJSON(j *encode.JSON, m *lp.Model, d *pivot.Diagnosis) {
	if len(d.Conflict) == 0 {
		j.Key("direction").Object()
		for _, e := range d.Direction {
			j.Key(m.Variables[e.Index].Name).Rat(e.Value)
		}
		j.Close()
		return
	}
	rows := lists.Filter(d.Conflict, func(q pivot.Inequality) bool { return q.Row })
	names := lists.Map(rows, func(q pivot.Inequality) string { return m.Rows[q.Index].Name })
	j.Key("conflict").Begin('{', '}', true).Key("rows").Strings(slices.Compact(names)).Key("bounds").List()
	for _, q := range d.Conflict[len(rows):] {
		j.Object().Key("name").String(m.Variables[q.Index].Name).Key("side").String(sideWord(q)).Close()
	}
	j.Close().Close().Key("contradiction").List()
	for _, q := range d.Conflict {
		kind, name := kindAndName(m, q)
		j.Object().Key("kind").String(kind).Key("name").String(name).Key("side").String(sideWord(q))
		j.Key("bound").Rat(q.Bound).Key("multiplier").Rat(q.Multiplier).Close()
	}
	j.Close()
}

// diagnosisCSV writes the conflict or the direction.
func diagnosisCSV(w io.Writer, m *lp.Model, opts output.Options) error {
	d := opts.Diagnosis
	if len(d.Conflict) == 0 {
		c := encode.NewCSV(w, opts, "variable", "direction")
		for _, e := range d.Direction {
			c.Text(m.Variables[e.Index].Name).Number(opts.Number(e.Value)).EndRow()
		}
		return c.Finish(true)
	}
	c := encode.NewCSV(w, opts, "kind", "name", "side", "bound", "multiplier")
	for _, q := range d.Conflict {
		kind, name := kindAndName(m, q)
		c.Text(kind, name, sideWord(q)).Number(lists.Map([]*big.Rat{q.Bound, q.Multiplier}, opts.Number)...).EndRow()
	}
	return c.Finish(true)
}

func kindAndName(m *lp.Model, q pivot.Inequality) (kind, name string) {
	if q.Row {
		return "row", m.Rows[q.Index].Name
	}
	return "bound", m.Variables[q.Index].Name
}

func sideWord(q pivot.Inequality) string {
	if q.Upper {
		return "upper"
	}
	return "lower"
}
