package algebra

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// respellings put in one form what people write in several. They apply in order.
var respellings = []struct {
	sign    string // A line without any of these characters needs no test.
	pattern scan.Pattern
	with    string
}{
	{`/\%!`, scan.NewPattern(`/\*.*?\*/|//.*|\\[ *].*|^\\Problem.*|(?:^|\s)[%!](?:[^=].*|$)`), ""},
	{"Nn", scan.NewPattern(`(?i)\bnon[- ]+(neg|pos)`), "non$1"},
	{"R", scan.NewPattern(`\bU\.R\.S\b`), "urs"},
	{"Nn", scan.NewPattern(`(?i)\b(?:cannot|must not|may not) be negative`), "nonnegative"},
	{"Nn", scan.NewPattern(`(?i)\b(?:(?:has|have|with) )?no (?:sign restrictions?|restrictions? (?:in|on) sign)(?: on| for)?|` +
		`\b(?:not restricted|unrestricted as to) (?:in )?sign|\b(?:(?:can|may) (?:take|have|be) |of )any (?:sign|real value|real number)`), " free "},
	{"Nn", scan.NewPattern(`(?i)\b(\pL[_\d]*) (?:can|may) (?:also )?be (?:either )?(?:positive,? (?:or |zero,? or )?)?negative(?:,? or (?:positive|zero))?`), "$1 free "},
	{"R", scan.NewPattern(`\bover (?:all )?(\pL\d*(?:, *\pL\d*)*) *(?:in|∈) *R`), "; $1 ∈ R"},
	{"0", scan.NewPattern(` free +0 *($|[,;]|\.$)`), " free $1"}, // This was a sign for "greater or less".
	{"(", scan.NewPattern(`([<>]=) *\(0(?:, *0)+\)`), "$1 0"},
	// A point may stand for "times", as in 0.s1, unless it may follow a row's number.
	{".", scan.NewPattern(`^(\s*\d+)\.(\pL_?\d+ *[-+] *\d+\.\pL)`), "$1$2"},
	{".", scan.NewPattern(`([-+=] *\d+|^\s*0)\.(\pL_?\d)`), "$1$2"},
	// Dots, dashes or an arrow may lead to a row's number.
	{")", scan.NewPattern(`([<>=].*\d) *(?:[-._>] *)+(\((?:\d{1,2}|[ivx]{2,4}|i)\)[.,]?)$`), "$1 $2"},
	{")", scan.NewPattern(`(?:[-._] ?){2,}>? *(\([^()]*\)[.,]?)$`), " $1"},
	// The sense may follow the objective, or be part of its name.
	{">(", scan.NewPattern(`(?i)^(\s*(?:\(?\w\)|\d\.) )?([^<>;]*?)(?:-+> *|=> *|\()(max|min)(?:imum|imi[sz]e)?\b[)!]?`), "$1 $3 $2 "},
	{"=", scan.NewPattern(`(?i)^\s*(?:(max|min)(?:imi[sz]e)?_?([zfpcw])|([zfpcw])_?(max|min))\s*=`), "$1$4 $2$3 ="},
}

var (
	hashComment = scan.NewPattern(`([^=:\s])\s+#.*`)

	// An item after "- " that no minus sign would begin shows that the dashes are bullets.
	plainBullet = scan.NewPattern(`(?i)^\s*- +(?:-|max|min|subject|\pL[\pL\d ]*:|\pL[\w']* *(?:,|>= *0 *(?:$|[,.(a])))`)
	dash        = scan.NewPattern(`^\s*- +`)

	dashedNumber = scan.NewPattern(`^\s*(\d+)-\s+`)
)

// cutLines returns the tokens of each line that has any.
func cutLines(text string, notes *draft.Notes) []tokens {
	source := plain.Lines(text)
	removeBullets(source, notes)
	removeDashedNumbers(source, notes)
	var lines []tokens
	for _, line := range source {
		s := line.Text
		if strings.Contains(s, "#") {
			s = hashComment().ReplaceAllString(s, "$1")
		}
		for _, r := range respellings {
			if strings.ContainsAny(s, r.sign) {
				s = r.pattern().ReplaceAllString(s, r.with)
			}
		}
		ts := withoutBraces(linear.Tokens(s, line.Number))
		if line.Heading && ts.has(isRelation) && !isModelHeading(text, ts) {
			notes.Add(line.Number, "%s was skipped as a heading or a comment", fault.Quote(line.Text))
			continue
		}
		isRule := !ts.has(isName) && !ts.has(isNumber) && !ts.has(linear.IsDots) && (len(ts) > 2 || !ts.has(isRelation) && !ts.has(isSign))
		if !isRule {
			lines = append(lines, ts)
		}
	}
	return lines
}

// isModelHeading reports whether a heading is the text's only objective, or begins its constraints.
func isModelHeading(text string, ts tokens) bool {
	return ts.subjectTo() > 0 || isSense(ts[0]) && strings.HasPrefix(strings.TrimSpace(text), "##")
}

// removeBullets takes the dashes off each run of lines that is a Markdown list.
func removeBullets(lines []plain.Line, notes *draft.Notes) {
	for start := 0; start < len(lines); start++ {
		end := start
		for end < len(lines) && lines[end].Cells == nil && dash().MatchString(lines[end].Text) {
			end++
		}
		run := lines[start:end]
		start = end
		isRow := func(l plain.Line) bool { return strings.ContainsAny(l.Text, "<>=") }
		switch {
		case slices.ContainsFunc(run, func(l plain.Line) bool { return plainBullet().MatchString(l.Text) }):
			notes.Add(run[0].Number, "the dashes that begin these lines were read as bullets, not as minus signs")
			for i := range run {
				run[i].Text = dash().ReplaceAllString(run[i].Text, "")
			}
		case len(run) > 1 && isRow(run[0]) && isRow(run[1]):
			notes.Add(run[0].Number, "the dashes that begin these lines were read as minus signs; if they are bullets, write * for them")
		}
	}
}

// removeDashedNumbers takes "1-", "2-" and so on off each run of lines that they count.
func removeDashedNumbers(lines []plain.Line, notes *draft.Notes) {
	hasNumber := func(i, number int) bool {
		m := dashedNumber().FindStringSubmatch(lines[i].Text)
		return m != nil && m[1] == strconv.Itoa(number)
	}
	for start := 0; start+1 < len(lines); start++ {
		if !hasNumber(start, 1) || !hasNumber(start+1, 2) {
			continue
		}
		notes.Add(lines[start].Number, `"1-", "2-" and so on were read as the numbers of these lines, not as arithmetic`)
		for i := start; i < len(lines) && hasNumber(i, i-start+1); i++ {
			lines[i].Text = dashedNumber().ReplaceAllString(lines[i].Text, "")
		}
	}
}

// withoutBraces drops the braces that gather rows, and the parentheses around
// whole statements. Those of a set, as in {0, 1}, stay.
func withoutBraces(ts tokens) tokens {
	var kept tokens
	inSet := false
	closer := -1
	for i, t := range ts {
		switch {
		case t.Text == "{" && (ts.at(i-1).Text == "∈" || ts.is(i-1, "in", "=") && isNumber(ts.at(i+1)) && !isName(ts.at(i+2))):
			inSet = true
		case t.Text == "}" && inSet:
			inSet = false
		case t.Text == "{", t.Text == "}":
			isFactor := isNumber(ts.at(i-1)) && t.Text == "{" && !t.Spaced
			if !isFactor {
				continue
			}
		case i == closer:
			continue
		case t.Text == "(" && i > closer && holdsStatement(ts[i:i+ts[i:].group()]):
			closer = i + ts[i:].group() - 1
			t.Text = ";"
		}
		kept = append(kept, t)
	}
	return kept
}

// holdsStatement reports whether a group is like (x, y >= 0) or (x2 free).
func holdsStatement(group tokens) bool {
	beginsWithName := isName(group.at(1)) && (!isLetters(group[1]) || group.is(1, "all", "and", "with"))
	return beginsWithName && (group.has(isInequality) || group.has(isTrait))
}

// joinSubscripts mends the "x 1" that a PDF viewer makes of a subscript.
func joinSubscripts(ts tokens, notes *draft.Notes) tokens {
	if !ts.has(isRelation) && !ts.has(isSign) {
		return ts
	}
	var joined tokens
	for i := 0; i < len(ts); i++ {
		t, index, after := ts[i], ts.at(i+1), ts.at(i+2)
		isLetter := isName(t) && len(t.Text) == 1 && !ts.is(i-1, ".")
		isIndex := isNumber(index) && len(index.Text) <= 2 && strings.Trim(index.Text, "0123456789") == ""
		endsTerm := isSign(after) || isRelation(after) || after.Text == "," || after.Kind == linear.End
		if isLetter && isIndex && endsTerm {
			notes.Add(t.Line, "%s was read as the name %s", fault.Quote(t.Text+" "+index.Text), t.Text+index.Text)
			t.Text += index.Text
			i++
		}
		joined = append(joined, t)
	}
	return joined
}

// joinIndexLists makes one name of the x1,2 in "x1,2 >= 0".
func joinIndexLists(ts tokens) tokens {
	var joined tokens
	for i := 0; i < len(ts); i++ {
		t, indices, before := ts[i], ts.at(i+2), ts.at(i-1)
		opensStatement := isName(t) && !isSign(before) && !isNumber(before) && !isRelation(before)
		hasIndices := ts.is(i+1, ",") && isNumber(indices) && !indices.Spaced
		isLimited := isInequality(ts.at(i+3)) && ts.is(i+4, "0") || isTrait(ts.at(i+3))
		if opensStatement && hasIndices && isLimited && indexList().MatchString(t.Text+","+indices.Text) {
			t.Text += "," + indices.Text
			i += 2
		}
		joined = append(joined, t)
	}
	return joined
}

// respellListSemicolons writes commas in "x1; x2 >= 0", as it is typed where the comma is decimal.
func respellListSemicolons(ts tokens) {
	isSymbol := func(i int) bool { return isName(ts.at(i)) && !isLetters(ts[i]) }
	for i := 0; i < len(ts); i++ {
		opensStatement := i == 0 || ts.is(i-1, ";", "and", "where", "with") || ts.is(i-1, ",") && isNumber(ts.at(i-2))
		for opensStatement && isSymbol(i) && ts.is(i+1, ";") && isSymbol(i+2) {
			ts[i+1].Text = ","
			i += 2
		}
	}
}

// splitExponents reads "2e+3f" as two terms if the text has a variable e.
func splitExponents(ts tokens, v vocabulary) tokens {
	if !v["e"] {
		return ts
	}
	var split tokens
	for _, t := range ts {
		sign := strings.IndexAny(t.Text, "+-")
		if !isNumber(t) || sign < 0 {
			split = append(split, t)
			continue
		}
		split = append(split, linear.Tokens(t.Text[:sign], t.Line)...)
		split = append(split, linear.Tokens(t.Text[sign:], t.Line)...)
	}
	return split
}
