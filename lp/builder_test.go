package lp_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/alloptima/alloptima/lp"
)

func mustBuild(t *testing.T, b *lp.Builder) *lp.Model {
	t.Helper()
	m, err := b.Model()
	if err == nil {
		err = m.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestBuilderNumbers(t *testing.T) {
	for want, number := range map[string]any{
		"-128":                     int8(-128),
		"18446744073709551615":     uint64(math.MaxUint64),
		"1000":                     time.Microsecond,
		"7":                        big.NewInt(7),
		"-2/7":                     big.NewRat(-2, 7),
		"1/3":                      " 1/3",
		"2500":                     "2.5e3",
		"1/10":                     0.1,
		"3/10":                     float32(0.3),
		"100000000000000000000000": 1e23,
		"0":                        math.Copysign(0, -1),
	} {
		var b lp.Builder
		b.Minimize(b.Var("x").Times(number))
		if got := mustBuild(t, &b).Variables[0].Cost.RatString(); got != want {
			t.Errorf("%T %v is %s, want %s", number, number, got, want)
		}
	}
}

func TestBuiltModelStaysAsItWas(t *testing.T) {
	var b lp.Builder
	x, y, z := b.Var("x").Between(-1, 2), b.Var("y").Free().Integer(), b.Var("z").AtMost(math.Inf(1))
	reused := big.NewRat(1, 2)
	half := y.Times(reused)
	reused.SetInt64(9)
	b.Maximize(x, half, x)
	b.Constant(7)
	first := b.Row("a", z, x, z.Times(2), y, y.Times(-1))
	first.AtMost(4)
	b.Row("b", y).AtLeast(reused)
	b.Row("c", x).Equal("1/3")
	b.Row("d", z).Between(math.Inf(-1), 1e30)
	m := mustBuild(t, &b)

	reused.SetInt64(5)
	first.AtLeast(1)
	x.Free()
	b.Minimize(b.Var("w"))
	want := "max 2x 1/2y 0z +7 | a: 1x 3z in [,4] | b: 1y in [9,] | c: 1x in [1/3,1/3] | d: 1z in [,1" +
		strings.Repeat("0", 30) + "] | x in [-1,2] | y in [,] int"
	if got := describe(m); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if got := describe(mustBuild(t, &b)); !strings.HasPrefix(got, "min 0x 0y 0z 1w +7 | a: 1x 3z in [1,4]") {
		t.Errorf("the second model is %s", got)
	}
}

func TestBuilderMistakes(t *testing.T) {
	var other lp.Builder
	stranger := other.Var("s")
	for want, mistake := range map[string]func(b *lp.Builder, x lp.Var){
		`row "r": the coefficient of "x": "1,5" is not`: func(b *lp.Builder, x lp.Var) { b.Row("r", x.Times("1,5")).Equal("later") },
		`the objective: the coefficient of "x": "NaN"`:  func(b *lp.Builder, x lp.Var) { b.Maximize(x.Times(math.NaN())) },
		"only a bound may be infinite":                  func(b *lp.Builder, x lp.Var) { b.Maximize(x.Times(math.Inf(1))) },
		"divides by zero":                               func(b *lp.Builder, x lp.Var) { b.Maximize(x.Times("1/0")) },
		"past the limit":                                func(b *lp.Builder, x lp.Var) { b.Maximize(x.Times("1e999999999")) },
		"of type *big.Rat":                              func(b *lp.Builder, x lp.Var) { b.Maximize(x.Times((*big.Rat)(nil))) },
		"constant: <nil>":                               func(b *lp.Builder, x lp.Var) { b.Constant(nil) },
		`variable "x": true, of type bool`:              func(b *lp.Builder, x lp.Var) { x.AtMost(true) },
		`a bound of row "r": no value`:                  func(b *lp.Builder, x lp.Var) { b.Row("r", x).Equal("inf") },
		`"s" belongs to another Builder`:                func(b *lp.Builder, x lp.Var) { b.Minimize(stranger) },
		"term 2 has no variable":                        func(b *lp.Builder, x lp.Var) { b.Minimize(x, lp.Var{}.Free().Times(2)) },
		"term 1 has no variable":                        func(b *lp.Builder, x lp.Var) { b.Minimize(nil) },
		`two variables are named "x"`:                   func(b *lp.Builder, x lp.Var) { b.Var("x").AtMost("later") },
		`two rows are named "r"`:                        func(b *lp.Builder, x lp.Var) { b.Row("r", x).Equal(1); b.Row("r", x).Equal(1) },
		"variable 1 has no name":                        func(b *lp.Builder, x lp.Var) { b.Var("") },
		`row "r" has no relation`:                       func(b *lp.Builder, x lp.Var) { b.Row("r", x) },
	} {
		var b lp.Builder
		mistake(&b, b.Var("x"))
		if _, err := b.Model(); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
