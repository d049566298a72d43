package fraction

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
)

func parse(t *testing.T, text string) *big.Rat {
	t.Helper()
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is no number", text)
	}
	return x
}

func TestDecimalKnownValues(t *testing.T) {
	for _, c := range []struct {
		x      string
		digits int
		want   string
	}{
		{"0", 3, "0"}, {"2/3", 3, "0.667"}, {"-1/8", 2, "-0.13"}, {"1/8", 10, "0.125"}, {"9.996", 3, "10"},
		{"1234567.5", 3, "1234568"}, {"1000", 1, "1000"}, {"0.00001", 3, "0.00001"}, {"0.0000012345", 3, "1.23e-06"},
		{"999999999999999.5", 3, "1e+15"}, {"1234567890123456789", 4, "1.235e+18"}, {"1234567890123456789", 19, "1234567890123456789"},
		{"1e400", 6, "1e+400"}, {"-1e-400", 6, "-1e-400"},
		{"0.1499999999999999999999999", 1, "0.1"}, // A float64 would be 0.15.
	} {
		if got, _ := Decimal(parse(t, c.x), c.digits); got != c.want {
			t.Errorf("%s to %d digits is %s, want %s", c.x, c.digits, got, c.want)
		}
	}
}

func randomNumber(random *rand.Rand) *big.Rat {
	x := big.NewRat(1+random.Int64N(1<<(1+random.IntN(61))), 1+random.Int64N(1<<random.IntN(61)))
	power := new(big.Rat).SetInt(exact.PowerOfTen([]int{0, 0, 3, 14, 400}[random.IntN(5)]))
	if random.IntN(2) == 0 {
		power.Inv(power)
	}
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	return x.Mul(x, power)
}

func TestDecimalIsWithinHalfOfItsLastDigit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		x, digits := randomNumber(random), 1+random.IntN(25)
		text, isExact := Decimal(x, digits)
		back := parse(t, text)
		if strings.Contains(text, "/") || back.Sign() != x.Sign() || isExact != (back.Cmp(x) == 0) {
			t.Fatalf("%v to %d digits is %s, exact %v", x, digits, text, isExact)
		}
		unit, size := parse(t, "1e450"), new(big.Rat).Abs(x)
		for _, step := range []string{"1e30", "10"} {
			for lower := new(big.Rat).Quo(unit, parse(t, step)); lower.Cmp(size) > 0; lower = new(big.Rat).Quo(unit, parse(t, step)) {
				unit = lower
			}
		}
		// Now unit is the least power of ten above x.
		allowed := unit.Quo(unit, new(big.Rat).SetInt(exact.PowerOfTen(digits)))
		miss := new(big.Rat).Sub(back, x)
		if miss.Add(miss, miss).Abs(miss).Cmp(allowed) > 0 {
			t.Fatalf("%v to %d digits is %s, which is too far off", x, digits, text)
		}
	}
}

func TestDistinctDigitsKeepValuesApartAndInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		values := []*big.Rat{randomNumber(random)}
		for range 1 + random.IntN(3) {
			step := new(big.Rat).SetFrac(big.NewInt(random.Int64N(9)-4), exact.PowerOfTen(random.IntN(60)))
			values = append(values, step.Add(step.Mul(step, values[0]), values[0]))
		}
		digits := DistinctDigits(append(values, nil), 1+random.IntN(8))
		for _, x := range values {
			for _, y := range values {
				a, _ := Decimal(x, digits)
				b, _ := Decimal(y, digits)
				if parse(t, a).Cmp(parse(t, b)) != x.Cmp(y) {
					t.Fatalf("%v and %v are written %s and %s", x, y, a, b)
				}
			}
		}
	}
}

func TestSmallDecimalAgreesWithDecimal(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	part := func() int64 {
		size := exact.PowerOfTen(1 + random.IntN(WholeDigits)).Int64()
		return []int64{1 + random.Int64N(size-1), size - 1, size / 10, size / 2}[random.IntN(4)]
	}
	for range 50_000 {
		x, digits := big.NewRat(part()*(random.Int64N(3)-1), part()), 1+random.IntN(WholeDigits)
		want, _ := Decimal(x, digits)
		if got, ok := AppendSmallDecimal(nil, []byte(x.RatString()), digits); !ok || string(got) != want {
			t.Fatalf("%v to %d digits is %s, want %s", x, digits, got, want)
		}
	}
}
