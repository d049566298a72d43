package manual

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// ManPage returns alloptima.1.
func (p Program) ManPage(date time.Time) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH ALLOPTIMA 1 %s \"alloptima %s\" \"User Commands\"\n.nh\n.ad l\n", date.Format(time.DateOnly), p.Version)
	fmt.Fprintf(&page, ".SH NAME\nalloptima \\- %s\n", roff(p.Summary))
	page.WriteString(".SH SYNOPSIS\n\\fBalloptima\\fR [\\fICOMMAND\\fR] \\fIFILE\\fR [\\fIflags\\fR]\n")
	fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n.SH COMMANDS\n", roff(p.About))
	for _, c := range p.Commands {
		fmt.Fprintf(&page, ".TP 10\n.B %s\n%s\n", c.Name, roff(c.Summary))
	}

	shared := p.sharedFlags()
	page.WriteString(".SH SHARED FLAGS\nEach command's section names those of these that it takes.\n")
	writeFlags(&page, shared)
	for _, c := range p.Commands {
		writeCommand(&page, c, shared)
	}

	page.WriteString(".SH EXIT STATUS\n")
	for code, meaning := range p.ExitCodes {
		fmt.Fprintf(&page, ".TP\n.B %d\n%s\n", code, roff(meaning))
	}
	page.WriteString(".SH SEE ALSO\nThe folders \\fIdocs\\fR and \\fIexamples\\fR hold the manual and its models. They are in the archive, and after\n" +
		"an installation from the Debian package in \\fI/usr/share/doc/alloptima\\fR.\n")
	return page.String()
}

// sharedFlags returns the flags that several commands have, with the same meaning.
func (p Program) sharedFlags() (shared []Flag) {
	const several = 3
	var seen []Flag
	for _, c := range p.Commands {
		seen = append(seen, c.Flags...)
	}
	for _, f := range seen {
		others := slices.DeleteFunc(slices.Clone(seen), func(other Flag) bool { return !f.readsAs(other) })
		isListed := slices.ContainsFunc(shared, func(other Flag) bool { return other.Name == f.Name })
		if len(others) >= several && !isListed {
			shared = append(shared, f)
		}
	}
	return shared
}

func (f Flag) readsAs(other Flag) bool { return f.Name == other.Name && f.Usage == other.Usage }

func writeCommand(page *strings.Builder, c Command, shared []Flag) {
	fmt.Fprintf(page, ".SH %s\n\\fBalloptima %s\\fR \\fI%s\\fR [\\fIflags\\fR]\n.PP\n%s\n", strings.ToUpper(c.Name), c.Name, c.Operands, roff(c.About))
	var own []Flag
	var sharedNames []string
	for _, f := range c.Flags {
		if slices.ContainsFunc(shared, f.readsAs) {
			sharedNames = append(sharedNames, "--"+f.Name)
		} else {
			own = append(own, f)
		}
	}
	writeFlags(page, own)
	fmt.Fprintf(page, ".PP\nShared flags: %s.\n.SS Examples\n", roff(strings.Join(sharedNames, ", ")))
	for _, e := range c.Examples {
		fmt.Fprintf(page, ".TP\n\\fBalloptima %s\\fR\n%s\n", roff(e.Arguments), roff(e.Effect))
	}
}

func writeFlags(page *strings.Builder, flags []Flag) {
	for _, f := range flags {
		fmt.Fprintf(page, ".TP\n\\fB%s\\fR", roff(strings.Join(f.spellings(), ", ")))
		if f.Value != "" {
			fmt.Fprintf(page, " \\fI%s\\fR", f.Value)
		}
		fmt.Fprintf(page, "\n%s\n", roff(f.Usage))
	}
}

// roff escapes text, so that it prints as it is and no line of it is a request.
func roff(text string) string {
	escaper := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n.", "\n\\&.")
	return escaper.Replace("\n" + strings.TrimSpace(text))[1:]
}
