package lp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp"
)

// writer spells a tableau in a random layout, with random habits.
type writer struct {
	*rand.Rand
	finalTableau
	first finalTableau

	separator string // "&" means LaTeX, and two blanks mean aligned text
	numbers   string // how fractions are written
}

var minusOne = big.NewRat(-1, 1)

func (w *writer) coin() bool { return w.IntN(2) == 0 }

func (w *writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) write() string {
	w.separator = w.pick(",", ";", "\t", "|", "&", "  ", " ")
	w.numbers = w.pick("fractions", "fractions", "doubles", "eight places")
	title := w.pick("", "Final tableau\n", "Problem 4, part 2\n\n")
	if w.coin() {
		title += map[lp.Sense]string{lp.Maximize: "Maximize z\n", lp.Minimize: "Minimize z\n"}[w.model.Sense]
	}
	layouts := []func() func(finalTableau) string{w.table, w.costTable, w.condensed, w.dictionary, w.equations}
	if w.IntN(8) == 0 {
		return w.matrixOrPaper(title)
	}
	layout := layouts[w.IntN(len(layouts))]()
	if w.IntN(3) == 0 {
		title += layout(w.first) + w.pick("", "\n", "\nIteration 2\n", "x1 enters and the slack leaves\n")
	}
	return title + layout(w.finalTableau)
}

func (w *writer) number(v *big.Rat) string {
	text := v.RatString()
	switch {
	case v.IsInt():
	case w.numbers == "doubles":
		f, _ := v.Float64()
		text = strconv.FormatFloat(f, 'f', -1, 64)
	case w.numbers == "eight places":
		text = v.FloatString(8)
	case w.separator == "&":
		text = strings.Replace(fmt.Sprintf(`\frac{%s}{%s}`, v.Num(), v.Denom()), `\frac{-`, `-\frac{`, 1)
	}
	if w.separator == ";" {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

func (w *writer) cells(row []*big.Rat) []string {
	cells := make([]string, len(row))
	for j, v := range row {
		cells[j] = w.number(v)
	}
	return cells
}

func (w *writer) grid(rows [][]string) string {
	var text strings.Builder
	for i, cells := range rows {
		switch w.separator {
		case "&":
			text.WriteString(strings.Join(cells, " & ") + ` \\` + "\n")
		case "|":
			text.WriteString("| " + strings.Join(cells, " | ") + " |\n")
			if i == 0 {
				text.WriteString(strings.Repeat("|---", len(cells)) + "|\n")
			}
		case "  ":
			for _, cell := range cells {
				fmt.Fprintf(&text, "%24s", cell)
			}
			text.WriteString("\n")
		case " ":
			text.WriteString(strings.Join(strings.Fields(strings.Join(cells, " ")), " ") + "\n")
		default:
			text.WriteString(strings.Join(cells, w.separator) + "\n")
		}
	}
	if w.separator == "&" {
		return "\\begin{array}{c}\n" + text.String() + "\\end{array}\n"
	}
	return text.String()
}

// withRHS returns the cells with the last of them first, if that is wanted.
func withRHS(cells []string, isFirst bool) []string {
	if !isFirst {
		return cells
	}
	return append([]string{cells[len(cells)-1]}, cells[:len(cells)-1]...)
}

func (w *writer) table() func(finalTableau) string {
	isNegated, isOnTop, hasZ, basisAfter := w.coin(), w.coin(), w.coin(), w.IntN(4) == 0
	rhsFirst := !hasZ && w.IntN(4) == 0
	basis, rhs := w.pick("Basis", "BV", "Basic Variable", "Basic", ""), w.pick("RHS", "b", "Solution", "Right Side", "")
	hasRatio := rhs != "" && !basisAfter && w.IntN(4) == 0
	line := func(label, z string, cells []string, ratio string) []string {
		cells = withRHS(cells, rhsFirst)
		if hasZ {
			cells = append([]string{z}, cells...)
		}
		if basisAfter {
			return append(cells, label)
		}
		if hasRatio {
			cells = append(cells, ratio)
		}
		return append([]string{label}, cells...)
	}
	return func(f finalTableau) string {
		objective := line("z", "1", w.cells(f.rowZero()), "")
		if isNegated {
			objective = line("-z", "-1", w.cells(scaled(f.rowZero(), minusOne)), "")
		}
		var rows [][]string
		for i, row := range f.rows {
			rows = append(rows, line(f.names[f.basic[i]], "0", w.cells(row), w.pick("", "-", "4")))
		}
		rows = insertObjective(rows, objective, isOnTop)
		header := line(basis, "z", append(slices.Clone(f.names), rhs), "Ratio")
		return w.grid(append([][]string{header}, rows...))
	}
}

func insertObjective[T any](rows []T, objective T, isOnTop bool) []T {
	if isOnTop {
		return slices.Insert(rows, 0, objective)
	}
	return append(rows, objective)
}

func (w *writer) costTable() func(finalTableau) string {
	rhsFirst, hasZj, cbFirst := w.coin(), w.coin(), w.coin()
	difference, rhs := w.pick("Cj - Zj", "Zj-Cj", ""), w.pick("XB", "Quantity", "b")
	line := func(cb, label string, cells []string) []string {
		if cbFirst {
			return append([]string{cb, label}, withRHS(cells, rhsFirst)...)
		}
		return append([]string{label, cb}, withRHS(cells, rhsFirst)...)
	}
	return func(f finalTableau) string {
		rows := [][]string{line("", "Cj", append(w.cells(f.costs), "")), line("CB", "Basis", append(slices.Clone(f.names), rhs))}
		for i, row := range f.rows {
			rows = append(rows, line(w.number(f.costs[f.basic[i]]), f.names[f.basic[i]], w.cells(row)))
		}
		if hasZj {
			rows = append(rows, line("", "Zj", w.cells(f.zj())))
		}
		reduced := f.rowZero()[:len(f.names)]
		if difference == "Cj - Zj" {
			reduced = scaled(reduced, minusOne)
		}
		if difference != "" {
			rows = append(rows, line("", difference, append(w.cells(reduced), "")))
		}
		return w.grid(rows)
	}
}

// nonbasic returns the items of the nonbasic variables, and any after them.
func nonbasic[T any](f finalTableau, items []T) []T {
	var kept []T
	for j, item := range items {
		if !slices.Contains(f.basic, j) {
			kept = append(kept, item)
		}
	}
	return kept
}

func (w *writer) condensed() func(finalTableau) string {
	isOnTop, isJordan := w.coin(), w.coin()
	return func(f finalTableau) string {
		header := append([]string{""}, nonbasic(f, append(slices.Clone(f.names), "RHS"))...)
		equals := ""
		if isJordan {
			equals = " ="
			for k := 1; k < len(header); k++ {
				header[k] = "-" + header[k]
			}
			header[len(header)-1] = "1"
		}
		var rows [][]string
		for i, row := range f.rows {
			rows = append(rows, append([]string{f.names[f.basic[i]] + equals}, w.cells(nonbasic(f, row))...))
		}
		rows = insertObjective(rows, append([]string{"z" + equals}, w.cells(nonbasic(f, f.rowZero()))...), isOnTop)
		return w.grid(append([][]string{header}, rows...))
	}
}

// terms spells a sum that goes on after an earlier term.
func (w *writer) terms(names []string, row []*big.Rat, gap string) string {
	text := ""
	for j, name := range names {
		if row[j].Sign() == 0 {
			continue
		}
		text += map[int]string{-1: " - ", +1: " + "}[row[j].Sign()]
		if size := w.number(new(big.Rat).Abs(row[j])); size != "1" {
			text += size + gap
		}
		text += name
	}
	return text
}

func (w *writer) dictionary() func(finalTableau) string {
	isOnTop, gap, objective := w.coin(), w.pick("", " ", "*"), w.pick("z", "Z", "ζ")
	line := func(f finalTableau, name string, row []*big.Rat) string {
		return name + " = " + w.number(row[len(f.names)]) + w.terms(nonbasic(f, f.names), scaled(nonbasic(f, row), minusOne), gap)
	}
	return func(f finalTableau) string {
		var lines []string
		for i, row := range f.rows {
			lines = append(lines, line(f, f.names[f.basic[i]], row))
		}
		return w.lines(insertObjective(lines, line(f, objective, f.rowZero()), isOnTop))
	}
}

func (w *writer) equations() func(finalTableau) string {
	gap, numbering := w.pick("", " "), w.pick("(%d) ", "Row %d: ", "")
	return func(f finalTableau) string {
		var lines []string
		for i, row := range append([][]*big.Rat{f.rowZero()}, f.rows...) {
			sum := w.terms(f.names, row, gap)
			if i == 0 {
				sum = "Z" + sum
			}
			lines = append(lines, strings.Replace(numbering, "%d", strconv.Itoa(i), 1)+strings.TrimPrefix(sum, " + ")+" = "+w.number(row[len(f.names)]))
		}
		return w.lines(lines)
	}
}

func (w *writer) lines(lines []string) string {
	if w.separator == "&" {
		return "\\begin{align*}\n" + strings.ReplaceAll(strings.Join(lines, " \\\\\n"), "=", "&=") + "\n\\end{align*}\n"
	}
	return strings.Join(lines, "\n") + "\n"
}

// matrixOrPaper writes the layouts without names. Nothing in them tells a
// minimum, or the value's sign, so they get only maxima.
func (w *writer) matrixOrPaper(title string) string {
	if w.model.Sense == lp.Minimize {
		return title + w.table()(w.finalTableau)
	}
	w.separator = w.pick(",", " ", "\t")
	isPaper := w.coin()
	if isPaper {
		w.numbers = "fractions"
	}
	var rows [][]string
	for _, row := range insertObjective(slices.Clone(w.rows), w.rowZero(), isPaper || w.coin()) {
		rows = append(rows, w.cells(row))
	}
	if isPaper {
		flags := slices.Repeat([]string{"0"}, len(w.names))
		for _, j := range w.basic {
			flags[j] = "1"
		}
		size := []string{strconv.Itoa(len(rows)), strconv.Itoa(len(w.names) + 1)}
		return w.grid(append([][]string{size, flags}, rows...))
	}
	if w.coin() {
		return title + w.grid(rows)
	}
	return title + "[[" + strings.ReplaceAll(strings.TrimSpace(w.grid(rows)), "\n", "],\n [") + "]]\n"
}
