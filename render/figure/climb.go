package figure

import (
	"context"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/arrange"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// The most that a view of the set All draws, even when it is asked for.
const (
	mostClimbVertices = 64
	mostClimbEdges    = 300
	mostClimbBases    = 100
	mostClimbPivots   = 500
)

// Unasked, a drawing is no taller than pageHeight, unless it has only a path or fewVertices.
const (
	pageHeight  = 500
	fewVertices = 8
)

// climb is the graph of all feasible bases on its way to the page.
type climb struct {
	*artist
	*diagram.Climb
	sheet *sheet

	stamps  []stamp   // by node; that of an open one is its title
	members [][]stamp // by node
	tags    []stamp   // by edge
	values  []*block  // by level
	layout  *arrange.RankedLayout
}

// drawAll draws a graph of the set All: as a region, or else as a climb.
func (a *artist) drawAll(ctx context.Context) (*sheet, error) {
	ofOptima := []render.View{render.ViewFactors, render.ViewDuals, render.ViewBlocks, render.ViewRanges}
	switch {
	case a.options.View == render.ViewRegion:
		return a.region()
	case slices.Contains(ofOptima, a.options.View):
		return nil, fmt.Errorf("%w: the graph of all bases has the views bases, cpfs and region", ErrView)
	case a.Solution.Status == pivot.Infeasible:
		return a.verdict(), nil
	case len(a.Vertices) == 0:
		return &sheet{view: render.ViewBases}, nil
	}
	// A part of the graph shrinks until it fits on a page.
	style := a.climbStyle()
	c := a.narrowClimb(style)
	for a.options.View == render.ViewAuto && c.canShrink() && c.graph().Size().Y > pageHeight && style.MaxVertices > fewVertices {
		style.MaxVertices--
		c = a.narrowClimb(style)
	}
	if err := c.draw(ctx, c.graph()); err != nil {
		return nil, err
	}
	// Edges that go round the outermost nodes can stick out. Then the nodes get less room.
	if excess := c.sheet.bounds().W() - a.room(); excess > 0 && excess < 25 {
		c = a.narrowClimb(style)
		g := c.graph()
		g.Width -= excess + 6
		return c.sheet, c.draw(ctx, g)
	}
	return c.sheet, nil
}

// canShrink reports whether some vertex is drawn that is not on the path.
func (c *climb) canShrink() bool {
	return slices.ContainsFunc(c.Nodes, func(n diagram.ClimbNode) bool { return !n.OnPath && !n.Ray })
}

// narrowClimb gives up the details that the options leave open, while the labels are
// too wide for the number of nodes.
func (a *artist) narrowClimb(style diagram.ClimbStyle) *climb {
	c := a.newClimb(style)
	if c.crowded() && a.options.Labels == render.LabelsAuto {
		style.Numbers = true
		c = a.newClimb(style)
	}
	if c.crowded() && a.options.Show == nil {
		style.Bare = true
		c = a.newClimb(style)
	}
	return c
}

// climbStyle returns the most detailed style that the options allow.
func (a *artist) climbStyle() diagram.ClimbStyle {
	o := a.options
	style := a.ReadableClimb(a.basisStyles()[0])
	style.Exchanges = o.EdgeLabels == render.On
	if o.View != render.ViewAuto {
		style.Open, style.MaxVertices, style.MaxEdges = diagram.OpenNone, mostClimbVertices, mostClimbEdges
	}
	if o.View == render.ViewBases {
		style.Open = diagram.OpenStalls
		if a.AllBases && len(a.Bases) <= mostClimbBases && len(a.Edges) <= mostClimbPivots {
			style.Open = diagram.OpenAll
		}
	}
	return style
}

// newClimb measures the parts of a diagram.
func (a *artist) newClimb(style diagram.ClimbStyle) *climb {
	t, d := a.theme, a.ClimbDiagram(style)
	c := &climb{artist: a, Climb: d, sheet: &sheet{view: render.ViewBases, remarks: d.Remarks, part: d.Part}}
	if a.options.View == render.ViewCPFs {
		c.sheet.view = render.ViewCPFs
	}
	if a.options.View == render.ViewBases && style.Open != diagram.OpenAll {
		c.sheet.notes = append(c.sheet.notes, "the bases are too many to draw, so each CPF's are merged into one node, except where a path stalls")
	}
	for _, n := range d.Nodes {
		c.stamps = append(c.stamps, t.climbStamp(n))
		members := lists.Map(n.Members, func(m diagram.Member) stamp { return boxStamp(new(block).add(m.Label, t.ink)) })
		var size geom.Point
		for _, st := range members {
			size = geom.Pt(max(size.X, st.size.X), max(size.Y, st.size.Y))
		}
		for i := range members {
			members[i].size = size
		}
		c.members = append(c.members, members)
	}
	for _, e := range d.Edges {
		c.tags = append(c.tags, t.stepStamp(e.Steps, e.Exchange))
	}
	c.values = lists.Map(d.Levels, func(value label.Line) *block { return new(block).add(value, t.ink) })
	return c
}

func (t *theme) climbStamp(n diagram.ClimbNode) stamp {
	if len(n.Members) > 0 {
		title := new(block).add(label.Join(": ", slices.Concat([]label.Line{n.Head}, n.Notes)...), t.ink)
		return stamp{text: title, size: title.size, radius: 5}
	}
	text := new(block).add(n.Head, t.ink)
	for _, note := range n.Notes {
		text.add(note, t.soft)
	}
	st := boxStamp(text)
	st.bare = n.Ray
	if n.Optimal {
		st.size = st.size.Add(geom.Pt(2*optimalRim, 2*optimalRim))
		st.radius += optimalRim
	}
	return st
}

// optimalRim is the space between the two outlines of what is optimal.
const optimalRim = 1.6

// axisGap is the space between the axis and the nodes, and tickLength that between it and its values.
const (
	axisGap    = 8
	tickLength = 4
)

// width returns the room beside the axis.
func (c *climb) width() float64 {
	widest := 12.0
	for _, value := range c.values {
		widest = max(widest, value.size.X)
	}
	return min(c.room(), 1.5*column) - widest - tickLength - axisGap - 3
}

// crowded reports whether a frame is wider than was asked for, or too few boxes can stand abreast.
func (c *climb) crowded() bool {
	abreast := min(max(float64(len(c.Nodes))/3.6, 1.7), 3.6)
	widest := 0.0
	for v, st := range c.stamps {
		if len(c.members[v]) > 0 {
			st = c.members[v][0]
		}
		widest = max(widest, st.size.X)
	}
	return widest > c.width()/abreast || c.options.Width > 0 && c.graph().Size().X > c.width()
}

// graph returns what is to be laid out.
func (c *climb) graph() *arrange.Ranked {
	// Many levels stand closer together, and their edges then run more across than up.
	g := &arrange.Ranked{Width: c.width(), RowGap: min(max(130/float64(len(c.Levels)), 6), 30), Effort: c.effort}
	if c.options.Width == 0 && len(c.Climb.Edges) > 40 {
		g.Width *= 2
	}
	for v, n := range c.Nodes {
		node := arrange.RankedNode{Rank: n.Level, Size: c.stamps[v].size, Members: len(n.Members)}
		if len(n.Members) > 0 {
			node.MemberSize = c.members[v][0].size
			node.InOrder = slices.ContainsFunc(n.Members, func(m diagram.Member) bool { return m.InCycle })
		}
		g.Nodes = append(g.Nodes, node)
	}
	for k, e := range c.Climb.Edges {
		g.Edges = append(g.Edges, arrange.RankedEdge{From: arrange.End(e.From), To: arrange.End(e.To), Label: c.tags[k].size, Stressed: e.OnPath})
	}
	return g
}
