package diagram

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// tupleLength is the most characters, commas included, of coordinates that the user did not choose.
const tupleLength = 26

// Coordinates writes CPFs and rays in a few of the model's variables.
type Coordinates struct {
	source    *Source
	variables []int
	varying   []int
	whole     bool // varying has every variable that moves on the optimal face
	rounded   bool
}

// Coordinates chooses variables for the given CPFs: those of Show; or all; or
// those that differ; or a few that tell the CPFs apart.
func (s *Source) Coordinates(cpfs []int) *Coordinates {
	c := &Coordinates{source: s, whole: s.AllVertices && len(cpfs) == len(s.Vertices) && len(s.Lines) == 0}
	var all []int
	for j := range s.Solution.Model.Variables {
		all = append(all, j)
		differs := func(v int) bool { return s.Vertices[v].X[j].Cmp(s.Vertices[cpfs[0]].X[j]) != 0 }
		moves := func(ray []*big.Rat) bool { return ray[j].Sign() != 0 }
		if slices.ContainsFunc(cpfs, differs) || slices.ContainsFunc(s.Rays, moves) {
			c.varying = append(c.varying, j)
		}
	}
	switch {
	case s.Show != nil:
		c.variables = s.Show
	case c.short(cpfs, all):
		c.variables = all
	case c.short(cpfs, c.varying):
		c.variables = c.varying
	default:
		c.variables = c.telling(cpfs)
	}
	return c
}

// CoordinatesIn writes CPFs in the given variables.
func (s *Source) CoordinatesIn(variables []int) *Coordinates {
	return &Coordinates{source: s, variables: variables, varying: variables}
}

func (c *Coordinates) short(cpfs, variables []int) bool {
	letters := 0
	for _, j := range variables[:min(len(variables), tupleLength)] {
		letters += utf8.RuneCountInString(c.source.Variable(j).String())
	}
	if 3*len(variables) > tupleLength || letters > 2*tupleLength && len(variables) > 3 {
		return false
	}
	return !slices.ContainsFunc(cpfs, func(v int) bool { return tupleWidth(c.source.Vertices[v].X, variables) > tupleLength })
}

// tupleWidth returns about how many characters wide some entries of x are set.
func tupleWidth(x []*big.Rat, variables []int) (width int) {
	for _, j := range variables {
		width += 2 + digits(x[j])
	}
	return width
}

// digits returns about how many characters wide a number is set.
func digits(x *big.Rat) int {
	line, _ := label.Number(x)
	n := 0
	for _, s := range line {
		n += max(utf8.RuneCountInString(s.Text+s.Sup), len(s.Under))
	}
	return n
}

// telling picks, one at a time, the variable that tells most CPFs apart, and of
// equals the shortest to write. It returns none if a short tuple cannot tell all apart.
func (c *Coordinates) telling(cpfs []int) []int {
	const mostCPFs, mostCandidates = 64, 400
	if len(cpfs) > mostCPFs {
		return nil
	}
	candidates := c.varying[:min(len(c.varying), mostCandidates)]
	texts, widths := make(map[int][]string), make(map[int]int)
	for _, j := range candidates {
		for _, v := range cpfs {
			x := c.source.Vertices[v].X[j]
			line, exact := label.Number(x)
			texts[j] = append(texts[j], line.String()+" ")
			if widths[j] += digits(x); !exact {
				widths[j] += 2
			}
		}
	}
	var chosen []int
	keys := make([]string, len(cpfs))
	for distinct(keys) < len(cpfs) {
		parted := make(map[int]int)
		for _, j := range candidates {
			parted[j] = distinct(joined(keys, texts[j]))
		}
		best := slices.MinFunc(candidates, func(a, b int) int { return cmp.Or(parted[b]-parted[a], widths[a]-widths[b]) })
		if chosen = append(chosen, best); parted[best] == distinct(keys) || !c.short(cpfs, chosen) {
			return nil
		}
		keys = joined(keys, texts[best])
	}
	slices.Sort(chosen)
	return chosen
}

// Tuple returns the chosen entries of a vector; nil if none is chosen.
func (c *Coordinates) Tuple(x []*big.Rat) label.Line {
	var parts []label.Line
	for _, j := range c.variables {
		line, exact := label.Number(x[j])
		c.rounded = c.rounded || !exact
		parts = append(parts, line)
	}
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return Phrase(c.source.Variable(c.variables[0]), " = ", parts[0])
	}
	return label.Tuple(parts)
}

// Remarks explains the tuples that Tuple has written.
func (c *Coordinates) Remarks() []label.Line {
	names := lists.Map(c.variables, c.source.Variable)
	if len(names) == 0 {
		return nil
	}
	if counting(names) {
		names = []label.Line{names[0], label.Words("…"), names[len(names)-1]}
	}
	line := names[0]
	if len(names) > 1 {
		line = label.Tuple(names)
	}
	for i, span := range line {
		if span.Text == ", " && len(names) <= 4 {
			line[i] = label.Tied(", ")[0]
		}
	}
	if first, _ := utf8.DecodeRuneInString(names[0][0].Text); !unicode.IsLetter(first) {
		line = Phrase("values of ", line) // the names look like numbers
	}
	line = Phrase(label.Tied("Points: "), line)
	if c.rounded {
		line = Phrase(line, ", rounded")
	}
	hidden := len(lists.Filter(c.varying, func(j int) bool { return !slices.Contains(c.variables, j) }))
	switch {
	case hidden > 0:
		line = Phrase(line, "; "+quantity(hidden, "more variable varies", "more variables vary"))
	case len(c.variables) < len(c.source.Solution.Model.Variables) && c.whole:
		line = Phrase(line, "; the rest are constant")
	}
	return []label.Line{Phrase(line, ".")}
}

// counting reports whether there are many names, and they run like x1, x2, x3.
func counting(names []label.Line) bool {
	first, err := strconv.Atoi(names[0][0].Sub)
	for i, name := range names {
		if name[0].Text != names[0][0].Text || name[0].Sub != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && len(names) > 4
}

// values lists the entries that differ between CPFs, or all of a small model's.
func (c *Coordinates) values(x []*big.Rat) string {
	var words []string
	for j, v := range c.source.Solution.Model.Variables {
		if !lists.Has(c.varying, j) && len(x) > 12 {
			continue
		}
		words = append(words, equation(v.Name, x[j]))
	}
	if len(words) == 0 {
		return ""
	}
	return ": " + brief(words)
}

// equation gives a name its value in plain text, rounded if that is long.
func equation(name string, x *big.Rat) string {
	if text := x.RatString(); len(text) <= 27 {
		return name + " = " + text
	}
	line, _ := label.Number(x)
	return name + " ≈ " + line.String()
}

// CPFName returns "CPF 1" for the CPF with index 0.
func CPFName(cpf int) string { return "CPF " + strconv.Itoa(cpf+1) }

// Tooltip describes a CPF in plain text.
func (c *Coordinates) Tooltip(cpf int) string {
	return CPFName(cpf) + c.values(c.source.Vertices[cpf].X)
}

// rayTip returns the node at the far end of a ray that leaves a CPF.
func (c *Coordinates) rayTip(cpf, ray int) Node {
	number, direction := strconv.Itoa(ray+1), c.source.Rays[ray]
	n := Node{Role: RayTip, Index: ray, CPF: cpf, Cluster: -1, Head: label.Words("ray " + number),
		Tooltip: "ray " + number + c.values(direction)}
	moves := slices.ContainsFunc(c.variables, func(j int) bool { return direction[j].Sign() != 0 })
	if moves && len(c.variables) > 1 && tupleWidth(direction, c.variables) <= tupleLength {
		n.Point = c.Tuple(direction)
	}
	return n
}
