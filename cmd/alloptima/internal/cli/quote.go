package cli

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/pflag"
)

// fileArguments returns the operands as a shell takes them, and the flags that say how
// to read them, so that a suggested command gets the same model.
func (c *call) fileArguments() string {
	var arguments []string
	for _, path := range c.operands {
		switch {
		case path == "-" || isStream(path):
			path = "FILE" // A stream cannot be read again.
		case strings.HasPrefix(path, "-"):
			path = "./" + path
		}
		arguments = append(arguments, shellQuote(path))
	}
	if i := slices.IndexFunc(c.groups, func(g flagGroup) bool { return g.title == modelGroup }); i >= 0 {
		c.groups[i].flags.VisitAll(func(f *pflag.Flag) {
			switch value := f.Value.String(); {
			case !f.Changed || value == "":
			case value == f.NoOptDefVal:
				arguments = append(arguments, "--"+f.Name)
			default:
				arguments = append(arguments, "--"+f.Name+"="+shellQuote(value))
			}
		})
	}
	return strings.Join(arguments, " ")
}

func shellQuote(word string) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_./:,+@%-", r)
	}
	if word != "" && !strings.ContainsFunc(word, special) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
