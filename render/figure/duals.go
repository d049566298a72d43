package figure

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

const (
	tabledDuals  = 24 // the most dual solutions with a table of their prices
	listedPrices = 5
	tableText    = 8.0
	columnGap    = 7
)

// duals draws one node for each dual solution, above a table of the prices that differ.
// If that table is too long, the legend gives the spans of a few of them.
func (a *artist) duals(ctx context.Context) (*sheet, error) {
	d := a.DualDiagram(mostNodes, mostEdges)
	s := &sheet{view: render.ViewDuals, part: d.Part}
	stamps := lists.Map(d.Nodes, func(n diagram.Node) stamp { return a.theme.disc(diagram.DualName(n.Index), n.Count) })
	equalDiscs(stamps)
	if _, err := a.newNetwork(s, d, stamps, 7).draw(ctx); err != nil {
		return nil, err
	}
	a.explainDual(s, slices.ContainsFunc(d.Nodes, func(n diagram.Node) bool { return n.Count != nil }))
	duals := lists.Map(d.Nodes, func(n diagram.Node) int { return n.Index })
	rows := a.DifferingPrices(duals)
	if len(rows) == 0 {
		return s, nil
	}
	if len(duals) <= tabledDuals {
		for _, tabled := range a.withPrices(s, duals, rows) {
			if a.options.View != render.ViewAuto || a.short(tabled) {
				return tabled, nil
			}
		}
	}
	listed := slices.Sorted(slices.Values(rows[:min(len(rows), listedPrices)]))
	for _, i := range listed {
		prices := lists.Map(duals, func(d int) *big.Rat { return a.Duals[d].Prices[i] })
		least, _ := label.InLine(slices.MinFunc(prices, (*big.Rat).Cmp))
		greatest, _ := label.InLine(slices.MaxFunc(prices, (*big.Rat).Cmp))
		s.table = append(s.table, diagram.Phrase(a.RowName(i), ": ", least, " to ", greatest))
	}
	s.remarks = []label.Line{label.Words("Prices at the nodes" + a.rounding(duals, listed) + diagram.MorePrices(len(rows)-len(listed)) + ".")}
	return s, nil
}

func (a *artist) explainDual(s *sheet, counted bool) {
	st, text := a.theme.disc("Dk", nil), "dual solution k"
	if counted {
		st, text = a.theme.disc("Dk", label.Words("n")), text+", with n bases"
	}
	fill, pen := a.theme.nodeStyle(diagram.Node{Role: diagram.DualSolution}, false, false)
	outline := scene.Shape{Path: geom.Rounded(geom.Around(geom.Point{}, st.size), st.radius), Fill: fill, Pen: pen}
	s.keys = append(s.keys, key{nodeKeys, scene.Group{Texts: st.text.at(geom.Point{}), Shapes: []scene.Shape{outline}}, label.Words(text)})
}

// withPrices returns copies of a drawing with a table of prices below it: first
// with all dual solutions in one table, then with them in two, side by side.
// The two are left out if they are too narrow to tell the dual solutions apart.
func (a *artist) withPrices(s *sheet, duals, rows []int) []*sheet {
	var sheets []*sheet
	width := min(max(a.room(), s.bounds().W()), 1.5*column)
	for tables := 1; tables <= 2; tables++ {
		each := (width+2*columnGap)/float64(tables) - 2*columnGap
		shown := 1
		for shown < len(rows) && scene.Bounds(a.priceTable(duals, rows[:shown+1])).W() <= each {
			shown++
		}
		if tables > 1 && a.ToldApart(duals, rows[:shown]) < a.ToldApart(duals, rows) {
			break
		}
		var side []scene.Group
		for part := range slices.Chunk(duals, (len(duals)+tables-1)/tables) {
			left := max(scene.Bounds(side...).Max.X+2*columnGap, 0)
			side = append(side, scene.Map([]scene.Group{a.priceTable(part, rows[:shown])}, 1, geom.Pt(left, 0))...)
		}
		var stack page
		stack.put(0, 1, s.groups...)
		stack.put(8, 1, side...)
		tabled := *s
		tabled.groups = stack.groups
		tabled.remarks = []label.Line{label.Words("Table: prices" + a.rounding(duals, rows[:shown]) + diagram.MorePrices(len(rows)-shown) + ".")}
		sheets = append(sheets, &tabled)
	}
	return sheets
}

// rounding returns the word that a remark needs if some of the prices are not set exactly.
func (a *artist) rounding(duals, rows []int) string {
	for _, d := range duals {
		for _, i := range rows {
			if _, exact := label.InLine(a.Duals[d].Prices[i]); !exact {
				return ", rounded"
			}
		}
	}
	return ""
}

// priceTable has a line for each dual solution, and a column for each of some rows of the model.
func (a *artist) priceTable(duals, rows []int) scene.Group {
	columns := [][]label.Line{{nil}}
	for _, d := range duals {
		columns[0] = append(columns[0], label.Strong(diagram.DualName(d)))
	}
	for _, i := range slices.Sorted(slices.Values(rows)) {
		cells := []label.Line{a.RowName(i)}
		for _, d := range duals {
			price, _ := label.InLine(a.Duals[d].Prices[i])
			cells = append(cells, price)
		}
		columns = append(columns, cells)
	}
	var ascent, descent float64
	for _, cell := range slices.Concat(columns...) {
		box := typeset.Set(cell, tableText)
		ascent, descent = max(ascent, box.Ascent), max(descent, box.Descent)
	}
	const lead, ruleGap = 1.2, 2.5
	g := scene.Group{Class: "prices"}
	right := -float64(columnGap)
	for _, cells := range columns {
		right += columnGap + slices.Max(lists.Map(cells, func(cell label.Line) float64 { return typeset.Set(cell, tableText).Room }))
		for k, cell := range cells {
			y := float64(k)*(ascent+descent+lead) + float64(min(k, 1))*ruleGap
			if len(cell) > 0 {
				g.Texts = append(g.Texts, scene.Text{Line: cell, Size: tableText, Color: a.theme.ink, At: geom.Pt(right, y), Align: 1})
			}
		}
	}
	y := descent + (lead+ruleGap)/2
	g.Shapes = []scene.Shape{{Path: geom.Polyline(geom.Pt(0, y), geom.Pt(right, y)), Pen: scene.Pen{Color: a.theme.soft, Width: 0.35}}}
	return g
}
