package arrange

import (
	"reflect"
	"testing"

	"github.com/alloptima/alloptima/render/internal/geom"
)

func TestMemoGivesTheSameLayouts(t *testing.T) {
	var m memo
	starts := [][]geom.Point{{geom.Pt(0, 0), geom.Pt(1, 0), geom.Pt(0, 1)}}
	for _, width := range []float64{20, 20, 50, 20} {
		node := Node{Size: geom.Pt(width, 10), Cluster: -1}
		g := &Graph{Nodes: []Node{node, node, node}, Edges: []Edge{{From: 0, To: 1}, {From: 1, To: 2}}, Gap: 5, Span: 10, Width: 400, Effort: 0.01}
		want, _ := arrange(t.Context(), g, starts)
		got, err := m.arrange(t.Context(), g, starts)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("at width %v the memo gives %v, %v; want %v", width, got, err, want)
		}
		// A caller may change what it gets.
		clear(got.Nodes)
		clear(got.Paths[0])
	}
	if len(m.layouts) != 2 {
		t.Errorf("the memo holds %d layouts of two graphs", len(m.layouts))
	}
}
