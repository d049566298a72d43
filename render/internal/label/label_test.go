package label

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

func TestNames(t *testing.T) {
	long := strings.Repeat("a", 20)
	want := map[string]Span{
		"x12":     {Text: "x", Style: Italic, Sub: "12"},
		"y[1,2]":  {Text: "y", Style: Italic, Sub: "1,2"},
		"z_3_4":   {Text: "z", Style: Italic, Sub: "3,4"},
		"α.up":    {Text: "α", Style: Italic, Sup: "up"},
		"steel2":  {Text: "steel2"},
		"R030210": {Text: "R030210"},
		"x[":      {Text: "x["},
		"w1":      {Text: "w1"}, // these two would look the same
		"w_1":     {Text: "w_1"},

		long + "1" + long: {Text: "aaaaaaaa…aaa1aaa…aaaaaa"},
		long + "2" + long: {Text: "aaaaaaaa…aaa2aaa…aaaaaa"},

		"capacity_of_the_only_warehouse":       {Text: "capacity_of_…y_warehouse"},
		"shipment_from_Boston_to_the_main_hub": {Text: "shipment…Boston…in_hub"},
		"shipment_from_Bolton_to_the_main_hub": {Text: "shipment…Bolton…in_hub"},
	}
	names := []string{long + "1" + long}
	for name := range want {
		names = append(names, name)
	}
	for name, line := range Names(names) {
		span := want[name]
		if span.Source = name; line[0] != span {
			t.Errorf("%s is set as %+v, want %+v", name, line[0], span)
		}
	}
}

func TestLongNamesStayDistinct(t *testing.T) {
	var names []string
	for i := range 300 {
		names = append(names, fmt.Sprintf("RateOfActivity(REGION,%d,TECHNOLOGY_%d,mode_of_operation,2030)", i%20, i/20))
	}
	seen := make(map[string]bool)
	for name, line := range Names(names) {
		if seen[line[0].Text] || line[0].Sub != "" || len(line[0].Text) >= len(name) {
			t.Errorf("%s is set as %+v", name, line[0])
		}
		seen[line[0].Text] = true
	}
}

func TestInLine(t *testing.T) {
	for text, want := range map[string]string{"-7/3": "−7/3", "-105/757": "−0.1387", "51/20": "2.55", "0": "0"} {
		x, _ := new(big.Rat).SetString(text)
		if line, _ := InLine(x); line.String() != want || line[len(line)-1].Under != "" {
			t.Errorf("%s is set as %+v, want %s", text, line, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-7/3": "−7/3", "1/2": "1/2", "51/20": "2.55", "255/14": "255/14", "1234567": "1234567",
		"-406659/875": "−464.8 rounded", "1e-9": "10^−9", "25e20": "2.5×10^21", "123456789": "1.235×10^8 rounded",
		"1/3000": "3.333×10^−4 rounded", "1e400": "10^400", "1.00000000001": "1.000 rounded",
	} {
		x, _ := new(big.Rat).SetString(text)
		line, exact := Number(x)
		got := line.String()
		if !exact {
			got += " rounded"
		}
		if got != want {
			t.Errorf("%s is set as %s, want %s", text, got, want)
		}
	}
}
