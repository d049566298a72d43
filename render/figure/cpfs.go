package figure

import (
	"context"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// The most CPFs for each way of labelling them.
const (
	boxedCPFs     = 6  // in boxes with their coordinates
	annotatedCPFs = 12 // as corners of a shape, with their coordinates beside them
	tabledCPFs    = 16 // as discs, with their coordinates in the legend
)

// cpfs draws one node for each CPF: in the face's own shape if it has one that
// can be read, and otherwise as a graph.
func (a *artist) cpfs(ctx context.Context) (*sheet, error) {
	d := a.CPFDiagram(mostNodes, mostEdges)
	if d.Part == "" && (a.Dimension() == 2 || a.Dimension() == 3) && len(d.Nodes) <= 100 {
		if s := a.cpfShape(d); s != nil {
			return s, nil
		}
	}
	s := a.cpfSheet(d)
	var stamps []stamp
	gap := 12.0
	if len(d.Nodes) <= boxedCPFs {
		stamps, s.remarks = a.cpfBoxes(d), append(s.remarks, d.Remarks...)
	} else {
		stamps, gap = a.cpfDiscs(d, true), 7
		a.explainDiscs(s, d)
	}
	_, err := a.newNetwork(s, d, stamps, gap).draw(ctx)
	return s, err
}

func (a *artist) cpfSheet(d *diagram.Diagram) *sheet {
	s := &sheet{view: render.ViewCPFs, part: d.Part}
	if slices.ContainsFunc(d.Nodes, func(n diagram.Node) bool { return n.Degenerate }) {
		s.remarks = []label.Line{label.Words("Each node merges the bases of a CPF.")}
	}
	return s
}

func (a *artist) cpfBoxes(d *diagram.Diagram) []stamp {
	t := a.theme
	stamps := make([]stamp, len(d.Nodes))
	for v, n := range d.Nodes {
		if stamps[v] = t.tipStamp(n); n.Role == diagram.CPF {
			stamps[v] = boxStamp(new(block).add(n.Head, t.ink).add(n.Point, t.ink).add(n.Bases(), t.soft))
			stamps[v].size = stamps[v].size.Add(geom.Pt(4, 2))
		}
	}
	return stamps
}

// countsVary reports whether the counts of bases say more than "one each".
func countsVary(d *diagram.Diagram) bool {
	return slices.ContainsFunc(d.Nodes, func(n diagram.Node) bool { return n.Count != nil && n.Count.String() != "1" })
}

// cpfDiscs returns discs with the CPFs' numbers and, if counted, their counts of bases.
func (a *artist) cpfDiscs(d *diagram.Diagram, counted bool) []stamp {
	counted = counted && countsVary(d)
	stamps := make([]stamp, len(d.Nodes))
	for v, n := range d.Nodes {
		if n.Role == diagram.RayTip {
			stamps[v] = a.theme.tipStamp(n)
			continue
		}
		var count label.Line
		if counted {
			count = n.Count
		}
		stamps[v] = a.theme.disc(strconv.Itoa(n.Index+1), count)
	}
	equalDiscs(stamps)
	return stamps
}

// equalDiscs makes the round stamps as large as the largest of them.
func equalDiscs(stamps []stamp) {
	diameter := 0.0
	for _, st := range stamps {
		if st.round() {
			diameter = max(diameter, st.size.X)
		}
	}
	for v, st := range stamps {
		if st.round() {
			stamps[v].size, stamps[v].radius = geom.Pt(diameter, diameter), diameter/2
		}
	}
}

func (t *theme) disc(number string, count label.Line) stamp {
	text := new(block).addSized(label.Strong(number), t.ink, 8)
	if count != nil {
		text.size.Y -= 1.1 // digits have no descenders
		text.addSized(count, t.soft, leastText)
	}
	return discStamp(text)
}

// explainDiscs says what the numbers in discs are.
func (a *artist) explainDiscs(s *sheet, d *diagram.Diagram) {
	if countsVary(d) {
		s.explainDisc(a.theme, label.Words("n"), "CPF k, with n bases")
	} else {
		s.explainDisc(a.theme, nil, "CPF k")
	}
	a.listCPFs(s, d)
}

// listCPFs puts in the legend what the nodes are too small to say.
func (a *artist) listCPFs(s *sheet, d *diagram.Diagram) {
	if !countsVary(d) && !slices.ContainsFunc(d.Nodes, func(n diagram.Node) bool { return n.Role == diagram.CPF && n.Count == nil }) {
		s.remarks = append(s.remarks, label.Words("Each CPF has one basis."))
	}
	if len(a.Vertices) > tabledCPFs && (a.Show == nil || len(d.Nodes) > 100) || d.Nodes[0].Point == nil {
		return
	}
	for _, n := range d.Nodes {
		if n.Role == diagram.CPF {
			s.table = append(s.table, diagram.Phrase(label.Strong(strconv.Itoa(n.Index+1)), ": ", n.Point))
		}
	}
	s.remarks = append(s.remarks, d.Remarks...)
}

func (s *sheet) explainDisc(t *theme, count label.Line, text string) {
	st := t.disc("k", count)
	fill, pen := t.nodeStyle(diagram.Node{Role: diagram.CPF}, false, false)
	sample := scene.Group{Texts: st.text.at(geom.Point{}), Shapes: []scene.Shape{{Path: geom.Circle(geom.Point{}, st.radius), Fill: fill, Pen: pen}}}
	s.keys = append(s.keys, key{nodeKeys, sample, label.Words(text)})
}
