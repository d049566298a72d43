package lp

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp/internal/lookup"
)

// Slack is a nonnegative variable of the standard form: the distance of a
// variable or a row from one of its finite bounds.
type Slack struct {
	Name  string
	Row   bool // Index counts rows, not variables
	Index int
	Upper bool // the distance below the upper bound, not above the lower
}

// Slacks lists the slacks of the standard form: those of the variables, then
// those of the rows, lower side first. Other packages name a slack by its
// index in this list. Equality rows and fixed variables have no slack.
//
// A variable with lower bound 0 is its own slack, and a row with one side gives
// its name to its slack. Other names end in ".lo" or ".up". A name that is
// already taken gets primes until it is unique. A nil model has no slacks.
func (m *Model) Slacks() []Slack {
	if m == nil {
		return nil
	}
	count := 0
	for _, v := range m.Variables {
		count += slackCount(v.Lower, v.Upper)
	}
	for _, r := range m.Rows {
		count += slackCount(r.Lower, r.Upper)
	}
	var taken lookup.Table
	taken.Reserve(len(m.Variables) + count)
	for _, v := range m.Variables {
		taken.Add(v.Name, 0)
	}
	slacks := slices.Grow([]Slack(nil), count)
	add := func(s Slack) {
		for !taken.Add(s.Name, 0) {
			s.Name += "'"
		}
		slacks = append(slacks, s)
	}
	for j, v := range m.Variables {
		if equalBounds(v.Lower, v.Upper) {
			continue
		}
		if v.Lower != nil && v.Lower.Sign() == 0 {
			slacks = append(slacks, Slack{Name: v.Name, Index: j})
		} else if v.Lower != nil {
			add(Slack{Name: v.Name + ".lo", Index: j})
		}
		if v.Upper != nil {
			add(Slack{Name: v.Name + ".up", Index: j, Upper: true})
		}
	}
	for i, r := range m.Rows {
		switch {
		case equalBounds(r.Lower, r.Upper):
		case r.Lower != nil && r.Upper != nil:
			add(Slack{Name: r.Name + ".lo", Row: true, Index: i})
			add(Slack{Name: r.Name + ".up", Row: true, Index: i, Upper: true})
		case r.Lower != nil || r.Upper != nil:
			add(Slack{Name: r.Name, Row: true, Index: i, Upper: r.Upper != nil})
		}
	}
	return slacks
}

func slackCount(lower, upper *big.Rat) int {
	switch {
	case equalBounds(lower, upper), lower == nil && upper == nil:
		return 0
	case lower == nil || upper == nil:
		return 1
	}
	return 2
}

func equalBounds(lower, upper *big.Rat) bool {
	return lower != nil && upper != nil && exact.Equal(lower, upper)
}
