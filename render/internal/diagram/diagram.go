// Package diagram decides what a figure of an optimal-basis graph says: its
// nodes, edges, clusters and words. It knows neither fonts nor positions, so
// the drawn figures and DOT share it.
package diagram

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Diagram is a graph with its labels.
type Diagram struct {
	Nodes    []Node
	Edges    []Edge
	Clusters []Cluster

	Remarks []label.Line // how to read the labels
	Part    string       // which part of the graph this is; empty for the whole
}

// Role is what a node stands for.
type Role int

// The roles of a node.
const (
	Basis        Role = iota
	CPF               // a CPF with its bases merged
	Corner            // a CPF of one factor, without a label
	RayTip            // the far end of a ray
	DualSolution      // a dual solution with its bases merged
	BlockBasis        // a basis of one block
)

// Node is a node of a diagram.
type Node struct {
	Role    Role
	Index   int // of the basis, CPF, ray or dual solution in the graph
	CPF     int // where it belongs, or where its ray starts
	Cluster int // index into Diagram.Clusters, or -1

	Head    label.Line
	Names   []label.Line // a basis's variables
	Point   label.Line   // a CPF's coordinates, a ray's direction or some prices, if shown
	Count   label.Line   // the number of bases of a CPF or a dual solution, if known
	Tooltip string

	Dual       int  // a basis's dual solution; -1 if the basis is not optimal
	Degenerate bool // of a CPF
	OnPath     bool
}

// Edge joins two nodes, by their index in the diagram. It is read from From to To.
type Edge struct {
	From, To int
	Kind     basisgraph.Kind
	Index    int // in the graph's edges; -1 for a ray or an edge of the face

	Enter, Leave label.Line // nil if not shown
	Tooltip      string

	Ray    bool
	Tree   bool // the search took it
	OnPath bool
	Faint  bool // it has an end that is not optimal, or is off a search tree that is shown
}

// Arrow reports whether the edge's direction matters.
func (e Edge) Arrow() bool { return e.Ray || e.Tree || e.OnPath }

// Cluster is a CPF around its bases.
type Cluster struct {
	CPF         int
	Head, Point label.Line
	Tooltip     string
}

// Source is a graph, with the names of its model set for figures.
type Source struct {
	*basisgraph.Graph
	Path []int // bases to highlight
	Show []int // variables to show; nil to choose

	Analysis *face.Analysis // It is nil until a view needs the ranges.

	names map[string]label.Line
}

// NewSource prepares a graph for drawing, and checks the indexes in path and show.
// Without a path, it takes that of the simplex method if the graph has one.
func NewSource(g *basisgraph.Graph, path, show []int) (*Source, error) {
	opts := output.Options{Show: show, Path: path}
	if err := opts.CheckGraph(g); err != nil {
		return nil, err
	}
	if len(path) == 0 && g.Route != nil {
		path = g.Route.Bases
	}
	names := slices.Concat(output.VariableNames(g.Solution), output.SlackNames(g.Solution), output.RowNames(g.Solution.Model))
	return &Source{Graph: g, Path: path, Show: show, names: label.Names(names)}, nil
}

// Name returns the label of a variable, row or slack.
func (s *Source) Name(name string) label.Line { return s.names[name] }

// Variable returns the label of a variable of the model.
func (s *Source) Variable(j int) label.Line { return s.names[s.Solution.Model.Variables[j].Name] }

// Limits of what stays readable.
const (
	readableBases      = 36
	readableBasisEdges = 66
	wantedBases        = 64 // the same, when an option concerns the bases
	wantedBasisEdges   = 200
	readableCPFs       = 50
	readableCPFEdges   = 220
	readableProduct    = 16 // CPFs of a product that has no shape of its own
)

// BasesReadable reports whether all bases are listed, and few enough to draw.
// If they are wanted, more of them are let through.
func (s *Source) BasesReadable(wanted bool) bool {
	nodes, edges := len(s.Bases), len(s.Edges)
	for _, v := range s.Vertices {
		nodes += len(v.Rays)
	}
	for _, b := range s.Bases {
		edges += len(b.Rays)
	}
	switch {
	case len(s.Bases) == 0:
		return false
	case wanted:
		return len(s.Path) > 0 || nodes <= wantedBases && edges <= wantedBasisEdges
	}
	return s.AllBases && nodes <= readableBases && edges <= readableBasisEdges
}

// LoneBox reports whether the graph would be one box with no room for what matters: a
// single basis without its whole point, or a single CPF without all that its rays move.
func (s *Source) LoneBox() bool {
	if len(s.Vertices) != 1 || !s.AllVertices || s.Show != nil {
		return false
	}
	c := s.Coordinates([]int{0})
	if len(s.Rays) > 0 {
		return len(c.variables) < len(c.varying)
	}
	return s.AllBases && len(s.Bases) == 1 && len(c.variables) < len(s.Solution.Model.Variables)
}

// CPFsReadable reports whether one node for each CPF is a better figure than the factors.
func (s *Source) CPFsReadable() bool {
	nodes, edges := len(s.Vertices), len(s.VertexEdges)
	for _, v := range s.Vertices {
		nodes += len(v.Rays)
		edges += len(v.Rays)
	}
	switch {
	case s.Face == nil || len(s.Face.Factors) == 0:
		return true
	case !s.AllVertices || nodes > readableCPFs || edges > readableCPFEdges:
		return false
	}
	return len(s.Face.Factors) == 1 || s.Dimension() <= 3 || nodes <= readableProduct
}

// Dimension returns that of the optimal face without its lines.
func (s *Source) Dimension() int {
	if s.Face == nil {
		return 0
	}
	return s.Face.Dimension - len(s.Solution.Lines)
}

// Quantity puts a count before the right form of its noun. A count that is not
// exact is a lower bound.
func Quantity(n *big.Int, exact bool, one, many string) string {
	return words.Bound(label.Count(n), exact, one, many)
}

func quantity(n int, one, many string) string { return Quantity(big.NewInt(int64(n)), true, one, many) }
