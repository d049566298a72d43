package browser

import (
	"fmt"
	"slices"
	"testing"
)

func TestPathStepsThroughBealesCycle(t *testing.T) {
	p := open(t, "examples/beale.lp", "--rule", "dantzig")
	p.wantText("#summary", "19 bases · 1 optimal basis")
	p.screenshot("path-overview")
	p.click("#next")
	p.wantText("#position", "Start")
	start := selectedBases(p)
	first := p.texts(".tableau tr")
	if len(start) != 1 || len(first) != 5 || first[1] != "−Z −3/4 20 −1/2 6 0 0 0 0" {
		t.Fatalf("the path starts at %q with the tableau %q", start, first)
	}

	for i, enter := range []string{"x1", "x2", "x3", "x4", "s1", "s2"} {
		p.press("n")
		p.wantText("#panel h2", fmt.Sprint("Pivot ", i+1))
		p.wantText("thead .crossed", enter)
		p.wantText("#panel", "The pivot is degenerate")
		p.wantVisible(".pivot.near.cycle", 1)
	}
	p.wantText("#panel .warning", "pivots 1 to 6 form a cycle")
	if got := selectedBases(p); !slices.Equal(got, start) {
		t.Errorf("the cycle ends at %q, not at %q", got, start)
	}
	p.screenshot("path-cycle")

	p.press("nnnnnnnn")
	p.wantText("#position", "Step 12 of 12")
	p.wantText("#panel", "this basis is optimal")
	p.wantVisible(".optimal.selected", 1)
	p.click("#previous")
	p.press("p")
	p.wantText("#position", "Step 10 of 12")
}

func TestPathEndsOnARay(t *testing.T) {
	p := open(t, "test/browser/testdata/climbs-for-ever.lp", "--rule", "bland", "--view", "region")
	p.wantText("#summary", "Unbounded")
	p.press("nnnnnn")
	p.wantText("#panel h2", "Unbounded")
	p.wantText("#panel", "The model has no optimum")
	p.wantVisible(".ray.near", 1)
	p.wantVisible(".tableau", 1)
	p.screenshot("path-ray")
}

func selectedBases(p *tab) []string {
	return eval[[]string](p, `[...document.querySelectorAll(".basis.selected")].map((part) => part.dataset.basis)`)
}
