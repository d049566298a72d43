package gv

import (
	"fmt"

	"github.com/alloptima/alloptima/internal/wasmhost"
)

// serve has the host's Graphviz answer a request. The engine and the format take a line each.
func serve(r request) ([]byte, error) {
	answer, err := wasmhost.Ask("graphviz", fmt.Sprintf("%s\n%s\n%s", r.Engine, r.Format, r.DOT))
	if err != nil {
		return nil, fmt.Errorf("graphviz: %w", err)
	}
	return answer, nil
}
