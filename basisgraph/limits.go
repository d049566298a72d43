package basisgraph

import (
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
)

const (
	// A list that cannot be whole is cut down to a sample.
	sampleLength = 1_000
	sampleSize   = 250_000
	factorLength = 200

	// The lists of all factors together hold about so many numbers at most.
	factorNumbers = 40_000_000

	// A product of more CPFs than this is easier read factor by factor.
	fewVertices = 16
)

// listLimits say when a list is too long to be held whole. The size is in
// numbers, as budget.Size counts them.
type listLimits struct{ vertices, bases, edges, size int64 }

var (
	defaultLists = listLimits{vertices: 10_000, bases: 20_000, edges: 400_000, size: 2_000_000}
	liftedLists  = listLimits{vertices: 2_000_000, bases: 2_000_000, edges: 16_000_000, size: 200_000_000}
)

// limits are the budgets of one search.
type limits struct {
	lists     listLimits
	walkBases int64

	faceWork   budget.Work // to count the CPFs; 0 means no limit
	reduceWork budget.Work // to build the reduced dictionary
	walkWork   budget.Work
	readWork   budget.Work // to write out the dual solutions and points of listed bases
}

// limits returns the budgets that MaxBases stands for. Any limit of the caller's
// replaces those of the walk, and a high one lifts those of the steps before it too.
func (o *Options) limits() limits {
	l := limits{lists: defaultLists, walkBases: 2_000_000, faceWork: 5e9, reduceWork: 3e9, walkWork: 2e9, readWork: 1e9}
	if o.MaxBases != 0 {
		l.lists, l.walkWork, l.readWork = liftedLists, budget.Unlimited, budget.Unlimited
		l.walkBases = int64(o.MaxBases)
	}
	if o.MaxBases < 0 {
		l.walkBases = budget.Unlimited
	}
	if o.lifted() {
		l.faceWork, l.reduceWork = 0, budget.Unlimited
	}
	return l
}

// lifted reports whether the caller allows more bases than the default lists hold.
func (o *Options) lifted() bool { return o.MaxBases < 0 || int64(o.MaxBases) > defaultLists.bases }

// sampleOf returns the length of a sample whose entries have the given size.
func sampleOf(size int64) int { return int(max(1, min(sampleLength, sampleSize/max(1, size)))) }

func atMost(n *big.Int, limit int64) bool { return n.IsInt64() && n.Int64() <= limit }

func atLeast(n *big.Int, least int) *big.Int { return larger(n, big.NewInt(int64(least))) }

func larger(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}
