package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// FigureOptions say what a figure shows and how it looks. The zero value, like
// a nil pointer, asks for the defaults.
//
// The types of the fields implement encoding.TextMarshaler and
// encoding.TextUnmarshaler with the words of the command's flags.
type FigureOptions struct {
	View   View
	Theme  Theme
	Labels Labels
	Layout Layout

	// EdgeLabels puts the entering and leaving variables on the edges. Left at
	// Auto, only small graphs have them.
	EdgeLabels Switch

	// Legend explains the styles that the figure uses. It is drawn unless Off.
	Legend Switch

	// Caption is the line of counts below the figure. It is drawn unless Off.
	// The warning on a partial result is drawn in any case.
	Caption Switch

	// Title is set above the figure.
	Title string

	// SearchTree stresses the edges that the walk took, and numbers the bases
	// in the order of their visit.
	SearchTree bool

	// ColorByDual marks each basis with its dual solution.
	ColorByDual bool

	// Path lists bases to highlight, by index, each adjacent to the next.
	Path []int

	// Show lists the variables, by index, whose values label the CPFs. Nil
	// chooses among those that differ between CPFs.
	Show []int

	// Width is the width of the figure; 0 leaves it at its natural size.
	Width Length

	// DPI is the resolution of PNG output; 0 means 300, or less for a
	// figure that would have more than 24 million pixels.
	DPI int

	// Threads is the number of cores that a layout may use; 0 means the solution's limit.
	// It does not change the figure.
	Threads int
}

// Validate reports the first option that is out of range.
func (o *FigureOptions) Validate() error {
	switch {
	case o == nil:
		return nil
	case o.Width != 0 && !(o.Width >= minFigureWidth && o.Width <= maxFigureWidth):
		return fmt.Errorf("figure width %v is not between %v and %v", o.Width, minFigureWidth, maxFigureWidth)
	case o.DPI != 0 && (o.DPI < minDPI || o.DPI > maxDPI):
		return fmt.Errorf("resolution %d dpi is not between %d and %d", o.DPI, minDPI, maxDPI)
	case o.Threads < 0:
		return fmt.Errorf("figure option threads is negative: %d", o.Threads)
	}
	return cmp.Or(
		checkWord("view", viewWords, o.View),
		checkWord("theme", themeWords, o.Theme),
		checkWord("labels", labelsWords, o.Labels),
		checkWord("layout", layoutWords, o.Layout),
		checkWord("edge labels", switchWords, o.EdgeLabels),
		checkWord("legend", switchWords, o.Legend),
		checkWord("caption", switchWords, o.Caption),
	)
}

const (
	minFigureWidth = 20 * Millimeter
	maxFigureWidth = 5000 * Millimeter // PDF pages end at 200 inches, TeX's lengths soon after
	minDPI         = 10
	maxDPI         = 4800
)

// View is what a figure shows.
type View int

// The views.
const (
	ViewAuto    View = iota // the most detailed one that stays readable
	ViewBases               // the bases, clustered by CPF
	ViewCPFs                // one node for each CPF, joined by the edges of the optimal face
	ViewFactors             // the optimal face as a product of small graphs
	ViewRegion              // the feasible region of a model with two or three variables
	ViewDuals               // one node for each dual solution, joined by dual pivots
	ViewBlocks              // the graph of the bases as a product of small graphs
	ViewRanges              // one bar for each variable or price that can move
)

// Theme is the colour scheme of a figure.
type Theme int

// The themes.
const (
	ThemeColor Theme = iota // colours that colour-blind readers can tell apart
	ThemePrint              // pure black and white
)

// Labels is what the node of a basis says.
type Labels int

// The kinds of label. Long lists of variables are cut down to those that differ
// between the bases.
const (
	LabelsAuto     Labels = iota // basic variables where they fit, else something shorter
	LabelsBasic                  // the basic variables
	LabelsNonbasic               // the nonbasic variables
	LabelsNumbers                // B1, B2, ...
)

// Switch turns a part of a figure on or off, or leaves the choice to the figure.
type Switch int

// The positions of a Switch.
const (
	Auto Switch = iota
	On
	Off
)

var (
	viewWords   = []string{"auto", "bases", "cpfs", "factors", "region", "duals", "blocks", "ranges"}
	themeWords  = []string{"color", "print"}
	labelsWords = []string{"auto", "basic", "nonbasic", "numbers"}
	switchWords = []string{"auto", "on", "off"}
)

// String returns the word for v.
func (v View) String() string { return wordOf(viewWords, v) }

// MarshalText returns the word for v.
func (v View) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads auto, bases, cpfs, factors, region, duals, blocks or ranges.
func (v *View) UnmarshalText(text []byte) error { return parseWord(viewWords, string(text), v) }

// String returns the word for t.
func (t Theme) String() string { return wordOf(themeWords, t) }

// MarshalText returns the word for t.
func (t Theme) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads color (or colour) or print.
func (t *Theme) UnmarshalText(text []byte) error {
	if strings.EqualFold(string(text), "colour") {
		*t = ThemeColor
		return nil
	}
	return parseWord(themeWords, string(text), t)
}

// String returns the word for l.
func (l Labels) String() string { return wordOf(labelsWords, l) }

// MarshalText returns the word for l.
func (l Labels) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads auto, basic, nonbasic or numbers.
func (l *Labels) UnmarshalText(text []byte) error { return parseWord(labelsWords, string(text), l) }

// String returns the word for s.
func (s Switch) String() string { return wordOf(switchWords, s) }

// MarshalText returns the word for s.
func (s Switch) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads auto, on (also true and yes) or off (also false and no).
func (s *Switch) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "true", "yes":
		*s = On
	case "false", "no":
		*s = Off
	default:
		return parseWord(switchWords, string(text), s)
	}
	return nil
}

func wordOf[T ~int](words []string, v T) string {
	if v < 0 || int(v) >= len(words) {
		return strconv.Itoa(int(v))
	}
	return words[v]
}

func checkWord[T ~int](option string, words []string, v T) error {
	if v < 0 || int(v) >= len(words) {
		return fmt.Errorf("figure option %s has no value %d", option, int(v))
	}
	return nil
}

func parseWord[T ~int](words []string, text string, v *T) error {
	i := slices.Index(words, strings.ToLower(text))
	if i < 0 {
		last := len(words) - 1
		return fmt.Errorf("want %s or %s", strings.Join(words[:last], ", "), words[last])
	}
	*v = T(i)
	return nil
}

// Length is a length on paper, in points of 1/72 inch.
type Length float64

// Units of length: 85 * Millimeter is a journal's column.
const (
	Point      Length = 1
	Inch       Length = 72
	Millimeter Length = Inch / 25.4
)

// String returns l in millimetres, such as "85mm".
func (l Length) String() string {
	return strconv.FormatFloat(math.Round(float64(l/Millimeter)*1000)/1000, 'f', -1, 64) + "mm"
}

// MarshalText returns l in millimetres.
func (l Length) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads a number and a unit: mm, cm, in, pt (1/72 inch), or px
// (1/96 inch). Zero needs no unit.
func (l *Length) UnmarshalText(text []byte) error {
	s := strings.ToLower(strings.TrimSpace(string(text)))
	if s == "0" {
		*l = 0
		return nil
	}
	units := map[string]Length{"mm": Millimeter, "cm": 10 * Millimeter, "in": Inch, "pt": Point, "px": Inch / 96}
	cut := max(len(s)-2, 0)
	number, err := strconv.ParseFloat(strings.TrimSpace(s[:cut]), 64)
	unit, known := units[s[cut:]]
	if err != nil || !known || !(number >= 0) || math.IsInf(number, 0) {
		return fmt.Errorf("want a length with its unit, such as 85mm, 12cm, 3.3in, 240pt or 800px")
	}
	*l = Length(number) * unit
	return nil
}
