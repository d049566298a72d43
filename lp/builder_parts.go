package lp

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Addend is one term of a sum: a [Var], or the result of [Var.Times].
type Addend interface{ product() product }

// product is a variable times a coefficient, or else the fault in the coefficient.
type product struct {
	Var
	coefficient *big.Rat
	err         error
}

func (p product) product() product { return p }

// Var is a variable of a [Builder]. The methods that restrict it return it, so
// that calls can be chained. On the zero Var they do nothing.
type Var struct {
	builder *Builder
	index   int
}

func (v Var) product() product { return product{Var: v, coefficient: big.NewRat(1, 1)} }

func (v Var) name() string { return v.builder.model.Variables[v.index].Name }

// Times returns the variable times a number.
func (v Var) Times(number any) Addend {
	coefficient, err := finite(number)
	return product{v, coefficient, err}
}

// AtLeast sets the lower bound, in place of 0.
func (v Var) AtLeast(number any) Var {
	return v.change(func(x *Variable) { x.Lower = v.builder.bound("variable", x.Name, -1, number) })
}

// AtMost sets the upper bound. The lower bound stays, even if it is larger.
func (v Var) AtMost(number any) Var {
	return v.change(func(x *Variable) { x.Upper = v.builder.bound("variable", x.Name, +1, number) })
}

// Between sets both bounds.
func (v Var) Between(lower, upper any) Var { return v.AtLeast(lower).AtMost(upper) }

// Free removes both bounds.
func (v Var) Free() Var { return v.Between("-inf", "inf") }

// Integer sets [Variable.Integer], which only the search for integer optima heeds.
func (v Var) Integer() Var { return v.change(func(x *Variable) { x.Integer = true }) }

func (v Var) change(edit func(*Variable)) Var {
	if v.builder != nil {
		edit(&v.builder.model.Variables[v.index])
	}
	return v
}

// Constraint is a row of a [Builder]. Each method sets the sides that it names
// and leaves any other as it is. On the zero Constraint they do nothing.
type Constraint struct {
	builder *Builder
	index   int
}

// AtLeast makes the row's sum at least the number.
func (c Constraint) AtLeast(number any) {
	c.change(func(r *Row) { r.Lower = c.builder.bound("row", r.Name, -1, number) })
}

// AtMost makes the row's sum at most the number.
func (c Constraint) AtMost(number any) {
	c.change(func(r *Row) { r.Upper = c.builder.bound("row", r.Name, +1, number) })
}

// Between keeps the row's sum between two numbers.
func (c Constraint) Between(lower, upper any) {
	c.AtLeast(lower)
	c.AtMost(upper)
}

// Equal makes the row's sum equal to the number.
func (c Constraint) Equal(number any) { c.Between(number, number) }

func (c Constraint) change(edit func(*Row)) {
	if c.builder != nil {
		edit(&c.builder.model.Rows[c.index])
		c.builder.hasRelation[c.index] = true
	}
}

// finite is exactValue for a number that is not a bound.
func finite(number any) (*big.Rat, error) {
	v, err := exactValue(number)
	if v.Infinity != 0 {
		return nil, errors.New("only a bound may be infinite")
	}
	return v.Value, err
}

// exactValue converts any of the numbers that a Builder accepts.
func exactValue(number any) (draft.Bound, error) {
	value := new(big.Rat)
	rat, _ := number.(*big.Rat)
	integer, _ := number.(*big.Int)
	switch v := reflect.ValueOf(number); {
	case rat != nil:
		value.Set(rat)
	case integer != nil:
		value.SetInt(integer)
	case v.CanInt():
		value.SetInt64(v.Int())
	case v.CanUint():
		value.SetUint64(v.Uint())
	case v.CanFloat():
		return draft.ParseBound(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), 0, numeral.Parse)
	case v.Kind() == reflect.String:
		return draft.ParseBound(strings.TrimSpace(v.String()), 0, numeral.Parse)
	default:
		return draft.Bound{}, fmt.Errorf("%v, of type %T, is not a number", number, number)
	}
	return draft.Bound{Value: value}, nil
}
