// Package budget holds what every engine needs to bound its effort: the unit of
// work, the default number of threads, and the error that ends a search at a limit.
package budget

import (
	"errors"
	"math"
	"math/big"
)

// ErrLimit means that a limit on work, bases, points or nodes ended a search.
var ErrLimit = errors.New("limit reached")

// ErrEnough is how a receiver of results ends a search once it has all that it
// wants. It never reaches the user.
var ErrEnough = errors.New("the receiver has enough")

// Work is effort, in units of very roughly a nanosecond. It is estimated from
// counts and never read from a clock, so a budget of work stops a search at the
// same point on every machine and for any number of threads.
type Work = int64

// Unlimited is more work than any search can do. Sums of a few such amounts do
// not overflow.
const Unlimited Work = math.MaxInt64 / 4

// Words returns the length of a number in units of 64 bits, at least 1.
func Words(x *big.Rat) int {
	bits := x.Num().BitLen()
	if !x.IsInt() {
		bits += x.Denom().BitLen()
	}
	return 1 + bits/64
}
