package algebra

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// traits holds what words and sets say of variables.
type traits struct {
	free, nonnegative, nonpositive bool
	integer, binary, continuous    bool
	real                           bool // The variable is free, unless the text gives it a sign.
}

func (t traits) isEmpty() bool { return t == traits{} }

// add records a word, and reports whether it names a trait.
func (t *traits) add(word linear.Token) bool {
	switch strings.ToLower(word.Text) {
	case "free", "urs", "unrestricted", "unconstrained", "unbounded", "arbitrary", "unsigned":
		t.free = true
	case "nonnegative", "nonneg", "positive":
		t.nonnegative = true
	case "nonpositive", "negative":
		t.nonpositive = true
	case "integer", "integers", "integral", "int", "gin", "general", "generals", "whole":
		t.integer = true
	case "binary", "binaries", "bin", "boolean":
		t.binary = true
	case "real", "reals":
		t.real = true
	case "continuous":
		t.continuous = true
	default:
		return false
	}
	return true
}

func isTrait(t linear.Token) bool { return isName(t) && new(traits).add(t) }

// isFiller reports whether t may stand among the words that describe variables.
func isFiller(t linear.Token) bool {
	return scan.OneOf(t.Text, "is", "are", "be", "being", "must", "should", "all", "both", "an", "in", "sign", "signs",
		"valued", "value", "values", "number", "numbers", "variable", "variables", "only")
}

// readLeadingTraits reads the "free" of "free x, y". It reports whether the
// words are a heading, which then applies to the names below it.
func (p *parser) readLeadingTraits(s *statement) (isHeading bool) {
	for len(p.rest) > 0 && !p.isVariable(p.rest[0]) && s.traits.add(p.rest[0]) {
		p.take(1)
		if p.rest.is(0, "variable", "variables") {
			p.take(1)
		}
		if p.rest.is(0, ":") {
			p.take(1)
		}
	}
	if len(p.rest) > 0 {
		return false
	}
	p.section = s.traits
	p.notes.Add(s.line, "%s applies only to the names that are listed right below it", fault.Quote(linear.Spell(p.line)))
	return true
}

// These patterns match tokens that are spelled without blanks.
var (
	zeroOrOne = scan.NewPattern(`^(?:(?:∈|in|=)\{0,1\}(?:\^\w)?|(?:=|is|are)?0or1|(?:is|are)0[-/]1)$`)
	numberSet = scan.NewPattern(`^(?:∈|in)([RZN])(?:\^\w)?(_?\+|_?⁺|_\[\+\]|_\[>=0\]|_?-|⁻|_\[-\]|_0)?(?:\^\w)?$`)
	interval  = scan.NewPattern(`^(?:∈|in)[\[(]([^,]+),([^,]+)[\])]$`)
)

// readTraits reads words or a set that describe the statement's variables, if they come next.
func (p *parser) readTraits(s *statement) (found bool, err error) {
	ts := p.rest.near()
	if len(s.sides) == 2 && ts.is(0, "or") && ts.is(1, "1") && s.subject() != nil && s.relations[0] == 0 && s.sides[1].isZero() {
		s.sides, s.relations = s.sides[:1], nil
		s.traits.binary = true
		p.take(2)
		return true, nil
	}
	if s.subject() == nil {
		return false, nil
	}
	start := 0
	for ts.is(start, ",", "and", "(", "a", "&", ":") || isFiller(ts.at(start)) && !ts.is(start, "in") {
		start++
	}
	if start > 0 && s.relations == nil && isRelation(ts.at(start)) { // as in "x and y are both >= 0"
		s.relations = []int{p.take(start + 1)[start].Direction()}
		bound, err := p.readSide(s)
		s.sides = append(s.sides, bound)
		return true, err
	}
	if found, err := p.readSet(s, start); found || err != nil {
		return found, err
	}
	// After a comma, "integer y" and "all variables free" are statements of their own.
	end := start
	described := s.traits
	for described.add(ts.at(end)) || end > start && isFiller(ts.at(end)) {
		end++
	}
	isOwnStatement := start > 0 && ts.is(0, ",", "and") && (p.isVariable(ts.at(end)) || ts.is(start-1, "variables") || ts.is(end, ":"))
	inBrackets := slices.ContainsFunc(ts[:start], func(t linear.Token) bool { return t.Text == "(" })
	if end == start || isOwnStatement || inBrackets && !ts.is(end, ")") {
		return false, nil
	}
	if inBrackets {
		end++
	}
	s.traits = described
	p.take(end)
	return true, nil
}

// readSet reads "∈ {0, 1}", "∈ Z+" or "∈ [0, 4]", if that comes after start tokens.
func (p *parser) readSet(s *statement, start int) (found bool, err error) {
	ts := p.rest.near()[start:]
	if ts.at(0).Text != "∈" && !ts.is(0, "in") {
		return false, nil
	}
	const longest = 12
	for n := min(len(ts), longest); n > 1; n-- {
		text := strings.ReplaceAll(linear.Spell(ts[:n]), " ", "")
		set, ends := numberSet().FindStringSubmatch(text), interval().FindStringSubmatch(text)
		switch {
		case zeroOrOne().MatchString(text):
			s.traits.binary = true
		case set != nil:
			s.traits.addSet(set[1], set[2])
		case ends != nil && s.relations == nil:
			err = p.setInterval(s, ends[1], ends[2])
		default:
			continue
		}
		p.take(start + n)
		return true, err
	}
	if ts.is(0, "in") {
		return false, nil
	}
	return false, fault.Unsupported(ts[0].Line, "sets other than R, Z, N, {0, 1} and intervals").At("∈")
}

func (t *traits) addSet(letter, sign string) {
	t.nonpositive = strings.ContainsAny(sign, "-⁻")
	t.nonnegative = letter == "N" || sign != "" && !t.nonpositive
	t.integer = letter != "R"
	t.real = letter == "R" && sign == ""
}

// setInterval makes the statement "lower <= its variables <= upper".
func (p *parser) setInterval(s *statement, lower, upper string) error {
	var ends []side
	for _, text := range []string{lower, upper} {
		end := parser{vocabulary: p.vocabulary, line: linear.Tokens(text, s.line)}
		end.rest = end.line
		if len(end.line) == 0 {
			return p.unexpected("an interval")
		}
		bound, err := end.readSide(&statement{})
		if err != nil || len(end.rest) > 0 || !bound.isConstant() {
			return fault.Invalid(s.line, "the end %s of the interval is not a number", fault.Quote(text))
		}
		ends = append(ends, bound)
	}
	s.sides = []side{ends[0], s.sides[0], ends[1]}
	s.relations = []int{-1, -1}
	return nil
}

// indexSet is a union of ranges of whole numbers. If it is nil, it holds every index.
type indexSet [][2]int

func (set indexSet) holds(index int) bool {
	return set == nil || slices.ContainsFunc(set, func(r [2]int) bool { return r[0] <= index && index <= r[1] })
}

const indexItem = `(?:\d+|[A-Zmn]\b|\.{2,})`

var (
	// forEvery matches "for all i and j", "j = 1, ..., n" and their like, with one blank between tokens.
	forEvery = scan.NewPattern(`^(?:[,;:(] )*(?:and )?((?:for |all |each |every |∀ |where |with )*)` +
		`([i-nt]{1,2}(?: (?:,|and) [i-nt])*) (?:(?:=|∈|in) (?:\{ )?(` + indexItem + `(?: ?(?:,|to|:|-)? ?` + indexItem + `)*) (?:\} )?)?(?:\) )?`)
	indexParts = scan.NewPattern(`\.{2,}|to|[:-]|\w+`)
)

// readIndices reads the range of an index, if one comes next.
func (p *parser) readIndices(s *statement) bool {
	ts := p.rest.near()
	opening := ts[:min(len(ts), 6)]
	if !opening.has(func(t linear.Token) bool { return isName(t) && strings.Trim(t.Text, "ijklmnt") == "" }) {
		return false
	}
	var text strings.Builder
	for _, t := range ts {
		text.WriteString(strings.ReplaceAll(t.Text, " ", "") + " ")
	}
	m := forEvery().FindStringSubmatch(text.String())
	if m == nil {
		return false
	}
	n := strings.Count(m[0], " ")
	isQuantified := strings.Contains(m[1], "for") || strings.Contains(m[1], "∀")
	isRange := m[3] != "" && !p.vocabulary[m[2]]
	isBare := m[1] == "all " && !isRelation(ts.at(n))
	if !isQuantified && !isRange && !isBare {
		return false
	}
	if s.indices == nil {
		s.indices = map[string]indexSet{}
	}
	for letter := range strings.FieldsSeq(m[2]) {
		s.indices[letter] = parseIndexSet(m[3])
	}
	p.take(n)
	return true
}

// parseIndexSet reads "1, 2, ..., 5". A letter for its end leaves it open.
func parseIndexSet(text string) (set indexSet) {
	extends := false
	for _, part := range indexParts().FindAllString(text, -1) {
		index, err := strconv.Atoi(part)
		isRange := strings.Contains(part, ".") || scan.OneOf(part, "to", ":", "-")
		switch {
		case isRange && set != nil:
			extends = true
			set[len(set)-1][1] = math.MaxInt
		case err != nil && !extends:
			return nil
		case err != nil:
		case extends:
			set[len(set)-1][1] = index
			extends = false
		default:
			set = append(set, [2]int{index, index})
		}
	}
	return set
}
