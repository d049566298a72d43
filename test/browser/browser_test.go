// Package browser tests the HTML page and the playground in headless Chromium, with real
// clicks and keys. It is a module of its own so that users of the library never download
// chromedp. Set SCREENSHOTS to a folder to get pictures of what was tested.
package browser

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

const root = "../.."

var (
	scratch  string // This folder lasts as long as the tests.
	binary   string
	chromium context.Context // nil if none is installed
)

func TestMain(m *testing.M) {
	code, err := setUpAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func setUpAndRun(m *testing.M) (int, error) {
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") != "" {
		return 0, err
	} else if err != nil {
		return m.Run(), nil
	}
	folder, err := os.MkdirTemp("", "alloptima-browser-")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(folder)
	if out, err := exec.Command("go", "build", "-C", root, "-o", folder, "./cmd/alloptima").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("%w\n%s", err, out)
	}
	scratch = folder
	binary = filepath.Join(folder, "alloptima")

	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Headless, chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for _, flag := range []string{
		"disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update", "disable-sync",
		"disable-dev-shm-usage",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	// Autofill would ask its own server about the playground's fields.
	options = append(options, chromedp.Flag("disable-features", "AutofillServerCommunication"))
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	defer cancel()
	chromium, cancel = chromedp.NewContext(allocator)
	defer cancel()
	if err := chromedp.Do(chromium); err != nil {
		return 0, err
	}
	return m.Run(), nil
}

// A tab shows one page. Any error in its console fails the test, and so does any
// attempt to load something, which the page's own policy reports there.
type tab struct {
	t   testing.TB
	ctx context.Context
}

// open writes the page of a model, named from the repository's root, and opens it.
func open(t *testing.T, model string, flags ...string) *tab {
	t.Helper()
	if chromium == nil {
		t.Skip("chromium is not installed")
	}
	file := filepath.Join(t.TempDir(), "my graph.html")
	command := exec.Command(binary, append([]string{model, "-o", file}, flags...)...)
	command.Dir = root
	const incomplete = 3
	if out, err := command.CombinedOutput(); err != nil && command.ProcessState.ExitCode() != incomplete {
		t.Fatalf("%v\n%s", err, out)
	}
	p := newTab(t)
	p.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: file}).String()))
	return p
}

// newTab opens an empty tab.
func newTab(t testing.TB, options ...chromedp.ContextOption) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(chromium, options...)
	t.Cleanup(closeTab)
	var mu sync.Mutex
	var problems []string
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			problems = append(problems, e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			if e.Entry.Level == "error" {
				problems = append(problems, e.Entry.Text)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		for _, problem := range problems {
			t.Errorf("console: %s", problem)
		}
	})
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute) // only against a hang
	t.Cleanup(cancel)
	p := &tab{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 800))
	return p
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func run[T any](p *tab, action chromedp.Action[T]) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, action)
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

func eval[T any](p *tab, format string, args ...any) T {
	p.t.Helper()
	return run(p, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
}

// resize waits until the page has answered a change of the window.
func (p *tab) resize(width, height int64, options ...chromedp.EmulateViewportOption) {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(width, height, options...))
	eval[bool](p, `new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
}

// spot returns a point of the window at which a pointer would hit the element.
func (p *tab) spot(selector string) (x, y float64) {
	p.t.Helper()
	point := eval[[]float64](p, `(() => {
		const element = [...document.querySelectorAll(%q)].find((e) => e.getClientRects().length > 0);
		if (!element) return [];
		if (element.closest("aside, #model, #output")) element.scrollIntoView({block: "nearest"});
		const box = element.getBoundingClientRect(), order = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0.03];
		return order.flatMap((u) => order.map((v) => [Math.round(box.x + u * box.width), Math.round(box.y + v * box.height)]))
			.find(([x, y]) => element.contains(document.elementFromPoint(x, y))) ?? [];
	})()`, selector)
	if len(point) == 0 {
		p.t.Fatalf("no pointer can reach %s", selector)
	}
	return point[0], point[1]
}

func (p *tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.MouseClickXY(p.spot(selector)))
}

func (p *tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// texts returns the text of each element that matches, with single spaces
// between table cells.
func (p *tab) texts(selector string) []string {
	p.t.Helper()
	return eval[[]string](p, `[...document.querySelectorAll(%q)].map((e) => e.innerText.replace(/\s+/g, " ").trim())`, selector)
}

func (p *tab) wantText(selector, want string) {
	p.t.Helper()
	if got := strings.Join(p.texts(selector), "\n"); !strings.Contains(got, want) {
		p.t.Errorf("%s lacks %q:\n%s", selector, want, got)
	}
}

// wantVisible counts the matching elements that are not hidden.
func (p *tab) wantVisible(selector string, want int) {
	p.t.Helper()
	if got := eval[int](p, `[...document.querySelectorAll(%q)].filter((e) => e.getClientRects().length > 0).length`, selector); got != want {
		p.t.Errorf("%d of %s are visible, want %d", got, selector, want)
	}
}

type box struct{ X, Y, Width, Height float64 }

func (p *tab) box(selector string) box {
	p.t.Helper()
	return eval[box](p, `(({x, y, width, height}) => ({X: x, Y: y, Width: width, Height: height}))(document.querySelector(%q).getBoundingClientRect())`, selector)
}

func (p *tab) screenshot(name string) {
	p.t.Helper()
	if folder := os.Getenv("SCREENSHOTS"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, name+".png"), run(p, chromedp.CaptureScreenshot()), 0o666); err != nil {
			p.t.Fatal(err)
		}
	}
}
