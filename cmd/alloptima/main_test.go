package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// binary is the command as users get it. The test binary cannot stand in for
// it, because the order in which packages start is part of what is tested.
var binary string

func TestMain(m *testing.M) {
	os.Exit(buildAndRun(m))
}

func buildAndRun(m *testing.M) int {
	folder, err := os.MkdirTemp("", "alloptima-test-")
	if err == nil {
		defer os.RemoveAll(folder)
		err = os.Chmod(folder, 0o755) // one test runs it as another user
	}
	if err == nil {
		build := exec.Command("go", "build", "-buildvcs=false", "-o", folder, ".")
		build.Stderr = os.Stderr
		err = build.Run()
	}
	if err == nil {
		binary, err = exec.LookPath(filepath.Join(folder, "alloptima"))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return m.Run()
}

// TestScripts runs testdata/script/*.txtar. Set UPDATE=1 to rewrite the expected
// output in them. Besides testscript's own commands there are
//
//	exits CODE PROGRAM ARG...   run a program and require that exit code
//	json FILE                   require valid JSON; FILE may be stdout
//	samehead N FILE FILE        require that the first N lines are the same
//
// and $REPO is the root of the repository.
func TestScripts(t *testing.T) {
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: os.Getenv("UPDATE") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+env.Getenv("PATH"))
			env.Setenv("REPO", repo)
			if cache, err := os.UserCacheDir(); err == nil {
				env.Setenv("XDG_CACHE_HOME", cache) // or each script compiles Graphviz anew
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "json": validJSON, "samehead": sameHead},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	if code := exitCode(ts.Exec(args[1], args[2:]...)); strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// exitCode is -1 for a process that did not start or was killed.
func exitCode(err error) int {
	if e, ok := errors.AsType[*exec.ExitError](err); ok {
		return e.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func sameHead(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: samehead N FILE FILE")
	}
	n, err := strconv.Atoi(args[0])
	ts.Check(err)
	a, b := strings.Split(ts.ReadFile(args[1]), "\n"), strings.Split(ts.ReadFile(args[2]), "\n")
	if len(a) < n || len(b) < n || !slices.Equal(a[:n], b[:n]) {
		ts.Fatalf("the first %d lines differ", n)
	}
}

func validJSON(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: json FILE")
	}
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), new(any)))
}
