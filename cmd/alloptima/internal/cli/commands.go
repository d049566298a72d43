package cli

import (
	"context"
	"slices"

	"github.com/spf13/pflag"
)

// defaultCommand runs when the command line names none.
const defaultCommand = "graph"

// commands lists the subcommands in the order of the help text.
func commands() []*command {
	return []*command{
		graphCommand(),
		solveCommand(),
		traceCommand(),
		verticesCommand(),
		mergeCommand(),
		analyzeCommand(),
		projectCommand(),
		integerCommand(),
		convertCommand(),
	}
}

// A command describes one subcommand.
type command struct {
	name     string
	summary  string // one line for the list of commands
	about    string // a paragraph for its own help, wrapped by hand
	examples []example

	// formats lists what it writes besides text and JSON.
	formats []format

	// figures adds the figure flags and formats, which session.draw writes.
	figures bool

	// onlyView, if set, names the one view that it draws. It then has no DOT, and no flags about graphs.
	onlyView string

	// withoutShow leaves out --show, since a flag of its own chooses the variables.
	withoutShow bool

	// writesModel says that it writes the model and no result. It then has only
	// its own formats, of which the first is the default, and few of the shared flags.
	writesModel bool

	// operands names its operands, such as "PART...", if it takes one or more
	// files that are not models. It then has none of the flags about a model.
	operands string

	// setup declares its own flags, and returns what runs once they are parsed.
	// It may be called several times, and must have no other effect.
	setup func(flags *pflag.FlagSet) runFunc
}

// A runFunc does the work of a subcommand. The context ends on an interrupt and
// at the limits on time and memory. A runFunc with nothing to report by then
// returns the context's cause, and the session marks the outputs as stopped.
type runFunc func(ctx context.Context, s *session) error

// An example is a command line, without the program's name, and what it does.
type example struct{ args, effect string }

func findCommand(name string) *command {
	all := commands()
	if i := slices.IndexFunc(all, func(c *command) bool { return c.name == name }); i >= 0 {
		return all[i]
	}
	return nil
}

// allFormats lists every format that the command writes, the default first.
func (c *command) allFormats() []format {
	if c.writesModel {
		return c.formats
	}
	all := append([]format{formatText, formatJSON}, c.formats...)
	if c.figures && c.onlyView == "" {
		all = append(all, formatDOT)
	}
	if c.figures {
		all = append(all, formatSVG, formatPDF, formatPNG, formatTeX, formatHTML)
	}
	return all
}

// draws reports whether the command writes f as a figure.
func (c *command) draws(f format) bool {
	return c.figures && f != formatText && f != formatJSON && !slices.Contains(c.formats, f)
}

// laysOut reports whether writing f needs Graphviz.
func (c *command) laysOut(f format) bool { return c.draws(f) && f != formatDOT }
