package cone

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
)

// Ray is a primitive integer vector, packed into about a byte for each small
// entry. Equal vectors give equal Rays.
//
// The first byte tells the two packings apart. A small entry is a varint. A wide
// one is a varint with its sign and its length in bytes, then its magnitude.
// Checkpoints and shards rely on the order of these bytes.
type Ray string

const (
	smallRay = iota
	wideRay
)

// pack returns v as a Ray. It uses buffer as working space.
func (v *vector) pack(buffer *[]byte) Ray {
	packed := append((*buffer)[:0], smallRay)
	if v.isWide() {
		packed[0] = wideRay
		for i := range v.wide {
			x := &v.wide[i]
			size := (x.BitLen() + 7) / 8
			packed = binary.AppendVarint(packed, int64(x.Sign()*size))
			packed = append(packed, make([]byte, size)...)
			x.FillBytes(packed[len(packed)-size:])
		}
	} else {
		for _, x := range v.small {
			packed = binary.AppendVarint(packed, x)
		}
	}
	*buffer = packed
	return Ray(packed)
}

// unpack sets v to a Ray with n entries.
func (v *vector) unpack(r Ray, n int) {
	rest := r[1:]
	if r[0] == smallRay {
		v.small = resized(v.small, n)
		for i := range v.small {
			v.small[i], rest = rest.cutVarint()
		}
		v.measureSmall()
		return
	}
	v.wide = resized(v.wide, n)
	for i := range v.wide {
		var signedSize int64
		signedSize, rest = rest.cutVarint()
		size := magnitude(signedSize)
		v.wide[i].SetBytes([]byte(rest[:size]))
		if signedSize < 0 {
			v.wide[i].Neg(&v.wide[i])
		}
		rest = rest[size:]
	}
	v.measureWide()
}

// cutVarint is binary.Varint for a string.
func (r Ray) cutVarint() (x int64, rest Ray) {
	var zigzag uint64
	for i := 0; ; i++ {
		zigzag |= uint64(r[i]&0x7f) << (7 * i & 63)
		if r[i] < 0x80 {
			return int64(zigzag>>1) ^ -int64(zigzag&1), r[i+1:]
		}
	}
}

// IsVertex reports whether r stands for a vertex, and not for a direction: its
// first entry is not zero.
func (r Ray) IsVertex() bool { return r[1] != 0 }

// Sort puts rays in an order that does not depend on how they were found.
func Sort(ctx context.Context, rays []Ray, threads int) error {
	sortRays(ctx, rays, budget.NewSpare(threads))
	return context.Cause(ctx)
}

// sortRays is quicksort at the top, so that it can use threads and notice ctx.
// The rays are distinct.
func sortRays(ctx context.Context, rays []Ray, spare budget.Spare) {
	const short, sampleSize = 1 << 13, 31
	if ctx.Err() != nil {
		return
	}
	if len(rays) <= short {
		slices.Sort(rays)
		return
	}
	sample := make([]Ray, sampleSize)
	for i := range sample {
		sample[i] = rays[len(rays)/sampleSize*i]
	}
	slices.Sort(sample)
	less := 0
	for i, r := range rays {
		if r < sample[sampleSize/2] {
			rays[i], rays[less] = rays[less], r
			less++
		}
	}
	spare.Both(
		func() { sortRays(ctx, rays[:less], spare) },
		func() { sortRays(ctx, rays[less:], spare) },
	)
}

// Map is a linear map from rays to rational vectors.
type Map struct {
	columns     int
	numerators  []form
	denominator form // It is a multiple of the first entry.
}

// NewMap returns the map with the given rows, each of the given length.
func NewMap(rows [][]*big.Rat, columns int) *Map {
	multiple := big.NewInt(1)
	for _, row := range rows {
		exact.LCM(multiple, exact.CommonDenominator(row))
	}
	var v vector
	v.setIntegers([]big.Int{*multiple})
	m := &Map{columns: columns, denominator: newForm(&v)}
	for _, row := range rows {
		v.setScaled(row, multiple)
		m.numerators = append(m.numerators, newForm(&v))
	}
	return m
}

// Scratch is the working space of one thread for Map.Apply.
type Scratch struct {
	arithmetic
	y vector
}

// Apply sets image to the image of a vertex, scaled so that the vertex's first
// entry is 1, or to a positive multiple of the image of a direction.
func (m *Map) Apply(image *fraction.Vector, r Ray, s *Scratch) {
	s.y.unpack(r, m.columns)
	if m.applySmall(image, &s.y) {
		return
	}
	numerators, denominator := image.SetWide(len(m.numerators))
	denominator.SetInt64(1)
	if r.IsVertex() {
		s.value(denominator, &m.denominator, &s.y)
	}
	for i := range numerators {
		s.value(&numerators[i], &m.numerators[i], &s.y)
	}
}

// applySmall is Apply in machine words. It reports whether they were enough.
func (m *Map) applySmall(image *fraction.Vector, y *vector) bool {
	denominator, ok := m.denominator.smallValue(y)
	if !ok {
		return false
	}
	numerators := image.SetSmall(len(m.numerators), uint64(max(1, denominator)))
	for i := range numerators {
		numerators[i], ok = m.numerators[i].smallValue(y)
		if !ok {
			return false
		}
	}
	return true
}
