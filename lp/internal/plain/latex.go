package plain

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

var (
	latexSign    = scan.NewPattern(`\\(?:begin\{|text|[dt]?frac|[lg]eq?(?:slant)?(?:\b|\d)|max\b|min\b|q?quad|hline|\\|[\[(])`)
	operand      = scan.NewPattern(`^-?(?:[\d.]+|\pL[\pL\d_]*)$`)
	statesDomain = scan.NewPattern(`[<>]|∈ *(?:[RZN]|[\[{])`)
	rowGap       = scan.NewPattern(`^\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?`)
)

// maxDepth bounds the nesting of arguments, and maxArgument their length, so
// that the pass takes linear time. Markup past them is left as it is.
const (
	maxDepth    = 8
	maxArgument = 1000
)

// expand writes s without its LaTeX. Subscripts in braces are read in any text.
func (c *converter) expand(s string) {
	special := `\_^`
	if c.isLaTeX {
		special = `\_^{}&%~`
	}
	for {
		i := strings.IndexAny(s, special)
		if i < 0 {
			c.write(s)
			return
		}
		c.write(s[:i])
		mark := s[i]
		s = s[i+1:]
		switch mark {
		case '\\':
			s = c.command(s)
		case '_':
			s = c.subscript(s)
		case '^':
			s = c.superscript(s)
		case '&':
			c.endCell()
		case '~':
			c.write(" ")
		case '%':
			isPercent := c.tables == 0 && !c.isDocument && scan.IsDigit(c.lastByte())
			if !isPercent {
				return
			}
			c.write("%")
		}
	}
}

// argument cuts off a group in braces, a command or one character.
func argument(s string) (arg, rest string) {
	s = s[scan.SkipBlanks(s, 0):]
	if strings.HasPrefix(s, `\`) {
		name, rest := commandName(s[1:])
		return `\` + name, rest
	}
	if arg, rest, ok := group(s, '{', '}'); ok {
		return arg, rest
	}
	_, size := utf8.DecodeRuneInString(s)
	return s[:size], s[size:]
}

// group cuts off the bracketed text that s begins with, if any.
func group(s string, opener, closer byte) (inside, rest string, ok bool) {
	if s == "" || s[0] != opener {
		return "", s, false
	}
	open := 0
	for i := range min(len(s), maxArgument) {
		switch s[i] {
		case opener:
			open++
		case closer:
			open--
		}
		if open == 0 {
			return s[1:i], s[i+1:], true
		}
	}
	return "", s, false
}

func commandName(s string) (name, rest string) {
	rest = strings.TrimLeft(s, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	if len(rest) == len(s) {
		_, size := utf8.DecodeRuneInString(s)
		rest = s[size:]
	}
	return s[:len(s)-len(rest)], rest
}

// plainArgument cuts off an argument and returns it as plain text.
func (c *converter) plainArgument(s string) (text, rest string) {
	arg, rest := argument(s)
	if c.depth == maxDepth {
		return "{" + arg + "}", rest
	}
	inner := converter{isLaTeX: true, depth: c.depth + 1, number: c.number}
	inner.expand(arg)
	inner.endLine()
	var parts []string
	for _, line := range inner.lines {
		parts = append(parts, strings.TrimSpace(line.Text))
	}
	return strings.Join(parts, " "), rest
}

// subscript writes x_{1} as x_1, and x_{1,2} as x_1_2.
func (c *converter) subscript(s string) (rest string) {
	if !strings.HasPrefix(s, "{") {
		c.write("_")
		return s
	}
	index, rest := c.plainArgument(s)
	index = strings.NewReplacer(" ", "", ",", "_").Replace(index)
	if strings.ContainsAny(index, "+-=<>") { // The sum in x_{t-1} is no part of the row.
		index = "[" + index + "]"
	}
	c.write("_" + index)
	return rest
}

// superscript keeps the marks that are part of a name, as in d^+ and x^{\prime}.
func (c *converter) superscript(s string) (rest string) {
	power, rest := c.plainArgument(s)
	switch power {
	case "+":
		c.write("⁺")
	case "-":
		c.write("⁻")
	case "'", "''":
		c.write(power)
	default:
		c.write("^" + power)
	}
	return rest
}

// command reads the command whose backslash came just before s.
func (c *converter) command(s string) (rest string) {
	name, rest := commandName(s)
	if text, ok := spellings()[name]; ok {
		c.write(text)
		return rest
	}
	if count, ok := unseenArguments()[name]; ok {
		return skipArguments(rest, count)
	}
	switch name {
	case `\`, "cr", "newline", "tabularnewline", "par":
		c.endLine()
		return rest[len(rowGap().FindString(rest)):]
	case " ", "": // A backslash may end the line.
		c.write(" ")
	case "hline", "midrule", "hdashline":
		c.line.BelowRule = true
	case "item":
		c.endLine()
	case "begin", "end":
		return c.environment(name == "begin", rest)
	case "frac", "dfrac", "tfrac", "cfrac", "sfrac", "nicefrac":
		return c.fraction(rest)
	case "multicolumn":
		return c.multicolumn(rest)
	case "max", "min":
		c.write(" " + name + " ")
		if under, ok := strings.CutPrefix(strings.TrimPrefix(rest, `\limits`), "_"); ok {
			return c.domain(under)
		}
	case "underset":
		return c.domain(rest)
	case "left", "right":
		return strings.TrimPrefix(rest, ".")
	case ",": // A thin space between digits groups thousands.
		isGrouping := scan.IsDigit(c.lastByte()) && scan.SkipDigits(rest, 0) == 3
		if !isGrouping {
			c.write(" ")
		}
	case "bar", "overline", "hat", "widehat", "tilde":
		text, after := c.plainArgument(rest)
		c.write(accented(text, accents()[name]))
		return after
	case "tag":
		text, after := c.plainArgument(strings.TrimPrefix(rest, "*"))
		c.write(" (" + text + ")")
		return after
	case "text", "textrm", "textbf", "textit", "mbox":
		// The words are set apart from what precedes them, unless they are a subscript.
		if c.lastByte() != '_' && len(c.cell) > 0 {
			c.write(" ")
		}
	case "section", "subsection", "subsubsection", "paragraph", "caption", "title":
		text, after := c.plainArgument(strings.TrimPrefix(rest, "*"))
		c.endLine()
		c.write(text)
		c.line.Heading = true
		c.endLine()
		return after
	default:
		c.write(`\` + name)
	}
	return rest
}

// skipArguments steps over a star, the optional arguments and count others.
func skipArguments(s string, count int) string {
	s = strings.TrimPrefix(s, "*")
	for range count {
		_, s, _ = group(s, '(', ')')
		_, s, _ = group(s, '[', ']')
		_, s = argument(s)
	}
	return s
}

// domain reads what stands under \max. If it limits the variables, or lets them
// be negative, it gets a line of its own before the objective.
func (c *converter) domain(s string) (rest string) {
	text, rest := c.plainArgument(s)
	if statesDomain().MatchString(text) {
		c.lines = append(c.lines, Line{Number: cmp.Or(c.line.Number, c.number), Text: text})
	}
	return rest
}

// accented puts a combining mark after the first letter of a name.
func accented(name, mark string) string {
	_, size := utf8.DecodeRuneInString(name)
	return name[:size] + mark + name[size:]
}

func (c *converter) environment(begins bool, s string) (rest string) {
	name, rest := argument(s)
	c.endLine()
	count, hasRows := rowEnvironments()[strings.TrimSuffix(name, "*")]
	if !begins {
		if hasRows && c.tables > 0 {
			c.tables--
		}
		return rest
	}
	if hasRows {
		c.tables++
	}
	if count == 0 {
		_, rest, _ = group(rest, '[', ']')
		return rest
	}
	return skipArguments(rest, count)
}

// fraction writes a/b, with the parentheses that keep its meaning.
func (c *converter) fraction(s string) (rest string) {
	top, rest := c.plainArgument(s)
	bottom, rest := c.plainArgument(rest)
	before := c.lastByte()
	followsFactor := scan.IsDigit(before) || before == ')'
	if !operand().MatchString(top) || followsFactor && top[0] == '-' {
		top = "(" + top + ")"
	}
	if !operand().MatchString(bottom) {
		bottom = "(" + bottom + ")"
	}
	switch {
	case before == '/':
		c.write("(" + top + "/" + bottom + ")")
	case followsFactor: // 2\frac{1}{2} is a mixed number.
		c.write(" " + top + "/" + bottom)
	default:
		c.write(top + "/" + bottom)
	}
	return rest
}

// multicolumn puts its text in the first of its cells.
func (c *converter) multicolumn(s string) (rest string) {
	const widest = 100
	count, rest := argument(s)
	text, rest := c.plainArgument(skipArguments(rest, 1))
	c.write(text)
	span, _ := strconv.Atoi(count)
	for range min(span, widest) - 1 {
		c.endCell()
	}
	return rest
}
