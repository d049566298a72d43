package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// lastIteration returns the rows of the last of the tableaux that share a header.
func lastIteration(c *columns) ([]textRow, error) {
	rows := c.rows
	top, bottom := objectiveKey(rows[0]), objectiveKey(rows[len(rows)-1])
	// Where both ends could be the objective, one of them is a variable such as w.
	isTop := top != "" && (bottom == "" || top == "z" && bottom != "p" || label.ParseObjective(top).Sure)
	marker := bottom
	if isTop {
		marker = top
	}
	if marker == "" {
		return lastPeriod(rows), nil
	}
	starts := []int{0}
	for i, r := range rows {
		switch {
		case objectiveKey(r) != marker:
		case isTop && i > 0:
			starts = append(starts, i)
		case !isTop && i+1 < len(rows):
			starts = append(starts, i+1)
		}
	}
	n := len(starts) - 1
	if n == 0 {
		return rows, nil
	}
	earlier, last := rows[starts[n-1]:starts[n]], rows[starts[n]:]
	isConstraint := func(r textRow) bool { return !isSummary(r.labels) }
	if len(last) < len(earlier) && scan.Count(last, isConstraint) < scan.Count(earlier, isConstraint) {
		return nil, fault.Invalid(last[0].line, "the tableau that begins here has fewer rows than the one before, so the file may be truncated").
			Advise("restore its rows, or keep only one tableau")
	}
	return last, nil
}

// objectiveKey returns the key of the label that names a row's objective, if there is one.
func objectiveKey(r textRow) string {
	for _, s := range slices.Backward(r.labels) {
		if label.ParseObjective(s).IsAny() {
			o, _ := label.FindObjective(r.labels)
			if o.Difference {
				return "zj-cj"
			}
			return label.Key(s)
		}
	}
	return ""
}

// lastPeriod handles rows that no label divides. They are several tableaux if
// they fall into blocks of one height, each with its own basis.
func lastPeriod(rows []textRow) []textRow {
	for height := 2; 2*height <= len(rows); height++ {
		if len(rows)%height != 0 {
			continue
		}
		last := rows[len(rows)-height:]
		isSetApart := last[0].line > rows[len(rows)-height-1].line+1
		if (height > 2 || isSetApart) && isWholeTableau(rows[:height]) && isWholeTableau(last) && !isWholeTableau(rows) {
			return last
		}
	}
	return rows
}

// isWholeTableau reports whether no column is empty, and all rows but one have a column to themselves.
func isWholeTableau(rows []textRow) bool {
	owners := map[int]bool{}
	for j := range rows[0].entries {
		owner, entries := 0, 0
		for i, r := range rows {
			if !isZero(r.entries[j]) {
				owner = i
				entries++
			}
		}
		if entries == 0 {
			return false
		}
		if entries == 1 {
			owners[owner] = true
		}
	}
	return len(owners) >= len(rows)-1
}

func isZero(text string) bool {
	mantissa, _, _ := strings.Cut(text, "e")
	return strings.Trim(mantissa, "+-0.,") == "" || cell.KindOf(text) == cell.Blank
}
