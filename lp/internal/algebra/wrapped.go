package algebra

import "github.com/alloptima/alloptima/lp/internal/draft"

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
