package memory

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Reading and solving a model allocate about so many bytes for each byte of its file.
const (
	perPlainByte  = 32
	perPackedByte = 256
)

// ExpectModel prepares the heap for reading and solving the model in a file. That
// builds a large heap quickly, and with the runtime's defaults most of the time
// would go to page faults and to collections that free little.
//
// It changes no result, and does nothing for a small file or where the user has
// tuned the collector. Call it before [Watch].
func ExpectModel(path string) {
	const least, mostUncollected, mostHuge = 2 << 20, 256 << 20, 768 << 20
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	expected := perPlainByte * info.Size()
	if strings.HasSuffix(path, ".gz") {
		expected = perPackedByte * info.Size()
	}
	isTuned := os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != ""
	if expected < least || isTuned || resourceLimit() < math.MaxUint32 {
		return
	}
	// The kernel refuses a block that the machine could never hold, even if it stays untouched.
	if machine, err := memlimit.FromSystem(); err == nil {
		useHugePages(int(min(4*expected+16<<20, mostHuge, int64(machine/4))))
	}
	delayCollection(int(min(2*expected+8<<20, mostUncollected)))
}

// delayCollection lets the heap reach about the given size before the next collection.
func delayCollection(size int) {
	const defaultLeastHeap = 4 << 20 // The runtime scales this by the percentage.
	usual := debug.SetGCPercent(size / defaultLeastHeap * 100)
	// The next collection finds this object unreachable.
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
