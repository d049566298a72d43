//go:build playground

// Command wasmengine is the command as the playground's worker runs it: a
// WebAssembly library that answers one request at a time. cmd/playground builds it.
//
// A worker hears no message while WebAssembly runs. So the host calls start, and
// then advance again and again; between two calls it may call stop. Go preempts no
// goroutine on WebAssembly, so advance gets its turn back only because the build
// makes every call of a context's methods yield.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"time"
	"unsafe"
)

// timeSlice is how long one call of advance lets the work go on.
const timeSlice = 20 * time.Millisecond

var (
	commands commandRunner
	replies  = make(chan reply, 1)
	cancel   context.CancelCauseFunc
)

func main() {}

// copyRequest has the host fill the two buffers whose lengths it gave to start.
//
//go:wasmimport playground copyRequest
func copyRequest(header, model *byte)

//go:wasmimport playground progress
func sendProgress(status string)

//go:wasmimport playground reply
func sendReply(header, content string)

// start begins a request, which comes as JSON and the bytes of the model.
//
//go:wasmexport start
func start(headerLength, modelLength int32) {
	header := make([]byte, headerLength)
	r := request{model: make([]byte, modelLength)}
	copyRequest(unsafe.SliceData(header), unsafe.SliceData(r.model))
	var ctx context.Context
	ctx, cancel = context.WithCancelCause(context.Background())
	if err := json.Unmarshal(header, &r); err != nil {
		replies <- failure(err)
		return
	}
	go func() { replies <- commands.answer(ctx, r) }()
}

// advance works for a moment. It sends the reply and returns true, or else sends the progress.
//
//go:wasmexport advance
func advance() bool {
	select {
	case r := <-replies:
		header, _ := json.Marshal(r) // A reply holds nothing that Marshal refuses.
		sendReply(string(header), string(r.content))
		return true
	case <-time.After(timeSlice):
		sendProgress(commands.progress())
		return false
	}
}

// stop ends the search, as Ctrl-C ends the command's. The reply has what was found.
//
//go:wasmexport stop
func stop() { cancel(errors.New("stopped at your request")) }
