package label

import (
	"math/big"
	"strconv"
	"strings"
)

// Minus is the typographic minus sign.
const Minus = "−"

// Number sets x exactly if that takes few digits, and otherwise rounds it to
// four significant digits.
func Number(x *big.Rat) (line Line, exact bool) {
	if x.Sign() < 0 {
		line, exact = Number(new(big.Rat).Neg(x))
		return Join("", Words(Minus), line), exact
	}
	if x.Num().BitLen() < 64 && x.Denom().BitLen() < 64 {
		over, under := x.Num().String(), x.Denom().String()
		places, finite := x.FloatPrec()
		switch decimal := x.FloatString(places); {
		case x.IsInt() && len(over) <= 7:
			return Words(over), true
		case len(over) <= 2 && len(under) == 1:
			return Line{{Text: over, Under: under}}, true
		case finite && len(decimal) <= 7:
			return Words(decimal), true
		case len(over) <= 3 && len(under) <= 3:
			return Line{{Text: over, Under: under}}, true
		}
	}
	return rounded(x)
}

// InLine is Number without stacked fractions, whose digits are small. A short
// fraction has a slash, and a longer one is rounded.
func InLine(x *big.Rat) (line Line, exact bool) {
	line, exact = Number(x)
	last := &line[len(line)-1]
	switch {
	case last.Under == "":
	case len(last.Text)+len(last.Under) <= 4:
		*last = Span{Text: last.Text + "/" + last.Under}
	default:
		digits, exact := rounded(new(big.Rat).Abs(x))
		return append(line[:len(line)-1], digits...), exact
	}
	return line, exact
}

// rounded sets four significant digits of x, which is positive.
func rounded(x *big.Rat) (line Line, exact bool) {
	text := new(big.Float).SetPrec(64).SetRat(x).Text('e', 3)
	near, ok := new(big.Rat).SetString(text)
	exact = ok && near.Cmp(x) == 0
	digits, power, _ := strings.Cut(text, "e")
	exponent, _ := strconv.Atoi(power) // Text wrote it
	if -3 <= exponent && exponent <= 6 {
		return Words(x.FloatString(max(3-exponent, 0))), exact
	}
	ten := Span{Text: "10", Sup: strings.Replace(strconv.Itoa(exponent), "-", Minus, 1)}
	if digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), "."); digits == "1" {
		return Line{ten}, exact
	}
	return Line{{Text: digits + "×"}, ten}, exact
}

// Count writes a count, with commas between thousands from five digits on.
func Count(n *big.Int) string {
	digits := n.String()
	if len(digits) < 5 {
		return digits
	}
	var b strings.Builder
	for i, d := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteRune(d)
	}
	return b.String()
}

// Decimal sets x with a number of decimal places.
func Decimal(x *big.Rat, places int) Line {
	return Words(strings.Replace(x.FloatString(places), "-", Minus, 1))
}
