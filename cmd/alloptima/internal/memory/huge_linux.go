package memory

import (
	"bytes"
	"os"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// useHugePages asks the kernel to back the next so many bytes of heap with huge
// pages. Many systems give them only on request, and the Go runtime never asks.
//
// The advice stays with a range of addresses. So a block is allocated, advised
// and freed without ever being touched, and the runtime then reuses its range.
func useHugePages(size int) {
	mode, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if err != nil || !bytes.Contains(mode, []byte("[madvise]")) {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // Otherwise the block would start a second collection.

	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // A refusal only costs time.
	debug.FreeOSMemory()
}
