package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/render"
)

// awkwardNames have a meaning in XML, TeX or PDF, or letters that one of them lacks.
var awkwardNames = []string{`a_b&c#d`, `50%$~^`, `<b>"q"</b>`, `\end{x}\\`, `α1`, `Жук`, `(é}--ß)`, `漢字😀`, `{\bf}`}

func awkwardFigure(t *testing.T, view render.View) *Figure {
	m := simplices(t, 3, 3, 3)
	for j, name := range awkwardNames {
		m.Variables[j].Name = name
	}
	if view == render.ViewDuals { // This view names rows.
		m = example(t, "shifts.lp")
		for i := range m.Rows {
			m.Rows[i].Name = awkwardNames[i]
		}
	}
	return sketch(t, explored(t, m, nil), render.FigureOptions{View: view,
		Title: strings.Join(awkwardNames, " ") + " tab\t\xff", Show: []int{0, 1, 2, 3, 4, 5, 6, 7, 8}})
}

func save(t *testing.T, dir, name string, data []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	for _, view := range []render.View{render.ViewBases, render.ViewDuals, render.ViewBlocks} {
		t.Run(view.String(), func(t *testing.T) { checkNamesInSVG(t, awkwardFigure(t, view)) })
	}
}

func checkNamesInSVG(t *testing.T, f *Figure) {
	var text strings.Builder
	for d := xml.NewDecoder(bytes.NewReader(written(t, f, SVG))); ; {
		token, err := d.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		} else if start, ok := token.(xml.StartElement); ok && start.Name.Local == "b" {
			t.Error("a name became an element")
		}
	}
	for _, name := range append(awkwardNames, `tab\t\xff`) {
		if !strings.Contains(text.String(), name) {
			t.Errorf("the SVG has no text %q", name)
		}
	}
}

func TestMissingGlyphsAreReported(t *testing.T) {
	notes := strings.Join(awkwardFigure(t, render.ViewFactors).Notes(), "\n")
	if want := "no glyph for U+5B57 '字', U+6F22 '漢', U+1F600 '😀':"; !strings.Contains(notes, want) {
		t.Errorf("the notes are %q, want %q in them", notes, want)
	}
}

func TestPDFHasItsFontsAndText(t *testing.T) {
	for _, view := range []render.View{render.ViewFactors, render.ViewDuals, render.ViewBlocks} {
		t.Run(view.String(), func(t *testing.T) { checkPDF(t, awkwardFigure(t, view)) })
	}
}

func checkPDF(t *testing.T, f *Figure) {
	dir := t.TempDir()
	save(t, dir, "f.pdf", written(t, f, PDF))
	text := runTool(t, dir, "pdftotext", "f.pdf", "-")
	for _, name := range awkwardNames[:7] {
		if !strings.Contains(text, name) {
			t.Errorf("the PDF has no text %q:\n%s", name, text)
		}
	}
	fonts := strings.Split(strings.TrimSpace(runTool(t, dir, "pdffonts", "f.pdf")), "\n")[2:]
	if len(fonts) == 0 {
		t.Error("the PDF has no font")
	}
	for _, line := range fonts {
		if fields := strings.Fields(line); fields[len(fields)-5] != "yes" {
			t.Errorf("a font is not embedded: %s", line)
		}
	}
	if size := fmt.Sprintf("%.0f x %.0f", f.scene.Size.X, f.scene.Size.Y); pageSize(t, dir, "f.pdf") != size {
		t.Errorf("the page is %s, want %s", pageSize(t, dir, "f.pdf"), size)
	}
}

func pageSize(t *testing.T, dir, file string) string {
	size := regexp.MustCompile(`Page size: +([\d.]+) x ([\d.]+)`).FindStringSubmatch(runTool(t, dir, "pdfinfo", file))
	w, _ := strconv.ParseFloat(size[1], 64)
	h, _ := strconv.ParseFloat(size[2], 64)
	return fmt.Sprintf("%.0f x %.0f", w, h)
}

func TestTikZNeedsOnlyTikZ(t *testing.T) {
	dir := t.TempDir()
	figures := []*Figure{awkwardFigure(t, render.ViewBases), awkwardFigure(t, render.ViewFactors),
		sketch(t, explored(t, example(t, "example3.txt"), nil), render.FigureOptions{Width: columnWidth, Path: []int{0, 1}}),
		sketch(t, explored(t, example(t, "cut-cube.lp"), nil), render.FigureOptions{Width: columnWidth, View: render.ViewRegion, Theme: render.ThemePrint}),
		awkwardFigure(t, render.ViewDuals), awkwardFigure(t, render.ViewBlocks)}
	if tex := string(written(t, figures[2], TikZ)); !strings.Contains(tex, `\({x}_{\mathrm{2}}\)\,\({x}_{\mathrm{3}}\)`) || !strings.Contains(tex, `\frac{7}{3}`) {
		t.Errorf("labels are not in the document's mathematics:\n%s", tex)
	}
	document := `\documentclass{article}\usepackage{tikz}\begin{document}`
	for i, f := range figures {
		save(t, dir, fmt.Sprint("f", i, ".tex"), written(t, f, TikZ))
		document += fmt.Sprintf(`\sbox2{\input{f%d}}\typeout{WIDTH \the\wd2}\usebox2\newpage`+"\n", i)
	}
	save(t, dir, "paper.tex", []byte(document+`\end{document}`))
	log := runTool(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
	if strings.Contains(log, "Font Warning") || strings.Contains(log, "Missing character") {
		t.Errorf("pdflatex had trouble with fonts:\n%s", log)
	}
	widths := regexp.MustCompile(`WIDTH ([\d.]+)pt`).FindAllStringSubmatch(log, -1)
	for i, f := range figures {
		got, _ := strconv.ParseFloat(widths[i][1], 64)
		if want := f.scene.Size.X * 72.27 / 72; got > want+0.001 || got < want-0.05 {
			t.Errorf("figure %d is %g pt wide in TeX, want %g", i, got, want)
		}
	}
	if text := runTool(t, dir, "pdftotext", "paper.pdf", "-"); !strings.Contains(text, "b&c#d") || !strings.Contains(text, `\end{x}`) {
		t.Errorf("the names are not text in the document:\n%s", text)
	}
}

// difference compares the ink of two pictures in squares, so that
// anti-aliasing does not count. It returns the greatest difference, from 0 to 1.
func difference(a, b image.Image) float64 {
	const square = 10
	worst := 0.0
	r := a.Bounds().Intersect(b.Bounds())
	for y := 0; y+square <= r.Max.Y; y += square {
		for x := 0; x+square <= r.Max.X; x += square {
			sum := 0.0
			for i := range square * square {
				_, p, _, _ := a.At(x+i%square, y+i/square).RGBA()
				_, q, _, _ := b.At(x+i%square, y+i/square).RGBA()
				sum += (float64(p) - float64(q)) / 0xFFFF / (square * square)
			}
			worst = max(worst, math.Abs(sum))
		}
	}
	return worst
}

func decoded(t *testing.T, data []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestOtherRenderersDrawTheSamePicture(t *testing.T) {
	m := example(t, "pyramid.lp")
	m.Variables[0].Name, m.Rows[0].Name, m.Rows[1].Name = `Ж<&>"`, `α\_#`, `%$~(`
	f := sketch(t, explored(t, m, nil), render.FigureOptions{DPI: 288, Width: 250})
	dir := t.TempDir()
	save(t, dir, "f.svg", written(t, f, SVG))
	save(t, dir, "f.pdf", written(t, f, PDF))
	runTool(t, dir, "rsvg-convert", "-d", "288", "-p", "288", "-o", "svg.png", "f.svg")
	runTool(t, dir, "pdftoppm", "-r", "288", "-png", "-singlefile", "f.pdf", "pdf")
	ours := decoded(t, written(t, f, PNG))
	if ours.Bounds().Dx() != 1000 {
		t.Errorf("the PNG is %d pixels wide, want 1000", ours.Bounds().Dx())
	}
	for _, name := range []string{"svg.png", "pdf.png"} {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		if d := difference(ours, decoded(t, data)); d > 0.2 {
			t.Errorf("%s differs from the PNG by %.2f", name, d)
		}
	}
	if d := difference(ours, image.White); d < 0.4 {
		t.Errorf("the PNG is nearly blank: %.2f", d)
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	for _, view := range []render.View{render.ViewCPFs, render.ViewDuals, render.ViewBlocks} {
		first, second := awkwardFigure(t, view), awkwardFigure(t, view)
		checkFigure(t, first)
		for _, format := range []Format{SVG, PDF, PNG, TikZ} {
			first.options.DPI, second.options.DPI = 50, 50
			if !bytes.Equal(written(t, first, format), written(t, second, format)) {
				t.Errorf("%v view: format %d differs between runs", view, format)
			}
		}
	}
}

func TestHugePNGIsRefused(t *testing.T) {
	f := sketch(t, explored(t, example(t, "example1.txt"), nil), render.FigureOptions{DPI: 4800})
	if err := f.Write(io.Discard, PNG); err == nil || !strings.Contains(err.Error(), "use at most") {
		t.Errorf("the error is %v", err)
	}
}
