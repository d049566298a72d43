package cli

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/manual"
)

// Describe returns what the help texts say, as data for the man page and the shell completions.
func Describe() manual.Program {
	p := manual.Program{Version: release, Summary: summary, About: aboutFiles, DefaultCommand: defaultCommand, ExitCodes: exitCodes}
	for _, cmd := range commands() {
		described := manual.Command{Name: cmd.name, Operands: cmd.operandsOrFile(), Summary: cmd.summary, About: cmd.about}
		for _, e := range cmd.examples {
			described.Examples = append(described.Examples, manual.Example{Arguments: e.args, Effect: e.effect})
		}
		for _, group := range newCall(cmd).groups {
			group.flags.VisitAll(func(flag *pflag.Flag) {
				if !flag.Hidden {
					described.Flags = append(described.Flags, describeFlag(cmd, flag))
				}
			})
		}
		p.Commands = append(p.Commands, described)
	}
	return p
}

func describeFlag(cmd *command, flag *pflag.Flag) manual.Flag {
	value, usage := pflag.UnquoteUsage(flag)
	described := manual.Flag{Name: flag.Name, Shorthand: flag.Shorthand, Usage: usage}
	if !takesValue(flag) {
		return described
	}
	described.Value = value
	described.TakesFile = value == "FILE" || value == "PATH"
	if flag.Name == "to" {
		for _, f := range cmd.allFormats() {
			described.Choices = append(described.Choices, string(f))
		}
	} else {
		described.Choices = acceptedWords(flag, usage)
	}
	return described
}

// acceptedWords returns the words of a flag's usage that the flag takes as its value.
// It returns none for a flag that takes any word.
func acceptedWords(flag *pflag.Flag, usage string) (words []string) {
	if flag.Value.Set("nonsense") == nil {
		return nil
	}
	for word := range strings.FieldsSeq(usage) {
		word = strings.Trim(word, "(),;:")
		isWord := word != "" && 'a' <= word[0] && word[0] <= 'z'
		if isWord && !slices.Contains(words, word) && flag.Value.Set(word) == nil {
			words = append(words, word)
		}
	}
	return words
}
