package diagram

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/symmetry"
)

// The most nodes and edges of a factor that has a diagram.
const (
	factorNodes = figuresearch.FactorNodes
	factorEdges = 400
)

// Shape is a group of factors whose graphs are isomorphic.
type Shape struct {
	Diagram           // of the first factor; it has no nodes if that is too large or not known
	Factors   []int   // indexes into the face's factors
	Variables [][]int // of each
	Dimension int
	Counts    face.FactorCounts
	Skeleton  *face.Skeleton // Its vertices are the first nodes of Diagram.
}

// Shapes groups the factors of the face by their graphs, simplest first.
func (s *Source) Shapes(skeletons []*face.Skeleton) []*Shape {
	var shapes []*Shape
	var graphs []*symmetry.Graph
	for i, factor := range s.Face.Factors {
		shape := s.shape(i, skeletons[i])
		graph := shape.graph()
		twin := -1
		for k, other := range shapes {
			alike := len(shape.Nodes) > 0 && len(other.Nodes) > 0 && other.Dimension == shape.Dimension && other.Counts == shape.Counts
			if alike && symmetry.Same(graphs[k], graph) {
				twin = k
				break
			}
		}
		if twin < 0 {
			twin, shapes, graphs = len(shapes), append(shapes, shape), append(graphs, graph)
		}
		shapes[twin].Factors = append(shapes[twin].Factors, i)
		shapes[twin].Variables = append(shapes[twin].Variables, factor.Variables)
	}
	slices.SortStableFunc(shapes, func(a, b *Shape) int {
		return cmp.Or(cmp.Compare(a.Counts.Vertices, b.Counts.Vertices), cmp.Compare(a.Counts.Rays, b.Counts.Rays), a.Dimension-b.Dimension)
	})
	return shapes
}

func (s *Source) shape(factor int, k *face.Skeleton) *Shape {
	shape := &Shape{Dimension: s.Face.Factors[factor].Dimension, Counts: figuresearch.FactorCounts(s.Graph, factor), Skeleton: k}
	if k.Complete {
		shape.Counts = face.FactorCounts{Vertices: int64(len(k.Vertices)), Rays: int64(len(k.Rays)), Complete: true}
	}
	shape.Counts.Vertices = max(shape.Counts.Vertices, int64(len(k.Vertices)), 1)
	shape.draw()
	return shape
}

// draw fills in the diagram, if the skeleton is whole and not too large.
func (s *Shape) draw() {
	k := s.Skeleton
	if !k.Complete || len(k.Vertices)+len(k.RayEdges) > factorNodes || len(k.Edges)+len(k.RayEdges) > factorEdges {
		return
	}
	for v := range k.Vertices {
		s.Nodes = append(s.Nodes, Node{Role: Corner, Index: v, Cluster: -1})
	}
	for _, e := range k.Edges {
		s.Edges = append(s.Edges, Edge{From: e[0], To: e[1], Index: -1})
	}
	for _, e := range k.RayEdges {
		s.Edges = append(s.Edges, Edge{From: e[0], To: len(s.Nodes), Index: -1, Ray: true})
		s.Nodes = append(s.Nodes, Node{Role: RayTip, Index: e[1], Cluster: -1})
	}
}

// graph returns the diagram as a graph that is coloured by roles and kinds of pivot.
func (d *Diagram) graph() *symmetry.Graph {
	g := symmetry.New(lists.Map(d.Nodes, func(n Node) int { return int(n.Role) }))
	for _, e := range d.Edges {
		g.Join(e.From, e.To, int(e.Kind))
	}
	return g
}

// Name returns the shape's everyday name, or else its dimension.
func (s *Shape) Name() string {
	corners, rays := int(s.Counts.Vertices), int(s.Counts.Rays)
	switch {
	case !s.Counts.Complete:
	case s.Dimension == 1 && rays == 0:
		return "segment"
	case s.Dimension == 1:
		return "half-line"
	case corners == 1:
		return "cone"
	case rays > 0:
	case s.Dimension == 2 && corners <= 6:
		return [...]string{"triangle", "quadrilateral", "pentagon", "hexagon"}[corners-3]
	case s.Dimension == 2:
		return strconv.Itoa(corners) + "-gon"
	case s.Dimension == 3 && corners == 4:
		return "tetrahedron"
	case corners == s.Dimension+1:
		return strconv.Itoa(s.Dimension) + "-simplex"
	}
	return "dimension " + strconv.Itoa(s.Dimension)
}

// Size returns the counts of CPFs and rays of each factor of the shape.
func (s *Shape) Size() string {
	text := Quantity(big.NewInt(s.Counts.Vertices), s.Counts.Complete, "CPF", "CPFs")
	if s.Counts.Rays > 0 {
		text += ", " + Quantity(big.NewInt(s.Counts.Rays), true, "ray", "rays")
	}
	return text
}

// Movers returns the labels of the variables that move in the factors of a shape.
func (s *Source) Movers(shape *Shape) []label.Line {
	return lists.Map(slices.Compact(slices.Sorted(slices.Values(slices.Concat(shape.Variables...)))), s.Variable)
}

// ShapeTooltip describes a shape in plain text.
func (s *Source) ShapeTooltip(shape *Shape) string {
	names := lists.Map(s.Movers(shape), label.Line.String)
	return quantity(len(shape.Factors), "factor", "factors") + ": " + shape.Name() + ", " + shape.Size() + "; moves " + brief(names)
}

// Product says how the factors' counts multiply to the number of CPFs.
func (s *Source) Product(shapes []*Shape) label.Line {
	line := Phrase("The optimal face, of ", label.Tied(fmt.Sprint("dimension ", s.Face.Dimension)), ", ")
	if len(s.Face.Factors) == 1 {
		return Phrase(line, "does not split.")
	}
	var counts []int64
	exact := true
	for _, shape := range shapes {
		counts = append(counts, slices.Repeat([]int64{shape.Counts.Vertices}, len(shape.Factors))...)
		exact = exact && shape.Counts.Complete
	}
	return Phrase(line, "is the product of ", label.Tied(fmt.Sprint(len(s.Face.Factors), " factors")), multiplied(counts, exact, "CPFs"))
}

// multiplied ends a sentence with sorted counts of something as a product of powers,
// if more than one of them is above 1.
func multiplied(counts []int64, exact bool, noun string) label.Line {
	counts = lists.Filter(counts, func(n int64) bool { return n > 1 })
	if len(counts) < 2 {
		return label.Words(".")
	}
	var terms []label.Line
	for len(counts) > 0 {
		power, _ := slices.BinarySearch(counts, counts[0]+1)
		term := label.Span{Text: label.Count(big.NewInt(counts[0]))}
		if power > 1 {
			term.Sup = strconv.Itoa(power)
		}
		terms = append(terms, label.Line{term})
		counts = counts[power:]
	}
	bound := ": "
	if !exact {
		bound = ": at least "
	}
	return Phrase(bound, label.Join(" × ", terms...), " "+noun+".")
}
