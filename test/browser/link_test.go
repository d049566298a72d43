package browser

import (
	"bytes"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func keepsMarkupInALinkAsText(t *testing.T, p *playground) {
	const first, second, row = `<img/src=x/onerror=alert(1)>`, `</script><b>y</b>`, `<i>r&amp;</i>`
	const model = "NAME <h1>m</h1>\nOBJSENSE\n MAX\nROWS\n N z\n L " + row + "\nCOLUMNS\n " +
		first + " z 1 " + row + " 1\n " + second + " z 1 " + row + " 1\nRHS\n rhs " + row + " 4\nENDATA\n"
	p.open("examples/ray.lp")
	p.paste(model)
	p.click("#tab-simplex")
	p.do(chromedp.Focus("#rule"))
	p.press(kb.ArrowDown)
	p.click("#share")
	p.await(`sharing.open`)
	p.screenshot("playground-share")
	address, fragment, _ := strings.Cut(p.texts("#link")[0], "#")
	p.press(kb.Escape)
	if address != p.address {
		t.Errorf("the link leads to %s", address)
	}

	student := newPlayground(t)
	student.declaresGzip = true
	student.visit(fragment)
	figure := student.figure()
	if got := eval[string](student.tab, `source.value`); got != model {
		t.Errorf("the model has become %q", got)
	}
	student.wantText("#verdict", "Bland")
	for _, name := range []string{first, second, row} {
		student.wantText("#as-read", name)
		student.wantText("#report", name)
		figure.wantText("#panel", name)
	}
	student.wantVisible(":is(#as-read, #summary, #details) :is(img, b, i, h1)", 0)
	figure.wantVisible("main :is(img, b, i, h1)", 0)

	student.click("#tab-near")
	student.awaitAnswer()
	student.wantText("#across", first)
	student.wantText("#verdict", "Optimal value: 4")
	student.awaitFigure()
}

func distrustsLinks(t *testing.T, p *playground) {
	const model = "max x\nx <= 7\n"
	p.follow(linkTo("-o <b>$(x);.lp", []byte(model)) + "&tab=constructor&sense=help&format=--start&view=<b>&infinity=1'%3Bx")
	p.wantText(`#tabs [aria-selected="true"]`, "All optima")
	p.wantText("#verdict", "bad value")
	const quoted = `alloptima graph o_b_x_.lp --infinity '1'\'';x'`
	if got := eval[string](p.tab, `command.textContent`); got != quoted {
		t.Errorf("the command on offer is %s", got)
	}

	const limit = 1_000_000
	padded := func(size int) []byte { return append([]byte(model), bytes.Repeat([]byte(" "), size-len(model))...) }
	p.follow(linkTo("largest.txt", padded(limit)))
	p.wantText("#verdict", "Optimal value: 7")

	whole := linkTo("", []byte(model))
	for _, bad := range []struct{ fragment, notice string }{
		{linkTo("over.txt", padded(limit+1)), "too large"},
		{whole[:len("model=")+12], "damaged"},
		{linkTo("bomb.txt", padded(100*limit)), "too large"},
		{"model=***", "damaged"},
	} {
		p.follow(bad.fragment)
		p.wantText("#notice", bad.notice)
		p.wantText("#file-name", "largest.txt")
		p.click("#notice button")
	}
}
