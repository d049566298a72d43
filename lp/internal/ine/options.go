package ine

import (
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// readPreamble reads up to "begin". As in lrs and cdd, free text may stand among
// the options there. Its first line is the polyhedron's name.
func (p *parser) readPreamble() error {
	for first := true; ; first = false {
		word := p.word()
		rest := p.startOfRest()
		likeName := first && scan.OneOf(word, "max", "min", "hull")
		switch {
		case word == "":
			return fault.Invalid(scan.LastLine(p.text), `the file has no line "begin", so it may be truncated`)
		case scan.OneOf(word, "begin") && (rest == "" || scan.IsDigit(rest[0]) || strings.IndexByte("*#%", rest[0]) >= 0):
			return nil
		case p.beginsOption(word, rest) && !likeName:
			if err := p.readOption(word); err != nil {
				return err
			}
			continue
		case first:
			p.Name = strings.TrimSpace(word + " " + p.restOfLine())
		case steersOnly(word):
		default:
			p.Notes.Add(p.line, "the line that begins with %s was taken for free text, and ignored", fault.Quote(word))
		}
		p.skipLine()
	}
}

// startOfRest is restOfLine, cut short so that a long line of options is read in linear time.
func (p *parser) startOfRest() string {
	const most = 256
	rest, _, _ := strings.Cut(p.text[p.pos:min(len(p.text), p.pos+most)], "\n")
	return strings.TrimSpace(rest)
}

// beginsOption tells an option from text such as "nonnegative orthant" or "max cut".
func (p *parser) beginsOption(word, rest string) bool {
	next, _ := scan.CutField(rest)
	switch {
	case scan.OneOf(word, "h-representation", "v-representation"):
		return true
	case scan.OneOf(word, "nonnegative", "hull"):
		return rest == "" || strings.IndexByte("*#%", rest[0]) >= 0 || scan.OneOf(next, "begin", "linearity", "h-representation")
	}
	takesNumbers := scan.OneOf(word, "linearity", "equality", "partial_enum", "digits", "maximize", "minimize", "maximise", "minimise", "max", "min")
	return takesNumbers && numeral.Valid(p.peek())
}

// readOption reads the option that word begins.
func (p *parser) readOption(word string) error {
	option := strings.ToLower(word)
	line := p.line
	switch option {
	case "h-representation":
		return nil
	case "v-representation", "hull":
		return &fault.Error{Line: line, Cause: "this is a V-representation (vertices and rays), not a list of inequalities", Kind: fault.ErrUnsupported,
			Mend: "convert it to an H-representation with lrs"}
	case "nonnegative":
		p.nonnegative = true
		return nil
	case "linearity", "equality", "partial_enum":
		return p.readLinearity()
	case "maximize", "maximise", "minimize", "minimise", "max", "min":
		return p.readObjective(option)
	case "begin":
		return fault.Invalid(line, "a second matrix begins here").Advise("keep one polyhedron in a file")
	}
	if numeral.Valid(word) {
		return fault.Invalid(line, "the number %s is outside the matrix and belongs to no option", fault.Quote(word)).Advise("comments begin with *")
	}
	if !steersOnly(word) {
		p.Notes.Add(line, "%s was ignored: of the options, only linearity, nonnegative, maximize and minimize apply", fault.Quote(word))
	}
	p.skipLine()
	return nil
}

// steersOnly reports whether an option steers how lrs and cdd work and print, not what they find.
func steersOnly(option string) bool {
	return scan.OneOf(option, "allbases", "cache", "countonly", "debug", "digits", "dualperturb", "geometric", "incidence", "lponly",
		"printcobasis", "printslack", "startingcobasis", "verbose", "adjacency", "input_adjacency", "input_incidence",
		"maxcutoff", "mincutoff", "mixcutoff", "lexmin", "lexmax", "minindex", "maxindex", "stdout_off", "logfile_on")
}

func (p *parser) readLinearity() error {
	line := p.line
	count, err := numeral.ParseCount(p.word(), "linearities", fault.MaxRows, line)
	if err != nil {
		return err
	}
	listed := 0
	for ; numeral.Valid(p.peek()); listed++ {
		word := p.word()
		row, err := strconv.Atoi(word)
		if err != nil {
			return fault.Invalid(p.line, "linearity lists %s, which is not a row's number", fault.Quote(word))
		}
		if listed < count {
			p.linearity = append(p.linearity, equality{row, p.line})
		}
	}
	if listed != count {
		return fault.Invalid(line, "linearity announces %d rows, but lists %d", count, listed).Advise("write the count first, then the rows")
	}
	return nil
}

func (p *parser) readObjective(option string) error {
	if p.objectiveLine > 0 {
		return fault.Invalid(p.line, "a second objective begins here").Advise("keep one")
	}
	p.objectiveLine = p.line
	if strings.HasPrefix(option, "max") {
		p.Maximize = true
	}
	for numeral.Valid(p.peek()) && len(p.objective) <= fault.MaxColumns+1 {
		v, err := p.Parse(p.word(), p.line)
		if err != nil {
			return err
		}
		p.objective = append(p.objective, v)
	}
	return nil
}
