package arrange

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// A memo keeps recent layouts, for a program that draws a model again after each
// edit. Most edits change numbers, and leave the graph and the sizes of its boxes
// as they were. It is safe for concurrent use.
type memo struct {
	mu      sync.Mutex
	layouts map[string]*Layout // The key spells out the graph and the starts.
}

// memoSize is the number of layouts at which a memo forgets them all.
const memoSize = 32

// arrange is [Arrange], unless the memo has the answer.
func (m *memo) arrange(ctx context.Context, g *Graph, starts [][]geom.Point) (*Layout, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	key := fmt.Sprintf("%#v %#v", *g, starts)
	if known := m.layouts[key]; known != nil {
		return known.clone(), nil
	}
	layout, err := arrange(ctx, g, starts)
	if err != nil {
		return nil, err
	}
	if m.layouts == nil || len(m.layouts) == memoSize {
		m.layouts = map[string]*Layout{}
	}
	m.layouts[key] = layout.clone()
	return layout, nil
}

func (l Layout) clone() *Layout {
	l.Nodes = slices.Clone(l.Nodes)
	l.Clusters = slices.Clone(l.Clusters)
	l.Titles = slices.Clone(l.Titles)
	l.Labels = slices.Clone(l.Labels)
	l.Paths = lists.Map(l.Paths, slices.Clone[geom.Path])
	return &l
}
