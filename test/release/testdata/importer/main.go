// Command importer uses the library from another module.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/alloptima/alloptima"
	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/figure"
)

func main() {
	ctx := context.Background()
	model, err := lp.Read(strings.NewReader("max\n x + y\nst\n x + y <= 1\nend\n"), "edge.lp", nil)
	check(err)
	optima, err := alloptima.Solve(ctx, model, nil)
	check(err)
	fmt.Printf("%d listed, ", len(optima.Vertices))
	solution, err := pivot.Solve(ctx, model, nil)
	check(err)
	graph, err := basisgraph.Explore(ctx, solution, nil)
	check(err)
	picture, err := figure.New(ctx, graph, nil)
	check(err)
	var svg strings.Builder
	check(picture.Write(&svg, figure.SVG))
	fmt.Printf("%v CPFs, drawn: %v\n", graph.Counts.Vertices, strings.Contains(svg.String(), "</svg>"))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
