package sheet

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// A reader holds what all layouts need to build a model: numbers, names and the sense.
type reader struct {
	*draft.Model
	style        numeral.Style
	senseIsGiven bool // The user stated it.
	lastLine     int
	names        draft.NameSet
}

func (r *reader) chooseStyle(t table, separator byte) (err error) {
	var marks numeral.Marks
	for _, cells := range t {
		for _, c := range cells {
			if c.kind == relation {
				_, c.text, _ = cutRelation(c.text)
			}
			marks.See(c.text, c.line)
		}
	}
	r.style, err = marks.Style(separator == ';', r.Notes.Add)
	return err
}

// value reads a cell that must hold a number. A blank or a dash is 0.
func (r *reader) value(c cell) (*big.Rat, error) {
	switch {
	case c.kind == blank, c.kind == dash, c.text == "0":
		return r.Zero, nil
	case c.kind == formula:
		return nil, fault.Invalid(c.line, "the cell holds %s and no value", fault.Quote(c.text)).Advise("put a number there")
	case c.kind != number && isDate(c.text):
		return nil, fault.Invalid(c.line, "%s is a date, which a spreadsheet may have made of a fraction", fault.Quote(c.text)).
			Advise("type the fraction as a formula, such as =1/2")
	}
	v, err := r.style.Parse(c.text, c.line)
	if err != nil {
		return nil, err
	}
	if fraction := unrounded(v); fraction != nil {
		r.Notes.Add(c.line, "%s was read as %s, which a spreadsheet rounds to it", fault.Quote(c.text), fraction.RatString())
		return fraction, nil
	}
	return v, nil
}

var date = scan.NewPattern(`^(\d+[-. ]+\pL{3,4}\.?|\pL{3}[- ]\d\d?|\d+[-/.](\d+|\pL{3})[-/.]\d+)$`)

func isDate(text string) bool { return date().MatchString(text) }

// estimate reads a cell roughly, to check a total. Whatever is no number counts as 0.
func (r *reader) estimate(c cell) float64 {
	if c.kind != number {
		return 0
	}
	v, err := r.style.Parse(c.text, c.line)
	if err != nil {
		return 0
	}
	rough, _ := v.Float64()
	return rough
}

// unique returns name, with a number if a variable or a row has it already.
func (r *reader) unique(name string) string {
	return r.names.Claim(strings.Join(strings.Fields(name), " "))
}

func (r *reader) addVariable(name string, cost cell) (j int, err error) {
	j, _, err = r.Declare(r.unique(name), cost.line)
	if err != nil {
		return 0, err
	}
	r.Variables[j].Cost, err = r.value(cost)
	return j, err
}

// limit narrows the sides of a row or the bounds of a variable.
func limit(lower, upper **big.Rat, direction int, v *big.Rat) {
	if direction != atMost {
		*lower = v
	}
	if direction != atLeast {
		*upper = v
	}
}

// A hint is a pair of vocabularies that speak for a maximum and for a minimum.
type hint struct{ maximum, minimum vocabulary }

var (
	verbHint    = hint{maximizeVerbs, minimizeVerbs}
	extremeHint = hint{maxWords, minWords}
	moneyHint   = hint{profitWords + incomeWords, costWords}
)

// in reports what the texts say of the sense. They say nothing if they have words of both kinds.
func (h hint) in(texts ...string) (maximize, ok bool) {
	maximize = slices.ContainsFunc(texts, func(text string) bool { return hasWord(text, h.maximum) })
	minimize := slices.ContainsFunc(texts, func(text string) bool { return hasWord(text, h.minimum) })
	return maximize, maximize != minimize
}

// settleSense takes the sense that the objective's label or the rest of the
// table states. Failing that, it guesses from their words, or else takes the default.
func (r *reader) settleSense(label string, t table, maximizeByDefault bool) {
	texts := t.texts()
	statements := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return objectiveRank(text) != statedObjective })
	// In a sentence, max and min may speak of anything.
	const longestLabel = 4
	labels := slices.DeleteFunc(slices.Clone(statements), func(text string) bool { return len(wordsOf(text)) > longestLabel })
	for _, cells := range t {
		isSetting := cells.entries() == 0 && cells.count(words) == 2 && hasWord(cells.label(), " objective sense direction goal ")
		if isSetting {
			labels = append(labels, cells.label())
		}
	}
	const isGuess = true
	for _, clue := range []struct {
		hint    hint
		texts   []string
		isGuess bool
	}{
		{verbHint, []string{label}, !isGuess},
		{extremeHint, []string{label}, !isGuess},
		{verbHint, statements, !isGuess},
		{extremeHint, labels, !isGuess},
		{hint{profitWords, costWords}, []string{label}, isGuess},
		{hint{profitWords, ""}, texts, isGuess},
		{moneyHint, texts, isGuess},
	} {
		if maximize, ok := clue.hint.in(clue.texts...); ok {
			r.Maximize = maximize
			if clue.isGuess {
				r.noteGuessedSense("judging by its words")
			}
			return
		}
	}
	r.Maximize = maximizeByDefault
	r.noteGuessedSense("as is usual for its kind")
}

func (r *reader) noteGuessedSense(reason string) {
	taken, other := "minimum", "--max"
	if r.Maximize {
		taken, other = "maximum", "--min"
	}
	if !r.senseIsGiven {
		r.Notes.Add(0, "the sheet does not state its sense, and was read as a %s, %s; %s gives the other", taken, reason, other)
	}
}
