package stream

import (
	"bytes"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
)

// Annotate returns a vertex of a near-optimal set as a listing holds it, with two
// more entries: its objective value, and 1 if it is a CPF of the model or else 0.
// The sinks for such vertices may name those entries as variables.
func Annotate(near *pivot.Near, vertex []*big.Rat) []*big.Rat {
	isCPF := new(big.Rat)
	if near.IsCPF(vertex) {
		isCPF.SetInt64(1)
	}
	return append(slices.Clip(vertex), near.Objective(vertex), isCPF)
}

// CellSink returns a sink that hands the cells of each row to write.
func CellSink(variables []int, write func(cells []string) error) face.Sink {
	sink := face.Sink{Variables: variables, Separator: " ", Suffix: "\n"}
	sink.Write = func(rows []byte) error {
		for row := range bytes.Lines(rows) {
			if err := write(strings.Fields(string(row))); err != nil {
				return err
			}
		}
		return nil
	}
	return sink
}

// annotating returns a sink that annotates each vertex and passes it on to the given sinks.
func annotating(near *pivot.Near, sinks []face.Sink) face.Sink {
	// Most values stay from one vertex to the next, and are not parsed again.
	var last []string
	vertex := make([]*big.Rat, len(near.Optimum.Model.Variables))
	return CellSink(nil, func(cells []string) error {
		for j, cell := range cells {
			if last == nil || cell != last[j] {
				vertex[j], _ = new(big.Rat).SetString(cell)
			}
		}
		last = cells
		for _, value := range Annotate(near, vertex)[len(vertex):] {
			cells = append(cells, value.RatString())
		}
		for _, sink := range sinks {
			if err := WriteRow(sink, exact.Pick(cells, sink.Variables)); err != nil {
				return err
			}
		}
		return nil
	})
}
