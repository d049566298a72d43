package ranges

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/render/internal/lists"
)

// parse reads bars such as "0:5" and "3:", which has no upper end.
func parse(text string) []Bar {
	var bars []Bar
	for i, field := range strings.Fields(text) {
		low, high, _ := strings.Cut(field, ":")
		b := Bar{Index: i, Name: field}
		b.Min, _ = new(big.Rat).SetString(low)
		b.Max, _ = new(big.Rat).SetString(high)
		bars = append(bars, b)
	}
	return bars
}

func TestTicks(t *testing.T) {
	for bars, want := range map[string]string{
		"0:5 5:10":                  "0 2 4 6 8 10",
		"-1/4:0":                    "−0.25 −0.2 −0.15 −0.1 −0.05 0",
		"100:104":                   "100 101 102 103 104",
		"0: 1:":                     "0 0.2 0.4 0.6 0.8 1 1.2",
		":":                         "−1 −0.5 0 0.5 1",
		"0:1 0:20 -3:0 0:5000":      "−10 −1 0 1 10 100 10^3 10^4",
		"0:3e400":                   "0 5e399 1e400 1.5e400 2e400 2.5e400 3e400",
		"1e-9:2e-9 1e-7:1e-6 1:1e1": "0 10^−7 10^−6 10^−5 10^−4 10^−3 10^−2 0.1 1 10",
	} {
		ticks := lists.Map(NewAxis(parse(bars)).Ticks, func(tick Tick) string { return tick.Label.String() })
		if got := strings.Join(ticks, " "); got != want {
			t.Errorf("%s has the ticks %s, want %s", bars, got, want)
		}
	}
}

func TestAxisHoldsEveryEndInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		spread := []int{1, 4, 30, 500}[random.IntN(4)]
		var values []*big.Rat
		var bars []Bar
		for range 1 + random.IntN(5) {
			ends := lists.Map([]int{0, 1}, func(int) *big.Rat {
				x, _ := new(big.Rat).SetString(fmt.Sprintf("%de%d", random.IntN(15)-4, random.IntN(2*spread)-spread))
				return x
			})
			slices.SortFunc(ends, (*big.Rat).Cmp)
			bars = append(bars, Bar{Min: ends[0], Max: ends[1]})
			values = append(values, ends...)
		}
		slices.SortFunc(values, (*big.Rat).Cmp)
		axis := NewAxis(bars)
		places := lists.Map(values, axis.Place)
		inside := places[0] > -1e-6 && places[len(places)-1] < 1+1e-6
		if !inside || !slices.IsSorted(places) || slices.ContainsFunc(places, math.IsNaN) || len(axis.Ticks) < 2 {
			t.Fatalf("%v are at %v, with %d ticks", values, places, len(axis.Ticks))
		}
	}
}

func TestNumbers(t *testing.T) {
	for bar, want := range map[string]string{
		"-7/3:25/2": "−7/3 12.5", ":": "−∞ ∞", "1000/70001:1234567": "0.01429 1234567",
		"1000.001:1000.002": "1000.001 1000.002", "1e-9:25e20": "1e−9 2.5e21",
	} {
		if low, high := parse(bar)[0].Numbers(); low+" "+high != want {
			t.Errorf("%s is written %s %s, want %s", bar, low, high, want)
		}
	}
}

func TestUnboundedBarsLeaveRoomForOthers(t *testing.T) {
	order := lists.Map(WidestFirst(parse("0:1 0: 5: 7: 10:13 0:2 0:9")), func(b Bar) string { return b.Name })
	if got, want := strings.Join(order, " "), "7: 0:9 10:13 5: 0:2 0:1 0:"; got != want {
		t.Errorf("the order is %s, want %s", got, want)
	}
}
