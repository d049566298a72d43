package diagram

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// BasisStyle says how much a diagram of bases shows.
type BasisStyle struct {
	// At most one of these is set; with none, the labels are chosen by their length.
	Basic, Nonbasic, Numbers bool

	// Edges have labels if there are at most LabeledEdges of them, and those of
	// the path unless it is 0.
	LabeledEdges int

	SearchTree, Duals bool
	Bare              bool // CPFs have no coordinates

	// MaxBases and MaxEdges bound the part that is drawn; 0 means all.
	MaxBases, MaxEdges int
}

// Wanted reports whether the user has asked for something that only the bases can show.
func (s *Source) Wanted(style BasisStyle) bool {
	return len(s.Path) > 0 || style.Basic || style.Nonbasic || style.Numbers ||
		style.SearchTree || style.Duals || style.LabeledEdges > FewEdges
}

// FewEdges is the most edges that have labels unasked.
const FewEdges = 15

// BasisDiagram returns the listed bases, clustered by CPF.
func (s *Source) BasisDiagram(style BasisStyle) *Diagram {
	d := new(Diagram)
	bases := s.drawnBases(style)
	if len(bases) < len(s.Bases) || !s.AllBases {
		d.Part = fmt.Sprintf("%d of %s drawn", len(bases), Quantity(s.basisTotal(), s.Counts.BasesExact, "basis", "bases"))
	}
	cpfs := slices.Compact(lists.Map(bases, s.vertexOf))
	coordinates := s.Coordinates(cpfs)
	if style.Bare {
		coordinates.variables = nil
	}
	for _, v := range cpfs {
		d.Clusters = append(d.Clusters, Cluster{v, label.Strong(CPFName(v)), coordinates.Tuple(s.Vertices[v].X), coordinates.Tooltip(v)})
	}
	names, remark := s.basisNames(bases, style)
	node := make(map[int]int)
	for i, b := range bases {
		node[b] = i
		n := s.basisNode(b, style)
		n.Cluster, n.Names = slices.Index(cpfs, n.CPF), names[i]
		d.Nodes = append(d.Nodes, n)
	}
	s.addPivots(d, node, style)
	tips := make(map[[2]int]int)
	for i, b := range bases {
		for _, ray := range s.Bases[b].Rays {
			key := [2]int{s.Bases[b].Vertex, ray}
			if _, known := tips[key]; !known {
				tips[key] = len(d.Nodes)
				d.Nodes = append(d.Nodes, coordinates.rayTip(key[0], ray))
			}
			d.Edges = append(d.Edges, Edge{From: i, To: tips[key], Index: -1, Ray: true, Tooltip: d.Nodes[tips[key]].Tooltip})
		}
	}
	if remark != nil {
		d.Remarks = append(d.Remarks, remark)
	}
	d.Remarks = append(d.Remarks, coordinates.Remarks()...)
	if slices.ContainsFunc(d.Edges, func(e Edge) bool { return e.Enter != nil }) {
		way := "towards the higher B."
		if style.SearchTree || len(s.Path) > 1 {
			way = "along the arrow or else " + way
		}
		d.Remarks = append(d.Remarks, label.Words("Edges: +entering "+label.Minus+"leaving, "+way))
	}
	return d
}

func (s *Source) vertexOf(basis int) int { return s.Bases[basis].Vertex }

func (s *Source) basisTotal() *big.Int {
	if s.Counts.Bases == nil {
		return big.NewInt(int64(len(s.Bases)))
	}
	return s.Counts.Bases
}

// drawnBases returns all listed bases if the style allows so many, and
// otherwise those nearest to the path or the start.
func (s *Source) drawnBases(style BasisStyle) []int {
	if style.MaxBases == 0 || len(s.Bases) <= style.MaxBases && len(s.Edges) <= style.MaxEdges {
		return lists.Indexes(len(s.Bases))
	}
	edges := lists.Map(s.Edges, func(e basisgraph.Edge) [2]int { return [2]int{e.From, e.To} })
	seeds := s.Path
	if len(seeds) == 0 {
		seeds = []int{s.Start}
	}
	return nearest(len(s.Bases), edges, seeds, style.MaxBases, style.MaxEdges)
}

// nearest returns, sorted, the seeds and as many nodes around them as the limits allow.
func nearest(nodes int, edges [][2]int, seeds []int, maxNodes, maxEdges int) []int {
	neighbours := make([][]int, nodes)
	for _, e := range edges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	taken := make([]bool, nodes)
	var part []int
	inner := 0
	queue := slices.Clone(seeds)
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		if taken[v] {
			continue
		}
		for _, w := range neighbours[v] {
			if taken[w] {
				inner++
			} else {
				queue = append(queue, w)
			}
		}
		if i >= len(seeds) && (len(part) >= maxNodes || inner > maxEdges) {
			break
		}
		taken[v] = true
		part = append(part, v)
	}
	slices.Sort(part)
	return part
}

func (s *Source) basisNode(index int, style BasisStyle) Node {
	b := s.Bases[index]
	name := fmt.Sprint("B", index+1)
	head, tooltip := name, name+" at "+CPFName(b.Vertex)
	if style.Duals && b.Optimal() {
		head += fmt.Sprint(" · D", b.Dual+1)
	}
	if style.SearchTree {
		head += " · " + ordinal(b.Visit+1)
	}
	if !b.Optimal() {
		tooltip += ", not optimal"
	}
	return Node{Role: Basis, Index: index, CPF: b.Vertex, Head: label.Words(head), Dual: b.Dual,
		Tooltip: tooltip + "; basic: " + brief(s.BasicNames(index)), OnPath: slices.Contains(s.Path, index)}
}

func (s *Source) addPivots(d *Diagram, node map[int]int, style BasisStyle) {
	steps := make(map[[2]int]bool)
	for i := 1; i < len(s.Path); i++ {
		steps[[2]int{s.Path[i-1], s.Path[i]}] = true
	}
	drawn := lists.Where(len(s.Edges), func(i int) bool {
		_, from := node[s.Edges[i].From]
		_, to := node[s.Edges[i].To]
		return from && to
	})
	for _, i := range drawn {
		e := s.Edges[i]
		onPath := steps[[2]int{e.From, e.To}] || steps[[2]int{e.To, e.From}]
		if steps[[2]int{e.To, e.From}] || !onPath && style.SearchTree && s.Bases[e.From].Parent == e.To {
			e = e.Leaving(e.To)
		}
		from, to := s.Bases[e.From], s.Bases[e.To]
		enter, leave := s.Solution.Slacks[e.Enter].Name, s.Solution.Slacks[e.Leave].Name
		edge := Edge{From: node[e.From], To: node[e.To], Kind: e.Kind, Index: i, OnPath: onPath,
			Tree:    style.SearchTree && (to.Parent == e.From || from.Parent == e.To),
			Tooltip: fmt.Sprintf("B%d to B%d, %v: %s enters, %s leaves", e.From+1, e.To+1, e.Kind, enter, leave)}
		edge.Faint = !edge.Arrow() && (style.SearchTree || !from.Optimal() || !to.Optimal())
		if len(drawn) <= style.LabeledEdges || onPath && style.LabeledEdges > 0 {
			edge.Enter, edge.Leave = Phrase("+", s.Name(enter)), Phrase(label.Minus, s.Name(leave))
		}
		d.Edges = append(d.Edges, edge)
	}
}
