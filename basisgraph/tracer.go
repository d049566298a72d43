package basisgraph

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
)

// A tracer takes the paper's walk on a plain dictionary.
type tracer struct {
	*Walk
	ctx      context.Context
	maxBases int
	room     int64 // for further tableaux

	d   *pivot.Dictionary // at the basis that the walk is in
	key walk.SlackSet     // its nonbasic slacks

	visits         map[string]int
	vertices, rays exact.VectorSet
}

// An exchange is a pivot that the paper's rule allows, or a ray if leave is -1.
type exchange struct{ enter, leave int32 }

func (t *tracer) run() error {
	if err := t.start(); err != nil {
		t.Visits = []Visit{{Parent: -1, Enter: -1, Leave: -1}}
		t.vertices.Add(t.Solution.X)
		return err
	}
	if t.Search == BreadthFirst {
		return t.breadthFirst()
	}
	return t.depthFirst()
}

// start builds the first tableau, unless it alone would pass the budget.
func (t *tracer) start() error {
	s := t.Solution
	rows := len(s.Slacks) - len(s.Nonbasic) + 1
	columns := append([]int{}, s.Nonbasic...)
	t.Narrow = rows*len(s.Slacks) > traceWide
	if t.Narrow {
		columns = slices.DeleteFunc(columns, func(k int) bool { return s.ReducedCosts[k].Sign() != 0 })
	}
	if int64(rows*len(columns)) > t.room {
		return ErrLimit
	}
	var err error
	if t.d, err = pivot.NewDictionary(t.ctx, s, columns); err != nil {
		return err
	}
	t.key = walk.NewSlackSet(len(s.Slacks), s.Nonbasic)
	t.record(Visit{Parent: -1, Enter: -1, Leave: -1})
	return nil
}

func (t *tracer) depthFirst() error {
	type level struct {
		visit   int
		untried []exchange
	}
	for stack := []level{{0, t.exchanges()}}; ; {
		top := &stack[len(stack)-1]
		if len(top.untried) == 0 {
			if len(stack) == 1 {
				return nil
			}
			if t.ctx.Err() != nil {
				return context.Cause(t.ctx)
			}
			v := t.Visits[top.visit]
			t.pivot(v.Leave, v.Enter)
			t.Steps = append(t.Steps, Step{BackStep, top.visit, v.Parent, v.Leave, v.Enter})
			stack = stack[:len(stack)-1]
			continue
		}
		entered, err := t.try(top.visit, top.untried[0])
		if err != nil {
			return err
		}
		top.untried = top.untried[1:]
		if entered {
			stack = append(stack, level{len(t.Visits) - 1, t.exchanges()})
		}
	}
}

func (t *tracer) breadthFirst() error {
	for at := 0; at < len(t.Visits); at++ {
		if at > 0 {
			t.move(at-1, at)
		}
		for _, e := range t.exchanges() {
			d := t.d.Clone()
			entered, err := t.try(at, e)
			if err != nil {
				return err
			}
			if entered {
				t.d = d
				t.key.Flip(int(e.enter), int(e.leave))
			}
		}
	}
	return nil
}

// move pivots from one visited basis to another along the search tree, which
// keeps every row in its place.
func (t *tracer) move(from, to int) {
	for _, i := range treePath(from, to, func(i int) (int, int) { return i, t.Visits[i].Parent }) {
		if v := t.Visits[i]; walk.Has(t.key, v.Enter) {
			t.pivot(v.Enter, v.Leave)
		} else {
			t.pivot(v.Leave, v.Enter)
		}
	}
}

// exchanges applies the paper's rule to the current tableau.
func (t *tracer) exchanges() []exchange {
	var found []exchange
	for _, enter := range t.d.Columns() {
		if t.d.ReducedCost(enter).Sign() != 0 {
			continue
		}
		ratios := t.d.RatioTest(enter)
		if len(ratios) == 0 {
			found = append(found, exchange{int32(enter), -1})
		}
		for _, r := range ratios {
			if r.Least {
				found = append(found, exchange{int32(enter), int32(r.Leave)})
			}
		}
	}
	return found
}

// try records the step for an exchange, and pivots if it leads to a new basis.
func (t *tracer) try(from int, e exchange) (entered bool, err error) {
	if t.ctx.Err() != nil {
		return false, context.Cause(t.ctx)
	}
	if t.maxBases == 0 && len(t.Steps) >= traceSteps {
		return false, ErrLimit
	}
	step := Step{From: from, Enter: int(e.enter), Leave: int(e.leave)}
	if e.leave < 0 {
		ray, _ := exact.Primitive(t.d.Direction(step.Enter))
		step.Action, step.To = RayStep, t.rays.Add(ray)
		t.Steps = append(t.Steps, step)
		return false, nil
	}
	t.key.Flip(step.Enter, step.Leave)
	to, seen := t.visits[string(t.key)]
	t.key.Flip(step.Enter, step.Leave)
	defaultSpent := t.maxBases == 0 && (len(t.Visits) == traceBases || t.room <= 0)
	switch {
	case seen:
		step.Action, step.To = SeenStep, to
	case len(t.Visits) == t.maxBases || defaultSpent:
		return false, ErrLimit
	default:
		step.Action, step.To = PivotStep, len(t.Visits)
		t.pivot(step.Enter, step.Leave)
		t.record(Visit{Parent: from, Enter: step.Enter, Leave: step.Leave})
	}
	t.Steps = append(t.Steps, step)
	return !seen, nil
}

func (t *tracer) pivot(enter, leave int) {
	if err := t.d.Pivot(enter, leave); err != nil {
		panic(err) // the ratio test gave a positive entry, and so does its reverse
	}
	t.key.Flip(enter, leave)
}

// record adds the current basis to the visits.
func (t *tracer) record(v Visit) {
	v.Vertex = t.vertices.Add(t.d.Point())
	if t.room > 0 {
		v.Tableau = t.d.Clone()
		columns := t.d.Columns()
		for i := range t.d.Rows() {
			t.room -= budget.Size(t.d.Value(i))
			for _, k := range columns {
				t.room -= budget.Size(t.d.Entry(i, k))
			}
		}
		t.room -= int64(len(t.Solution.X))
		if !t.Narrow {
			t.room -= int64(t.d.Rows() * t.d.Rows()) // The unit columns are shown too.
		}
	}
	t.visits[string(t.key)] = len(t.Visits)
	t.Visits = append(t.Visits, v)
}
