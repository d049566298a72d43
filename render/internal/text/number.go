package text

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// The sizes of numbers, in characters.
const (
	LongNumber    = 24 // In a full report, a longer number is rounded and gets a footnote.
	shortFraction = 7  // In a brief report, a longer fraction, its sign apart, becomes a decimal.
	tinyFraction  = 4  // In a summary, so does a longer one whose decimal is exact.
	longCount     = 30 // In a brief report, a longer count is rounded.
)

// A fraction over more than this is not short either.
const shortDenominator = 999

// The significant digits of a brief report.
const (
	briefDigits = 6
	valueDigits = 10 // These are for the optimal value.
	mostDigits  = 20
)

// Number writes x as the options ask. A long number is rounded, and in a full report
// given exactly in a footnote.
func (r *Writer) Number(x *big.Rat) string {
	if x == nil {
		return "0"
	}
	if r.Rounds() {
		return r.rounded(x, r.digits())
	}
	exact := r.spell(x)
	if len(exact) <= LongNumber {
		return exact
	}
	note, known := r.index[exact]
	if !known {
		r.exact = append(r.exact, exact)
		note = len(r.exact)
		r.index[exact] = note
	}
	if r.Opts.Cuts() {
		return "~" + output.Rounded(x)
	}
	return fmt.Sprintf("~%s[%d]", output.Rounded(x), note)
}

// Numbers is Number for values that the reader will compare, such as the ends of a
// range. Where decimals are written, different values look different. A nil value
// gives an empty text.
func (r *Writer) Numbers(values ...*big.Rat) []string {
	write := r.Number
	if r.Rounds() && !r.abandoned {
		digits := fraction.DistinctDigits(values, r.digits())
		write = func(x *big.Rat) string { return r.rounded(x, digits) }
		if digits > max(mostDigits, r.digits()) && r.layout != fullLayout {
			write = r.byDifference()
		}
	}
	return lists.Map(values, func(x *big.Rat) string {
		if x == nil {
			return ""
		}
		return write(x)
	})
}

// Ends is Numbers for two values, with a word for each that is nil.
func (r *Writer) Ends(low, high *big.Rat, noLow, noHigh string) []string {
	ends := r.Numbers(low, high)
	return []string{cmp.Or(ends[0], noLow), cmp.Or(ends[1], noHigh)}
}

// byDifference returns a way to write values that no sensible number of digits tells
// apart: one that looks like an earlier one gets its difference added, as in 1+1e-40.
func (r *Writer) byDifference() func(*big.Rat) string {
	earlier := map[string]*big.Rat{}
	return func(x *big.Rat) string {
		key, _ := fraction.Decimal(x, r.digits())
		if earlier[key] == nil {
			earlier[key] = x
		}
		first := r.Number(earlier[key])
		difference := new(big.Rat).Sub(x, earlier[key])
		switch difference.Sign() {
		case 1:
			return first + "+" + r.Number(difference)
		case -1:
			return first + r.Number(difference)
		}
		return first
	}
}

// Rounds reports whether numbers may be written as decimals, without footnotes.
func (r *Writer) Rounds() bool { return r.layout != fullLayout || r.Opts.Decimal > 0 }

func (r *Writer) digits() int {
	switch {
	case r.Opts.Decimal <= 0:
		return briefDigits
	case r.layout == summaryLayout:
		return min(r.Opts.Decimal, mostDigits)
	}
	return r.Opts.Decimal
}

// rounded writes a decimal, unless x is a short fraction and no decimals were asked for.
func (r *Writer) rounded(x *big.Rat, digits int) string {
	if r.abandoned {
		return ""
	}
	text, exact := fraction.Decimal(x, digits)
	if r.Opts.Decimal <= 0 && isShort(x) {
		// In a summary 287/100 reads better as the 2.87 that it came from.
		short := output.Exact(x)
		isDecimal := exact && r.layout == summaryLayout && len(strings.TrimPrefix(short, "-")) > tinyFraction
		if !isDecimal {
			return short
		}
	}
	r.closing.rounded = r.closing.rounded || !exact
	return text
}

func isShort(x *big.Rat) bool {
	small := x.Num().IsInt64() && x.Denom().IsInt64() && x.Denom().Int64() <= shortDenominator
	return small && len(strings.TrimPrefix(x.RatString(), "-")) <= shortFraction
}

// Glossed writes x within a sentence: in a full report exactly, with a decimal if it
// is long. It never passes for the integer that is next to it.
func (r *Writer) Glossed(x *big.Rat) string {
	if r.Rounds() {
		below := new(big.Int).Div(x.Num(), x.Denom())
		above := new(big.Int).Add(below, big.NewInt(1))
		nearest := new(big.Rat).SetInt(below)
		if new(big.Rat).Sub(x, nearest).Cmp(big.NewRat(1, 2)) > 0 {
			nearest.SetInt(above)
		}
		return r.Numbers(nearest, x)[1]
	}
	if exact := output.Exact(x); len(exact) > LongNumber && !r.Opts.Cuts() {
		return exact + " (about " + output.Rounded(x) + ")"
	}
	return r.Number(x)
}

// OptimalValue writes the objective's value, and a decimal for it if it is a fraction.
func (r *Writer) OptimalValue(x *big.Rat) (value, about string) {
	exact := output.Exact(x)
	switch {
	case r.Opts.Decimal > 0:
		return r.Number(x), ""
	case r.layout != fullLayout && len(exact) > LongNumber:
		return r.rounded(x, valueDigits), ""
	case len(exact) > ProseWidth && r.Opts.Cuts():
		return "~" + output.Rounded(x), ""
	case x.IsInt():
		return exact, ""
	}
	return exact, output.Rounded(x)
}

// Count writes a count. A brief report rounds one that is very long.
func (r *Writer) Count(n *big.Int) string {
	digits := n.String()
	if r.layout == fullLayout || len(digits) <= longCount {
		return digits
	}
	// Digits are dropped, not rounded up, so that a lower bound stays one.
	r.closing.rounded = true
	return fmt.Sprintf("%s.%se+%d", digits[:1], digits[1:briefDigits], len(digits)-1)
}

// ExplainRounding gives the footnotes of the numbers that were rounded since its last call.
func (r *Writer) ExplainRounding() {
	switch {
	case len(r.exact) == 0:
	case r.Opts.Cuts():
		r.Printf("\nNumbers after ~ are rounded (for the exact ones, send the output to a file or a pipe).\n")
	default:
		r.Printf("\nExact values of the rounded numbers above\n")
		for i, exact := range r.exact {
			r.Printf("  [%d] %s\n", i+1, exact)
		}
	}
	r.exact = nil
	clear(r.index)
}

// MarkRounded has the report say that decimals are rounded, for numbers that the
// Writer did not write itself.
func (r *Writer) MarkRounded() { r.closing.rounded = true }

func decimalNote(opts output.Options) string {
	return "Decimals are rounded to at least " + words.Quantity(opts.Decimal, "significant digit", "significant digits") + "."
}
