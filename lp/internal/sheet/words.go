package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

// A vocabulary lists words in lower case and in the singular, with a blank on both sides of each.
type vocabulary string

const (
	maximizeVerbs vocabulary = " maximize maximise maximization maximisation maximizar maximiser maximiere maximieren "
	minimizeVerbs vocabulary = " minimize minimise minimization minimisation minimizar minimiser minimiere minimieren "
	maxWords      vocabulary = " max maximum "
	minWords      vocabulary = " min minimum "

	objectiveWords vocabulary = " objective obj objfn z cj coefficient "
	profitWords    vocabulary = " profit margin contribution return npv earning gain "
	incomeWords    vocabulary = " revenue income price exposure audience yield benefit utility score rating "
	costWords      vocabulary = " cost expense "
	effortWords    vocabulary = " time hour minute second day distance mile km "

	planWords vocabulary = " number quantity qty amount value solution produce produced production make made decision changing" +
		" variable optimal optimum answer result plan mix level batches buy bought purchased invested serving "
	totalWords vocabulary = " total sum sumproduct rowsum colsum lhs left used usage use consumed spent actual achieved provided obtained" +
		" supplied shipped sent received delivered assigned met activity slack surplus "
	sideWords vocabulary = " rhs b right limit solution value quantity constant ratio "

	upperWords  vocabulary = " upper upperbound ub most available availability availabilities capacity capacities limit supply supplies budget stock "
	lowerWords  vocabulary = " lower lowerbound lb least required requirement need needed "
	supplyWords vocabulary = " supply supplies capacity capacities available availability availabilities output production stock ai "
	demandWords vocabulary = " demand required requirement need needed order allocation bj "

	assignmentWords vocabulary = " assign assignment assigning "
	flowWords       vocabulary = " shipment shipping shipped ship flow plan solution quantity quantities decision assignment "
	freeWords       vocabulary = " free urs unrestricted "
	integerWords    vocabulary = " int integer "
	binaryWords     vocabulary = " bin binary "
)

func (v vocabulary) holds(word string) bool {
	if word == "" {
		return false
	}
	word = strings.ToLower(word)
	return strings.Contains(string(v), " "+word+" ") || len(word) > 3 && strings.Contains(string(v), " "+strings.TrimSuffix(word, "s")+" ")
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// hasWord reports whether a word of the text is in the vocabulary.
func hasWord(text string, v vocabulary) bool { return slices.ContainsFunc(wordsOf(text), v.holds) }

// isTableauWord reports whether a cell holds what only a simplex tableau has.
func isTableauWord(text string) bool {
	key := strings.Join(wordsOf(text), "")
	return scan.OneOf(key, "basis", "bv", "basicvariable", "basicvariables", "basicvar", "cb", "cbi", "xb", "zj", "cjzj", "zjcj")
}

// A rank says how surely a label names the objective.
type rank int

const (
	noObjective   rank = iota
	weakObjective      // Max alone may label bounds, and Total profit a result.
	costOrPrice        // These may be the parts of a profit.
	namedObjective
	statedObjective // The label gives the sense too.
)

func objectiveRank(label string) rank {
	const extremes = maxWords + minWords
	isNamed := hasWord(label, objectiveWords+profitWords)
	isMoney := hasWord(label, incomeWords+costWords)
	isOtherWord := func(word string) bool { return len(word) > len("fx") && !extremes.holds(word) }
	switch {
	case hasWord(label, maximizeVerbs+minimizeVerbs), hasWord(label, extremes) && (isNamed || isMoney):
		return statedObjective
	case (isNamed || isMoney) && hasWord(label, " total "):
		return weakObjective
	case isNamed:
		return namedObjective
	case isMoney:
		return costOrPrice
	case hasWord(label, extremes) && !slices.ContainsFunc(wordsOf(label), isOtherWord):
		return weakObjective
	}
	return noObjective
}

// isPlanLabel reports whether a label suits the row of the variables' current values.
func isPlanLabel(label string) bool {
	isPlan := hasWord(label, planWords) || slices.Contains(wordsOf(strings.ToLower(label)), "units") || scan.OneOf(label, "x")
	return isPlan && !hasWord(label, " per ") && limitDirection(label) == exactly
}

// isTotalHeading accepts "Hours used" and "Total hours", but not "Used cars".
func isTotalHeading(text string) bool {
	all := wordsOf(text)
	return len(all) > 0 && (totalWords.holds(all[len(all)-1]) || scan.OneOf(all[0], "total", "lhs", "left"))
}

// limitDirection tells whether text speaks of an upper or a lower limit, and is exactly if of neither.
func limitDirection(text string) int {
	switch {
	case hasWord(text, minWords):
		return atLeast
	case hasWord(text, maxWords):
		return atMost
	case hasWord(text, lowerWords):
		return atLeast
	case hasWord(text, upperWords):
		return atMost
	}
	return exactly
}

// isSum reports whether a label is rather a piece of algebra, such as "x1 + 2x".
func isSum(label string) bool {
	_, term, found := strings.Cut(label, " + ")
	return found && term != "" && scan.IsDigit(term[0])
}
