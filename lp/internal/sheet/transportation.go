package sheet

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// A transportation table has a matrix of costs, supplies on its right and
// demands below it, or the reverse. A second matrix may hold the current plan.
type transportation struct {
	table
	right         int  // This column holds the amounts of the rows.
	bottom        int  // This row holds the amounts of the columns; it is -1 if there is none.
	supplyIsBelow bool // The rows are the destinations.
}

// findTransportation also accepts a margin between the labels and the costs.
func findTransportation(t table) *transportation {
	first := t.firstEntryColumn()
	isAmount := func(text string) bool { return isMargin(text, supplyWords+demandWords) }
	if 0 < first && first+2 < t.width() && (table{t.column(first)}).hasCell(isAmount) {
		if found := findEitherMargins(t.withColumnsLast(first, first+1)); found != nil && found.bottom >= 0 {
			return found
		}
	}
	return findEitherMargins(t)
}

func findEitherMargins(t table) *transportation {
	if found := findMargins(t, supplyWords, demandWords); found != nil {
		return found
	}
	found := findMargins(t, demandWords, supplyWords)
	if found == nil || found.bottom < 0 {
		return nil
	}
	found.supplyIsBelow = true
	return found
}

// findMargins looks for a heading and a label with the given words, in a table that has no objective.
func findMargins(t table, rightWords, bottomWords vocabulary) *transportation {
	found := &transportation{table: t, right: -1, bottom: -1}
	var headings row
	for i, r := range t {
		if r.entries() > 1 && found.bottom < 0 && isMargin(r.label(), bottomWords) {
			found.bottom = i
		}
		for k, c := range r[:r.firstEntry()] {
			if k > found.right && k > 1 && c.kind == words && isMargin(c.text, rightWords) {
				found.right, headings = k, r
			}
		}
	}
	if found.right < 0 || t.column(found.right).entries() == 0 {
		return nil
	}
	firstCost := found.right
	for _, r := range t {
		if r[:found.right].entries() < 2 {
			continue
		}
		if objectiveRank(r.label()) > noObjective && r[found.right].kind != number {
			return nil
		}
		firstCost = min(firstCost, r.firstEntry())
	}
	for k := firstCost; k < len(headings); k++ {
		hasAmount := found.bottom >= 0 && t[found.bottom][k].kind == number
		if objectiveRank(headings[k].text) > weakObjective && !hasAmount {
			return nil
		}
	}
	isCutShort := found.bottom < 0 && strings.EqualFold(headings[found.right].text, "supply") && t.column(found.right-1).count(relation) == 0
	if found.bottom < 0 && !isCutShort {
		return nil
	}
	return found
}

// isMargin accepts "Total demand", but not "Demand met".
func isMargin(text string, v vocabulary) bool {
	all := wordsOf(text)
	return hasWord(text, v) && !totalWords.holds(all[len(all)-1]) && objectiveRank(text) <= weakObjective
}

func (t *transportation) read(r *reader) error {
	if t.bottom < 0 {
		return fault.Invalid(r.lastLine, "the table has supplies but no demands").Advise("add a last row labelled Demand")
	}
	columns, err := t.findColumns()
	if err != nil {
		return err
	}
	costs, plan, err := t.findMatrices(r, columns)
	if err != nil {
		return err
	}
	var n network
	for i, cells := range costs {
		margin := cells
		if margin[t.right].kind == blank && plan != nil {
			margin = plan[i]
		}
		n.rows = append(n.rows, node{cells[:columns[0]].lastFilled().text, margin[t.right], margin[t.right-1]})
		n.costs = append(n.costs, cells.pick(columns))
	}
	above := t.table[max(0, t.bottom-1)]
	for j, name := range headerOf(t.table, columns).headings(columns) {
		n.columns = append(n.columns, node{name, t.table[t.bottom][columns[j]], above[columns[j]]})
	}
	balance, err := n.build(r)
	if err != nil {
		return err
	}
	if t.supplyIsBelow {
		balance = -balance
	}
	switch {
	case balance > 0 && n.rows[0].relation.kind != relation:
		r.Notes.Add(0, "supply exceeds demand, so each demand is met exactly and some supply is left")
	case balance < 0 && n.rows[0].relation.kind != relation:
		r.Notes.Add(0, "demand exceeds supply, so each supply is used up and some demand is not met")
	}
	r.settleSense("", t.table, false)
	return nil
}

// headerOf returns the rows above the first that has an entry in the columns.
func headerOf(t table, columns []int) table {
	return t[:max(0, slices.IndexFunc(t, func(r row) bool { return r.pick(columns).entries() > 0 }))]
}

// findColumns returns the columns of the matrix: those with a demand, and any other with a heading and costs.
func (t *transportation) findColumns() ([]int, error) {
	var columns []int
	bottom := t.table[t.bottom]
	for k := 1; k < t.right; k++ {
		cells := t.column(k)
		top := cells[:cells.firstEntry()].lastFilled()
		isTotal := slices.ContainsFunc(table{cells}.texts(), isTotalHeading) && (columns != nil || bottom[k].kind == blank)
		isInside := k > bottom.firstEntry() || top.kind == words && !numbersRows(cells)
		if bottom[k].isEntry() && !isTotalHeading(top.text) || cells.entries() > 0 && isInside && !isTotal {
			columns = append(columns, k)
		}
	}
	if len(columns) == 0 {
		return nil, fault.Invalid(bottom.line(), "the demands are not under the costs")
	}
	return columns, nil
}

// numbersRows reports whether the entries of a column count 1, 2, 3, once or several times.
func numbersRows(column row) bool {
	numbers := slices.DeleteFunc(slices.Clone(column), func(c cell) bool { return !c.isEntry() })
	if half := len(numbers) / 2; half > 1 && numbers[half].text == "1" {
		return numbers[:half].countsUp() && numbers[half:].countsUp()
	}
	return numbers.countsUp()
}

// findMatrices returns the rows of costs, and the rows of the plan if the same labels come a second time.
func (t *transportation) findMatrices(r *reader, columns []int) (costs, plan table, err error) {
	var matrices [2]table
	var titles [2][]string
	label := func(cells row) string { return cells[:columns[0]].lastFilled().text }
	n := 0
	var pending []string
	for i, cells := range t.table {
		isSummary := isTotalHeading(cells.label()) || objectiveRank(cells.label()) > noObjective && cells.entries() == 1 ||
			strings.EqualFold(cells.label(), t.table[t.bottom].label())
		isCosts := cells.pick(columns).entries() > 0 || cells[t.right].kind == number && label(cells) != ""
		if i == t.bottom || isSummary || !isCosts {
			if cells.entries() == 0 {
				pending = append(pending, table{cells[:columns[0]+1]}.texts()...)
			}
			continue
		}
		if n == 0 && len(matrices[0]) > 1 && label(cells) != "" && label(cells) == label(matrices[0][0]) {
			n = 1
		}
		titles[n] = append(titles[n], pending...)
		pending = nil
		matrices[n] = append(matrices[n], cells)
	}
	costs, plan = matrices[0], matrices[1]
	if costs == nil {
		return nil, nil, fault.Invalid(t.table[t.bottom].line(), "the table has supplies and demands but no costs")
	}
	if plan == nil {
		return costs, nil, nil
	}
	const money = costWords + profitWords + incomeWords + effortWords
	first, second := strings.Join(titles[0], " "), strings.Join(titles[1], " ")
	isSame := slices.EqualFunc(costs, plan, func(a, b row) bool { return label(a) == label(b) })
	if !isSame || hasWord(second, " capacity capacities limit bound ") {
		return nil, nil, fault.Invalid(plan[0].line(), "a second matrix begins here, and it is not a plan for the same routes").Advise("keep one matrix of costs")
	}
	if hasWord(second, money) && !hasWord(second, " total ") && (!hasWord(first, money) || hasWord(first, flowWords)) {
		costs, plan = plan, costs
	}
	r.Notes.Add(costs[0].line(), "the costs were read from the matrix that begins here; the one at line %d was taken for the current plan", plan[0].line())
	return costs, plan, nil
}
