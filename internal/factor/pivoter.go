package factor

import (
	"maps"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
)

// pivoter pivots redundant columns out of a block, each at the cost of the forms that
// it changes. Between its first pivot and finish, the block has emptied rows and stale columns.
type pivoter struct {
	block *Block

	// users lists by column the forms in which it occurs, or once did.
	users map[int][]*Form
}

// index fills in users.
func (p *pivoter) index() {
	p.users = make(map[int][]*Form, len(p.block.Columns))
	for _, slack := range p.block.Columns {
		p.users[slack] = nil
	}
	for _, forms := range [][]Form{p.block.Rows, p.block.Moves} {
		for k, form := range forms {
			for _, t := range form.Terms {
				p.users[t.Slack] = append(p.users[t.Slack], &forms[k])
			}
		}
	}
}

// pivotOut makes row i, whose constant is 0, a column in place of a slack that
// occurs in it, and forgets that slack.
func (p *pivoter) pivotOut(i, slack int) (spent budget.Work) {
	if p.users == nil {
		p.index()
	}
	row := &p.block.Rows[i]
	at, _ := row.find(slack)
	solved := row.solveFor(at)
	row.Terms = nil
	p.users[row.ID] = nil
	for _, form := range p.users[slack] {
		if _, occurs := form.find(slack); !occurs {
			continue
		}
		for _, t := range solved.Terms {
			if _, occurs := form.find(t.Slack); !occurs {
				p.users[t.Slack] = append(p.users[t.Slack], form)
			}
		}
		var work budget.Work
		*form, work = form.substitute(solved)
		spent += work
	}
	delete(p.users, slack)
	return spent
}

// finish puts the block in order, and reports whether there was any pivot.
func (p *pivoter) finish() bool {
	if p.users == nil {
		return false
	}
	b := p.block
	b.Rows = slices.DeleteFunc(b.Rows, func(row Form) bool { return row.Terms == nil })
	b.Columns = slices.Sorted(maps.Keys(p.users))
	return true
}
