package sheet

import (
	"math/big"
	"strconv"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// A network is a transportation problem. An assignment problem is one whose amounts are all 1.
type network struct {
	rows, columns []node
	costs         table
}

// A node is a source or a destination.
type node struct {
	name     string
	amount   cell
	relation cell // It counts only if it is a relation.
}

// isForbidden reports whether a cell among the costs says that there is no such route.
func isForbidden(c cell) bool {
	return c.kind == blank || c.kind == dash || numeral.Infinity(c.text) != 0 ||
		scan.OneOf(c.text, "m", "-m", "big m", "x", "×", "*", "na", "n/a", "none")
}

// build adds a variable for each route and a row for each node. Unless the
// sheet has relations, the side with the greater total need not be used up.
// It returns the comparison of the rows' total with the columns'.
func (n *network) build(r *reader) (balance int, err error) {
	rows, rowTotal, err := sideRows(r, n.rows, "from_")
	if err != nil {
		return 0, err
	}
	columns, columnTotal, err := sideRows(r, n.columns, "to_")
	if err != nil {
		return 0, err
	}
	for i, from := range n.rows {
		for k, to := range n.columns {
			cost := n.costs[i][k]
			if isForbidden(cost) {
				r.Notes.Add(cost.line, "%s has no route to %s, because that cell holds no cost", fault.Quote(from.name), fault.Quote(to.name))
				continue
			}
			name := from.name + "_" + to.name
			if scan.IsDigit(name[0]) {
				name = "x" + name
			}
			j, err := r.addVariable(name, cost)
			if err != nil {
				return 0, err
			}
			rows[i].Terms = append(rows[i].Terms, draft.Term{Variable: j, Coefficient: r.One})
			columns[k].Terms = append(columns[k].Terms, draft.Term{Variable: j, Coefficient: r.One})
		}
	}
	balance = rowTotal.Cmp(columnTotal)
	if err := addSide(r, rows, n.rows, balance > 0); err != nil {
		return 0, err
	}
	return balance, addSide(r, columns, n.columns, balance < 0)
}

// sideRows names any nameless node by its number, and returns an empty equation for each with the sum of their amounts.
func sideRows(r *reader, nodes []node, prefix string) ([]draft.Row, *big.Rat, error) {
	rows := make([]draft.Row, len(nodes))
	total := r.Zero
	for i := range nodes {
		if nodes[i].name == "" {
			nodes[i].name = strconv.Itoa(i + 1)
		}
		c := nodes[i].amount
		if c.kind == blank {
			return nil, nil, fault.Invalid(c.line, "%s has no supply or demand", fault.Quote(nodes[i].name)).Advise("fill in its cell")
		}
		amount, err := r.value(c)
		if err != nil {
			return nil, nil, err
		}
		total, err = numeral.Sum(total, amount, c.line)
		if err != nil {
			return nil, nil, err
		}
		rows[i] = draft.Row{Name: r.unique(prefix + nodes[i].name), Lower: amount, Upper: amount}
	}
	return rows, total, nil
}

func addSide(r *reader, rows []draft.Row, nodes []node, hasSurplus bool) error {
	for i, built := range rows {
		direction, _, isStated := cutRelation(nodes[i].relation.text)
		if !isStated && hasSurplus {
			direction = atMost
		}
		switch direction {
		case atMost:
			built.Lower = nil
		case atLeast:
			built.Upper = nil
		}
		if err := r.AddRow(built, nodes[i].amount.line); err != nil {
			return err
		}
	}
	return nil
}
