package figure

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
)

func projected(ctx context.Context, t *testing.T, m *lp.Model, axes []face.Axis, opts face.ProjectOptions) *face.Projection {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	opts.Optimum = true
	p, err := face.Project(ctx, s, axes, &opts)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func firstAxes(m *lp.Model, count int) (axes []face.Axis) {
	for j, v := range m.Variables[:min(count, len(m.Variables))] {
		axes = append(axes, face.Axis{Name: v.Name, Terms: []lp.Term{{Variable: j, Coefficient: big.NewRat(1, 1)}}})
	}
	return axes
}

func drawnProjection(t *testing.T, p *face.Projection, opts render.FigureOptions) *Figure {
	t.Helper()
	f, err := NewProjection(p, &opts)
	if err != nil {
		t.Fatal(err)
	}
	c := checker{t, f}
	c.page()
	c.texts()
	if svg := string(written(t, f, SVG)); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Error("the figure has a point that is nowhere")
	}
	return f
}

func TestProjectionsOfRandomModels(t *testing.T) {
	for seed := range uint64(200) {
		m := oracle.Random(seed, oracle.Shape{Variables: 5, Bits: []int{0, 0, 20, 70}[seed%4]})
		gaps := [][]pivot.Gap{nil, {"1", "3"}, {"all"}}[seed%3]
		p := projected(t.Context(), t, m, firstAxes(m, 1+int(seed%5)), face.ProjectOptions{Gaps: gaps})
		opts := render.FigureOptions{Theme: render.Theme(seed % 2)}
		if seed%7 < 3 {
			opts.Width = columnWidth
		}
		f := drawnProjection(t, p, opts)
		drawn := 0
		for _, g := range withClass(f, "image") {
			drawn += min(len(g.Shapes), 1)
		}
		pairs := []int{1: 1, 1, 1, 6, 10}[len(p.Axes)]
		if drawn != pairs*len(p.Images) {
			t.Errorf("%d images are drawn, of %d in %d pairs", drawn, len(p.Images), pairs)
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, oracle.Describe(m))
		}
	}
}

func TestRegionsAreToScale(t *testing.T) {
	// Each set is a right triangle whose legs are as long as the gap.
	m := parseModel(t, "Minimize\n x + y\nSubject To\n x + y <= 100\nEnd\n")
	p := projected(t.Context(), t, m, firstAxes(m, 2), face.ProjectOptions{Gaps: []pivot.Gap{"1", "3"}})
	images := withClass(drawnProjection(t, p, render.FigureOptions{}), "image")
	if ratio := geom.Area(outlineOf(images[0])) / geom.Area(outlineOf(images[1])); math.Abs(ratio-9) > 1e-3 {
		t.Errorf("the areas are as %g to 1", ratio)
	}
}

func TestAnUnboundedImageFillsItsCornerOfTheFrame(t *testing.T) {
	m := parseModel(t, "Minimize\n x + y\nSubject To\n x + 2 y >= 4\n x - y <= 3\nEnd\n")
	f := drawnProjection(t, projected(t.Context(), t, m, firstAxes(m, 2), face.ProjectOptions{Gaps: []pivot.Gap{"all"}}), render.FigureOptions{})
	// Two vertices, two ends of rays, and the frame's upper right corner.
	if corners := outlineOf(withClass(f, "image")[0]); len(corners) != 5 {
		t.Errorf("the region has the corners %v", corners)
	}
}

func TestAStoppedProjectionShadesItsBand(t *testing.T) {
	m := example(t, "capacity.lp")
	for axes := 2; axes <= 4; axes++ {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		opts := face.ProjectOptions{Gaps: []pivot.Gap{"10%"}, Progress: func(_ int, distance *big.Rat) {
			if distance != nil && distance.Sign() > 0 {
				stop()
			}
		}}
		f := drawnProjection(t, projected(ctx, t, m, firstAxes(m, axes), opts), render.FigureOptions{})
		if len(withClass(f, "band")) == 0 || !strings.HasPrefix(wording(withClass(f, "warning")...), "Incomplete") {
			t.Errorf("%d axes: the figure says %q", axes, wording(f.scene.Groups...))
		}
	}
}

func TestNamesStayTextOnTheProjectionsPage(t *testing.T) {
	m := example(t, "capacity.lp")
	axes := firstAxes(m, 2)
	axes[0].Name = "<script>{{svg}}"
	page := string(written(t, drawnProjection(t, projected(t.Context(), t, m, axes, face.ProjectOptions{}), render.FigureOptions{Title: "<b>"}), HTML))
	if strings.Contains(page, "<script") || strings.Contains(page, "<b>") || strings.Count(page, "<svg") != 1 {
		t.Error("a name became markup")
	}
}

func TestAHandBuiltProjectionIsRefused(t *testing.T) {
	m := example(t, "capacity.lp")
	p := projected(t.Context(), t, m, firstAxes(m, 2), face.ProjectOptions{})
	fewerAxes, noImage := *p, *p
	fewerAxes.Axes = p.Axes[:1]
	noImage.Images = slices.Concat(p.Images, []*face.Image{nil})
	for _, bad := range []*face.Projection{nil, {}, &fewerAxes, &noImage} {
		if _, err := NewProjection(bad, nil); err == nil {
			t.Errorf("%v was drawn", bad)
		}
	}
}

func TestGalleryOfProjections(t *testing.T) {
	for _, entry := range []struct {
		name, model, onto string
		gaps              []pivot.Gap
	}{
		{"capacity", "capacity.lp", "wind,solar", []pivot.Gap{"1%", "5%", "10%"}},
		{"capacity-solid", "capacity.lp", "wind,solar,gas", []pivot.Gap{"1%", "5%", "10%"}},
		{"cell-envelope", "cell.xml", "GROWTH,EX_lactate", []pivot.Gap{"all"}},
	} {
		t.Run(entry.name, func(t *testing.T) {
			m := example(t, entry.model)
			axes, err := face.ParseAxes(m, entry.onto)
			if err != nil {
				t.Fatal(err)
			}
			p := projected(t.Context(), t, m, axes, face.ProjectOptions{Gaps: entry.gaps})
			checkCurrent(t, entry.name, drawnProjection(t, p, render.FigureOptions{Width: columnWidth}))
		})
	}
}
