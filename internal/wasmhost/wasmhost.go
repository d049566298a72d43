//go:build wasm

// Package wasmhost lets a program that is WebAssembly ask its host for the work of
// another WebAssembly module. The playground's host.js is such a host.
package wasmhost

import (
	"errors"
	"sync"
	"time"
	"unsafe"
)

// What hostAsk returns. Any other value means that the service has failed.
const (
	answered = 0
	loading  = 1
)

// hostAsk runs a service. The host keeps the answer, or the message of a failure, and stores its length.
//
//go:wasmimport host ask
func hostAsk(service, question string, length *int32) int32

// hostCopyAnswer has the host copy what it has kept into a buffer of that length.
//
//go:wasmimport host copyAnswer
func hostCopyAnswer(buffer *byte)

// turn is held from a question until its answer is copied.
var turn sync.Mutex

// Ask returns a service's answer to a question. It waits while the host loads the service.
func Ask(service, question string) ([]byte, error) {
	turn.Lock()
	defer turn.Unlock()
	var length int32
	status := hostAsk(service, question, &length)
	for status == loading {
		time.Sleep(10 * time.Millisecond)
		status = hostAsk(service, question, &length)
	}
	answer := make([]byte, length)
	hostCopyAnswer(unsafe.SliceData(answer))
	if status != answered {
		return nil, errors.New(string(answer))
	}
	return answer, nil
}
