package alloptima_test

import (
	"context"
	"fmt"
	"log"

	"github.com/alloptima/alloptima"
	"github.com/alloptima/alloptima/lp"
)

func Example() {
	var b lp.Builder
	x, y := b.Var("x").AtMost(4), b.Var("y").AtMost(6)
	b.Maximize(x, y.Times("2/3"))
	b.Row("wood", x.Times(0.3), y.Times(0.2)).AtMost(1.8)
	model, err := b.Model()
	if err != nil {
		log.Fatal(err)
	}
	optima, err := alloptima.Solve(context.Background(), model, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(optima)
	// Output:
	// optimal: objective 6, dimension 1
	// CPF 1: x = 2, y = 6
	// CPF 2: x = 4, y = 3
}

func ExampleSolve_rays() {
	var b lp.Builder
	x, y := b.Var("x"), b.Var("y")
	b.Maximize(x, y.Times(-1))
	b.Row("lead", x, y.Times(-1)).AtMost(2)
	model, err := b.Model()
	if err != nil {
		log.Fatal(err)
	}
	optima, err := alloptima.Solve(context.Background(), model, nil)
	if err != nil {
		log.Fatal(err)
	}
	if optima.Status == alloptima.Optimal {
		fmt.Println(optima.Variables, "start at", optima.Vertices[0], "and go on along", optima.Rays[0])
	}
	// Output:
	// [x y] start at [2/1 0/1] and go on along [1/1 1/1]
}

func ExampleSolve_limit() {
	var b lp.Builder
	for j := range 87 {
		b.Var(fmt.Sprint("x", j)).AtMost(1)
	}
	cube, err := b.Model()
	if err != nil {
		log.Fatal(err)
	}
	optima, err := alloptima.Solve(context.Background(), cube, &alloptima.Options{MaxVertices: 5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(optima.Vertices), "of", optima.VertexCount)
	fmt.Println(optima.Stopped)
	// Output:
	// 5 of 154742504910672534362390528
	// limit reached: there are more than 5 CPFs
}

func ExampleSolve_gap() {
	var b lp.Builder
	x, y := b.Var("x").AtMost(4), b.Var("y").AtMost(6)
	b.Maximize(x.Times(3), y.Times(5))
	b.Row("wood", x.Times(3), y.Times(2)).AtMost(18)
	model, err := b.Model()
	if err != nil {
		log.Fatal(err)
	}
	near, err := alloptima.Solve(context.Background(), model, &alloptima.Options{Gap: "25%"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(near)
	// Output:
	// optimal: objective 36, gap 25%, dimension 2
	// vertex 1: x = 0, y = 27/5 (on the cut, objective 27)
	// vertex 2: x = 0, y = 6 (a CPF, objective 30)
	// vertex 3: x = 2, y = 6 (a CPF, objective 36)
	// vertex 4: x = 4, y = 3 (a CPF, objective 27)
}
