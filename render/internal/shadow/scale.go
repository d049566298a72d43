// Package shadow is the geometry of a projection's figure: the scale of each axis,
// and the part of a polyhedron that lies within the scales, in coordinates from 0 to 1.
// Beyond the scales it works in floating point, since it only decides how a figure looks.
package shadow

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// Scales returns a scale for each axis. They hold the vertices of the images with
// a margin, 0 if it is near, and a stretch of each ray and line.
func Scales(images []*face.Image) []region.Axis {
	scales := make([]region.Axis, len(images[0].Inner.Vertices[0]))
	for k := range scales {
		var inner, outer, rates []*big.Rat
		for _, image := range images {
			inner = append(inner, column(image.Inner.Vertices, k)...)
			outer = append(outer, column(image.Outer.Vertices, k)...)
			rates = append(rates, column(directions(&image.Inner), k)...)
		}
		low, high := interval(inner, outer, rates)
		scales[k] = region.NewAxis(k, low, high)
	}
	return scales
}

func column(vectors [][]*big.Rat, k int) []*big.Rat {
	return lists.Map(vectors, func(v []*big.Rat) *big.Rat { return v[k] })
}

// directions returns the rays, and each line both ways.
func directions(p *face.Polyhedron) [][]*big.Rat {
	all := slices.Concat(p.Rays, p.Lines)
	for _, line := range p.Lines {
		all = append(all, lists.Map(line, func(x *big.Rat) *big.Rat { return exact.NegatedIf(true, x) }))
	}
	return all
}

// interval returns the ends of one scale, given the vertices of both bounds and
// the directions, each along that axis.
func interval(inner, outer, rates []*big.Rat) (low, high *big.Rat) {
	low, high = least(inner...), greatest(inner...)
	span := new(big.Rat).Sub(high, low)
	isFixed := span.Sign() == 0
	if isFixed {
		span = greatest(solid.Largest(inner), solid.Largest(rates))
	}
	if span.Sign() == 0 {
		span = big.NewRat(1, 1)
	}
	// An outer bound that is far off must not shrink the picture.
	low = greatest(least(append(outer, low)...), plus(low, -50, span))
	high = least(greatest(append(outer, high)...), plus(high, 50, span))

	falls := slices.ContainsFunc(rates, func(x *big.Rat) bool { return x.Sign() < 0 })
	rises := slices.ContainsFunc(rates, func(x *big.Rat) bool { return x.Sign() > 0 })
	if falls || isFixed {
		low = plus(low, -75, span)
	}
	if rises || isFixed {
		high = plus(high, 75, span)
	}
	if low.Sign() > 0 && plus(low, -30, span).Sign() <= 0 {
		low = new(big.Rat)
	}
	if high.Sign() < 0 && plus(high, 30, span).Sign() >= 0 {
		high = new(big.Rat)
	}
	span = new(big.Rat).Sub(high, low)
	return plus(low, -5, span), plus(high, 5, span)
}

func least(values ...*big.Rat) *big.Rat    { return slices.MinFunc(values, (*big.Rat).Cmp) }
func greatest(values ...*big.Rat) *big.Rat { return slices.MaxFunc(values, (*big.Rat).Cmp) }

// plus returns x plus so many percent of a span.
func plus(x *big.Rat, percent int64, span *big.Rat) *big.Rat {
	return exact.PlusProduct(x, big.NewRat(percent, 100), span)
}

// A Tick is a round value on a scale.
type Tick struct {
	At    float64
	Label label.Line
}

// longestTick is the most characters that a tick has before the title takes over a part of it.
const longestTick = 6

// Ticks returns at most about count ticks, and the title of the axis. Where the
// values are long, the title divides the name by a power of ten, or subtracts from it.
func Ticks(scale region.Axis, name label.Line, count int) (ticks []Tick, title label.Line) {
	values := scale.Ticks(count)
	shown, exponent := inThousands(values)
	title = name
	if width(shown) > longestTick && len(values) > 1 {
		first := values[0]
		shown, exponent = inThousands(lists.Map(values, func(x *big.Rat) *big.Rat { return new(big.Rat).Sub(x, first) }))
		sign := " " + label.Minus + " "
		if first.Sign() < 0 {
			sign = " + "
		}
		title = label.Join(sign, name, label.Decimal(new(big.Rat).Abs(first), places(first)))
	}
	if exponent != 0 {
		power := label.Span{Text: "10", Sup: strings.Replace(strconv.Itoa(exponent), "-", label.Minus, 1)}
		title = slices.Concat(title, label.Words(" (×"), label.Line{power}, label.Words(")"))
	}
	for i, value := range values {
		ticks = append(ticks, Tick{scale.At(value), label.Decimal(shown[i], places(shown...))})
	}
	return ticks, title
}

// inThousands divides long decimals by the power of 1000 that brings the largest between 1 and 1000.
func inThousands(values []*big.Rat) (scaled []*big.Rat, exponent int) {
	if width(values) < longestTick {
		return values, 0
	}
	largest := solid.Largest(values)
	digits := len(largest.Num().String()) - len(largest.Denom().String())
	exponent = 3 * int(math.Floor(float64(digits)/3))
	factor := new(big.Rat).SetInt(exact.PowerOfTen(max(exponent, -exponent)))
	if exponent > 0 {
		factor.Inv(factor)
	}
	return lists.Map(values, func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, factor) }), exponent
}

// places returns the decimal places that the values need.
func places(values ...*big.Rat) int {
	most := 0
	for _, x := range values {
		n, _ := x.FloatPrec()
		most = max(most, n)
	}
	return most
}

// width returns the characters of the longest value, without its sign.
func width(values []*big.Rat) int { return len(solid.Largest(values).FloatString(places(values...))) }
