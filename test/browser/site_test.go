package browser

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// builtSite builds the playground once, and returns its folder. If PLAYGROUND names
// the folder of an earlier build, that is tested instead.
var builtSite = sync.OnceValues(func() (string, error) {
	if folder := os.Getenv("PLAYGROUND"); folder != "" {
		return folder, nil
	}
	folder := filepath.Join(scratch, "site")
	out, err := exec.Command("go", "run", "-C", root, "./cmd/playground", "--build-only", "-o", folder).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w\n%s", err, out)
	}
	return folder, nil
})

func siteFolder(t testing.TB) string {
	t.Helper()
	if chromium == nil {
		t.Skip("chromium is not installed")
	}
	folder, err := builtSite()
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

// sitePath is where the test's host has the site, which must work under any path.
const sitePath = "/a course/week 3/"

// A playground is a tab with an empty cache, and a plain static host. The host is
// also the tab's proxy, so it sees every request of the page, its frames and its
// worker. One for anything but a file of the site fails the test.
type playground struct {
	*tab
	address   string
	downloads string

	// declaresGzip makes the host send .gz files as some do: for the browser to unpack.
	declaresGzip bool
}

func newPlayground(t testing.TB) *playground {
	t.Helper()
	p := &playground{downloads: t.TempDir()}
	folder := siteFolder(t)
	files := http.StripPrefix(sitePath, http.FileServer(http.Dir(folder)))
	host := httptest.NewUnstartedServer(nil)
	host.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name, inSite := strings.CutPrefix(r.URL.Path, sitePath)
		_, err := os.Stat(filepath.Join(folder, name))
		isOwnFile := r.Host == host.Listener.Addr().String() && inSite && err == nil
		if !isOwnFile || r.Method != http.MethodGet || r.URL.RawQuery != "" {
			t.Errorf("a request beyond the site's files: %s %s", r.Method, r.RequestURI)
			http.NotFound(w, r)
			return
		}
		if p.declaresGzip && strings.HasSuffix(name, ".gz") {
			w.Header().Set("Content-Encoding", "gzip")
		}
		files.ServeHTTP(w, r)
	})
	host.Start()
	t.Cleanup(host.Close)
	p.address = host.URL + (&url.URL{Path: sitePath}).EscapedPath()

	p.tab = newTab(t, chromedp.WithNewWindow(true), chromedp.WithNewBrowserContext(func(params *target.CreateBrowserContextParams) {
		params.ProxyServer = host.URL
		params.ProxyBypassList = "<-loopback>"
	}))
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: p.downloads, BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID,
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// open follows a link to a model, which is named from the repository's root.
func (p *playground) open(model string) {
	p.t.Helper()
	p.follow(linkTo(filepath.Base(model), readFile(p.t, filepath.Join(root, model))))
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// linkTo returns the fragment of a link, made as the manual describes it.
func linkTo(name string, model []byte) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	w.Write(model)
	w.Close()
	return url.Values{"name": {name}, "model": {base64.RawURLEncoding.EncodeToString(packed.Bytes())}}.Encode()
}

func (p *playground) visit(fragment string) {
	p.t.Helper()
	p.do(chromedp.Navigate(p.address + "#" + fragment))
}

// follow changes the fragment of the open page, as pasting another link does, and waits for the answer.
func (p *playground) follow(fragment string) {
	p.t.Helper()
	eval[string](p.tab, `location.hash = %q`, fragment)
	p.await(`location.hash === ""`) // The page removes the fragment once it has read it.
	p.awaitAnswer()
}

func call[P, R any](p *tab, command cdp.Command[P, R], params P) R {
	p.t.Helper()
	result, err := chromedp.Call(p.ctx, command, params)
	if err != nil {
		p.t.Fatal(err)
	}
	return result
}

// await waits until a condition holds in the page.
func (p *tab) await(format string, args ...any) {
	p.t.Helper()
	condition := fmt.Sprintf(format, args...)
	const patience = time.Minute // This is only against a hang.
	_, err := chromedp.Run(p.ctx, chromedp.Poll[bool]("Boolean("+condition+")",
		chromedp.WithPollingInterval(10*time.Millisecond), chromedp.WithPollingTimeout(patience)))
	if err != nil {
		p.t.Fatalf("%v: %s\n%s", err, condition, p.texts("#notice, #verdict, #progress"))
	}
}

func (p *playground) awaitAnswer() {
	p.t.Helper()
	p.await(`document.querySelector("#answer[aria-busy=false]")`)
}

// awaitFile waits for the answer to the model of a file.
func (p *playground) awaitFile(name string) {
	p.t.Helper()
	p.await(`document.querySelector("#file-name").textContent === %q`, name)
	p.awaitAnswer()
}

func (p *playground) awaitFigure() {
	p.t.Helper()
	p.await(`document.querySelector("#answer[aria-busy=false]") && document.body.dataset.figure !== "drawing"`)
	if state := eval[string](p.tab, `document.body.dataset.figure`); state != "drawn" {
		p.t.Fatalf("the figure is %s: %s", state, p.texts("#figure"))
	}
}

// figure returns the page in the figure's frame, for reading.
func (p *playground) figure() *tab {
	p.t.Helper()
	p.awaitFigure()
	frame := run(p.tab, chromedp.Nodes("#figure iframe"))[0].FrameID
	ctx, detach := chromedp.NewContext(p.ctx, chromedp.WithTargetID(target.ID(frame)), chromedp.WithDetachOnCancel())
	p.t.Cleanup(detach)
	return &tab{p.t, ctx}
}

// clickInFigure clicks a part of the page in the figure's frame.
func (p *playground) clickInFigure(figure *tab, selector string) {
	p.t.Helper()
	p.do(chromedp.ScrollIntoView("#figure"))
	// After a scroll, the browser takes a moment to send the pointer's events to the frame's new place.
	for range 200 {
		frame := p.box("#figure iframe")
		x, y := figure.spot(selector)
		p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, frame.X+x, frame.Y+y))
		if eval[bool](figure, `document.querySelector(%q) !== null`, selector+":hover") {
			p.do(chromedp.MouseClickXY(frame.X+x, frame.Y+y))
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
	p.t.Fatalf("the pointer does not reach %s in the figure", selector)
}

// paste puts text in the place of the model.
func (p *playground) paste(text string) {
	p.t.Helper()
	p.click("#source")
	p.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(kb.ModifierCtrl)))
	call(p.tab, input.InsertText, input.InsertTextParams{Text: text})
}

// drop drags a file from outside the browser onto the editor.
func (p *playground) drop(path string) {
	p.t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		p.t.Fatal(err)
	}
	x, y := p.spot("#model")
	const copying = 1
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: copying}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(p.tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: x, Y: y, Data: data})
	}
	p.awaitFile(filepath.Base(path))
}

// download picks a format from the menu, and returns the file that the browser saves.
func (p *playground) download(format string) []byte {
	p.t.Helper()
	p.click("#downloads-opener")
	p.click(fmt.Sprintf(`#download-list [data-format=%q]`, format))
	for p.ctx.Err() == nil {
		saved, _ := filepath.Glob(filepath.Join(p.downloads, "*."+format))
		unfinished, _ := filepath.Glob(filepath.Join(p.downloads, "*.crdownload"))
		if len(saved) > 0 && len(unfinished) == 0 {
			defer os.Remove(saved[0])
			return readFile(p.t, saved[0])
		}
		if notice := p.texts("#notice")[0]; notice != "" {
			p.t.Fatal(notice)
		}
		time.Sleep(10 * time.Millisecond)
	}
	p.t.Fatalf("no .%s file was saved", format)
	return nil
}

// command returns what the command writes to standard output in a format. It runs in
// the model's folder, so that it knows the model by the same name as the playground.
func command(t testing.TB, model, format string, args ...string) []byte {
	t.Helper()
	run := exec.Command(binary, append(args, filepath.Base(model), "--to", format)...)
	run.Dir = filepath.Join(root, filepath.Dir(model))
	out, err := run.Output()
	if err != nil {
		t.Fatalf("%s: %v", run, err)
	}
	return out
}

// wantDownload compares a download with what the command writes.
func (p *playground) wantDownload(model, format string, args ...string) {
	p.t.Helper()
	got := p.download(format)
	if want := command(p.t, model, format, args...); !bytes.Equal(got, want) {
		p.t.Errorf("the %s of %s %s is\n%.600s\nbut the command's is\n%.600s", format, args, model, got, want)
	}
}
