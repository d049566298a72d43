// Package cell reads the entries of a tableau: typed numbers, sums with a big M,
// marked pivots, and fractions that a spreadsheet took for dates.
package cell

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// Kind says what a cell holds.
type Kind int

// These are the kinds.
const (
	Text   Kind = iota
	Blank       // It is empty or a dash, and so 0.
	Number      // It is an entry.
	LoneM       // It is M, which may be an entry or a name.
)

// KindOf tells what a cell holds.
func KindOf(text string) Kind {
	if numeral.Valid(text) {
		return Number
	}
	text = unmarked(text)
	switch {
	case strings.Trim(text, "-") == "":
		return Blank
	case text == "M":
		return LoneM
	case !strings.ContainsFunc(text, isNumberOrM):
		return Text
	case numeral.IsTyped(text), isDate(text), hasBigM(text):
		return Number
	}
	return Text
}

func isNumberOrM(r rune) bool { return r == 'M' || unicode.IsNumber(r) }

// unmarked removes the stars, arrows and boxes that mark a pivot.
func unmarked(text string) string {
	text = strings.TrimSuffix(strings.TrimSuffix(text, "<-"), "->")
	text = strings.TrimFunc(text, func(r rune) bool { return strings.ContainsRune("*[]{} ", r) || label.IsArrow(r) })
	if strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">") {
		return text[1 : len(text)-1]
	}
	return text
}

// hasBigM reports whether text is arithmetic on numbers and M.
func hasBigM(text string) bool {
	if !strings.Contains(text, "M") || strings.Trim(text, "M0123456789+-*/()., $") != "" {
		return false
	}
	sides, _, err := (&linear.Parser{BigM: true}).Parse(text, 0)
	return err == nil && sides[0].IsConstant()
}

// Reader reads the cells of one tableau. Some spellings mean what the other
// cells say, so it must See them all and Settle before it can Parse.
type Reader struct {
	Decimals

	table *numeral.Table
	notes *draft.Notes
	marks numeral.Marks
	style numeral.Style
	dates dates

	inParentheses int  // This many numbers are.
	hasMinus      bool // Some number has a minus sign.
}

// NewReader returns a reader that shares the model's numbers, and adds to its notes.
func NewReader(m *draft.Model) *Reader { return &Reader{table: m.Table, notes: &m.Notes} }

// See takes note of a cell.
func (r *Reader) See(text string, line int) {
	if len(text) < 2 {
		return
	}
	text = unmarked(text)
	r.marks.See(text, line)
	r.hasMinus = r.hasMinus || strings.HasPrefix(text, "-") && len(text) > 1
	r.dates.see(text)
	if isInParentheses(text) {
		r.inParentheses++
	}
}

func isInParentheses(text string) bool {
	inside, opens := strings.CutPrefix(text, "(")
	inside, closes := strings.CutSuffix(inside, ")")
	return opens && closes && numeral.IsTyped(inside)
}

// Settle decides what commas and points mean. Semicolons between the cells speak for a decimal comma.
func (r *Reader) Settle(semicolons bool) (err error) {
	r.style, err = r.marks.Style(semicolons, r.notes.Add)
	return err
}

// Parse returns an entry, and its multiple of M, which is nil for most.
func (r *Reader) Parse(text string, line int) (value, timesM *big.Rat, err error) {
	text = unmarked(text)
	if isInParentheses(text) {
		text = r.withoutParentheses(text, line)
	}
	switch {
	case strings.Trim(text, "-") == "":
		return r.table.Zero, nil, nil
	case numeral.Valid(text) && !r.style.ThousandsPoint:
		value, err = r.table.Parse(text, line)
	case isDate(text):
		value, err = r.dates.fraction(text, line, r.notes)
		return value, nil, err
	case hasBigM(text):
		return r.parseBigM(text, line)
	case numeral.IsTyped(text):
		value, err = r.style.Parse(text, line)
	default:
		err = NotANumber(text, line)
	}
	if err == nil {
		r.Add(text, value, line)
	}
	return value, nil, err
}

// withoutParentheses tells a circled pivot from an accountant's negative number.
// A tableau has one pivot, and an accountant writes no minus signs.
func (r *Reader) withoutParentheses(text string, line int) string {
	inside := text[1 : len(text)-1]
	switch {
	case r.hasMinus:
		return inside
	case r.inParentheses > 1 || strings.ContainsFunc(inside, func(r rune) bool { return unicode.Is(unicode.Sc, r) }):
		r.notes.Add(line, "%s was read as a negative number", fault.Quote(text))
		return "-" + inside
	}
	r.notes.Add(line, "%s was read as a marked pivot; if it is negative, write a minus sign", fault.Quote(text))
	return inside
}

func (r *Reader) parseBigM(text string, line int) (value, timesM *big.Rat, err error) {
	sides, _, err := (&linear.Parser{BigM: true, Style: r.style}).Parse(text, line)
	if err != nil {
		return nil, nil, err
	}
	r.AddAll(text, r.style, line)
	value = r.table.Zero
	for _, t := range sides[0] {
		if t.TimesM {
			timesM = t.Coefficient
		} else {
			value = t.Coefficient
		}
	}
	return value, timesM, nil
}

// NotANumber reports a cell that should be an entry.
func NotANumber(text string, line int) error {
	e := numeral.NotANumber(text, line)
	if hasMonth(text) {
		e.Advise(retypeDate)
	}
	return e
}

// Decimals gathers the different numbers that were written as decimals.
type Decimals struct {
	List []raw.Decimal
	seen map[string]bool
}

// Add takes note of a number, if it is a decimal with a fractional part.
func (d *Decimals) Add(text string, value *big.Rat, line int) {
	if value.IsInt() || strings.ContainsAny(text, "/%") {
		return
	}
	text = strings.TrimFunc(text, func(r rune) bool { return r != '.' && !unicode.IsDigit(r) })
	if d.seen[text] || !strings.ContainsAny(text, ".,eE") {
		return
	}
	if d.seen == nil {
		d.seen = map[string]bool{}
	}
	d.seen[text] = true
	mantissa, power, _ := strings.Cut(strings.ToLower(text), "e")
	exponent, _ := strconv.Atoi(power)
	places := -exponent
	if point := strings.LastIndexAny(mantissa, ".,"); point >= 0 {
		places += len(mantissa) - point - 1
	}
	digits := strings.TrimLeft(strings.ReplaceAll(strings.ReplaceAll(mantissa, ".", ""), ",", ""), "0")
	d.List = append(d.List, raw.Decimal{Text: text, Line: line, Value: new(big.Rat).Abs(value), Places: places, Digits: len(digits)})
}

// AddAll is [Decimals.Add] for each number of an expression.
func (d *Decimals) AddAll(expression string, style numeral.Style, line int) {
	for _, token := range linear.Tokens(expression, line) {
		if token.Kind != linear.Number {
			continue
		}
		if value, err := style.Parse(token.Text, line); err == nil {
			d.Add(token.Text, value, line)
		}
	}
}
