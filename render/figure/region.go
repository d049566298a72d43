package figure

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/arrange"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// plot is a feasible region on its way to the page.
type plot struct {
	*artist
	region  *region.Region // without corners if the model is infeasible
	body    *solid.Solid
	optimal []int // the corners on the optimal face
	camera  solid.Camera

	sheet *sheet
	scale float64
	at    []geom.Point // of the corners
	board arrange.Board
	later []func() // labels that may be left out, placed after the CPFs'

	tickRows []geom.Rect // No leader line crosses these.
}

// region draws the feasible region with the optimal face on it.
func (a *artist) region() (*sheet, error) {
	m := a.Solution.Model
	r, err := region.New(m, a.feasible)
	switch {
	case errors.Is(err, figuresearch.ErrEmpty) && len(m.Variables) == 2 && len(m.Rows) <= mostConstraints:
		r = &region.Region{Window: region.Around(m)}
	case errors.Is(err, figuresearch.ErrEmpty):
		return a.verdict(), nil
	case errors.Is(err, figuresearch.ErrDimension) || errors.Is(err, figuresearch.ErrSize):
		return nil, fmt.Errorf("%w: %w", ErrView, err)
	case err != nil:
		return nil, err
	}
	base := plot{artist: a, region: r, camera: solid.Plan()}
	var points []solid.Vec
	for v, c := range r.Corners {
		points = append(points, r.At(c.X))
		if a.Solution.Status == pivot.Optimal && standard.Objective(m, c.X).Cmp(a.Solution.Objective) == 0 {
			base.optimal = append(base.optimal, v)
		}
	}
	base.body = solid.New(points, r.Edges)
	base.scale = min(a.room()-62, 300)
	if len(r.Axes) == 3 {
		base.camera = base.chooseCamera()
		base.scale /= base.extent()
	}
	// Labels stick out by a width that is known only once they are placed.
	for tries := 0; ; tries++ {
		p := base
		p.scale = max(p.scale, 60)
		p.draw()
		excess := p.sheet.bounds().W() - a.room()
		if excess <= 0 || tries == 3 {
			return p.sheet, nil
		}
		base.scale -= excess + 2
	}
}

// extent returns the size on the page, at scale 1, of the region and its axes.
func (p *plot) extent() float64 {
	points := p.body.Project(p.camera)
	for k := range 3 {
		for _, x := range []float64{0, p.region.Size()[k]} {
			end := p.origin()
			end[k] = x
			points = append(points, p.camera.Project(end))
		}
	}
	r := geom.Bounds(points...)
	return max(1.1*r.W(), 1.15*r.H())
}

// hidden reports whether a side of the region is in front of an edge. Where the
// window cuts the region it is open, and hides nothing.
func (p *plot) hidden(e [2]int) bool {
	return p.body.Hidden(p.camera, e[0], e[1]) && slices.ContainsFunc(p.body.Facets, func(f solid.Facet) bool {
		cut := ^uint8(0)
		for _, v := range f.Points {
			cut &= p.region.Corners[v].Cut
		}
		return cut == 0 && p.camera.Sees(f)
	})
}

// chooseCamera keeps near the textbook's view, from the positive octant, unless
// that hides the optimal face or makes corners coincide.
func (p *plot) chooseCamera() solid.Camera {
	best, most := solid.Plan(), math.Inf(-1)
	step := 5.0
	if len(p.body.Points) > 60 {
		step = 30
	}
	for _, elevation := range []float64{14, 20, 26, 32, -20} {
		for azimuth := -155.0; azimuth <= 205; azimuth += step {
			c := solid.Orbit(azimuth, elevation)
			score := p.body.Clarity(c) - math.Abs(azimuth-25)/130 - math.Abs(elevation-20)/70
			if math.Abs(math.Remainder(azimuth, 90)) < 12 {
				score -= 1 // an axis points at the reader
			}
			if len(p.optimal) > 0 && p.body.Hidden(c, p.optimal...) {
				score -= 0.6
			}
			score += 3 * min(geom.Area(hullOf(p.body.Project(c), p.optimal)), 0.2)
			score += p.pathClarity(c)
			if score > most+1e-9 {
				best, most = c, score
			}
		}
	}
	return best
}

func (p *plot) project(v solid.Vec) geom.Point { return p.camera.Project(v).Mul(p.scale) }

func (p *plot) draw() {
	t := p.theme
	p.sheet = &sheet{view: render.ViewRegion}
	p.at = lists.Map(p.body.Points, p.project)
	hull := geom.Hull(p.at)
	p.board.Shade = hull
	outline := scene.Pen{Color: t.ink, Width: 0.7 * p.weight()}
	if len(hull) > 2 {
		p.sheet.add(scene.Group{Class: "region", Shapes: t.facets(p.body, p.camera, p.at, t.region, t.soft)})
		p.sheet.explain(nodeKeys, "feasible region", scene.Shape{Path: sampleBox(), Fill: t.region, Pen: outline})
	} else if len(hull) == 2 && len(p.optimal) < 2 {
		p.sheet.explain(nodeKeys, "feasible region", scene.Shape{Path: sampleLine(), Pen: outline})
	}
	p.optimalFace()
	if len(p.region.Axes) == 2 {
		p.flatAxes()
	} else {
		p.spaceAxes()
	}
	if len(p.Solution.Model.Variables) == 2 {
		p.constraints()
		p.objective()
	}
	p.edges(outline)
	if p.Set == basisgraph.All {
		p.path()
		p.allCorners()
	} else {
		p.corners()
	}
	for _, place := range p.later {
		place()
	}
}

func (p *plot) optimalFace() {
	t := p.theme
	fill := func(hull []geom.Point) scene.Shape {
		if t.print {
			return hatch(hull, 3.5)
		}
		return scene.Shape{Path: geom.Polygon(hull...), Fill: t.face.Mix(t.kinds[0], 0.2)}
	}
	switch hull := hullOf(p.at, p.optimal); {
	case len(p.optimal) > 2 && len(hull) > 2:
		shapes := []scene.Shape{fill(hull)}
		if len(p.optimal) == len(p.at) && !t.print {
			shapes = t.facets(p.body, p.camera, p.at, shapes[0].Fill, t.kinds[0])
		}
		p.sheet.add(scene.Group{Class: "face", Shapes: shapes})
		box := geom.Hull(sampleBox().Bounds().Corners())
		p.sheet.explain(nodeKeys+1, "optimal face", fill(box), scene.Shape{Path: geom.Polygon(box...), Pen: scene.Pen{Color: t.kinds[0], Width: 1.1}})
	case len(p.optimal) > 1:
		p.sheet.explain(nodeKeys+1, "optimal face", scene.Shape{Path: sampleLine(), Pen: p.optimalPen()})
	}
}

// weight thins the lines of a region with many edges.
func (p *plot) weight() float64 { return min(max(1.15-float64(len(p.region.Edges))/200, 0.45), 1) }

func (p *plot) optimalPen() scene.Pen {
	return scene.Pen{Color: p.theme.kinds[0], Width: 1.7 * p.weight()}
}

// cpfAt returns the listed CPF at a corner, or -1.
func (p *plot) cpfAt(corner int) int {
	x := p.region.Corners[corner].X
	return slices.IndexFunc(p.Vertices, func(v basisgraph.Vertex) bool { return exact.Compare(v.X, x) == 0 })
}

// edges draws the region's true edges. One that the window cuts ends in an arrow.
func (p *plot) edges(outline scene.Pen) {
	var layers [4][]scene.Group // hidden before seen, and the optimal face's on top of each
	arrows := false
	for _, e := range p.region.Edges {
		if p.region.Corners[e[0]].Cut != 0 {
			e[0], e[1] = e[1], e[0]
		}
		from, to := p.region.Corners[e[0]], p.region.Corners[e[1]]
		if from.Cut&to.Cut != 0 {
			continue
		}
		g, pen, layer := scene.Group{Class: "boundary"}, outline, 2
		if slices.Contains(p.optimal, e[0]) && slices.Contains(p.optimal, e[1]) {
			g.Class, pen, layer = "optimal", p.optimalPen(), 3
			if a, b := p.cpfAt(e[0]), p.cpfAt(e[1]); a >= 0 && b >= 0 {
				g.Class, g.Data = "pivot alternate", indexData("from-cpf", a, "to-cpf", b)
			} else if a >= 0 && to.Cut != 0 {
				g.Class, g.Data = "ray", p.rayData(a, to.X)
			}
		}
		line := []geom.Point{p.at[e[0]], p.at[e[1]]}
		if p.hidden(e) {
			if layer == 2 && len(p.region.Edges) > 100 {
				continue // the far side would only blur the near one
			}
			pen, layer = p.theme.hiddenPen(pen), layer-2
			p.board.Faint = append(p.board.Faint, line)
		}
		p.board.Lines = append(p.board.Lines, line)
		switch path := geom.Polyline(line...); {
		case from.Cut != 0:
			middle := line[0].Lerp(line[1], 0.5)
			g.Shapes = append(arrow(geom.Polyline(middle, line[0]), pen), arrow(geom.Polyline(middle, line[1]), pen)...)
		case to.Cut != 0:
			g.Shapes = arrow(path, pen)
		default:
			g.Shapes = []scene.Shape{{Path: path, Pen: pen}}
		}
		arrows = arrows || to.Cut != 0
		layers[layer] = append(layers[layer], g)
	}
	p.sheet.add(slices.Concat(layers[:]...)...)
	if len(p.region.Directions) == 0 {
		return
	}
	p.sheet.explain(edgeKeys, "goes on for ever", arrow(sampleLine(), outline)...)
	if !arrows || len(p.Solution.Lines) > 0 { // the edges alone do not show every direction
		g, centre := scene.Group{Class: "boundary"}, geom.Mean(p.at)
		for _, d := range p.region.Directions {
			line := []geom.Point{centre.Add(p.project(d).Mul(0.05)), centre.Add(p.project(d).Mul(0.16))}
			g.Shapes, p.board.Lines = append(g.Shapes, arrow(geom.Polyline(line...), outline)...), append(p.board.Lines, line)
		}
		p.sheet.add(g)
	}
}

// rayData names the ray that leads from a CPF to a point.
func (p *plot) rayData(cpf int, to []*big.Rat) map[string]string {
	for _, ray := range p.Vertices[cpf].Rays {
		if region.Leads(p.Vertices[cpf].X, p.Rays[ray], to) {
			return indexData("cpf", cpf, "ray", ray)
		}
	}
	return indexData("cpf", cpf)
}
