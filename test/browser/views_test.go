package browser

import (
	"strings"
	"testing"
)

func TestTabsChangeTheViewAndKeepTheSelection(t *testing.T) {
	p := open(t, "examples/example1.txt")
	if got := strings.Join(p.texts("#views button"), " "); got != "Bases CPFs Factors Blocks Ranges" {
		t.Errorf("the tabs are %s", got)
	}
	p.click("#fold-all")
	p.click(`#views [data-view="blocks"]`)
	p.wantVisible(".block", 2)
	p.click(".block")
	p.wantText("#panel", "1 block")
	p.screenshot("views-blocks")

	p.press("v")
	p.wantVisible(".range", 6)
	p.click(`.range[data-variable="2"]`)
	p.wantText("#panel", "ranges from 5 to 10")
	p.screenshot("views-ranges")
	p.press("v")
	p.wantVisible(".basis.near", 6)
	p.click("#fold-all")
	p.wantVisible(".basis", 0)
}

func TestFindAVariable(t *testing.T) {
	p := open(t, "examples/dispatch.lp", "--view", "ranges")
	p.click("#find")
	p.press("WIND")
	p.wantText("#panel h2", "2 variables")
	p.wantVisible(".range.near", 2)
	p.press("_w")
	p.wantText("#panel", "ranges from 120 to 260")
	p.wantVisible(".range.selected", 1)
	p.screenshot("find")
	p.press("x")
	p.wantText("#panel", "No name holds")

	p.click(`#views [data-view="duals"]`)
	p.click(".dual-solution")
	p.wantText("#panel h2", "Dual solution 1")
}
