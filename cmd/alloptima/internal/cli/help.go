package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const (
	helpWidth   = 80
	usageColumn = 24
)

const summary = "finds all optima of a linear program, exactly"

const aboutFiles = `FILE is a model typed as in a book, a simplex tableau, a sheet (CSV or .xlsx),
or a CPLEX LP, MPS, lp_solve, LINDO, LINGO, lrs/cdd, SBML or COBRA JSON file,
gzipped or not; - reads standard input. Without a command, graph runs.
`

const overview = "alloptima " + summary + `.

Usage:
  alloptima [COMMAND] FILE [flags]

` + aboutFiles

// exitCodes gives the meaning of each code.
var exitCodes = []string{
	exitComplete:   `a complete answer; "infeasible" and "unbounded" are answers`,
	exitFailed:     "bad input or failed I/O",
	exitUsage:      "wrong usage",
	exitIncomplete: "a limit or an interrupt ended the run; what was found is marked incomplete",
}

// operandsOrFile names the command's operands for its usage line.
func (c *command) operandsOrFile() string { return cmp.Or(c.operands, "FILE") }

// helpText describes the command that was named, or else the whole program and
// its default command.
func (c *call) helpText() string {
	var b strings.Builder
	cmd := c.command
	examples := cmd.examples
	if c.named {
		fmt.Fprintf(&b, "Usage:\n  alloptima %s %s [flags]\n\n%s\n", cmd.name, cmd.operandsOrFile(), strings.TrimSpace(cmd.about))
	} else {
		b.WriteString(overview + "\nCommands:\n")
		for _, other := range commands() {
			fmt.Fprintf(&b, "  %-9s %s\n", other.name, other.summary)
			if other.name != cmd.name && other.operands == "" {
				examples = append(examples, other.examples[:min(1, len(other.examples))]...)
			}
		}
		b.WriteString("\n'alloptima COMMAND --help' gives the flags and examples of each.\n")
	}
	b.WriteString("\nExamples:\n")
	for _, e := range examples {
		fmt.Fprintf(&b, "  alloptima %s\n      %s\n", e.args, e.effect)
	}
	for _, group := range c.groups {
		if group.flags.HasFlags() {
			fmt.Fprintf(&b, "\n%s:\n", group.title)
			group.flags.VisitAll(func(flag *pflag.Flag) { b.WriteString(flagHelp(flag)) })
		}
	}
	b.WriteString("\nExit codes:\n")
	for code, meaning := range exitCodes {
		fmt.Fprintf(&b, "  %d  %s\n", code, meaning)
	}
	return b.String()
}

// flagHelp sets a flag's usage in the same column as that of every other group.
func flagHelp(flag *pflag.Flag) string {
	if flag.Hidden {
		return ""
	}
	line := "      --" + flag.Name
	if flag.Shorthand != "" {
		line = "  -" + flag.Shorthand + ", --" + flag.Name
	}
	value, usage := pflag.UnquoteUsage(flag)
	if flag.NoOptDefVal == "" {
		line += " " + value
	}
	var text string
	if len(line) >= usageColumn {
		text, line = line+"\n", ""
	}
	line = fmt.Sprintf("%-*s", usageColumn, line)
	for word := range strings.FieldsSeq(usage) {
		if len(line)+1+len(word) > helpWidth {
			text, line = text+line+"\n", strings.Repeat(" ", usageColumn)
		}
		line += " " + word
	}
	return text + line + "\n"
}

// release is the version of the source. The go command knows none when it builds
// from an archive, or from a clone without tags.
const release = "v0.1.0"

// versionText adds the commit where the go command has stamped it.
func versionText() string {
	details := []string{runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				details = append(details, fmt.Sprintf("commit %.12s", setting.Value))
			}
		}
	}
	return fmt.Sprintf("alloptima %s (%s)", release, strings.Join(details, ", "))
}
