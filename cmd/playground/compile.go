package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	module         = "github.com/alloptima/alloptima"
	enginePackage  = module + "/cmd/alloptima/internal/wasmengine"
	readerPackage  = module + "/lp/internal/workbook/wasmreader"
	graphvizModule = "github.com/goccy/go-graphviz"
)

// browserPlatform is the environment in which the go command sees the playground's packages.
var browserPlatform = []string{"GOOS=wasip1", "GOARCH=wasm", "CGO_ENABLED=0", "GOFLAGS=-tags=playground"}

// yieldFlag makes every function of package context, such as Err, let other goroutines
// run. Go preempts no goroutine on WebAssembly, so without it no timer would fire during
// a search, and nothing could stop one. Every search that can be stopped calls Err.
const yieldFlag = "-gcflags=context=-d=maymorestack=runtime.mayMoreStackPreempt"

// Code that is compiled without inlining is a tenth smaller, and slower. So only the
// packages in which a long run spends its time keep their inlining.
var (
	uninlined = []string{module + "/...", "codeberg.org/...", "github.com/spf13/...", "golang.org/x/...", "crypto/...", "encoding/...", "regexp/..."}
	inlined   = []string{
		"basisgraph/internal/...", "internal/budget", "internal/enum", "internal/exact", "internal/fraction", "internal/integer/...",
		"internal/kernel", "internal/simplex/...", "render/internal/arrange", "render/internal/geom",
	}
)

func compileEngine() ([]byte, error) { return compile(enginePackage, "-buildmode=c-shared") }

func compileWorkbookReader() ([]byte, error) { return compile(readerPackage) }

// compile returns the WebAssembly of a main package.
func compile(pkg string, flags ...string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "alloptima-playground-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "module.wasm")
	args := append([]string{"build", "-o", file, "-trimpath", "-buildvcs=false", "-ldflags=-s -w", yieldFlag}, flags...)
	for _, pattern := range uninlined {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+module+"/"+pattern+"=") // The last pattern that matches a package holds.
	}
	if _, err := goTool(browserPlatform, append(args, pkg)...); err != nil {
		return nil, err
	}
	code, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	return joinDataSegments(code)
}

// readGraphviz returns the very Graphviz that the command holds, so that both draw alike.
func readGraphviz() ([]byte, error) {
	folder, err := moduleFolder(graphvizModule)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(folder, "internal", "wasm", "graphviz.wasm"))
}

// moduleFolder returns the folder of the main module or of one that it requires, which it downloads if need be.
func moduleFolder(path string) (string, error) {
	if path != module {
		if _, err := goTool(nil, "mod", "download", path); err != nil {
			return "", err
		}
	}
	return goTool(nil, "list", "-m", "-f", "{{.Dir}}", path)
}

// goTool runs the go command with further environment variables, and returns its output.
func goTool(environment []string, args ...string) (string, error) {
	var messages bytes.Buffer
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), environment...)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(messages.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}
