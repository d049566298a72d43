// Command alloptima finds all optima of a linear program, exactly: whether the
// optimum is unique, every optimal corner point, and the graph of optimal bases.
//
// Usage:
//
//	alloptima [COMMAND] FILE [flags]
//
// Run "alloptima --help" for the commands, flags and examples.
package main

import (
	"os"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/drawing"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/early" // runs whatever needs no figure, before main
	_ "github.com/alloptima/alloptima/lp/xlsx"
	"github.com/alloptima/alloptima/render/figure"
)

func main() {
	early.Resume()
	figure.Isolate()
	os.Exit(cli.Main(os.Args[1:], drawing.Draw))
}
