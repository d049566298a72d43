package ranges

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Axis maps values to places from 0 to 1. The values may lie beyond a float's range.
type Axis struct {
	Place       func(*big.Rat) float64
	Ticks       []Tick // They are evenly spaced, from 0 to 1.
	Logarithmic bool
}

// Tick is a round value on an axis.
type Tick struct {
	Place float64
	Label label.Line
	Zero  bool
}

// NewAxis returns an axis that holds the bars. It is linear, unless that would
// hide many bars that a logarithmic one shows.
func NewAxis(bars []Bar) Axis {
	var values []*big.Rat
	for _, b := range bars {
		values = append(values, b.ends()...)
	}
	if len(values) == 0 {
		values = append(values, new(big.Rat))
	}
	slices.SortFunc(values, (*big.Rat).Cmp)
	linear := linearAxis(withArrows(values[0], values[len(values)-1], bars))
	hidden := linear.hidden(bars)
	if hidden == 0 {
		return linear
	}
	logarithmic := logAxis(values)
	if gain := hidden - logarithmic.hidden(bars); 5*gain >= len(bars) {
		return logarithmic
	}
	return linear
}

// withArrows widens an interval, so that an unbounded bar that starts near its end has a shaft.
func withArrows(low, high *big.Rat, bars []Bar) (from, to *big.Rat) {
	shaft := new(big.Rat).Sub(high, low)
	if shaft.Sign() == 0 {
		shaft.Abs(high)
	}
	shaft.Quo(shaft, big.NewRat(8, 1))
	ends := []*big.Rat{low, high}
	for _, b := range bars {
		switch {
		case b.Free():
		case b.Max == nil:
			ends = append(ends, new(big.Rat).Add(b.Min, shaft))
		case b.Min == nil:
			ends = append(ends, new(big.Rat).Sub(b.Max, shaft))
		}
	}
	return slices.MinFunc(ends, (*big.Rat).Cmp), slices.MaxFunc(ends, (*big.Rat).Cmp)
}

// hidden counts the bars that are too short to see, and the points that seem to be at 0 but are not.
func (a Axis) hidden(bars []Bar) int {
	const least = 0.02
	return len(lists.Filter(bars, func(b Bar) bool {
		switch {
		case !b.Bounded():
			return false
		case b.Fixed():
			return b.Min.Sign() != 0 && math.Abs(a.Place(b.Min)-a.Place(new(big.Rat))) < least
		}
		return a.Place(b.Max)-a.Place(b.Min) < least
	}))
}

// linearAxis covers an interval with ticks at multiples of 1, 2 or 5 times a power of ten.
// It starts at 0 unless the interval is far from there.
func linearAxis(low, high *big.Rat) Axis {
	zero := new(big.Rat)
	if low.Sign() == high.Sign() && low.Sign() != 0 {
		ratio, _ := new(big.Rat).Quo(low, high).Float64()
		distance := math.Abs(math.Log10(ratio))
		// Ticks within a tiny interval would need too many digits.
		if distance > 0.2 || distance < 1e-3 {
			low = slices.MinFunc([]*big.Rat{low, zero}, (*big.Rat).Cmp)
			high = slices.MaxFunc([]*big.Rat{high, zero}, (*big.Rat).Cmp)
		}
	}
	if low.Cmp(high) == 0 {
		low, high = big.NewRat(-1, 1), big.NewRat(1, 1)
	}
	const mostSteps = 6
	least := log10(new(big.Rat).Sub(high, low)) - math.Log10(mostSteps)
	exponent := math.Floor(least)
	multiples := []int64{1, 2, 5, 10}
	k := slices.IndexFunc(multiples, func(m int64) bool { return float64(m) >= math.Pow(10, least-exponent)-1e-9 })
	step := new(big.Rat).Mul(big.NewRat(multiples[k], 1), powerOfTen(int(exponent)))
	inSteps := func(x *big.Rat) float64 {
		steps, _ := new(big.Rat).Quo(x, step).Float64()
		return steps
	}
	first, last := math.Floor(inSteps(low)), math.Ceil(inSteps(high))
	axis := Axis{Place: func(x *big.Rat) float64 { return (inSteps(x) - first) / (last - first) }}
	for n := first; n <= last; n++ {
		value := new(big.Rat).Mul(big.NewRat(int64(n), 1), step)
		text := number(value, 6, "")
		if places, _ := value.FloatPrec(); len(value.FloatString(places)) <= 8 {
			text = strings.Replace(value.FloatString(places), "-", label.Minus, 1)
		}
		axis.Ticks = append(axis.Ticks, Tick{axis.Place(value), label.Words(text), n == 0})
	}
	return axis
}

// logAxis gives each power of ten one step, on either side of 0. The step from 0
// to the least power is linear. The values are sorted, and not all 0.
func logAxis(values []*big.Rat) Axis {
	const mostDecades = 8
	logs := lists.Map(lists.Filter(values, func(x *big.Rat) bool { return x.Sign() != 0 }), log10)
	least := max(math.Floor(slices.Min(logs)), math.Ceil(slices.Max(logs))-mostDecades)
	inSteps := func(x *big.Rat) float64 {
		if x.Sign() == 0 {
			return 0
		}
		decades := log10(x) - least
		if decades < 0 {
			return float64(x.Sign()) * math.Pow(10, decades)
		}
		return float64(x.Sign()) * (1 + decades)
	}
	const slack = 1e-9 // A power of ten must not open another step by rounding.
	first := math.Floor(inSteps(values[0]) + slack)
	last := max(math.Ceil(inSteps(values[len(values)-1])-slack), first+1)
	axis := Axis{Logarithmic: true, Place: func(x *big.Rat) float64 { return (inSteps(x) - first) / (last - first) }}
	for n := first; n <= last; n++ {
		tick := Tick{(n - first) / (last - first), label.Words("0"), n == 0}
		if n != 0 {
			tick.Label = powerLabel(int(least+math.Abs(n))-1, n < 0)
		}
		axis.Ticks = append(axis.Ticks, tick)
	}
	return axis
}

func powerLabel(exponent int, negative bool) label.Line {
	span := label.Span{Text: "10", Sup: strings.Replace(strconv.Itoa(exponent), "-", label.Minus, 1)}
	if -1 <= exponent && exponent <= 2 {
		span = label.Span{Text: powerOfTen(exponent).FloatString(max(-exponent, 0))}
	}
	if negative {
		span.Text = label.Minus + span.Text
	}
	return label.Line{span}
}

// log10 returns the logarithm of the magnitude of x, which is not 0.
func log10(x *big.Rat) float64 {
	mantissa, exponent := scientific(x, 15)
	m, _ := strconv.ParseFloat(mantissa, 64) // scientific wrote it.
	return math.Log10(math.Abs(m)) + float64(exponent)
}

func powerOfTen(exponent int) *big.Rat {
	if exponent < 0 {
		return new(big.Rat).Inv(powerOfTen(-exponent))
	}
	return new(big.Rat).SetInt(exact.PowerOfTen(exponent))
}
