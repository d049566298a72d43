package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alloptima/alloptima/internal/families"
	"github.com/alloptima/alloptima/internal/testenv"
)

// polytopeFolder is a folder with a packing polytope in p.ine.
type polytopeFolder struct {
	*testing.T
	path string
}

func newPolytopeFolder(t *testing.T, size int) polytopeFolder {
	f := polytopeFolder{t, t.TempDir()}
	f.write("p.ine", []byte(families.Packing(rand.New(rand.NewPCG(1, 1)), size, size).Ine()))
	return f
}

func (f polytopeFolder) write(name string, data []byte) {
	f.Helper()
	if err := os.WriteFile(filepath.Join(f.path, name), data, 0o666); err != nil {
		f.Fatal(err)
	}
}

// read returns nil for a file that does not exist.
func (f polytopeFolder) read(name string) []byte {
	data, _ := os.ReadFile(filepath.Join(f.path, name))
	return data
}

func (f polytopeFolder) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(f.Context(), program, args...)
	cmd.Dir = f.path
	cmd.Env = append(os.Environ(), "PATH="+filepath.Dir(binary)+string(os.PathListSeparator)+os.Getenv("PATH"))
	return cmd
}

func (f polytopeFolder) run(code int, line string) string {
	f.Helper()
	out, err := f.command(binary, strings.Fields(line)...).CombinedOutput()
	if exitCode(err) != code {
		f.Fatalf("alloptima %s: %v, want exit code %d\n%s", line, err, code, out)
	}
	return string(out)
}

func (f polytopeFolder) sortedLines(name string) []string {
	return slices.Sorted(strings.Lines(string(f.read(name))))
}

func TestCheckpointSurvivesKills(t *testing.T) {
	f := newPolytopeFolder(t, 17)
	f.run(0, "vertices p.ine --show x1,x2,x3 -o want.json -o want.ext")
	const line = "vertices p.ine --show x1,x2,x3 -o got.json -o got.ext --checkpoint run.state --checkpoint-every 10ms --threads 1"
	for range 3 {
		// Each run is killed once it has saved, and has written on after that.
		before := f.read("run.state")
		cmd := f.command(binary, strings.Fields(line)...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); bytes.Equal(f.read("run.state"), before) && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(3 * time.Millisecond)
		cmd.Process.Kill()
		if cmd.Wait() == nil {
			t.Skip("the run ended before it could be killed")
		}
		if f.read("got.json") != nil {
			t.Fatal("a killed run has left an output")
		}
	}

	saved := f.read("run.state")
	if out := f.run(1, strings.Replace(line, "x1,x2,x3", "x1", 1)); !strings.Contains(out, "other outputs") {
		t.Errorf("with other variables: %s", out)
	}
	f.write("q.ine", bytes.Replace(f.read("p.ine"), []byte("rational\n"), []byte("rational\n1"), 1))
	if out := f.run(1, strings.Replace(line, "p.ine", "q.ine", 1)); !strings.Contains(out, "another model") {
		t.Errorf("with another model: %s", out)
	}
	f.write("run.state", bytes.Replace(saved, []byte(`"size":`), []byte(`"size":1`), 1))
	if out := f.run(1, line); !strings.Contains(out, "damaged") {
		t.Errorf("with a damaged checkpoint: %s", out)
	}
	f.write("run.state", saved)

	f.run(0, line+" --threads 3")
	for _, format := range []string{".json", ".ext"} {
		if !bytes.Equal(f.read("got"+format), f.read("want"+format)) {
			t.Errorf("the resumed %s file differs from that of a single run", format)
		}
	}
	if f.read("run.state") != nil || f.read("got.json.partial") != nil {
		t.Error("the finished run has left its checkpoint or a draft")
	}
}

// Each released version of the checkpoint stays in testdata, and must resume.
func TestStoredCheckpointsResume(t *testing.T) {
	folders, _ := filepath.Glob("testdata/checkpoint/v*")
	if len(folders) == 0 {
		t.Fatal("there is no stored checkpoint")
	}
	for _, folder := range folders {
		f := polytopeFolder{t, t.TempDir()}
		if err := os.CopyFS(f.path, os.DirFS(folder)); err != nil {
			t.Fatal(err)
		}
		got := f.run(0, "vertices p.ine --count --checkpoint count.state")
		if want := f.run(0, "vertices p.ine --count"); got != "note: going on from count.state\n"+want {
			t.Errorf("%s: the resumed count is\n%swant\n%s", folder, got, want)
		}
		f.run(0, "vertices p.ine --show x1 -o got.csv --checkpoint list.state")
		if f.run(0, "vertices p.ine --show x1 -o want.csv"); !slices.Equal(f.sortedLines("got.csv"), f.sortedLines("want.csv")) {
			t.Errorf("%s: the resumed list differs from that of a single run", folder)
		}
	}
}

// The line that the manual gives for GNU parallel is run as it stands there.
func TestShardsUnderParallel(t *testing.T) {
	testenv.Tool(t, "parallel")
	manual, err := os.ReadFile("../../docs/vertices.md")
	if err != nil {
		t.Fatal(err)
	}
	_, script, found := strings.Cut(string(manual), "```sh\nparallel ")
	if script, _, _ = strings.Cut(script, "```"); !found {
		t.Fatal("the manual has no line for parallel")
	}
	f := newPolytopeFolder(t, 14)
	f.write("model.mps", f.read("p.ine"))
	cmd := f.command("sh", "-ec", "parallel "+script)
	cmd.Env = append(cmd.Env, "PARALLEL_HOME="+f.path)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	f.run(0, "vertices p.ine -o want.csv")
	if got, want := f.sortedLines("all.csv"), f.sortedLines("want.csv"); !slices.Equal(got, want) {
		t.Errorf("the shards have %d rows, not the same as the %d of the whole", len(got), len(want))
	}
}
