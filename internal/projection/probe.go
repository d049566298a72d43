package projection

import (
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// A probe is one linear program, meant to confirm a side or to find a point beyond it.
type probe struct {
	set       *set
	side      *side
	direction []*big.Rat
	isRounded bool // the direction is only close to the side's normal
	answer    *answer
}

// Long normals make the linear programs slow, and the outer bound's vertices longer
// still. So a wide side is first tried in a direction that is only close to its normal.
const (
	longNormalBits = 128
	roundedBits    = 24
	leastRounded   = 0x1p-16 // the least width for which a rounded direction is worth a try
)

// aim chooses the direction.
func (p *probe) aim() {
	p.direction, _ = exact.Primitive(p.side.halfSpace.Negated().Rats()[1:])
	isLong := slices.ContainsFunc(p.direction, func(x *big.Rat) bool { return x.Num().BitLen() > longNormalBits })
	isWide := !p.side.width.IsInf() && p.side.width.Cmp(big.NewFloat(leastRounded)) > 0
	// Only the true normal can confirm a side or an equation, or keep clear of a ray.
	needsNormal := p.side.triedRounded || p.side.source.IsLine || p.set.hasRays
	if isLong && isWide && !needsNormal {
		p.side.triedRounded = true
		p.round()
	}
}

// round keeps the leading bits of the direction. It scales the direction so that it gains
// about 2^roundedBits across the image, of which less than 1 for each axis is dropped.
func (p *probe) round() {
	_, top := p.set.inExtents(p.direction)
	for axis, x := range p.direction {
		extentBits := p.set.extents[axis].MantExp(nil)
		entry := new(big.Float).SetRat(x)
		gain, _ := entry.SetMantExp(entry, extentBits-top+roundedBits).Int(nil)
		entry.SetInt(gain)
		p.direction[axis], _ = entry.SetMantExp(entry, -extentBits).Rat(nil)
	}
	p.isRounded = true
}

// bound returns a number that no point of the image exceeds in the probe's direction.
// For a rounded direction it is rounded too, upward.
func (p *probe) bound() *big.Rat {
	most := exact.Dot(p.direction, p.answer.point)
	if p.isRounded {
		return ceilingMultiple(most, big.NewRat(1, 1))
	}
	return most
}

// inExtents returns a direction as it looks when each axis is scaled to an extent near 1.
// The entries are divided by 2^top, so that the largest is just below 1.
func (b *bounds) inExtents(direction []*big.Rat) (scaled []float64, top int) {
	scaled = make([]float64, len(direction))
	exps := make([]int, len(direction))
	top = math.MinInt32
	for axis, x := range direction {
		if x.Sign() == 0 {
			continue
		}
		scaled[axis], exps[axis] = exact.Frexp(x)
		exps[axis] += b.extents[axis].MantExp(nil)
		top = max(top, exps[axis])
	}
	for axis := range scaled {
		scaled[axis] = math.Ldexp(scaled[axis], exps[axis]-top)
	}
	return scaled, top
}

// start returns the basis that was found in the most similar direction, if any is similar.
func (p *probe) start() []simplex.State {
	wanted, _ := p.set.inExtents(p.direction)
	basis, best := p.set.program.start, 0.0
	for _, earlier := range p.set.solved {
		direction, _ := p.set.inExtents(earlier.direction)
		product, square := 0.0, 0.0
		for axis, x := range direction {
			product += x * wanted[axis]
			square += x * x
		}
		if similarity := product / math.Sqrt(square); similarity > best {
			basis, best = earlier.answer.basis, similarity
		}
	}
	return basis
}
