package numeral

import (
	"math/big"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Style says what the mark means in a number such as 3,000 or 3.000. Every
// other number explains itself. The zero Style is that of English.
type Style struct {
	DecimalComma   bool // 3,000 is 3.
	ThousandsPoint bool // 3.000 is 3000.
}

var (
	// Groups of two are the Indian way, as in 1,50,000.
	commaGroups = scan.NewPattern(`^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$`)
	pointGroups = scan.NewPattern(`^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$`)
	otherGroups = scan.NewPattern(`^[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?$`)
	oneGroup    = scan.NewPattern(`^[1-9]\d{0,2}[.,]\d{3}$`)
	mixedNumber = scan.NewPattern(`^(\d+) +(\d{1,9})/(\d{1,9})$`)
)

// typed is a number taken apart. It is whole + top/bottom, of which whole and bottom may be empty.
type typed struct {
	negative, percent  bool
	whole, top, bottom string
}

// IsTyped reports whether [Style.Parse] takes s for a number.
func IsTyped(s string) bool {
	_, ok := Style{}.split(s)
	return ok
}

// Parse reads a number as a person types it or a spreadsheet shows it: what the
// function [Parse] reads, and 2½, 2 1/2, -$2, (600) for -600, 3,000, 1,5 and 15%.
func (style Style) Parse(s string, line int) (*big.Rat, error) {
	t, ok := style.split(s)
	if !ok {
		return nil, NotANumber(s, line)
	}
	fraction := t.top
	if t.bottom != "" {
		fraction += "/" + t.bottom
	}
	v, err := Parse(fraction, line)
	if err != nil {
		return nil, err
	}
	if t.whole != "" {
		whole, err := Parse(t.whole, line)
		if err != nil {
			return nil, err
		}
		v.Add(v, whole)
	}
	if t.percent {
		v.Quo(v, big.NewRat(100, 1))
	}
	if t.negative {
		v.Neg(v)
	}
	return v, nil
}

func (style Style) split(s string) (t typed, ok bool) {
	t, s = unwrap(s)
	if s == "" || s[0] == '+' || s[0] == '-' {
		return t, false
	}
	if m := mixedNumber().FindStringSubmatch(s); m != nil {
		t.whole, t.top, t.bottom = m[1], m[2], m[3]
		isProper := len(t.top) < len(t.bottom) || len(t.top) == len(t.bottom) && t.top < t.bottom
		return t, isProper
	}
	top, bottom, isFraction := strings.Cut(s, "/")
	t.top = style.withPoint(strings.TrimSpace(top))
	t.bottom = style.withPoint(strings.TrimSpace(bottom))
	return t, isDecimal(t.top) && (!isFraction || isDecimal(t.bottom))
}

// unwrap takes the sign, the currency and the percent sign off a number, and spells out its ½.
func unwrap(s string) (t typed, bare string) {
	s = trimCurrency(s)
	switch {
	case strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")"):
		t.negative = true
		s = s[1 : len(s)-1]
	case strings.HasPrefix(s, "-"):
		t.negative = true
		s = s[1:]
	default:
		s = strings.TrimPrefix(s, "+")
	}
	s, t.percent = strings.CutSuffix(trimCurrency(s), "%")
	if whole := strings.TrimRightFunc(s, IsVulgarFraction); whole != s {
		s = whole + " " + strings.ReplaceAll(norm.NFKC.String(s[len(whole):]), "⁄", "/")
	}
	return t, strings.TrimSpace(s)
}

// IsVulgarFraction reports whether r is a fraction in one character, such as ½.
func IsVulgarFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }

func trimCurrency(s string) string {
	s = strings.TrimFunc(s, func(r rune) bool { return r == ' ' || r == '\t' || unicode.Is(unicode.Sc, r) })
	if amount, ok := strings.CutPrefix(s, "Rs"); ok {
		return strings.TrimLeft(amount, ". ")
	}
	return s
}

// withPoint respells a decimal with a point and without thousands separators.
func (style Style) withPoint(s string) string {
	switch {
	case !strings.ContainsAny(s, ",. '"):
		return s
	case oneGroup().MatchString(s):
		hasComma := strings.Contains(s, ",")
		isThousands := hasComma && !style.DecimalComma || !hasComma && style.ThousandsPoint
		if isThousands {
			return s[:len(s)-4] + s[len(s)-3:]
		}
	case commaGroups().MatchString(s):
		return strings.ReplaceAll(s, ",", "")
	case pointGroups().MatchString(s):
		s = strings.ReplaceAll(s, ".", "")
	case otherGroups().MatchString(s):
		s = strings.ReplaceAll(strings.ReplaceAll(s, " ", ""), "'", "")
	}
	return strings.Replace(s, ",", ".", 1)
}

// Marks gathers how a whole text uses commas and points in numbers, to choose its [Style].
type Marks struct {
	// These are the first numbers that only English explains, that only a
	// decimal comma explains, and that are like 3,000 and like 3.000.
	english, continental, comma, point sighting
}

type sighting struct {
	number string
	line   int
}

// See takes note of a number. It ignores anything else.
func (m *Marks) See(s string, line int) {
	if !strings.ContainsAny(s, ",.") || !IsTyped(s) {
		return
	}
	_, bare := unwrap(s)
	for part := range strings.SplitSeq(bare, "/") {
		hasComma := strings.Contains(part, ",")
		seen := &m.english
		switch {
		case !strings.ContainsAny(part, ",."):
			continue
		case oneGroup().MatchString(part) && hasComma:
			seen = &m.comma
		case oneGroup().MatchString(part):
			seen = &m.point
		case commaGroups().MatchString(part):
		case hasComma, pointGroups().MatchString(part):
			seen = &m.continental
		}
		if seen.number == "" {
			*seen = sighting{s, line}
		}
	}
}

// Style decides, and tells note of a choice that could have been otherwise.
// Semicolons between cells speak for a decimal comma.
func (m *Marks) Style(semicolons bool, note func(line int, format string, args ...any)) (Style, error) {
	english, continental := m.english.number != "", m.continental.number != ""
	doubtful := m.comma
	if doubtful.number == "" {
		doubtful = m.point
	}
	bothDoubtful := m.comma.number != "" && m.point.number != ""
	if doubtful.number != "" && english && continental || bothDoubtful && !english && !continental {
		return Style{}, fault.Invalid(doubtful.line, "%s may be a decimal or a number with a thousands separator", fault.Quote(doubtful.number)).
			Advise("write all numbers with a decimal point and without thousands separators")
	}
	style := Style{DecimalComma: continental || semicolons && !english, ThousandsPoint: continental}
	isMoney := strings.ContainsFunc(m.point.number, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
	switch {
	case m.comma.number == "":
	case style.DecimalComma:
		note(m.comma.line, "the comma in %s was read as a decimal mark", fault.Quote(m.comma.number))
	default:
		note(m.comma.line, "the comma in %s was read as a thousands separator", fault.Quote(m.comma.number))
	}
	switch {
	case m.point.number == "":
	case style.ThousandsPoint:
		note(m.point.line, "the point in %s was read as a thousands separator, because of %s", fault.Quote(m.point.number), fault.Quote(m.continental.number))
	case style.DecimalComma && isMoney:
		style.ThousandsPoint = true
		note(m.point.line, "the point in the amount %s was read as a thousands separator", fault.Quote(m.point.number))
	case style.DecimalComma:
		note(m.point.line, "the point in %s was read as a decimal mark", fault.Quote(m.point.number))
	}
	return style, nil
}
