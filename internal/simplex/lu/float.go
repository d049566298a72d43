package lu

import "math"

// floats is the Field of float64, with its pivot threshold.
type floats float64

func (floats) Inverse(a float64) float64 { return 1 / a }

func (floats) Subtract(dst []float64, at []int32, src []float64, a, b float64) (cancelled bool) {
	a *= b
	src = src[:len(at)]
	for k, i := range at {
		v := dst[i] - a*src[k]
		if !significant(v) {
			v, cancelled = 0, true
		}
		dst[i] = v
	}
	return cancelled
}

func (floats) Size(a float64) float64 {
	if size := math.Abs(a); size > 1e-11 {
		return size
	}
	return 0
}

func (f floats) Threshold(row []float64) float64 {
	largest := 0.0
	for _, v := range row {
		if size := math.Abs(v); size > largest {
			largest = size
		}
	}
	return float64(f) * largest
}
