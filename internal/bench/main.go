// Command bench runs alloptima beside its peers, and prints Markdown tables of
// whole-process time and peak memory. It fails if their answers differ.
//
//	go run ./internal/bench [flags] SUITE [FOLDER]
//
// See docs/benchmarks.md for the suites and the method.
package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// bench is one run of a suite.
type bench struct {
	limit   time.Duration
	seed    uint64
	small   bool
	only    *regexp.Regexp
	folder  string // of further inputs, or ""
	scratch string
	binary  string
}

var suites = map[string]func(*bench) error{
	"vertices":  (*bench).vertices,
	"scaling":   (*bench).scaling,
	"solve":     (*bench).solve,
	"large":     (*bench).large,
	"verdict":   (*bench).verdict,
	"faces":     (*bench).faces,
	"reports":   (*bench).reports,
	"ranging":   (*bench).ranging,
	"project":   (*bench).project,
	"conflicts": (*bench).conflicts,
	"flux":      (*bench).flux,
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string) (err error) {
	var b bench
	flags := pflag.NewFlagSet("bench", pflag.ExitOnError)
	flags.DurationVar(&b.limit, "cap", 30*time.Second, "stop any one run after this long")
	flags.Uint64Var(&b.seed, "seed", 1, "seed of the generated polytopes and of their row order")
	flags.BoolVar(&b.small, "small", false, "generate tiny polytopes, to try the benchmark itself")
	only := flags.String("only", "", "run only the inputs whose names match this expression")
	flags.Parse(args)
	suite := suites[flags.Arg(0)]
	if suite == nil || flags.NArg() > 2 {
		return errors.New("usage: bench [flags] " + strings.Join(slices.Sorted(maps.Keys(suites)), "|") + " [FOLDER]")
	}
	if b.only, err = regexp.Compile(*only); err != nil {
		return err
	}
	b.folder = flags.Arg(1)
	if b.scratch, err = os.MkdirTemp("", "alloptima-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	b.binary = b.path("alloptima")
	build := exec.Command("go", "build", "-o", b.binary, "github.com/alloptima/alloptima/cmd/alloptima")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	return suite(&b)
}

func (b *bench) path(name string) string { return filepath.Join(b.scratch, name) }

// An input is a model file.
type input struct{ name, path string }

// inputs returns the files of the folder that match the pattern.
func (b *bench) inputs(pattern string) ([]input, error) {
	if b.folder == "" {
		return nil, nil
	}
	folder, err := filepath.Abs(b.folder)
	if err != nil {
		return nil, err
	}
	paths, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no file %s", b.folder, pattern)
	}
	var inputs []input
	for _, path := range paths {
		if name, _, _ := strings.Cut(filepath.Base(path), "."); b.only.MatchString(name) {
			inputs = append(inputs, input{name, path})
		}
	}
	return inputs, nil
}

func heading(title string, columns ...any) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	fmt.Println("|---" + strings.Repeat("|--:", len(columns)-1) + "|")
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}
