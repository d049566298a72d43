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

// Bounds on the graph of one factor. Of a larger one, only a patch is drawn.
const (
	factorNodes = figuresearch.FactorNodes
	factorEdges = 400
	patchNodes  = figuresearch.PatchNodes
	patchEdges  = 48
	patchRays   = 6
)

// Shape is a group of factors whose graphs are isomorphic.
type Shape struct {
	Diagram           // of the first factor; Part is set if it is a patch
	Factors   []int   // indexes into the face's factors
	Variables [][]int // of each
	Dimension int
	Counts    face.FactorCounts
	Skeleton  *face.Skeleton // the nodes of Diagram are its vertices, unless Part is set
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
			if shape.Part == "" && other.Part == "" && other.Dimension == shape.Dimension && other.Counts == shape.Counts &&
				symmetry.Same(graphs[k], graph) {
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

// draw fills in the diagram: the whole skeleton, or a patch of it.
func (s *Shape) draw() {
	k := s.Skeleton
	corners, rays := lists.Indexes(len(k.Vertices)), k.RayEdges
	if !k.Complete || len(corners)+len(rays) > factorNodes || len(k.Edges)+len(rays) > factorEdges {
		if len(k.Edges)+len(rays) == 0 {
			s.Part = "not drawn"
			return
		}
		corners = nearest(len(corners), k.Edges, []int{0}, patchNodes, patchEdges)
		s.Part = fmt.Sprintf("only %d drawn", len(corners))
	}
	node := make(map[int]int)
	for i, v := range corners {
		node[v] = i
		s.Nodes = append(s.Nodes, Node{Role: Corner, Index: v, Cluster: -1})
	}
	for _, e := range k.Edges {
		from, hasFrom := node[e[0]]
		if to, hasTo := node[e[1]]; hasFrom && hasTo {
			s.Edges = append(s.Edges, Edge{From: from, To: to, Index: -1})
		}
	}
	for _, e := range rays {
		if from, ok := node[e[0]]; ok && (s.Part == "" || len(s.Nodes) < len(corners)+patchRays) {
			s.Edges = append(s.Edges, Edge{From: from, To: len(s.Nodes), Index: -1, Ray: true})
			s.Nodes = append(s.Nodes, Node{Role: RayTip, Index: e[1], Cluster: -1})
		}
	}
}

func (s *Shape) graph() *symmetry.Graph {
	g := symmetry.New(lists.Map(s.Nodes, func(n Node) int { return int(n.Role) }))
	for _, e := range s.Edges {
		g.Join(e.From, e.To, 0)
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
	var terms []label.Line
	total, exact := big.NewInt(1), true
	for i := 0; i < len(shapes); {
		corners, power := shapes[i].Counts.Vertices, 0
		for ; i < len(shapes) && shapes[i].Counts.Vertices == corners; i++ {
			power += len(shapes[i].Factors)
			exact = exact && shapes[i].Counts.Complete
		}
		base := big.NewInt(corners)
		term := label.Span{Text: label.Count(base)}
		if power > 1 {
			term.Sup = strconv.Itoa(power)
		}
		if total.Mul(total, base.Exp(base, big.NewInt(int64(power)), nil)); corners > 1 {
			terms = append(terms, label.Line{term})
		}
	}
	line := Phrase("The optimal face, of ", label.Tied(fmt.Sprint("dimension ", s.Face.Dimension)), ", ")
	if len(s.Face.Factors) == 1 {
		return Phrase(line, "does not split.")
	}
	line = Phrase(line, "is the product of ", label.Tied(fmt.Sprint(len(s.Face.Factors), " factors")))
	if len(terms) == 0 || len(terms) == 1 && terms[0][0].Sup == "" {
		return Phrase(line, ".")
	}
	bound := ": "
	if !exact {
		bound = ": at least "
	}
	return Phrase(line, bound, label.Join(" × ", terms...), " CPFs.")
}

// ShapesPart says what a figure of the shapes leaves out, or is empty.
func ShapesPart(shapes []*Shape) string {
	patches := len(lists.Filter(shapes, func(shape *Shape) bool { return shape.Part != "" }))
	if patches == 0 {
		return ""
	}
	return quantity(patches, "factor is", "factors are") + " not drawn in full"
}
