package diagram

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Climb is a diagram of the graph of all feasible bases, ranked by objective value.
type Climb struct {
	Levels []label.Line // These are the objective values, the worst first.
	Nodes  []ClimbNode  // They are sorted by level, the tips of rays last.
	Edges  []ClimbEdge

	Remarks []label.Line
	Part    string // It says which part of the graph this is, and is empty for the whole.
}

// ClimbNode is a vertex, or the tip of a ray.
type ClimbNode struct {
	Ray          bool
	Index, Level int
	Head         label.Line
	Notes        []label.Line
	Tooltip      string

	// A vertex is open if it shows its Members. Otherwise Basis is its only basis, or -1.
	Members []Member
	Basis   int

	Optimal, OnPath bool
}

// Member is a basis within an open vertex. Those of the path come first, in its order.
type Member struct {
	Basis                    int
	Label                    label.Line
	Tooltip                  string
	Optimal, OnPath, InCycle bool
}

// End is a node of a Climb, and one of its members or -1.
type End struct{ Node, Member int }

// ClimbEdge is a pivot, all the pivots between two vertices, or a ray.
type ClimbEdge struct {
	From, To End
	Index    int    // It is an index into the graph's edges, or -1.
	Bases    [2]int // These are the ends of that edge, from and to.
	Tooltip  string

	Ray, Improving, Degenerate bool
	OnPath, InCycle            bool

	Steps    []int      // These are the numbers of the path's pivots that take it.
	Exchange label.Line // It names the entering and leaving variables, if they are shown.
}

// Opening says which vertices of a Climb show their bases.
type Opening int

// The openings, from the least detailed.
const (
	OpenNone   Opening = iota
	OpenStalls         // The vertices at which the path stalls show the bases that it visits.
	OpenAll
)

// ClimbStyle says how much a Climb shows. Of BasisStyle it heeds the labels and Bare.
type ClimbStyle struct {
	BasisStyle
	Open      Opening
	Exchanges bool // The edges of the path name their variables; with no path, all pivots do.

	// MaxVertices bounds the part that is drawn, and so does MaxEdges; 0 means all.
	MaxVertices int
}

// The limits of what stays readable in a Climb.
const (
	climbVertices = 16
	climbEdges    = 32
	climbBases    = 14 // With more, only stalls are opened.
	climbPivots   = 22
	longestStall  = 12 // A stall that visits more bases is not opened.
	longestClimb  = 40 // No more vertices of a path are drawn unasked.
	notedLevels   = 12 // With more levels, a vertex has one line of text.
)

// ReadableClimb returns a style with as much detail as stays readable.
func (s *Source) ReadableClimb(labels BasisStyle) ClimbStyle {
	style := ClimbStyle{BasisStyle: labels, Open: OpenStalls, MaxVertices: climbVertices}
	style.MaxEdges = climbEdges
	if s.AllBases && len(s.Bases) <= climbBases && len(s.Edges) <= climbPivots {
		style.Open = OpenAll
	}
	return style
}

// A climber builds a Climb.
type climber struct {
	*Source
	*Climb
	style       ClimbStyle
	coordinates *Coordinates
	nodeOf      map[int]int // by vertex
	names       map[int]label.Line
}

// ClimbDiagram returns the diagram of a graph of the set All.
func (s *Source) ClimbDiagram(style ClimbStyle) *Climb {
	c := &climber{Source: s, Climb: new(Climb), style: style, nodeOf: map[int]int{}}
	vertices := c.chooseVertices()
	if len(vertices) == 0 {
		return c.Climb
	}
	c.coordinates = s.Coordinates(vertices)
	if style.Bare {
		c.coordinates.variables = nil
	}
	c.addLevels(vertices)
	c.addVertices(vertices)
	c.addEdges()
	c.addRays()
	c.addPath()
	c.thinOut()
	c.Remarks = append(c.coordinates.Remarks(), c.Remarks...)
	return c.Climb
}

// addLevels adds a node for each vertex, and the objective values that they have.
func (c *climber) addLevels(vertices []int) {
	var values []*big.Rat
	for i, index := range vertices {
		v := c.Vertices[index]
		if i == 0 || v.Level != c.Vertices[vertices[i-1]].Level {
			values = append(values, v.Objective)
		}
		c.nodeOf[index] = i
		c.Nodes = append(c.Nodes, ClimbNode{Index: index, Level: len(values) - 1, Basis: -1, Optimal: !v.Suboptimal})
	}
	var rounded bool
	c.Levels, rounded = distinctNumbers(values)
	if rounded {
		c.Remarks = append(c.Remarks, Phrase("Values of ", ObjectiveName(), " are rounded."))
	}
}

// ObjectiveName returns the symbol for the objective value.
func ObjectiveName() label.Line { return label.Line{{Text: "z", Style: label.Italic}} }

// distinctNumbers sets sorted numbers with enough digits to tell them apart, within reason.
func distinctNumbers(values []*big.Rat) (lines []label.Line, rounded bool) {
	const usualDigits, mostDigits = 4, 10
	digits := min(fraction.DistinctDigits(values, usualDigits), mostDigits)
	for _, x := range values {
		line, exact := label.Number(x)
		if !exact && digits > usualDigits {
			var text string
			text, exact = fraction.Decimal(x, digits)
			line = label.Words(strings.ReplaceAll(text, "-", label.Minus))
		}
		lines, rounded = append(lines, line), rounded || !exact
	}
	return lines, rounded
}

// members returns the bases that a vertex shows: none, or its only one, or those of an open vertex.
func (c *climber) members(vertex int) []int {
	v := c.Vertices[vertex]
	var bases []int
	for _, b := range c.Path {
		if c.vertexOf(b) == vertex && len(bases) <= longestStall && !slices.Contains(bases, b) {
			bases = append(bases, b)
		}
	}
	switch {
	case c.style.Open == OpenAll:
		return append(bases, lists.Filter(v.Bases, func(b int) bool { return !slices.Contains(bases, b) })...)
	case v.Degeneracy == 0:
		return v.Bases
	case c.style.Open == OpenStalls && len(bases) > 1 && len(bases) <= longestStall:
		return bases
	}
	return nil
}

func (c *climber) addVertices(vertices []int) {
	members := lists.Map(vertices, c.members)
	noted := len(c.Levels) <= notedLevels
	named := members
	if !noted {
		named = lists.Filter(members, func(bases []int) bool { return len(bases) > 1 })
	}
	c.nameBases(slices.Concat(named...))
	for i, index := range vertices {
		n, v := &c.Nodes[i], c.Vertices[index]
		n.Head = c.coordinates.Tuple(v.X)
		if n.Head == nil {
			n.Head = label.Words(CPFName(index))
		}
		n.Tooltip = c.coordinates.Tooltip(index) + "; objective " + v.Objective.RatString()
		n.OnPath = slices.ContainsFunc(c.Path, func(b int) bool { return c.vertexOf(b) == index })
		count := Node{Count: basisCount(v.BasisCount, len(v.Bases))}.Bases()
		switch bases := members[i]; {
		case len(bases) > 1:
			n.Members = lists.Map(bases, c.member)
			if v.BasisCount == nil || v.BasisCount.Cmp(big.NewInt(int64(len(bases)))) != 0 {
				count = Phrase(fmt.Sprint(len(bases), " of its bases"))
				if v.BasisCount != nil {
					count = Phrase(fmt.Sprint(len(bases), " of "), basisCount(v.BasisCount, len(v.Bases)), " bases")
				}
				n.Notes = append(n.Notes, count)
			}
			continue
		case len(bases) == 1 && (v.Degeneracy == 0 || count.String() == "1 basis"):
			n.Basis, count = bases[0], c.names[bases[0]]
			n.Tooltip += "; " + c.member(bases[0]).Tooltip
		}
		if noted && count != nil {
			n.Notes = append(n.Notes, count)
		}
		if stall := c.StallAt(index); stall != nil {
			n.Notes = append(n.Notes, stall)
		}
	}
}

// nameBases labels bases by their variables if those are short, and else by their numbers.
func (c *climber) nameBases(bases []int) {
	names, remark := c.basisNames(bases, c.style.BasisStyle)
	separator := NameSeparator(slices.Concat(names...))
	c.names = make(map[int]label.Line)
	for i, b := range bases {
		c.names[b] = label.Join(separator, names[i]...)
		if len(names[i]) == 0 {
			c.names[b] = label.Words(fmt.Sprint("B", b+1))
		}
	}
	if remark != nil {
		remark[0].Text = strings.Replace(remark[0].Text, "Boxes: ", "Boxes list ", 1)
		c.Remarks = append(c.Remarks, remark)
	}
}

// NameSeparator returns what stands between the names in a list: a comma, unless all are symbols.
func NameSeparator(names []label.Line) string {
	if slices.ContainsFunc(names, func(name label.Line) bool { return name[0].Style != label.Italic }) {
		return ", "
	}
	return label.ThinSpace
}

func (c *climber) member(basis int) Member {
	return Member{
		Basis: basis, Label: c.names[basis], Tooltip: c.basisNode(basis, BasisStyle{}).Tooltip,
		Optimal: c.Bases[basis].Optimal(), OnPath: slices.Contains(c.Path, basis), InCycle: slices.Contains(c.cycleBases(), basis),
	}
}
