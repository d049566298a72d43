package gv

import (
	"fmt"
	"sync"
	"unsafe"
)

// hostRender has the host's Graphviz lay out and render some DOT. The host keeps
// the answer, or the message of a failure, and returns its length: negated after a failure.
//
//go:wasmimport graphviz render
func hostRender(engine, format, dot string) int32

// hostCopyAnswer has the host copy what it has kept into a buffer of that length.
//
//go:wasmimport graphviz copyAnswer
func hostCopyAnswer(buffer *byte)

// host is held from a request until its answer is copied.
var host sync.Mutex

// serve answers a request through the host.
func serve(r request) ([]byte, error) {
	host.Lock()
	defer host.Unlock()
	length := hostRender(string(r.Engine), r.Format, string(r.DOT))
	answer := make([]byte, max(length, -length))
	hostCopyAnswer(unsafe.SliceData(answer))
	if length < 0 {
		return nil, fmt.Errorf("graphviz: %s", answer)
	}
	return answer, nil
}
