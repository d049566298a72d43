package diagram

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// wholeSkeleton is the most CPFs for which a graph is sure to have every edge of the face.
const wholeSkeleton = 1000

// CPFDiagram returns one node for each listed CPF, joined by the edges of the
// optimal face. Limits other than 0 bound the part that is drawn. The remarks
// explain the coordinates.
func (s *Source) CPFDiagram(maxNodes, maxEdges int) *Diagram {
	d := new(Diagram)
	path := slices.Compact(lists.Map(s.Path, s.vertexOf))
	cpfs := lists.Indexes(len(s.Vertices))
	if maxNodes > 0 && (len(cpfs) > maxNodes || len(s.VertexEdges) > maxEdges) {
		seeds := path
		if len(seeds) == 0 {
			seeds = []int{0}
		}
		cpfs = nearest(len(cpfs), s.VertexEdges, seeds, maxNodes, maxEdges)
	}
	if len(cpfs) == 0 {
		return d
	}
	if len(cpfs) < len(s.Vertices) || !s.AllVertices || len(s.Vertices) > wholeSkeleton {
		d.Part = fmt.Sprintf("%d of %s drawn", len(cpfs), Quantity(s.Counts.Vertices, s.Counts.VerticesExact, "CPF", "CPFs"))
	}
	if len(s.Vertices) > wholeSkeleton {
		d.Part += ", perhaps not with all their edges"
	}
	coordinates := s.Coordinates(cpfs)
	node := make(map[int]int)
	for i, index := range cpfs {
		v := s.Vertices[index]
		node[index] = i
		n := Node{Role: CPF, Index: index, CPF: index, Cluster: -1, Head: label.Strong(CPFName(index)),
			Point: coordinates.Tuple(v.X), Tooltip: coordinates.Tooltip(index), Count: basisCount(v.BasisCount, len(v.Bases)),
			Degenerate: v.Degeneracy > 0, OnPath: slices.Contains(path, index)}
		if n.Count != nil {
			n.Tooltip += "; " + n.Bases().String()
		}
		d.Nodes = append(d.Nodes, n)
	}
	for _, e := range s.VertexEdges {
		_, from := node[e[0]]
		if _, to := node[e[1]]; !from || !to {
			continue
		}
		i, j := slices.Index(path, e[0]), slices.Index(path, e[1])
		onPath := i >= 0 && j >= 0 && (j == i+1 || i == j+1)
		if onPath && j < i {
			e[0], e[1] = e[1], e[0]
		}
		d.Edges = append(d.Edges, Edge{From: node[e[0]], To: node[e[1]], Kind: basisgraph.AlternateEdge, Index: -1,
			OnPath: onPath, Tooltip: CPFName(e[0]) + " to " + CPFName(e[1])})
	}
	for i, index := range cpfs {
		for _, ray := range s.Vertices[index].Rays {
			if maxNodes > 0 && len(d.Nodes) >= 2*maxNodes {
				d.Part = fmt.Sprintf("%d CPFs and some of their rays drawn", len(cpfs))
				break
			}
			tip := coordinates.rayTip(index, ray)
			d.Edges = append(d.Edges, Edge{From: i, To: len(d.Nodes), Index: -1, Ray: true, Tooltip: tip.Tooltip})
			d.Nodes = append(d.Nodes, tip)
		}
	}
	d.Remarks = coordinates.Remarks()
	return d
}

// basisCount sets a number of bases. If that is nil, those that are listed give a lower bound.
func basisCount(count *big.Int, listed int) label.Line {
	switch {
	case count != nil && count.BitLen() > 30:
		line, _ := label.Number(new(big.Rat).SetInt(count))
		return Phrase("≈", line)
	case count != nil:
		return label.Words(label.Count(count))
	case listed > 1:
		return label.Words("≥" + label.Count(big.NewInt(int64(listed))))
	}
	return nil
}

// Bases returns a node's count of bases with its noun; nil if it is unknown.
func (n Node) Bases() label.Line {
	switch n.Count.String() {
	case "":
		return nil
	case "1":
		return label.Words("1 basis")
	}
	return Phrase(n.Count, " bases")
}
