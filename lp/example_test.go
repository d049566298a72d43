package lp_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/alloptima/alloptima/lp"
)

func ExampleRead() {
	const text = `Maximize
 0.1 x + 1/3 y
Subject To
 wood: x + 2 y <= 4
End`
	m, err := lp.Read(strings.NewReader(text), "plan.lp", nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range m.Variables {
		fmt.Println(v.Name, v.Cost)
	}
	// Output:
	// x 1/10
	// y 1/3
}

func ExampleError() {
	_, err := lp.Read(strings.NewReader("Minimize\n x ^ 2\nEnd"), "plan.lp", nil)
	fmt.Println(err)
	fmt.Println(errors.Is(err, lp.ErrUnsupported))
	// Output:
	// plan.lp:2: quadratic terms are not supported; only linear programs can be read
	//     x ^ 2
	//       ^
	// true
}
