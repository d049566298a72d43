package rational

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// randomInteger returns a positive integer. It is often near the end of a word,
// or has factors in common with others.
func randomInteger(r *rand.Rand) *big.Int {
	switch r.IntN(6) {
	case 0, 1:
		return big.NewInt(1 + r.Int64N(12))
	case 2:
		return big.NewInt(1 + r.Int64N(1<<r.IntN(63)))
	case 3:
		return new(big.Int).SetUint64(math.MaxInt64 - 2 + r.Uint64N(5))
	}
	x := big.NewInt(1 + r.Int64N(360))
	for _, prime := range []int64{2, 5, 7, 1000003} {
		if r.IntN(2) == 0 {
			x.Mul(x, new(big.Int).Exp(big.NewInt(prime), big.NewInt(10*r.Int64N(4)), nil))
		}
	}
	return x
}

// pair is one number in both forms.
type pair struct {
	Number
	want *big.Rat
}

// randomPairs returns numbers of which many share a long denominator, and some are equal.
func randomPairs(r *rand.Rand, count int) []pair {
	shared := new(big.Int).Mul(randomInteger(r), randomInteger(r))
	var pairs []pair
	for range count {
		num, den := randomInteger(r), randomInteger(r)
		num.Mul(num, big.NewInt(r.Int64N(5)-2))
		if r.IntN(3) == 0 {
			den = shared
		}
		want := new(big.Rat).SetFrac(num, den)
		pairs = append(pairs, pair{FromFraction(num, den), want}, pair{OverShared(num, den), want}, pair{FromRat(want), want})
	}
	return pairs
}

func check(t *testing.T, what string, got Number, want *big.Rat) {
	t.Helper()
	if got.Rat().String() != want.String() || got.Sign() != want.Sign() || (got == Number{}) != (want.Sign() == 0) {
		t.Fatalf("%s is %v, want %v", what, got.Rat(), want)
	}
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		pairs := randomPairs(r, 4)
		for range 25 {
			a, b := pairs[r.IntN(len(pairs))], pairs[r.IntN(len(pairs))]
			if got, want := a.Cmp(b.Number), a.want.Cmp(b.want); got != want {
				t.Fatalf("comparing %v with %v gives %d", a.want, b.want, got)
			}
			result := pair{a.Sub(b.Number), new(big.Rat).Sub(a.want, b.want)}
			if choice := r.IntN(3); choice == 0 {
				result = pair{a.Mul(b.Number), new(big.Rat).Mul(a.want, b.want)}
			} else if choice == 1 && !b.IsZero() {
				result = pair{a.Quo(b.Number), new(big.Rat).Quo(a.want, b.want)}
			}
			check(t, "the result", result.Number, result.want)
			pairs = append(pairs, result)
		}
		for _, p := range pairs {
			check(t, "an operand", p.Number, p.want)
		}
	}
}

func TestRatiosAreComparedExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		pairs := randomPairs(r, 2)
		a, b, c, d := pairs[r.IntN(6)], pairs[r.IntN(6)], pairs[r.IntN(6)], pairs[r.IntN(6)]
		if b.IsZero() || d.IsZero() {
			continue
		}
		left, right := new(big.Rat).Quo(a.want, b.want), new(big.Rat).Quo(c.want, d.want)
		if got := CompareRatios(a.Number, b.Number, c.Number, d.Number); got != left.Abs(left).Cmp(right.Abs(right)) {
			t.Fatalf("comparing %v with %v gives %d", left, right, got)
		}
	}
}

func TestSumsAgreeWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		pairs := randomPairs(r, 5)
		length := 1 + r.IntN(200)
		sums, want := NewSums(length), make([]big.Rat, length)
		busy := []int32{0, int32(length - 1), int32(r.IntN(length))}
		for range 40 {
			i, a, x := busy[r.IntN(3)], pairs[r.IntN(len(pairs))], pairs[r.IntN(len(pairs))]
			sums.Add(i, a.Number, x.Number)
			want[i].Add(&want[i], new(big.Rat).Mul(a.want, x.want))
			if r.IntN(8) == 0 && !a.IsZero() {
				taken := pair{sums.TakeTimes(i, a.Number), new(big.Rat).Mul(&want[i], a.want)}
				check(t, "the entry taken", taken.Number, taken.want)
				pairs = append(pairs, taken)
				want[i].SetInt64(0)
			}
		}
		if r.IntN(4) > 0 { // Otherwise Release must clear what is left.
			for i, got := range sums.DrainDense(length) {
				check(t, "an entry", got, &want[i])
			}
		}
		sums.Release()
	}
}

func TestVectorsConvertInLowestTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 40 {
		long := new(big.Int).Exp(big.NewInt(2+r.Int64N(20)), big.NewInt(600), nil)
		var numbers []Number
		var want []*big.Rat
		for _, p := range randomPairs(r, 20) {
			num, den := randomInteger(r), new(big.Int).Mul(long, big.NewInt(1+r.Int64N(6)))
			numbers = append(numbers, FromFraction(num, den).Mul(p.Number))
			want = append(want, new(big.Rat).Mul(new(big.Rat).SetFrac(num, den), p.want))
		}
		got := make([]*big.Rat, len(numbers))
		Rats(got, numbers)
		nums, den := OverOneDenominator(numbers)
		for k := range want {
			if got[k].String() != want[k].String() || new(big.Rat).SetFrac(nums[k], den).Cmp(want[k]) != 0 {
				t.Fatalf("entry %d is %v and %v/%v, want %v", k, got[k], nums[k], den, want[k])
			}
		}
	}
}
