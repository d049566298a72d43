//go:build !wasm

package gv

import (
	"bytes"
	"context"
	"fmt"
	"sync"

	"github.com/goccy/go-graphviz"

	"github.com/alloptima/alloptima/render/internal/gvcache"
)

func init() { gvcache.Finish() }

var instance struct {
	sync.Mutex
	*graphviz.Graphviz
}

// serve answers a request in this process.
func serve(r request) (answer []byte, err error) {
	instance.Lock()
	defer instance.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("graphviz: %v", cause)
		}
	}()
	ctx := context.Background() // go-graphviz does not heed it
	if instance.Graphviz == nil {
		if instance.Graphviz, err = graphviz.New(ctx); err != nil {
			return nil, err
		}
	}
	graph, err := graphviz.ParseBytes(r.DOT)
	if err != nil {
		return nil, err
	}
	defer graph.Close()
	var out bytes.Buffer
	if err := instance.SetLayout(graphviz.Layout(r.Engine)).Render(ctx, graph, graphviz.Format(r.Format), &out); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
