//go:build release

// Package release tries the committed tree as a new user would get it. It
// builds everything anew, so it runs only with "go test -tags release".
package release

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	owner  = "github.com/alloptima"
	module = owner + "/alloptima"
)

// run runs a program in a folder, with more environment, and returns its output.
func run(t *testing.T, folder string, env []string, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), env...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return string(out)
}

func clone(t *testing.T) string {
	folder := t.TempDir()
	run(t, "../..", nil, "git", "clone", "--quiet", ".", folder)
	return folder
}

func TestInstallFromAClone(t *testing.T) {
	source, bin, work := clone(t), t.TempDir(), t.TempDir()
	run(t, source, []string{"CGO_ENABLED=0", "GOBIN=" + bin}, "go", "install", "./cmd/alloptima")
	if err := os.Rename(filepath.Join(source, "examples", "example1.txt"), filepath.Join(work, "model.txt")); err != nil {
		t.Fatal(err)
	}
	// The command needs neither its source nor any other program.
	if err := os.RemoveAll(source); err != nil {
		t.Fatal(err)
	}
	runMainJob(t, filepath.Join(bin, "alloptima"), filepath.Join(work, "model.txt"))
}

// runMainJob answers and draws the paper's first example, with no other program in reach.
func runMainJob(t *testing.T, alloptima, model string) {
	t.Helper()
	work, bare := t.TempDir(), []string{"PATH=" + filepath.Dir(alloptima)}
	if version := run(t, work, bare, alloptima, "--version"); !strings.HasPrefix(version, "alloptima v") {
		t.Errorf("--version gives %q", version)
	}
	out := run(t, work, bare, alloptima, model, "--json", "-o", "g.svg", "-o", "g.pdf", "-o", "g.png", "-o", "g.html")
	if !strings.Contains(out, `"vertices": "4"`) {
		t.Errorf("the paper's first example has 4 CPFs, but:\n%s", out)
	}
	for name, mark := range map[string]string{"g.svg": "</svg>", "g.pdf": "%%EOF", "g.png": "IEND", "g.html": "</html>"} {
		if content, err := os.ReadFile(filepath.Join(work, name)); err != nil || !strings.Contains(string(content), mark) {
			t.Errorf("%s lacks %s (%v)", name, mark, err)
		}
	}
}

func TestImportThroughAGitURL(t *testing.T) {
	source, work := clone(t), t.TempDir()
	if err := os.CopyFS(work, os.DirFS("testdata/importer")); err != nil {
		t.Fatal(err)
	}
	env := []string{
		"CGO_ENABLED=0", "GOPRIVATE=" + owner, "GONOPROXY=" + owner, "GONOSUMDB=" + owner,
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + filepath.ToSlash(source) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
	}
	run(t, source, nil, "git", "checkout", "--quiet", "-B", "release")
	commit := strings.TrimSpace(run(t, source, nil, "git", "rev-parse", "HEAD"))
	// The known sums spare a visit to the checksum database.
	if err := os.Rename(filepath.Join(source, "go.sum"), filepath.Join(work, "go.sum")); err != nil {
		t.Fatal(err)
	}
	run(t, work, env, "go", "mod", "init", "example.com/importer")
	run(t, work, env, "go", "get", module+"@"+commit)
	if got := run(t, work, env, "go", "run", "-mod=mod", "."); got != "2 listed, 2 CPFs, drawn: true\n" {
		t.Errorf("the importing program printed %q", got)
	}
}
