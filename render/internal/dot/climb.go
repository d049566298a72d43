package dot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/label"
)

// climb writes the graph of all feasible bases, and returns its remarks and what it leaves out.
func (d *writer) climb(s *diagram.Source) (remarks []label.Line, part string) {
	style := s.ReadableClimb(d.Style)
	style.Exchanges = d.Style.LabeledEdges > diagram.FewEdges
	if !d.Auto {
		style.Open, style.MaxVertices = diagram.OpenNone, 0
	}
	if d.Bases {
		style.Open = diagram.OpenAll
	}
	c := s.ClimbDiagram(style)
	if len(c.Nodes) == 0 {
		return nil, c.Part
	}
	d.body.WriteString("\tgraph [rankdir=BT, compound=true, nodesep=0.7]\n")
	ranks := make([][]string, len(c.Levels))
	for v, n := range c.Nodes {
		d.climbNode(c, v)
		for i := range max(len(n.Members), 1) {
			ranks[n.Level] = append(ranks[n.Level], endName(c, diagram.End{Node: v, Member: i}))
		}
	}
	// The objective values form an axis, and each holds its nodes to its rank.
	for level, value := range c.Levels {
		if d.NoRanks {
			break
		}
		fmt.Fprintf(&d.body, "\tlevel%d [label=%s, class=level, shape=plaintext, style=\"\"]\n", level, quote(diagram.Phrase("z = ", value)))
		fmt.Fprintf(&d.body, "\t{rank=same; level%d; %s}\n", level, strings.Join(ranks[level], "; "))
		if level > 0 {
			fmt.Fprintf(&d.body, "\tlevel%d -- level%d [style=invis]\n", level-1, level)
		}
	}
	for _, e := range c.Edges {
		fmt.Fprintf(&d.body, "\t%s -- %s [%s]\n", endName(c, e.From), endName(c, e.To), d.climbEdgeStyle(c, e))
	}
	legend := "Thin arrows improve the objective; dashed: degenerate pivot; double outline: optimal."
	return append([]label.Line{label.Words(legend)}, c.Remarks...), c.Part
}

// endName returns the name of an end. The first member stands for an open vertex.
func endName(c *diagram.Climb, end diagram.End) string {
	switch n := c.Nodes[end.Node]; {
	case n.Ray:
		return fmt.Sprint("ray", n.Index+1)
	case len(n.Members) > 0:
		return fmt.Sprint("B", n.Members[max(end.Member, 0)].Basis+1)
	case n.Basis >= 0:
		return fmt.Sprint("B", n.Basis+1)
	default:
		return fmt.Sprint("CPF", n.Index+1)
	}
}

func (d *writer) climbNode(c *diagram.Climb, v int) {
	n := c.Nodes[v]
	lines := slices.Concat([]label.Line{n.Head}, n.Notes)
	if d.NoRanks && !n.Ray {
		lines = append(lines, diagram.Phrase("z = ", c.Levels[n.Level]))
	}
	text := quote(lines...)
	name := endName(c, diagram.End{Node: v})
	switch {
	case n.Ray:
		fmt.Fprintf(&d.body, "\t%s [label=%s, shape=plaintext, style=\"\"]\n", name, text)
	case n.Basis >= 0:
		fmt.Fprintf(&d.body, "\t%s [label=%s, %s]\n", name, text, optimalStyle("cpf basis", n.Optimal))
	case len(n.Members) == 0:
		fmt.Fprintf(&d.body, "\t%s [label=%s, %s]\n", name, text, optimalStyle("cpf", n.Optimal))
	case d.NoClusters:
		for _, m := range n.Members {
			fmt.Fprintf(&d.body, "\tB%d [label=%s, %s]\n", m.Basis+1, quote(append(lines, m.Label)...), optimalStyle("basis", m.Optimal))
		}
	default:
		fmt.Fprintf(&d.body, "\tsubgraph cluster_CPF%d {\n\tgraph [label=%s, class=cpf, style=\"rounded,filled\", fillcolor=%s]\n",
			n.Index+1, text, d.color(0xF1F3F7, "white"))
		for _, m := range n.Members {
			fmt.Fprintf(&d.body, "\tB%d [label=%s, %s]\n", m.Basis+1, quote(m.Label), optimalStyle("basis", m.Optimal))
		}
		d.body.WriteString("\t}\n")
	}
}

func optimalStyle(class string, optimal bool) string {
	if optimal {
		return fmt.Sprintf(`class="%s optimal", peripheries=2`, class)
	}
	return fmt.Sprintf(`class="%s feasible"`, class)
}

func (d *writer) climbEdgeStyle(c *diagram.Climb, e diagram.ClimbEdge) string {
	class, color, style := "pivot alternate", d.color(0x555C66, "black"), ""
	if e.OnPath {
		color, style = d.color(diagram.Blue, "black"), ", penwidth=2.5"
	}
	switch {
	case e.Ray:
		class = "ray"
	case e.Degenerate:
		class, color = "pivot degenerate", d.color(diagram.Vermillion, "black")
		style += ", style=dashed"
	case e.Improving:
		class = "pivot improving"
	}
	if e.OnPath {
		class += " on-path"
	}
	if e.InCycle {
		class += " cycle"
	}
	if e.Ray || e.Improving || e.OnPath {
		style += ", dir=forward"
	}
	if !e.Improving {
		style += ", constraint=false"
	}
	if len(e.Steps) > 0 || e.Exchange != nil {
		style += ", xlabel=" + quote(label.Words(diagram.Ranges(e.Steps)), e.Exchange)
	}
	if from := c.Nodes[e.From.Node]; e.From.Member < 0 && len(from.Members) > 0 {
		style += fmt.Sprint(", ltail=cluster_CPF", from.Index+1)
	}
	if to := c.Nodes[e.To.Node]; e.To.Member < 0 && len(to.Members) > 0 {
		style += fmt.Sprint(", lhead=cluster_CPF", to.Index+1)
	}
	return fmt.Sprintf(`class="%s", color=%s%s`, class, color, style)
}
