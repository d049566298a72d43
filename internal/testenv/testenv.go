// Package testenv finds what tests need from outside the repository.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Tool returns the path of a program. If it is missing the test is skipped,
// except in CI, where every tool must be installed.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name)
	}
	return path
}

// missing skips the test, or in CI fails it.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed, and CI is set", what)
	}
	t.Skipf("%s is not installed", what)
}

// Data returns a path under the folder that ALLOPTIMA_DATA names, or skips the
// test if that is unset.
func Data(t testing.TB, elem ...string) string {
	t.Helper()
	folder := os.Getenv("ALLOPTIMA_DATA")
	if folder == "" {
		t.Skip("ALLOPTIMA_DATA is not set")
	}
	return filepath.Join(append([]string{folder}, elem...)...)
}
