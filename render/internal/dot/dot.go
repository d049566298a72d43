// Package dot writes a diagram in Graphviz's language, without loading Graphviz.
package dot

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/label"
)

// Options is the part of render.FigureOptions that DOT heeds.
type Options struct {
	Bases, Factors, Duals, Blocks, Auto bool // One of these is the view; with none it is the CPFs.
	Style                               diagram.BasisStyle

	Title                  string
	Legend, Caption, Print bool
	Inches                 float64 // The width; 0 is the natural one.

	// These say what the engine lacks, so that the nodes' labels make up for it.
	NoClusters, NoRanks bool

	// Skeletons returns the graph of each factor. Only the factors view calls it.
	Skeletons func() ([]*face.Skeleton, error)
}

// Write writes one view of a graph.
func Write(w io.Writer, source *diagram.Source, opts Options) error {
	d := &writer{Options: opts}
	var remarks []label.Line
	var part string
	switch {
	case source.Set == basisgraph.All:
		remarks, part = d.climb(source)
	case source.Face == nil:
	case d.showsDuals(source):
		duals := source.DualDiagram(0, 0)
		d.graph(duals, "")
		remarks, part = duals.Remarks, duals.Part
	case d.Blocks:
		shapes := source.BlockShapes()
		d.blocks(source, shapes)
		remarks = []label.Line{source.BlockProduct(shapes)}
	case d.showsFactors(source):
		skeletons, err := d.Skeletons()
		if err != nil {
			return err
		}
		shapes := source.Shapes(skeletons)
		d.factors(source, shapes)
		remarks = []label.Line{source.Product(shapes)}
	case d.showsBases(source):
		bases := source.BasisDiagram(d.Style)
		d.graph(bases, "")
		remarks = bases.Remarks
		part = bases.Part
	default:
		cpfs := source.CPFDiagram(0, 0)
		d.graph(cpfs, "")
		remarks = append(cpfs.Remarks, label.Words("Each node merges the bases of a CPF."))
		part = cpfs.Part
	}
	var closing []label.Line
	if d.Caption || source.Face == nil {
		closing = append(closing, source.Caption(), source.RunCaption())
	}
	closing = append(closing, label.Words(source.Warning(part)))
	// Without newrank, dot can drop labelled edges between clusters. The margins
	// allow for a viewer whose font is wider than the one that Graphviz measured.
	_, err := fmt.Fprintf(w, `graph optima {
	graph [label=%s]
	graph [fontname="Helvetica", fontsize=10, pad="0.4,0.1", newrank=true, nodesep=0.35, ranksep=0.4%s]
	node [shape=box, style="rounded,filled", fillcolor=white, penwidth=0.8, fontname="Helvetica", fontsize=10, margin="0.14,0.05", height=0.3]
	edge [fontname="Helvetica", fontsize=9, arrowsize=0.7, len=%.1f]
%s}
`, d.footer(remarks, closing), d.spacing(), d.edgeLength(), d.body.Bytes())
	return err
}

type writer struct {
	Options
	body bytes.Buffer

	kinds    [3]bool // These kinds of pivot have been written.
	labelled bool    // Some edges have labels.
}

// edgeLength is the length in inches that neato and fdp aim for.
func (d *writer) edgeLength() float64 {
	if d.labelled {
		return 1.9
	}
	return 1.1
}

// spacing returns the graph's size, and what keeps nodes apart under the engines other than dot.
// Their edges stay straight: with splines=true, fdp can hang on a graph of six nodes.
func (d *writer) spacing() string {
	attributes := fmt.Sprintf(`, overlap=scale, sep="+%.0f", K=%.1f`, 12*d.edgeLength(), d.edgeLength()/2)
	if d.Inches > 0 {
		attributes += fmt.Sprintf(`, size="%.3f,1000"`, d.Inches)
	}
	return attributes
}

// quote quotes lines as one label. Graphviz reads backslashes and HTML
// entities even in a quoted string, and limits the length of each piece.
func quote(lines ...label.Line) string {
	var texts []string
	for _, line := range lines {
		if text := line.String(); text != "" {
			texts = append(texts, text)
		}
	}
	const piece = 1000
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, label.Minus, "-")
	runes := []rune(strings.Join(texts, "\n"))
	var pieces []string
	for ; len(runes) > piece; runes = runes[piece:] {
		pieces = append(pieces, escape.Replace(string(runes[:piece])))
	}
	return `"` + strings.Join(append(pieces, escape.Replace(string(runes))), `" + "`) + `"`
}

func (d *writer) color(rgb uint32, print string) string {
	if d.Print {
		return print
	}
	return fmt.Sprintf(`"#%06x"`, rgb)
}

func (d *writer) factors(source *diagram.Source, shapes []*diagram.Shape) {
	for i, shape := range shapes {
		title := shape.Name()
		if len(shape.Factors) > 1 {
			title = fmt.Sprint(len(shape.Factors), " × ", title)
		}
		fmt.Fprintf(&d.body, "\tsubgraph cluster_factor%d {\n\tgraph [label=%s, tooltip=%s, style=rounded]\n", i+1,
			quote(label.Words(title), label.Words(shape.Size())), quote(label.Words(source.ShapeTooltip(shape))))
		d.graph(&shape.Diagram, fmt.Sprintf("factor%d_", i+1))
		if len(shape.Nodes) == 0 { // Graphviz leaves out an empty cluster.
			fmt.Fprintf(&d.body, "\tfactor%d [label=\"not drawn\", shape=plaintext, style=\"\"]\n", i+1)
		}
		d.body.WriteString("\t}\n")
	}
}

func (d *writer) blocks(source *diagram.Source, shapes []*diagram.BlockShape) {
	for i, shape := range shapes {
		title := label.Words(shape.Size())
		if len(shape.Blocks) > 1 {
			title = label.Words(fmt.Sprint(len(shape.Blocks), " blocks of ", shape.Size()))
		}
		fmt.Fprintf(&d.body, "\tsubgraph cluster_block%d {\n\tgraph [label=%s, tooltip=%s, class=block, style=rounded]\n", i+1,
			quote(title), quote(label.Words(source.BlockTooltip(shape))))
		d.graph(&shape.Diagram, fmt.Sprintf("block%d_", i+1))
		if len(shape.Nodes) == 0 { // Graphviz leaves out an empty cluster.
			fmt.Fprintf(&d.body, "\tblock%d [label=%s, shape=plaintext, style=\"\"]\n", i+1, quote(label.Words(shape.Pivots())))
		}
		d.body.WriteString("\t}\n")
	}
}

func (d *writer) graph(g *diagram.Diagram, prefix string) {
	ids := make([]string, len(g.Nodes))
	cluster := -1
	for v, n := range g.Nodes {
		if d.NoClusters && n.Cluster >= 0 {
			n.Head = label.Join(" of ", n.Head, g.Clusters[n.Cluster].Head)
			n.Point = g.Clusters[n.Cluster].Point
			n.Cluster = -1
		}
		if n.Cluster != cluster && cluster >= 0 {
			d.body.WriteString("\t}\n")
		}
		if n.Cluster != cluster && n.Cluster >= 0 {
			c := g.Clusters[n.Cluster]
			fmt.Fprintf(&d.body, "\tsubgraph cluster_CPF%d {\n\tgraph [label=%s, class=cpf, style=\"rounded,filled\", margin=12, fillcolor=%s, color=%s]\n",
				c.CPF+1, quote(c.Head, c.Point), d.color(0xF1F3F7, "white"), d.color(0xB4BCC8, "black"))
		}
		cluster = n.Cluster
		ids[v] = prefix + d.nodeName(n, v)
		fmt.Fprintf(&d.body, "\t%s [%s]\n", ids[v], d.nodeStyle(n))
	}
	if cluster >= 0 {
		d.body.WriteString("\t}\n")
	}
	for _, e := range g.Edges {
		fmt.Fprintf(&d.body, "\t%s -- %s [%s]\n", ids[e.From], ids[e.To], d.edgeStyle(e))
		d.labelled = d.labelled || e.Enter != nil
		if !e.Ray && g.Nodes[e.From].Role != diagram.Corner && g.Nodes[e.From].Role != diagram.CPF {
			d.kinds[e.Kind] = true
		}
	}
}

func (d *writer) nodeName(n diagram.Node, position int) string {
	if n.Role == diagram.RayTip {
		return fmt.Sprintf("ray%d_%d", n.Index+1, position)
	}
	return fmt.Sprint([...]string{diagram.Basis: "B", diagram.CPF: "CPF", diagram.Corner: "v",
		diagram.DualSolution: "D", diagram.BlockBasis: "B"}[n.Role], n.Index+1)
}

func (d *writer) nodeStyle(n diagram.Node) string {
	style := "label=" + quote(n.Head, label.Join(", ", n.Names...), n.Point, n.Bases())
	switch {
	case n.Role == diagram.Corner:
		return "shape=point, fillcolor=black, width=0.06, height=0.06"
	case n.Role == diagram.RayTip:
		return style + `, shape=plaintext, style=""`
	case n.Role == diagram.CPF:
		style += ", class=cpf"
	case n.Role == diagram.DualSolution:
		style += `, class="dual-solution"`
	case n.Role == diagram.BlockBasis:
		style += `, class="block-basis"`
	case n.Dual < 0:
		style += `, class="basis feasible", style="rounded,filled,dashed"`
	case d.Style.Duals:
		style += ", class=basis, fillcolor=" + d.color(diagram.DualTint(n.Dual), "white")
	default:
		style += ", class=basis"
	}
	if n.OnPath {
		style += ", peripheries=2"
	}
	return style
}

func (d *writer) edgeStyle(e diagram.Edge) string {
	if e.Ray {
		return "class=ray, dir=forward"
	}
	color := d.color(diagram.KindColors()[e.Kind], "black")
	style := fmt.Sprintf(`class="pivot %v", style=%s, color=%s`, e.Kind, lineStyles[e.Kind], color)
	if e.Enter != nil {
		style += ", label=" + quote(label.Join("", label.Words(" "), e.Enter, label.Words(" "), e.Leave, label.Words("  "))) + ", fontcolor=" + color
	}
	switch {
	case e.OnPath:
		style += ", dir=forward, penwidth=3"
	case e.Tree:
		style += ", dir=forward, penwidth=1.8"
	case e.Faint:
		style += ", penwidth=0.5"
	case e.Kind == basisgraph.DualEdge:
		style += ", penwidth=1.6" // Dots weigh less than a line.
	}
	return style
}

// showsBases reports whether the bases were asked for, or are the most detailed readable view.
func (d *writer) showsBases(s *diagram.Source) bool {
	return d.Bases && len(s.Bases) > 0 || d.Auto && s.BasesReadable(s.Wanted(d.Style))
}

func (d *writer) showsDuals(s *diagram.Source) bool {
	return d.Duals || d.Auto && !d.showsBases(s) && s.DualsReadable()
}

func (d *writer) showsFactors(s *diagram.Source) bool {
	if d.showsBases(s) || len(s.Face.Factors) == 0 {
		return false
	}
	return d.Factors || len(s.Vertices) == 0 || d.Auto && !s.CPFsReadable()
}
