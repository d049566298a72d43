package report

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// IntegerText implements render.IntegerText.
func IntegerText(w io.Writer, result *face.Integers, opts output.Options) error {
	names := output.VariableNames(result.Solution)
	write := func(w *text.Writer) {
		r := &integerReport{w, result, names, integerWordsFor(result.Solution)}
		if !r.Status(r.Solution) {
			return
		}
		r.verdict()
		r.points()
		if r.Summarizes() {
			r.further()
		} else if r.HasRoom(len(r.Points)) {
			r.weights()
		}
	}
	return text.Report{Solution: result.Solution, Command: integerCommand(result), Whole: write}.Write(w, opts)
}

// integerCommand returns the command that gives the result.
func integerCommand(result *face.Integers) string {
	if len(result.Points) > 1 || result.PointLimit > 0 {
		return text.WithGap("integer --all", result.Solution)
	}
	return text.WithGap("integer", result.Solution)
}

// further ends a summary.
func (r *integerReport) further() {
	if len(r.Points) > 0 {
		r.LeaveOut("how the points combine " + r.corners)
		r.Suggest(integerCommand(r.Integers)+" -o points.csv", "all values, in a file")
	}
}

type integerReport struct {
	*text.Writer
	*face.Integers
	names []string
	integerWords
}

// integerWords name the points and the corners of the set that was searched.
type integerWords struct {
	one, many, manyFirst string // The last begins a sentence.
	corner, corners      string
}

func integerWordsFor(s *pivot.Solution) integerWords {
	if s.Near == nil {
		return integerWords{"optimum", "optima", "Optima", "CPF", "CPFs"}
	}
	return integerWords{"point within the gap", "points within the gap", "Points", "vertex", "vertices"}
}

func (r *integerReport) verdict() {
	count := r.Integers.Count
	switch found := len(r.Points); {
	case r.Proof != face.NoProof:
		r.Printf("No %s is integer.\n", r.one)
		r.proof()
		r.caveat()
	case found == 0:
		r.Printf("It is not known whether an integer %s exists.\n", r.one)
	case r.Infinite:
		r.Printf("There are infinitely many integer %s.\n", r.many)
	case count != nil:
		r.Printf("There %s exactly %s.\n", words.Plural(count.BitLen(), "is", "are"), words.Quantity(r.Writer.Count(count), "integer "+r.one, "integer "+r.many))
	case r.PointLimit > 0:
		r.Printf("There are more than %d integer %s.\n", r.PointLimit, r.many)
	case found > 1:
		r.Printf("There are at least %d integer %s.\n", found, r.many)
	default:
		r.Printf("An integer %s exists.\n", r.one)
	}
	switch m := r.Solution.Model; {
	case len(r.Variables) == 0:
	case !m.Variables[r.Variables[0]].Integer:
		r.Printf("The model declares no integer variables, so all were taken as integer.\n")
	case len(r.Variables) < len(m.Variables):
		r.Names("Declared integer:", exact.Pick(r.names, r.Variables))
		if len(r.Points) > 0 {
			r.Printf("%s that differ only in other variables count as one.\n", r.manyFirst)
		}
	}
	if r.PointLimit > 0 {
		r.Printf("Incomplete: the list stops at the limit of %s.\n", words.Quantity(r.PointLimit, "point", "points"))
	}
	if r.NodeLimit > 0 {
		r.Printf("Incomplete: the search stopped at the limit of %s.\n", words.Quantity(r.NodeLimit, "node", "nodes"))
	} else if !r.Complete && r.PointLimit == 0 {
		r.Printf("Incomplete: the search was stopped.\n")
	}
}

// caveat says what the lack of an integer point does not mean.
func (r *integerReport) caveat() {
	searched := "the optimal face of the LP"
	if near := r.Solution.Near; near != nil {
		if near.Bound == nil {
			return
		}
		searched = "the points within the gap"
	}
	r.Printf("This concerns %s only. It is not the answer to the integer program,\n", searched)
	r.Printf("which may have solutions with a worse objective.\n")
}

func (r *integerReport) proof() {
	switch names := exact.Pick(r.names, r.Conflict); r.Proof {
	case face.ProofFixed:
		r.Printf("In every %s, %s = %s.\n", r.one, r.Name(names[0]), r.Glossed(r.Solution.X[r.Conflict[0]]))
	case face.ProofHull:
		r.Names("The equations that all "+r.many+" satisfy have no solution with integer", names)
	default:
		r.Names("A complete search found no "+r.one+" with integer", names)
	}
}

func (r *integerReport) points() {
	xs := lists.Map(r.Points, func(p face.IntegerPoint) []*big.Rat { return p.X })
	l := text.VectorList{Noun: "point", Nouns: "points", Vectors: xs}
	heading := words.Plural(len(xs), "An integer "+r.one, "Integer "+r.many)
	if near := r.Solution.Near; near != nil {
		l.Remarks = lists.Map(xs[:r.Opts.Rows(len(xs))], func(x []*big.Rat) string { return "objective " + r.Number(near.Objective(x)) })
	}
	if len(xs) == 1 && r.Summarizes() {
		onePoint(r.Writer, strings.Join(append([]string{heading}, l.Remarks...), ", "), r.names, xs[0], r.Opts.Shown(r.Solution.Model), r.Opts.MaxRows)
		return
	}
	r.list(heading, l)
}

// list writes vectors under a heading. Of many variables, it shows in the list
// only those that tell the vectors apart.
func (r *integerReport) list(heading string, l text.VectorList) {
	if len(l.Vectors) == 0 {
		return
	}
	l.Names, l.Columns = r.names, r.Opts.Shown(r.Solution.Model)
	r.Printf("\n%s\n", heading)
	if len(l.Columns) <= text.FewColumns || r.Opts.Show != nil {
		r.Vectors(l)
		return
	}
	dropped := l.Narrow()
	if len(l.Columns) > 0 {
		r.Vectors(l)
	}
	if !l.Sparse {
		r.Constants(words.Plural(len(l.Vectors), "  Values", "  In all of them"), r.names, l.Vectors[0], dropped)
	}
}

func (r *integerReport) weights() {
	count := slices.IndexFunc(r.Points, func(p face.IntegerPoint) bool { return p.Vertices == nil })
	if count < 0 {
		count = len(r.Points)
	}
	if count == 0 {
		return
	}
	if p := r.Points[0]; len(r.Points) == 1 && len(p.Vertices)+len(p.Rays)+len(p.Lines) == 1 {
		r.Printf("\nThis point is itself a %s.\n", r.corner)
		return
	}
	heading := "As a convex combination of " + r.corners
	var lines [][]*big.Rat
	if len(r.Rays) > 0 {
		heading += ", plus rays"
	}
	if slices.ContainsFunc(r.Points, func(p face.IntegerPoint) bool { return len(p.Lines) > 0 }) {
		heading = heading + ", plus lines"
		lines = r.Solution.Lines
	}
	if count < len(r.Points) {
		heading += fmt.Sprintf(" (the first %d points)", count)
	}
	r.Printf("\n%s\n", heading)
	for k, p := range r.Points[:r.Opts.Rows(count)] {
		terms := slices.Concat(r.terms(p.Vertices, r.corner), r.terms(p.Rays, "ray"), r.terms(p.Lines, "line"))
		r.Printf("  point %*d = %s\n", len(fmt.Sprint(count)), k+1, strings.Join(terms, " ")[len("+ "):])
	}
	r.Omitted(count-r.Opts.Rows(count), "point", "points")
	r.list("The "+r.corners+" used", text.VectorList{Noun: r.corner, Nouns: r.corners, Vectors: r.Vertices})
	r.list("The rays used", text.VectorList{Noun: "ray", Nouns: "rays", Vectors: r.Rays, Sparse: true})
	r.list("The lines", text.VectorList{Noun: "line", Nouns: "lines", Vectors: lines, Sparse: true})
}

// terms returns text such as "+ 2/3 (CPF 1)" for each weight.
func (r *integerReport) terms(weights []pivot.Entry, noun string) []string {
	return lists.Map(weights, func(w pivot.Entry) string {
		sign := "+"
		if w.Value.Sign() < 0 {
			sign = "-"
		}
		size := r.Number(new(big.Rat).Abs(w.Value))
		if size == "1" {
			return fmt.Sprintf("%s %s %d", sign, noun, w.Index+1)
		}
		return fmt.Sprintf("%s %s (%s %d)", sign, size, noun, w.Index+1)
	})
}
