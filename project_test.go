package alloptima_test

import (
	"context"
	"fmt"
	"log"

	"github.com/alloptima/alloptima"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func ExampleProject() {
	var b lp.Builder
	onshore, offshore, solar := b.Var("onshore").AtMost(4), b.Var("offshore"), b.Var("solar").AtMost(5)
	b.Minimize(onshore.Times(2), offshore.Times(4), solar.Times(2))
	b.Row("demand", onshore, offshore, solar).AtLeast(8)
	model, err := b.Model()
	if err != nil {
		log.Fatal(err)
	}
	opts := &alloptima.ProjectOptions{Gaps: []pivot.Gap{"25%"}}
	projection, err := alloptima.Project(context.Background(), model, "wind = onshore + offshore, solar", opts)
	if err != nil {
		log.Fatal(err)
	}
	for _, vertex := range projection.Images[0].Inner.Vertices {
		fmt.Println("wind", vertex[0].RatString(), "solar", vertex[1].RatString())
	}
	// Output:
	// wind 3 solar 5
	// wind 6 solar 2
	// wind 9/2 solar 5
}
