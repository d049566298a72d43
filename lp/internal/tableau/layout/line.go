package layout

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// word is a cell of a line. Its place is known only in aligned text.
type word struct {
	grid.Word
	kind cell.Kind
}

func (w word) isText() bool   { return w.kind == cell.Text }
func (w word) isNumber() bool { return w.kind == cell.Number }

func texts(words []word) []string {
	found := make([]string, len(words))
	for k, w := range words {
		found[k] = w.Text
	}
	return found
}

// line is a line of a table, cut into cells.
type line struct {
	grid.Line
	words []word
	isRow bool
}

// shiftedObjective matches a row 0 that ends in "z - 36". It means -z + r*x = -36.
var shiftedObjective = scan.NewPattern(`(^|\d[ \t|]+)([zZfP]) ?([-+]) ?([\d./]+)[\s|]*$`)

func cutLine(source grid.Line, separator byte) line {
	l := line{Line: source}
	text, isComment := strings.CutPrefix(source.Text, commentMark)
	if separator == grid.Blanks {
		if strings.LastIndexAny(text, "zZfP") > 0 && !strings.Contains(text, "=") {
			text = shiftedObjective().ReplaceAllString(text, "$1$3$4  -$2")
		}
		l.words = alignedWords(text)
		l.isRow = !isComment && l.isAlignedRow()
		return l
	}
	for _, s := range grid.Split(text, separator) {
		l.words = append(l.words, word{grid.Word{Text: s}, cell.KindOf(s)})
	}
	l.isRow = !isComment && l.isDelimitedRow()
	return l
}

// blanked keeps the columns of a line, and blanks the marks that only frame its cells.
var blanked = strings.NewReplacer("<=", "<=", ">=", ">=", "=", " ", "[", " ", "]", " ", "¦", " ", "<-", "  ",
	"⎡", " ", "⎢", " ", "⎣", " ", "⎤", " ", "⎥", " ", "⎦", " ")

// alignedWords cuts a line at blanks, but keeps "Row 0", "Cj - Zj" and "M + 1" together.
func alignedWords(text string) []word {
	pieces := grid.Words(blanked.Replace(text))
	hasEquals := strings.Contains(text, "=")
	var words []word
	for len(pieces) > 0 {
		n := phraseLength(pieces)
		w := word{Word: pieces[0]}
		if n > 1 {
			w.Word = grid.Join(pieces[:n])
		}
		if n > 1 && pieces[0].Text == "SLK" {
			w.Text = "SLK" + pieces[1].Text
		}
		w.kind = cell.KindOf(w.Text)
		pieces = pieces[n:]
		isMark := strings.Trim(w.Text, "-") != "" && w.kind != cell.Number && label.Key(w.Text) == ""
		if !isMark {
			words = append(words, w)
		}
	}
	if hasEquals {
		markQuotient(words, []rune(text))
	}
	return words
}

// phraseLength returns how many of the first pieces make one cell.
func phraseLength(pieces []grid.Word) int {
	follows := func(k int) bool { return k < len(pieces) && pieces[k].From == pieces[k-1].To+1 }
	if pieces[0].Text == "SLK" && len(pieces) > 1 { // LINDO pads the index of a slack.
		return 2
	}
	if !follows(1) {
		return 1
	}
	first, second := pieces[0].Text, pieces[1].Text
	if !scan.IsDigit(first[0]) && scan.IsDigit(second[0]) && label.IsCounted(first) {
		return 2
	}
	if first == "-" && label.Is(second, "z") {
		return 2
	}
	if second != "+" && second != "-" || !follows(2) {
		return 1
	}
	sum := grid.Join(pieces[:3]).Text
	if strings.Count(sum, "M") == 1 && cell.KindOf(sum) == cell.Number || label.ParseObjective(sum).Difference {
		return 3
	}
	return 1
}

// markQuotient makes text of a worked ratio at the end of a row, such as
// "12/2 = 6" or "12 / 2 = 6", and of what follows it.
func markQuotient(words []word, line []rune) {
	for k := 2; k+1 < len(words); k++ {
		isEquality := slices.Contains(line[words[k].To:words[k+1].From], '=')
		if !isEquality || words[k].isText() && !strings.Contains(words[k].Text, "/") || label.IsSymbol(words[k+1].Text) {
			continue
		}
		if words[k-1].Text == "/" {
			k -= 2
		} else if !strings.Contains(words[k].Text, "/") {
			continue
		}
		for ; k < len(words); k++ {
			words[k].kind = cell.Text
		}
	}
}

// longestRun returns the longest stretch of words that holds no text, the first of equals.
func longestRun(words []word) (from, to int) {
	start := 0
	for k, w := range words {
		if w.isText() {
			start = k + 1
		} else if k+1-start > to-from {
			from, to = start, k+1
		}
	}
	return from, to
}

// width returns how many entries the line has side by side.
func (l line) width() int {
	from, to := longestRun(l.words)
	return scan.Count(l.words[from:to], func(w word) bool { return w.Text != "" })
}

// labels returns the cells that are text.
func (l line) labels() []string { return labelsAmong(l.words) }

func labelsAmong(words []word) []string {
	var labels []string
	for _, w := range words {
		if w.isText() {
			labels = append(labels, w.Text)
		}
	}
	return labels
}

// isEquation reports whether the line has an equals sign, and a sign between two terms.
func (l line) isEquation() bool {
	return strings.Contains(l.Text, "=") && slices.ContainsFunc(l.words, func(w word) bool { return w.Text == "+" || w.Text == "-" })
}

func (l line) isAlignedRow() bool {
	from, to := longestRun(l.words)
	numbers := scan.Count(l.words[from:to], word.isNumber)
	labels := l.labels()
	switch {
	case numbers == 0 || isRatioRow(labels):
		return false
	case numbers > 2:
		return true
	case numbers == 2:
		return !isProse(l.Text) && !strings.Contains(l.Text, "->") && !l.isEquation()
	}
	// A sparse row has one entry, and so have "z = 36" and "Page 2".
	isLabel := len(labels) == 1 && (label.IsSymbol(labels[0]) || label.ParseObjective(labels[0]).IsAny())
	return len(labels) == 0 || isLabel && !strings.Contains(l.Text, "=")
}

func (l line) isDelimitedRow() bool {
	labels := l.labels()
	switch numbers := scan.Count(l.words, word.isNumber); {
	case isRatioRow(labels):
		return false
	case numbers == 0:
		return len(labels) == 1 && len(l.words) > 2 && label.Is(labels[0], "z", "obj")
	case numbers > 1:
		return true
	}
	// The number may be the heading 1 of a condensed tableau, that of an iteration, or a value in the solution.
	isHeader := len(labels) > 1 && scan.Count(labels, label.IsSymbol) == len(labels)
	isSolution := len(labels) == 1 && len(l.words) > 1 && strings.HasSuffix(l.words[0].Text, "=") && l.words[1].isNumber()
	return !isHeader && !isSolution && !slices.ContainsFunc(labels, label.IsSection) && !isProse(l.Text)
}

// isRatioRow recognises the ratios that the dual simplex method writes below a tableau.
func isRatioRow(labels []string) bool {
	return len(labels) > 0 && label.Is(labels[0], "ratio", "ratios", "minratio", "maxratio")
}

// isProse tells a sentence, such as a caption, from a row of a tableau.
func isProse(line string) bool {
	words := 0
	for w := range strings.FieldsFuncSeq(line, grid.IsBreak) {
		w = strings.TrimRight(w, ".:")
		if len(w) > 2 && !strings.ContainsFunc(w, func(r rune) bool { return !unicode.IsLetter(r) }) {
			words++
		}
	}
	numbers := countNumbers(line)
	return words >= 2 && words >= 2*numbers || words == 1 && numbers <= 1 && strings.Contains(line, ":")
}

// chooseSeparator returns the first separator that makes rows of about as many
// of the first lines as any other does.
func chooseSeparator(lines []grid.Line) byte {
	const enough = 200
	rows := make([]int, len(grid.Separators))
	for _, l := range lines[:min(len(lines), enough)] {
		for k, separator := range []byte(grid.Separators) {
			if isCleanCut(l.Text, separator) {
				rows[k]++
			}
		}
	}
	most := slices.Max(rows)
	return grid.Separators[slices.IndexFunc(rows, func(n int) bool { return 2*n > most || n == most })]
}

// isCleanCut reports whether the separator cuts a line into cells of which
// several are numbers or blank, and none holds several numbers.
func isCleanCut(text string, separator byte) bool {
	const enough = 4096
	text = text[:min(len(text), enough)]
	if separator == grid.Blanks {
		return scan.Count(alignedWords(text), word.isNumber) >= 2
	}
	numbers, blanks := 0, 0
	for _, s := range grid.Split(text, separator) {
		switch kind := cell.KindOf(s); {
		case kind == cell.Number:
			numbers++
		case kind == cell.Blank:
			blanks++
		case isSeveralNumbers(s):
			return false
		}
	}
	return numbers >= 2 || numbers == 1 && blanks >= 1 && separator != '|'
}

func isSeveralNumbers(s string) bool {
	return !strings.ContainsAny(s, "=/") && countNumbers(s) > 1 || countNumbers(s) > 2 && !strings.Contains(s, "=")
}
