package text

import (
	"fmt"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Subnetworks lists the factors and the lines of a metabolic model's face, each with all
// its reactions. It writes nothing for a nil face, for any other model, or in a summary,
// which has [Writer.LargestFactors] instead.
func (r *Writer) Subnetworks(f *face.Face) {
	if f == nil || !f.Solution.Model.Metabolic || f.Dimension == 0 || r.Summarizes() {
		return
	}
	names := output.VariableNames(f.Solution)
	list := func(head string, reactions []int) {
		r.Wrap(fmt.Sprintf("  %s, %s:", head, words.Quantity(len(reactions), "reaction", "reactions")), exact.Pick(names, reactions))
	}
	r.Printf("\nSubnetworks (flux modules), one for each factor; all other fluxes are fixed\n")
	shown := r.Opts.Rows(len(f.Factors))
	for i, factor := range f.Factors[:shown] {
		list(fmt.Sprintf("Subnetwork %d, dimension %d", i+1, factor.Dimension), factor.Variables)
	}
	r.Omitted(len(f.Factors)-shown, "subnetwork", "subnetworks")

	lines := f.Solution.Lines
	shown = r.Opts.Rows(len(lines))
	for i, line := range lines[:shown] {
		moves := func(j int) bool { return line[j].Sign() != 0 }
		list(fmt.Sprintf("Line %d, which runs both ways without end", i+1), lists.Where(len(line), moves))
	}
	r.Omitted(len(lines)-shown, "line", "lines")
}
