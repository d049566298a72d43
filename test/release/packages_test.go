//go:build release

package release

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
)

func TestPackagesInstallAndRun(t *testing.T) {
	dpkg := testenv.Tool(t, "dpkg")
	source, dist := clone(t), t.TempDir()
	run(t, source, nil, "go", "run", "./cmd/alloptima/release", "--target", "linux/"+runtime.GOARCH, "--output", dist)
	if err := os.RemoveAll(source); err != nil {
		t.Fatal(err)
	}
	if checked := run(t, dist, nil, "sha256sum", "--check", "SHA256SUMS"); strings.Count(checked, "\n") != 2 {
		t.Errorf("the checksums should be those of two packages:\n%s", checked)
	}

	t.Run("archive", func(t *testing.T) {
		folder := t.TempDir()
		run(t, folder, nil, "tar", "--extract", "--strip-components=1", "--file", onlyFile(t, dist, "*.tar.gz"))
		runMainJob(t, onlyFile(t, folder, "alloptima"), onlyFile(t, folder, "examples/example1.txt"))
		for _, name := range []string{"LICENSES.txt", "man/alloptima.1", "completions/*.bash", "completions/_alloptima", "completions/*.fish"} {
			onlyFile(t, folder, name)
		}
	})

	t.Run("deb", func(t *testing.T) {
		// The package goes into a root of its own, so the machine stays as it is.
		root := t.TempDir()
		inRoot := []string{"--root", root, "--log", filepath.Join(root, "log"), "--force-not-root", "--force-bad-path", "--path-include=*"}
		run(t, root, nil, dpkg, append(inRoot, "--install", onlyFile(t, dist, "*.deb"))...)
		share := filepath.Join(root, "usr/share")
		runMainJob(t, onlyFile(t, root, "usr/bin/alloptima"), onlyFile(t, share, "doc/alloptima/examples/example1.txt"))
		for _, name := range []string{"doc/alloptima/copyright", "man/man1/*.gz", "bash-completion/completions/*", "zsh/vendor-completions/*", "fish/vendor_completions.d/*"} {
			onlyFile(t, share, name)
		}
		run(t, root, nil, dpkg, append(inRoot, "--remove", "alloptima")...)
		if _, err := os.Stat(share); err == nil {
			t.Errorf("removing the package leaves %s", share)
		}
	})
}

// onlyFile returns the one file in a folder that matches a pattern.
func onlyFile(t *testing.T, folder, pattern string) string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil || len(paths) != 1 {
		t.Fatalf("%s matches %q, want one file (%v)", pattern, paths, err)
	}
	return paths[0]
}
