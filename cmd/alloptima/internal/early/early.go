// Package early runs the command before Graphviz is loaded, if no figure is
// asked for. A run that meets a workbook waits there for the other packages.
//
// go-graphviz compiles its WebAssembly in an init function, which takes longer
// than most whole runs. Go initialises packages in the order of their import
// paths as far as their imports allow, and that puts this package first. Should
// the order ever change, the command only starts more slowly; a test watches it.
package early

import (
	"os"
	"sync"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/internal/startup"
)

// initialised is nil unless the command is already running. Resume closes it.
var initialised chan struct{}

func init() {
	if !cli.RunsWithoutFigures(os.Args[1:]) {
		return
	}
	needed := make(chan struct{})
	initialised = make(chan struct{})
	startup.Finish = sync.OnceFunc(func() {
		close(needed)
		<-initialised
	})
	// The goroutine that initialises is tied to one thread, which makes every
	// hand-over to a worker slow.
	go func() { os.Exit(cli.Main(os.Args[1:], nil)) }()
	<-needed
}

// Resume lets a command that began early go on, and then never returns. Call it first in main.
func Resume() {
	if initialised != nil {
		close(initialised)
		select {}
	}
}
