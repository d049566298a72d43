package plain

import (
	"html"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

var (
	tableRule = scan.NewPattern(`(?m)^[ \t]*\|?([ \t]*:?-+:?[ \t]*\|)+([ \t]*:?-+:?)?[ \t]*$`)

	// A dash is a bullet only before markup. Elsewhere it may be a minus sign.
	// The letter o is what Word leaves of a hollow bullet.
	bullet = scan.NewPattern("^[ \t]*(?:[*] |[•◦▪●‣]|[-+] +([$`*]|\\\\\\()|o[ \t]+(\\d|\\pL\\d*\\b))")

	// A quotation mark before a lone number is the relation of a wrapped row.
	quotation = scan.NewPattern(`^[ \t]*>(?:$| (.*[^-\d\s.,/].*))`)

	// The marks of emphasis open after a gap, unlike those of x**2 and 3*x.
	emphases = []scan.Pattern{
		scan.NewPattern(`(^|[^\pL\pN)])\*\*([^*\s](?:[^*]|\*[^*])*?)\*\*()`),
		scan.NewPattern(`(^|[^\pL\pN)*}])\*([^*\s](?:[^*]*[^*\s])?)\*()`),
		scan.NewPattern(`(^|\s)__?([^_\s](?:[^_]*[^_\s])?)__?($|[\s:,.])`),
	}

	tags = strings.NewReplacer("`", "", "<sub>", "_{", "</sub>", "}", "<sup>", "^{", "</sup>", "}",
		"<br>", `\\`, "<br/>", `\\`, "<br />", `\\`, "<b>", "", "</b>", "", "<i>", "", "</i>", "", "<p>", "", "</p>", "")

	entity = scan.NewPattern(`&(?:le|ge|lt|gt|minus|nbsp|emsp|ensp|times);`)

	entitySymbols = strings.NewReplacer("≤", "<=", "≥", ">=", "−", "-", "\u00a0", " ", "\u2002", " ", "\u2003", " ")
)

// isMarkdownOnly reports whether a line is a code fence, a comment or the rule of a table.
func (c *converter) isMarkdownOnly(source string) bool {
	s := strings.TrimSpace(source)
	isFence := strings.HasPrefix(s, "~~~") || strings.HasPrefix(s, "```") && strings.Count(s, "```") == 1
	isComment := strings.HasPrefix(s, "<!--") && strings.HasSuffix(s, "-->")
	return isFence || isComment || c.hasTable && tableRule().MatchString(s)
}

// cutBlockMarks removes what marks a line as a quotation, an item of a list or a heading.
func cutBlockMarks(source string) (rest string, isHeading bool) {
	rest = bullet().ReplaceAllString(quotation().ReplaceAllString(source, "$1"), " $1$2")
	title, isHeading := strings.CutPrefix(strings.TrimSpace(rest), "#")
	if isHeading {
		return strings.Trim(title, "# "), true
	}
	return rest, false
}

// withoutInlineMarks removes emphasis, code marks and the common HTML.
func withoutInlineMarks(s string) string {
	for _, emphasis := range emphases {
		if strings.Count(s, "*") > 1 || strings.HasPrefix(s, "_") || strings.Contains(s, " _") {
			s = emphasis().ReplaceAllString(s, "$1$2$3")
		}
	}
	if strings.Contains(s, "&") {
		s = entity().ReplaceAllStringFunc(s, func(e string) string { return entitySymbols.Replace(html.UnescapeString(e)) })
	}
	return tags.Replace(s)
}

// withoutDollars removes the dollar signs around mathematics, and keeps those of money.
func withoutDollars(s string) string {
	if !strings.Contains(s, "$") {
		return s
	}
	pieces := strings.Split(strings.ReplaceAll(s, "$$", " "), "$")
	beginsAmount := func(i int) bool { return pieces[i] != "" && scan.IsDigit(pieces[i][0]) }
	var out strings.Builder
	out.WriteString(pieces[0])
	inMath := false
	for i := 1; i < len(pieces); i++ {
		switch {
		case strings.HasSuffix(pieces[i-1], `\`):
			out.WriteByte('$')
		case inMath:
			inMath = false
		case i+1 < len(pieces) && !beginsAmount(i+1):
			inMath = true
		case beginsAmount(i), strings.HasPrefix(pieces[i], ")"):
			out.WriteByte('$')
		}
		out.WriteString(pieces[i])
	}
	return out.String()
}

// markdownCells returns the cells of a row of a Markdown table, or nil for any other line.
func (c *converter) markdownCells(source string) []string {
	row, isRow := strings.CutPrefix(strings.TrimSpace(source), "|")
	if !c.hasTable || !isRow {
		return nil
	}
	return strings.Split(strings.TrimSuffix(row, "|"), "|")
}
