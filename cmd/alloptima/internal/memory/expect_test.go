package memory

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"testing"
)

func collectorPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestOnlyTheFirstCollectionIsDelayed(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	usual := collectorPercent()
	path := filepath.Join(t.TempDir(), "model.mps")
	for _, size := range []int{100, 1 << 20} {
		if err := os.WriteFile(path, make([]byte, size), 0o600); err != nil {
			t.Fatal(err)
		}
		ExpectModel(path)
		if delayed := collectorPercent() != usual; delayed != (size > 100) {
			t.Errorf("a file of %d bytes gives GOGC=%d", size, collectorPercent())
		}
	}
	for range 1000 {
		runtime.GC()
		if collectorPercent() == usual {
			return
		}
	}
	t.Errorf("GOGC stays at %d", collectorPercent())
}
