// Package manual writes the man page and the shell completions, from the command's
// own description of itself.
package manual

// Program describes alloptima.
type Program struct {
	Version        string
	Summary, About string
	Commands       []Command
	DefaultCommand string   // It runs when the command line names none.
	ExitCodes      []string // These are their meanings, from 0 up.
}

// Command describes a subcommand.
type Command struct {
	Name, Operands string
	Summary, About string
	Examples       []Example
	Flags          []Flag
}

// Example is a command line, without the program's name, and what it does.
type Example struct{ Arguments, Effect string }

// Flag describes a flag.
type Flag struct {
	Name, Shorthand string // They have no dashes.
	Usage           string

	Value     string   // This names the value that follows the flag. It is empty if none does.
	TakesFile bool     // The value is the name of a file.
	Choices   []string // The value may be one of these words.
}

// spellings returns the flag's long form, and any short one.
func (f Flag) spellings() []string {
	if f.Shorthand == "" {
		return []string{"--" + f.Name}
	}
	return []string{"-" + f.Shorthand, "--" + f.Name}
}

func (p Program) commandNames() (names []string) {
	for _, c := range p.Commands {
		names = append(names, c.Name)
	}
	return names
}
