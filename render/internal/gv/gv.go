// Package gv asks Graphviz for the positions of a graph's nodes, or for a whole drawing.
//
// go-graphviz has one instance for the whole process, which is not safe for
// concurrent use and cannot be interrupted. Layouts therefore take turns, or,
// after Isolate, run in a child process that a time limit can kill.
//
// The function serve is the one way to Graphviz. A program that is itself
// WebAssembly cannot hold go-graphviz, and asks its host instead.
package gv

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// Engine is a layout program. A Job does not use fdp or sfdp, whose results
// depend on earlier calls in the same process.
type Engine string

// The engines.
const (
	Stress  Engine = "neato" // distances on the page follow those in the graph
	Layered Engine = "dot"
	Radial  Engine = "twopi" // takes linear time
)

// Job is a graph to lay out.
type Job struct {
	Engine Engine
	Seed   int
	Nodes  int
	Edges  []Edge
}

// Edge joins two nodes, ideally at a distance in points.
type Edge struct {
	From, To int
	Length   float64
}

func (j Job) dot() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "graph {\ngraph [start=%d, maxiter=150, splines=false, nslimit=4, mclimit=0.5]\nnode [shape=point]\n", j.Seed+1)
	for v := range j.Nodes {
		fmt.Fprintf(&b, "%d\n", v)
	}
	for _, e := range j.Edges {
		fmt.Fprintf(&b, "%d -- %d [len=%.3f]\n", e.From, e.To, e.Length/72)
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// A request asks Graphviz to lay out some DOT and to write it in a format.
type request struct {
	Engine Engine
	Format string
	DOT    []byte
}

func (j Job) request() request { return request{j.Engine, "plain", j.dot()} }

// parsePlain reads the lines "node NAME X Y ...", which are in inches with y upwards.
func parsePlain(text string, nodes int) ([]geom.Point, error) {
	points := make([]geom.Point, nodes)
	found := 0
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "node ") {
			continue
		}
		var name string
		var x, y float64
		_, err := fmt.Sscan(line[len("node "):], &name, &x, &y)
		v, nameErr := strconv.Atoi(name)
		if err != nil || nameErr != nil || v < 0 || v >= nodes || math.IsNaN(x+y) || math.IsInf(x+y, 0) {
			return nil, fmt.Errorf("graphviz: unexpected output %q", line)
		}
		points[v] = geom.Pt(72*x, -72*y)
		found++
	}
	if found != nodes {
		return nil, errors.New("graphviz: some nodes have no position")
	}
	return points, nil
}
