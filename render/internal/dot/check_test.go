package dot

import "testing"

func TestDroppedEdgeIsNoticed(t *testing.T) {
	source := []byte("graph {\n\tB1 -- B2 [class=\"pivot dual\"]\n\tlevel0 -- level1 [style=invis]\n}\n")
	const group = "<svg><g id=\"edge1\" class=\"edge pivot dual\">\n<title>B1&#45;&#45;B2</title>\n"
	for svg, whole := range map[string]bool{
		group + "<path d=\"M0,0\"/></g></svg>": true,
		group + "</g></svg>":                   false,
		"<svg></svg>":                          false,
		"":                                     false,
	} {
		if err := CheckSVG(source, []byte(svg)); (err == nil) != whole {
			t.Errorf("%q gives the error %v", svg, err)
		}
	}
}
