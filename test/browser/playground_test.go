package browser

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// TestPlayground uses one tab for all its parts, because loading the engine takes longer than most of them.
func TestPlayground(t *testing.T) {
	p := newPlayground(t)
	p.visit("")
	for _, part := range []struct {
		name string
		test func(*testing.T, *playground)
	}{
		{"typing", followsTyping},
		{"error", marksTheLineOfAnError},
		{"workbook", readsADroppedWorkbook},
		{"JSON", writesTheCommandsJSON},
		{"downloads", savesEachDownload},
		{"tabs", answersInEachTab},
		{"gap", followsTheSlider},
		{"stop", stopsWithAPartialAnswer},
		{"link", keepsMarkupInALinkAsText},
		{"bad links", distrustsLinks},
		{"phone", fitsAPhone},
	} {
		t.Run(part.name, func(t *testing.T) {
			inPart := *p
			inPart.tab = &tab{t, p.ctx}
			inPart.awaitAnswer()
			part.test(t, &inPart)
		})
	}
}

func followsTyping(t *testing.T, p *playground) {
	p.figure().wantText(`#views [aria-pressed="true"]`, "Region")
	p.wantText("#verdict", "Optimal value: 18")
	p.screenshot("playground")

	p.click("#new")
	p.awaitFile("model.txt")
	p.wantVisible("#figure", 0)
	p.press("max x + y\rx + y <= 4\rx <= 3")
	figure := p.figure()
	p.wantText("#as-read", "maximize x + y c1: x + y <= 4 c2: x <= 3")
	p.wantText("#verdict", "Optimal value: 4 (maximum) The optimum is not unique")
	p.wantText("#points", "CPF x y 1 0 4 2 3 1")
	figure.wantVisible(".basis[data-basis]", 2)

	p.press("\ry <= 1/3")
	p.awaitAnswer()
	p.wantText("#verdict", "Optimal value: 10/3")
	p.wantText("#points", "1 3 1/3")

	p.do(chromedp.Reload())
	p.awaitAnswer()
	p.wantText("#verdict", "Optimal value: 10/3")
}

func marksTheLineOfAnError(t *testing.T, p *playground) {
	p.open("examples/homework.txt")
	const bad = "  x + y <= 4 +* 2"
	p.paste("max x + y\nsubject to\n" + bad + "\n  x <= 3\n")
	p.awaitAnswer()
	p.wantText("#verdict", "Line 3 cannot be read model.txt:3:")
	p.wantVisible(`#source[aria-invalid="true"]`, 1)
	p.screenshot("playground-error")

	// A click on the mark puts the caret in the line that it marks.
	mark := p.box("#error-mark")
	p.do(chromedp.MouseClickXY(mark.X+mark.Width-30, mark.Y+mark.Height/2))
	if before := eval[string](p.tab, `source.value.slice(0, source.selectionStart)`); !strings.HasSuffix(before, bad) {
		t.Errorf("the mark is at the end of %q", before)
	}
	p.click("#verdict button")
	p.press("x + y <= 5")
	p.awaitAnswer()
	p.wantText("#verdict", "Optimal value: 5")
	p.wantVisible("#error-mark", 0)
}

func readsADroppedWorkbook(t *testing.T, p *playground) {
	const workbook = "testdata/typed/workbook.xlsx"
	p.drop(filepath.Join(root, workbook))
	p.wantVisible("#drop-target, #source", 0)
	p.wantText("#verdict", "Optimal value: 10")
	p.wantDownload(workbook, "json")

	p.click("#edit-as-text")
	p.awaitFile("workbook.lp")
	p.wantVisible("#source", 1)
	p.wantText("#verdict", "Optimal value: 10")
}

func writesTheCommandsJSON(t *testing.T, p *playground) {
	models, _ := filepath.Glob(filepath.Join(root, "testdata/small/*.lp"))
	if len(models) < 20 {
		t.Fatalf("there are only %d small models", len(models))
	}
	for _, model := range models {
		p.drop(model)
		// The download would wait for the figure, which takes longer than all the rest.
		eval[bool](p.tab, `document.body.dataset.figure === "drawing" && !document.querySelector("#stop").click()`)
		p.wantDownload("testdata/small/"+filepath.Base(model), "json")
	}
}

func savesEachDownload(t *testing.T, p *playground) {
	const model = "examples/example1.txt"
	p.open(model)
	figure := p.figure()
	for _, format := range []string{"svg", "tikz", "dot", "csv", "json", "html"} {
		p.wantDownload(model, format)
	}
	if pdf := p.download("pdf"); !bytes.HasPrefix(pdf, []byte("%PDF-")) || !bytes.HasSuffix(bytes.TrimSpace(pdf), []byte("%%EOF")) {
		t.Errorf("the PDF is %.100q", pdf)
	}
	got, err := png.Decode(bytes.NewReader(p.download("png")))
	want, _ := png.DecodeConfig(bytes.NewReader(command(t, model, "png")))
	if err != nil || got.Bounds().Dx() != want.Width || got.Bounds().Dy() != want.Height {
		t.Errorf("the PNG is not of %d by %d pixels: %v", want.Width, want.Height, err)
	}
	if text := p.download("txt"); !bytes.HasSuffix(text, command(t, model, "txt")) {
		t.Errorf("the text is\n%s", text)
	}

	p.clickInFigure(figure, `#views [data-view="blocks"]`)
	figure.await(`document.querySelector(".block")`)
	p.wantDownload(model, "svg", "--view", "blocks")
}

func answersInEachTab(t *testing.T, p *playground) {
	const model = "examples/homework.txt"
	p.open(model)
	p.click("#tab-optima")
	nextTab := func(name string, args ...string) {
		t.Helper()
		p.do(chromedp.Focus(`#tabs [aria-selected="true"]`))
		p.press(kb.ArrowRight)
		p.awaitAnswer()
		p.wantText(`#tabs [aria-selected="true"]`, name)
		p.wantDownload(model, "json", args...)
		p.screenshot("playground-" + args[0])
	}

	nextTab("Simplex steps", "solve", "--rule", "dantzig")
	p.wantText("#report", "Pivot 2: x2 enters and Plant_3 leaves")
	figure := p.figure()
	p.clickInFigure(figure, "#next")
	figure.await(`document.querySelector("#panel h2").textContent.startsWith("Pivot 1")`)
	p.do(chromedp.Focus("#rule"))
	p.press(kb.ArrowDown)
	p.awaitAnswer()
	p.wantText("#verdict", "Bland")

	nextTab("The walk", "trace")
	p.figure().wantText("#panel h2", "The walk")
	nextTab("Analysis", "analyze", "--ranging")
	p.wantText("#report", "How far can each right-hand side move?")
	p.figure().wantVisible(".range", 2)
	nextTab("Integer", "integer", "--all")
	p.wantText("#points", "1 2 6 2 4 3")
	p.wantVisible("#figure", 0)
}

func followsTheSlider(t *testing.T, p *playground) {
	const model = "examples/capacity.lp"
	p.follow(linkTo("capacity.lp", readFile(t, filepath.Join(root, model))) + "&tab=near&across=solar&up=battery&gap=2%25")
	p.awaitFigure()
	p.do(chromedp.Focus("#gap-slider"))
	p.press(strings.Repeat(kb.ArrowRight, 6))
	p.await(`command.textContent.endsWith("--gap 5%%")`)
	p.awaitFigure()
	p.wantVisible(`#figure img[alt$="solar and battery"]`, 1)
	p.wantText("#verdict", "Gap: 5%")
	p.screenshot("playground-near")
	for _, format := range []string{"json", "svg"} {
		p.wantDownload(model, format, "project", "--onto", "solar,battery", "--gap", "5%")
	}
}

// largeModel has no objective and far more CPFs than any budget allows.
func largeModel() string {
	const rows, variables = 40, 30
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("Maximize\n z: 0 x1\nSubject To\n")
	for range rows {
		for j := range variables {
			fmt.Fprintf(&text, " + %d x%d", 1+random.IntN(999), j+1)
		}
		text.WriteString(" <= 100000\n")
	}
	return text.String() + "End\n"
}

func stopsWithAPartialAnswer(t *testing.T, p *playground) {
	p.open("examples/ray.lp")
	p.awaitFigure()
	p.paste(largeModel())
	p.await(`/ · \d+ s$/.test(progress.textContent)`)
	p.screenshot("playground-running")
	p.click("#stop")
	p.awaitAnswer()
	p.wantText("#verdict", "at least")
	p.wantText("#partial", "This answer is partial. Stopped at your request")
	p.wantText("#partial-command", "alloptima graph model.txt")
	p.screenshot("playground-partial")

	result := struct {
		Complete bool
		Vertices []any
	}{Complete: true}
	if err := json.Unmarshal(p.download("json"), &result); err != nil || result.Complete || len(result.Vertices) == 0 {
		t.Errorf("the JSON has %d CPFs, and complete is %v: %v", len(result.Vertices), result.Complete, err)
	}

	// An edit takes the place of a run that is under way.
	p.click("#run-again")
	p.await(`document.querySelector("#answer[aria-busy=true]") && progress.textContent`)
	p.paste("max x\nx <= 7\n")
	p.awaitAnswer()
	p.wantText("#verdict", "Optimal value: 7")
	p.wantVisible("#partial", 0)

	// A second press ends the worker, and the next model gets a new one.
	p.paste(largeModel())
	p.await(`document.querySelector("#answer[aria-busy=true]") && progress.textContent`)
	eval[bool](p.tab, `[1, 2].every(() => !document.querySelector("#stop").click())`) // No reply can come between these.
	p.awaitAnswer()
	p.wantText("#verdict", "stopped before it could give a partial answer")
	p.wantText("#partial-command", "alloptima graph model.txt")
	p.open("examples/ray.lp")
	p.wantText("#verdict", "Optimal value: -1")
}

func fitsAPhone(t *testing.T, p *playground) {
	p.open("examples/workshops.lp")
	const width = 360
	p.resize(width, 740, chromedp.EmulateMobile, chromedp.EmulateTouch)
	for _, name := range []string{"optima", "simplex", "near"} {
		p.click("#tab-" + name)
		p.awaitAnswer()
		if got := eval[int](p.tab, `document.documentElement.scrollWidth`); got > width {
			t.Errorf("the tab %s is %d pixels wide", name, got)
		}
		p.screenshot("playground-phone-" + name)

		controls := 0
		for _, node := range call(p.tab, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{}).Nodes {
			roles := []string{`"button"`, `"tab"`, `"textbox"`, `"combobox"`, `"slider"`, `"image"`, `"Iframe"`}
			if node.Ignored || !slices.Contains(roles, string(node.Role.Value)) {
				continue
			}
			controls++
			if node.Name == nil || string(node.Name.Value) == `""` {
				t.Errorf("in the tab %s, a %s has no name for a screen reader", name, node.Role.Value)
			}
		}
		if controls < 10 {
			t.Errorf("a screen reader finds only %d controls", controls)
		}
	}
}

func TestPlaygroundCarriesTheLicences(t *testing.T) {
	text := string(readFile(t, filepath.Join(siteFolder(t), "licenses.txt")))
	for _, want := range []string{"==== alloptima: LICENSE", "==== Go: LICENSE", "excelize/v2: LICENSE", "SIL OPEN FONT LICENSE", "Eclipse Public License - v 1.0"} {
		if !strings.Contains(text, want) {
			t.Errorf("licenses.txt lacks %q", want)
		}
	}
}
