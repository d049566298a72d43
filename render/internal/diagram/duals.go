package diagram

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

const (
	wholeDualGraph = 1000 // With more dual solutions, a graph may lack some pivots between them.
	pricesInNode   = 4
)

// Unique reports whether the optimal face is one CPF, apart from any lines.
func (s *Source) Unique() bool { return s.Face != nil && len(s.Face.Factors) == 0 }

// dualsWhole reports whether every dual solution is listed, with every pivot between them.
func (s *Source) dualsWhole() bool {
	counted := len(s.Duals) > 0 && len(s.Duals) <= wholeDualGraph && s.Duals[0].BasisCount != nil
	return s.AllDuals && (s.AllBases || counted)
}

// DualsReadable reports whether the optimum is unique, and its dual solutions are
// several, all known, and few enough to draw.
func (s *Source) DualsReadable() bool {
	few := len(s.Duals) <= readableCPFs && len(s.DualEdges) <= readableCPFEdges
	return s.Unique() && len(s.Duals) > 1 && few && s.dualsWhole()
}

// DualName returns "D1" for the dual solution with index 0.
func DualName(dual int) string { return "D" + strconv.Itoa(dual+1) }

// DualDiagram returns one node for each listed dual solution, joined by dual pivots.
// Limits other than 0 bound the part that is drawn. The remarks explain the nodes' points.
func (s *Source) DualDiagram(maxNodes, maxEdges int) *Diagram {
	d := new(Diagram)
	duals := lists.Indexes(len(s.Duals))
	if maxNodes > 0 && (len(duals) > maxNodes || len(s.DualEdges) > maxEdges) {
		duals = nearest(len(duals), s.DualEdges, []int{0}, maxNodes, maxEdges)
	}
	if len(duals) < len(s.Duals) || !s.dualsWhole() {
		d.Part = fmt.Sprintf("%d of %s drawn", len(duals), Quantity(s.Counts.Duals, s.Counts.BasesExact, "dual solution", "dual solutions"))
	}
	if !s.dualsWhole() && len(duals) > 1 {
		d.Part += ", perhaps not with all their pivots"
	}
	rows := s.DifferingPrices(duals)
	shown := slices.Sorted(slices.Values(rows[:min(len(rows), pricesInNode)]))
	node := make(map[int]int)
	for i, index := range duals {
		node[index] = i
		d.Nodes = append(d.Nodes, s.dualNode(index, rows, shown))
	}
	for _, e := range s.DualEdges {
		from, hasFrom := node[e[0]]
		to, hasTo := node[e[1]]
		if hasFrom && hasTo {
			d.Edges = append(d.Edges, Edge{From: from, To: to, Kind: basisgraph.DualEdge, Index: -1, Tooltip: DualName(e[0]) + " to " + DualName(e[1])})
		}
	}
	if len(shown) > 0 {
		d.Remarks = []label.Line{Phrase("Prices of ", label.Tuple(lists.Map(shown, s.RowName)), ", to four digits", MorePrices(len(rows)-len(shown)), ".")}
	}
	return d
}

// MorePrices ends a sentence on the prices that are shown, by counting the others that differ.
func MorePrices(hidden int) string {
	if hidden == 0 {
		return "; no other differs"
	}
	return "; " + quantity(hidden, "more differs", "more differ")
}

// RowName returns the label of a row of the model.
func (s *Source) RowName(i int) label.Line { return s.Name(s.Solution.Model.Rows[i].Name) }

// dualNode returns the node of a dual solution. Its tooltip has the prices of the rows that differ.
func (s *Source) dualNode(index int, differing, shown []int) Node {
	dual := s.Duals[index]
	n := Node{Role: DualSolution, Index: index, Dual: index, Cluster: -1, Head: label.Strong(DualName(index)),
		Count: basisCount(dual.BasisCount, len(dual.Bases)), Tooltip: DualName(index)}
	if len(shown) > 0 {
		n.Point = label.Tuple(lists.Map(shown, func(i int) label.Line {
			line, _ := label.InLine(dual.Prices[i])
			return line
		}))
		n.Tooltip += ": prices " + brief(lists.Map(differing, func(i int) string { return equation(s.Solution.Model.Rows[i].Name, dual.Prices[i]) }))
	}
	if n.Count != nil {
		n.Tooltip += "; " + n.Bases().String()
	}
	return n
}

// DifferingPrices returns the rows whose prices differ between some dual solutions.
// The first rows are chosen one at a time, each to tell most dual solutions apart.
func (s *Source) DifferingPrices(duals []int) []int {
	const mostChosen, mostCandidates = 12, 400
	price := func(dual, row int) *big.Rat { return s.Duals[dual].Prices[row] }
	rows := lists.Where(len(s.Solution.Model.Rows), func(i int) bool {
		return slices.ContainsFunc(duals, func(d int) bool { return price(d, i).Cmp(price(duals[0], i)) != 0 })
	})
	if len(duals) > readableCPFs {
		return rows
	}
	texts := make(map[int][]string)
	candidates := min(len(rows), mostCandidates)
	for _, i := range rows[:candidates] {
		texts[i] = s.priceTexts(duals, i)
	}
	keys := make([]string, len(duals))
	for chosen := range min(candidates, mostChosen) {
		best, bestKeys := chosen, keys
		for k := chosen; k < candidates; k++ {
			if longer := joined(keys, texts[rows[k]]); distinct(longer) > distinct(bestKeys) {
				best, bestKeys = k, longer
			}
		}
		row := rows[best]
		rows, keys = slices.Insert(slices.Delete(rows, best, best+1), chosen, row), bestKeys
	}
	return rows
}

// ToldApart returns how many of some dual solutions look different in the prices of some rows.
func (s *Source) ToldApart(duals, rows []int) int {
	keys := make([]string, len(duals))
	for _, i := range rows {
		keys = joined(keys, s.priceTexts(duals, i))
	}
	return distinct(keys)
}

func (s *Source) priceTexts(duals []int, row int) []string {
	return lists.Map(duals, func(d int) string {
		line, _ := label.InLine(s.Duals[d].Prices[row])
		return line.String() + " "
	})
}

// joined appends to each key the text in the same place.
func joined(keys, texts []string) []string {
	longer := slices.Clone(keys)
	for i := range longer {
		longer[i] += texts[i]
	}
	return longer
}

func distinct(keys []string) int { return len(slices.Compact(slices.Sorted(slices.Values(keys)))) }
