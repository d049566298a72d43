package algebra

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// maxPatterns bounds the statements like "xj >= 0", each of which visits every variable.
const maxPatterns = 200

// countUses learns the variables from the objective and the rows, in which a
// name cannot stand for others, and counts their places.
func (b *builder) countUses(d *document) {
	var groups [][]string
	if d.objective != nil {
		groups = append(groups, d.objective.sum.Names())
	}
	for _, s := range d.statements {
		if s.subject() == nil {
			groups = append(groups, s.names())
		} else {
			b.folder.See(s.names())
		}
	}
	for _, group := range groups {
		b.folder.See(group)
	}
	for _, group := range groups {
		for _, name := range group {
			key := b.folder.Key(name)
			if b.uses[key] == 0 {
				b.spellings = append(b.spellings, name)
			}
			b.uses[key]++
		}
	}
	for _, s := range d.statements {
		declares := len(s.subject()) > 1 || !s.traits.isEmpty() || slices.ContainsFunc(s.sides, side.isZero)
		for _, t := range s.subject() {
			key := b.folder.Key(t.Text)
			b.listed[key] = true
			b.declared[key] = b.declared[key] || declares
		}
	}
}

func (b *builder) isVariable(name string) bool { return b.uses[b.folder.Key(name)] > 0 }

// isLone reports whether a name is in only one place of the whole model.
func (b *builder) isLone(name string) bool {
	key := b.folder.Key(name)
	return b.uses[key] == 1 && !b.listed[key]
}

// variable returns the index of a variable, which it declares if it is new.
func (b *builder) variable(spelling string, line int) (int, error) {
	j, isNew, err := b.Declare(b.folder.Name(spelling, line, &b.Notes), line)
	if err != nil || !isNew {
		return j, err
	}
	b.signs = append(b.signs, sign{})
	return j, b.checkName(spelling, line)
}

var (
	function  = scan.NewPattern(`^(?i:abs|sqrt|log|ln|exp|sin|cos|tan|max|min|sum)(?:\(|$)`)
	parameter = scan.NewPattern(`^\pL(?:_?\d+_?)?$`)
)

// checkName refuses a name that is really a function or a product, such as x1x2.
func (b *builder) checkName(name string, line int) error {
	if function().MatchString(name) {
		return fault.Unsupported(line, "functions, as in "+fault.Quote(name)+",")
	}
	const longest = 12
	if len(name) > longest || b.declared[b.folder.Key(name)] {
		return nil
	}
	for i, r := range name {
		left, right := name[:i], name[i:]
		if i == 0 || !unicode.IsLetter(r) || !parameter().MatchString(left) || !parameter().MatchString(right) || !b.isVariable(right) {
			continue
		}
		// Capitals such as AB often name a route, and words such as "an" a thing.
		isPlainProduct := unicode.IsLower(r) || len(right) > 1
		switch {
		case b.isVariable(left) && isPlainProduct:
			return fault.Unsupported(line, "products of variables, as in "+fault.Quote(name)+",").
				Advise("if it is one variable, list it with the signs of the others")
		case left == "M" && b.isLone(name):
			return misplacedM(line)
		case b.isLone(name):
			b.Notes.Add(line, "%s was read as one variable; if %s stands for a number, write the number", fault.Quote(name), left)
		}
	}
	return nil
}

// resolve returns the variables of a statement's list. It tells those that are
// named from those that a pattern, such as xij or "all", covers.
func (b *builder) resolve(s statement) (named, covered []string, err error) {
	list := s.subject()
	for i, t := range list {
		var matches func(name string) bool
		switch {
		case t.Text == everyVariable:
			matches = func(string) bool { return true }
		case linear.IsDots(t):
			matches = between(list.at(i-1).Text, list.at(i+1).Text)
		case b.isVariable(t.Text):
			named = append(named, t.Text)
			continue
		case b.spread(t.Text) != nil:
			named = append(named, b.spread(t.Text)...)
			continue
		default:
			matches = pattern(t.Text, s.indices)
		}
		if matches == nil && isName(t) {
			named = append(named, t.Text)
			continue
		}
		b.patterns++
		if b.patterns > maxPatterns {
			return nil, nil, fault.TooMany(s.line, "statements about indexed variables", maxPatterns)
		}
		found := slices.DeleteFunc(slices.Clone(b.spellings), func(name string) bool { return matches == nil || !matches(name) })
		switch {
		case linear.IsDots(t) && len(found) == 0:
			return nil, nil, fault.Invalid(s.line, "it is not clear which variables %s stands for", fault.Quote(t.Text)).Advise("list them all")
		case linear.IsDots(t):
			named = append(named, found...)
		case linear.IsDots(list.at(i - 1)): // This is the xn of "x1, ..., xn".
		case len(found) > 0:
			covered = append(covered, found...)
		case s.indices != nil:
			return nil, nil, fault.Invalid(s.line, "%s stands for no variable of the model", fault.Quote(t.Text))
		default:
			named = append(named, t.Text)
		}
	}
	return withoutRepeats(named, &b.folder), covered, nil
}

// indexList matches x1,2 and the x_1_2 that LaTeX's x_{1,2} becomes.
var indexList = scan.NewPattern(`^(\pL+_?)(\d+(?:[,_]\d+)+)$`)

// spread returns x1 and x2 for x1,2, or nil unless all such names are variables.
func (b *builder) spread(name string) (variables []string) {
	m := indexList().FindStringSubmatch(name)
	if m == nil {
		return nil
	}
	for index := range strings.SplitSeq(strings.ReplaceAll(m[2], "_", ","), ",") {
		if !b.isVariable(m[1] + index) {
			return nil
		}
		variables = append(variables, m[1]+index)
	}
	return variables
}

func withoutRepeats(spellings []string, folder *names.Folder) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(spellings, func(name string) bool {
		key := folder.Key(name)
		isRepeat := seen[key]
		seen[key] = true
		return isRepeat
	})
}

var (
	indexed  = scan.NewPattern(`^(.+?)([ijknt]{0,3})('s|[⁺⁻]?)$`)
	numbered = scan.NewPattern(`^(\D+)(\d.*)$`)
)

// pattern returns a test for the variables that a name such as xj, xij or the
// vector x stands for, or nil if the name has no such form.
func pattern(name string, indices map[string]indexSet) func(string) bool {
	m := indexed().FindStringSubmatch(names.Key(name))
	if m == nil {
		return nil
	}
	stem, letters, suffix := m[1], m[2], strings.TrimSuffix(m[3], "'s")
	if letters == "" && len([]rune(stem)) > 1 {
		return nil
	}
	return func(variable string) bool {
		index, ok := strings.CutPrefix(names.Key(variable), stem)
		isSubscript := index != "" && (len(index) <= max(2, len(letters)) || strings.ContainsAny(variable, "_[(0123456789"))
		if !ok || !isSubscript || !strings.HasSuffix(index, suffix) {
			return false
		}
		return holdsIndex(strings.TrimSuffix(index, suffix), letters, indices)
	}
}

// holdsIndex reports whether each part of a subscript is in the range of its letter.
func holdsIndex(index, letters string, indices map[string]indexSet) bool {
	parts := strings.Split(index, "_")
	if len(parts) < len(letters) {
		parts = strings.Split(index, "")
	}
	for k := range min(len(parts), len(letters)) {
		number, err := strconv.Atoi(parts[k])
		if err == nil && !indices[letters[k:k+1]].holds(number) {
			return false
		}
	}
	return true
}

// between returns a test for the variables of "first, ..., last", or nil if they have no common stem.
func between(first, last string) func(string) bool {
	from := numbered().FindStringSubmatch(names.Key(first))
	if from == nil {
		return nil
	}
	end, hasStem := strings.CutPrefix(names.Key(last), from[1])
	if !hasStem && last != "" {
		return nil
	}
	low, _ := strconv.Atoi(from[2])
	high, err := strconv.Atoi(end)
	if err != nil {
		high = math.MaxInt
	}
	return func(variable string) bool {
		m := numbered().FindStringSubmatch(names.Key(variable))
		if m == nil || m[1] != from[1] {
			return false
		}
		index, err := strconv.Atoi(m[2])
		return err != nil || low <= index && index <= high
	}
}
