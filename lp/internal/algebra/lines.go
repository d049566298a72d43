package algebra

import (
	"slices"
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
)

// cutLines returns the tokens of each line that has any.
func cutLines(text string, notes *draft.Notes) []tokens {
	source := plain.Lines(text)
	removeBullets(source, notes)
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

// paragraph is a line with the lines that continue it.
type paragraph struct {
	tokens
	inObjective bool // It ends in an objective.
	hasRelation bool // Its last statement has a relation.
	hasVariable bool // A variable follows its last relation or keyword.
	isProse     bool // Its last line is a sentence.
}

func (p *paragraph) add(line tokens, v vocabulary) {
	p.tokens = append(p.tokens, line...)
	p.isProse = v.countWords(line) > 0 && !v.hasArithmetic(line) && !line.has(isRelation)
	for i, t := range line {
		switch {
		case line[i:].subjectTo() > 0, line.is(i, ";"):
			p.inObjective, p.hasRelation, p.hasVariable = false, false, false
		case isSense(t) && !p.hasRelation:
			p.inObjective, p.hasVariable = true, false
		case isRelation(t):
			p.inObjective = p.inObjective && !isInequality(t)
			p.hasRelation, p.hasVariable = true, false
		case v.isVariable(t) && !line.is(i-1, "."):
			p.hasVariable = true
		}
	}
}

// joinWrapped joins each line to the statement that it continues.
func joinWrapped(lines []tokens, v vocabulary, notes *draft.Notes) []tokens {
	var joined []tokens
	var p paragraph
	for i, line := range lines {
		var next tokens
		if i+1 < len(lines) {
			next = lines[i+1]
		}
		if p.tokens != nil && !p.isContinuedBy(line, next, v, notes) {
			joined = append(joined, p.tokens)
			p = paragraph{}
		}
		p.add(line, v)
	}
	if p.tokens != nil {
		joined = append(joined, p.tokens)
	}
	return joined
}

func (p *paragraph) isContinuedBy(line, next tokens, v vocabulary, notes *draft.Notes) bool {
	end := len(p.tokens) - 1
	last := p.tokens[end]
	isRow := line.clause().has(isRelation)
	if p.inObjective && !p.hasVariable && !p.hasRelation {
		isHeader := isSense(p.tokens[0]) || isSense(last) || last.Text == ":"
		isShort := len(line) == 1 || len(line) <= 4 && line.is(1, ":", "=")
		isExpression := v.hasArithmetic(line.clause()) || isShort && v.isVariable(line[len(line)-1])
		return isHeader && isExpression && !line.clause().has(isInequality) && !line.has(isSense)
	}
	switch {
	case p.isProse:
		return false
	case isSign(last):
		return !p.is(end-1, "R", "Z", "_") || p.at(end-2).Text != "∈"
	case isRelation(last), isRelation(line[0]), p.is(end, "*", "/", "("):
		return true
	case last.Text == ",":
		endsInList := isName(p.at(end-1)) && (end == 1 || p.is(end-2, ","))
		return endsInList && !p.inObjective && !p.hasRelation
	case isNumber(last) && isSign(p.at(end-1)) && isName(line[0]) && !p.hasRelation:
		return v.isVariable(line[0]) && !(p.inObjective && isRow) // A coefficient has lost its variable.
	case !isSign(line[0]) || v.countWords(line.clause()) > 1 && !v.hasArithmetic(line):
		return false
	case p.inObjective:
		return !isRow
	case !p.hasRelation:
		return p.hasVariable && last.Text != ":"
	case isRow:
		return false
	}
	beginsRow := !p.hasVariable && (isSign(next.at(0)) || isRelation(next.at(0)))
	if !beginsRow {
		notes.Add(line[0].Line, "this line was read as the rest of the right-hand side above it")
	}
	return !beginsRow
}
