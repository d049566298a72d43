package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// debianPython is the interpreter that sees Debian's Python packages, whatever PATH holds.
const debianPython = "/usr/bin/python3"

const pythonPackages = "/usr/lib/python3/dist-packages"

// Python returns the path of an interpreter that has the given modules from Debian.
// If one is missing the test is skipped, except in CI.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	for _, module := range modules {
		installed(t, filepath.Join(pythonPackages, module))
	}
	return Tool(t, debianPython)
}

// CobraModel returns the path of a model in Debian's python3-cobra, such as
// "textbook.xml.gz". If it is missing the test is skipped, except in CI.
func CobraModel(t testing.TB, name string) string {
	t.Helper()
	return installed(t, filepath.Join(pythonPackages, "cobra", "data", name))
}

// Rscript returns the path of that program, if R has the given packages.
// If one is missing the test is skipped, except in CI.
func Rscript(t testing.TB, packages ...string) string {
	t.Helper()
	path := Tool(t, "Rscript")
	check := "invisible(find.package(commandArgs(TRUE)[1]))"
	for _, name := range packages {
		if exec.Command(path, "--default-packages=base", "-e", check, name).Run() != nil {
			missing(t, "the R package "+name)
		}
	}
	return path
}

func installed(t testing.TB, path string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		missing(t, path)
	}
	return path
}
