package onto

import (
	"fmt"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

func TestParse(t *testing.T) {
	m := &lp.Model{}
	for _, name := range []string{"w1", "w2", "solar", "flow[a,b]", "flow[a,c]", "12ppd", "north-sea", "north", "sea", "e1", "k=1", "gas plant", "-up"} {
		m.Variables = append(m.Variables, lp.Variable{Name: name})
	}
	for text, want := range map[string]string{
		"w1,solar":                    "w1: 1 w1; solar: 1 solar",
		" wind = w1 + w2 , solar ":    "wind: 1 w1 1 w2; solar: 1 solar",
		"-w1+2w2-0.5*solar":           "-w1+2w2-0.5*solar: -1 w1 2 w2 -1/2 solar",
		"a=1/3 w1 + 1e-2 w2 + 2 e1":   "a: 1/3 w1 1/100 w2 2 e1",
		"a=010/04 w1":                 "a: 5/2 w1",
		"a=2e1":                       "a: 2 e1",
		"flow[a,b],f=flow[a,c]":       "flow[a,b]: 1 flow[a,b]; f: 1 flow[a,c]",
		"12ppd,a=3 12ppd":             "12ppd: 1 12ppd; a: 3 12ppd",
		"north-sea,a=north - sea":     "north-sea: 1 north-sea; a: 1 north -1 sea",
		"k=1,gas plant,-up":           "k=1: 1 k=1; gas plant: 1 gas plant; -up: 1 -up",
		"f=flow[a,*] - 2 w*,solar":    "f: 1 flow[a,b] 1 flow[a,c] -2 w1 -2 w2; solar: 1 solar",
		"a=12p*,b=2*w*":               "a: 1 12ppd; b: 2 w1 2 w2",
		"w1,solr":                     `the model has no variable "solr"; did you mean solar?`,
		"w1+2 Solar":                  `the model has no variable "Solar"; did you mean solar?`,
		"12pdd":                       `the model has no variable "12pdd"; did you mean 12ppd?`,
		"w1 w2":                       `the model has no variable "w1 w2"; a comma, + or - must stand between two variables`,
		"x*":                          `no variable of the model matches "x*"`,
		"":                            "a variable is missing at the end",
		"w1+":                         "a variable is missing at the end",
		"w1,,w2":                      `a variable is missing before ",w2"`,
		"w1+3":                        "the number 3 needs a variable after it",
		"1/0 w1":                      `"1/0 w1" divides by zero`,
		"=w1":                         "a name is missing before =",
		"w1,w1":                       `two axes are called "w1"`,
		"w1,w2,solar,north,sea,12ppd": "a projection has 1 to 5 axes, not 6",
	} {
		axes, err := Parse(m, text)
		var parts []string
		for _, axis := range axes {
			part := axis.Name + ":"
			for _, term := range axis.Terms {
				part += fmt.Sprintf(" %s %s", term.Coefficient.RatString(), m.Variables[term.Variable].Name)
			}
			parts = append(parts, part)
		}
		got := strings.Join(parts, "; ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives\n%s, want\n%s", text, got, want)
		}
	}
}
