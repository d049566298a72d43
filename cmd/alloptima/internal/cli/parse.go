package cli

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/internal/words"
)

// A call is a parsed command line.
type call struct {
	settings
	command  *command
	named    bool // the command word was given
	flags    *pflag.FlagSet
	groups   []flagGroup
	work     runFunc
	operands []string
	targets  []target // standard output first
}

// newCall declares the flags of a command.
func newCall(cmd *command) *call {
	c := &call{command: cmd, flags: newFlagSet()}
	own := newFlagSet()
	c.work = cmd.setup(own)
	c.groups = append([]flagGroup{{"Flags of " + cmd.name, own}}, c.settings.declare(cmd)...)
	for i, group := range c.groups {
		if cmd.writesModel && group.flags != own {
			c.groups[i].flags = modelWriterFlags(group.flags)
		}
		c.flags.AddFlagSet(c.groups[i].flags)
	}
	return c
}

func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("alloptima", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	return flags
}

// parse reads a command line. The call is never nil, even with an error.
func parse(args []string) (*call, error) {
	word, rest := commandWord(args)
	switch word {
	case "version":
		return &call{settings: settings{version: true}}, nil
	case "help":
		if topic, _ := commandWord(rest); topic != "" && topic != "help" && findCommand(topic) == nil {
			return new(call), unknownCommand(topic)
		}
		return parse(append([]string{"--help"}, rest...))
	}
	cmd := findCommand(word)
	named := cmd != nil && !isOnlyFile(word, rest)
	if !named {
		cmd, rest = findCommand(defaultCommand), args
	}
	c := newCall(cmd)
	c.named = named
	if err := c.checkDashes(rest); err != nil {
		return c, err
	}
	err := c.flags.Parse(rest)
	c.operands = c.flags.Args()
	switch {
	case !named && isMistypedCommand(word, len(c.operands)):
		return c, unknownCommand(word)
	case err != nil:
		return c, c.flagError(err, rest)
	case c.help || c.version:
		return c, nil
	}
	if err := c.checkOperands(); err != nil {
		return c, err
	}
	if err := c.settings.check(); err != nil {
		return c, err
	}
	return c, c.findTargets()
}

// commandWord takes out the first argument that is neither a flag nor the value
// of one. After "--" there are only files.
func commandWord(args []string) (word string, rest []string) {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		if arg := args[i]; len(arg) < 2 || arg[0] != '-' {
			return arg, slices.Delete(slices.Clone(args), i, i+1)
		} else if _, flag := flagOwners(arg); takesValue(flag) {
			i++
		}
	}
	return "", args
}

// isOnlyFile reports whether a command's word is the name of a file, and the
// other arguments name no file and ask for no help. The word is then the model.
func isOnlyFile(word string, rest []string) bool {
	other, _ := commandWord(rest)
	dashes := slices.Index(rest, "--")
	hasOtherFile := other != "" || dashes >= 0 && dashes < len(rest)-1
	if hasOtherFile || slices.Contains(rest, "--help") || slices.Contains(rest, "-h") {
		return false
	}
	info, err := os.Stat(word)
	return err == nil && !info.IsDir()
}

// lookUpFlag finds a flag given as "--name" or "-n", or returns nil.
func lookUpFlag(flags *pflag.FlagSet, arg string) *pflag.Flag {
	if name, long := strings.CutPrefix(arg, "--"); long {
		return flags.Lookup(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		return flags.ShorthandLookup(arg[1:])
	}
	return nil
}

func takesValue(flag *pflag.Flag) bool { return flag != nil && flag.NoOptDefVal == "" }

// flagOwners finds the commands that have a flag.
func flagOwners(arg string) (owners []string, flag *pflag.Flag) {
	for _, cmd := range commands() {
		if found := lookUpFlag(newCall(cmd).flags, arg); found != nil {
			owners, flag = append(owners, cmd.name), found
		}
	}
	return owners, flag
}

// checkDashes refuses a long flag with one dash, which pflag would take for
// letters: -output=a.svg would write a file named "utput=a.svg".
func (c *call) checkDashes(args []string) error {
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		given, _, _ := strings.Cut(args[i], "=")
		if name, dashed := strings.CutPrefix(given, "-"); dashed && c.flags.Lookup(name) != nil {
			return usageErrorf("unknown flag %s; did you mean -%[1]s?", given)
		}
		if takesValue(lookUpFlag(c.flags, args[i])) {
			i++
		}
	}
	return nil
}

// isMistypedCommand tells a slip in a command's name from a missing file.
func isMistypedCommand(word string, operands int) bool {
	if word == "" || word == "-" || strings.ContainsAny(word, `./\`) {
		return false
	}
	if _, err := os.Lstat(word); err == nil {
		return false
	}
	return operands > 1 || words.Suggestion(word, commandNames()) != ""
}

func commandNames() []string {
	var names []string
	for _, cmd := range commands() {
		names = append(names, cmd.name)
	}
	return names
}

func unknownCommand(word string) error {
	hint := words.Suggestion(word, commandNames())
	if hint == "" {
		hint = "; the commands are " + strings.Join(commandNames(), ", ")
	}
	return usageErrorf("unknown command %q%s", word, hint)
}

func (c *call) checkOperands() error {
	switch n := len(c.operands); {
	case c.command.operands != "" && n == 0:
		return usageErrorf("%s needs files: alloptima %[1]s %s", c.command.name, c.command.operands)
	case c.command.operands != "" || n == 1:
		if slices.Contains(c.operands, "") {
			return usageErrorf("the name of a file is empty")
		}
		return nil
	case n == 0:
		return usageErrorf("no model given; name a file, or - for standard input")
	case slices.Contains(c.operands, "on") || slices.Contains(c.operands, "off"):
		return usageErrorf("a switch takes on or off after an equals sign, as in --legend=off")
	case findCommand(c.operands[1]) != nil && !c.named:
		return usageErrorf("the command goes before the file: alloptima %s %s", c.operands[1], c.operands[0])
	}
	return usageErrorf("%s reads one model, but %d were given: %s", c.command.name, len(c.operands), strings.Join(c.operands, " "))
}

// flagError words one of pflag's errors, with a way to mend it.
func (c *call) flagError(err error, args []string) error {
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return usageErrorf("bad value %q for --%s: %s", e.GetValue(), e.GetFlag().Name, wanted(e))
	}
	if e, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return usageErrorf("--%s needs a value", e.GetFlag().Name)
	}
	e, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageError{err}
	}
	given := "--" + e.GetSpecifiedName()
	if letters := e.GetSpecifiedShortnames(); letters != "" {
		// pflag may have taken the first letters for flags.
		i := slices.IndexFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "-") && strings.HasSuffix(arg, letters) })
		if given = "-" + letters; i >= 0 {
			given, _, _ = strings.Cut(args[i], "=")
		}
	}
	if owners, _ := flagOwners(given); len(owners) > 0 {
		return usageErrorf("%s has no flag %s; it belongs to: %s", c.command.name, given, strings.Join(owners, ", "))
	}
	var known []string
	c.flags.VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	return usageErrorf("unknown flag %s%s", given, words.Suggestion(given, known))
}

// wanted replaces the messages of package strconv.
func wanted(e *pflag.InvalidValueError) string {
	switch e.GetFlag().Value.Type() {
	case "int", "int64", "uint", "uint64":
		return "want a whole number"
	case "bool":
		return "want true or false"
	}
	return e.Unwrap().Error()
}
