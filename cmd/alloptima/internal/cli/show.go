package cli

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp"
)

// findVariables resolves lists of names that are separated by commas. Names such
// as x[1,2] hold commas themselves, so the longest one that the model has wins.
func findVariables(m *lp.Model, lists []string) ([]int, error) {
	if len(lists) == 0 {
		return nil, nil
	}
	names := make([]string, len(m.Variables))
	index := make(map[string]int, len(names))
	span := 1 // the most pieces that one name has
	for j, v := range m.Variables {
		names[j], index[v.Name] = v.Name, j
		span = max(span, strings.Count(v.Name, ",")+1)
	}
	var shown []int
	for _, list := range lists {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			j, n, found := 0, min(span, len(pieces))+1, false
			for !found && n > 1 {
				n--
				j, found = index[strings.TrimSpace(strings.Join(pieces[:n], ","))]
			}
			if !found {
				name := firstName(pieces)
				return nil, usageErrorf("--show: the model has no variable %q%s", name, suggestion(name, names))
			}
			if !slices.Contains(shown, j) {
				shown = append(shown, j)
			}
			pieces = pieces[n:]
		}
	}
	return shown, nil
}

// firstName joins pieces until their brackets are closed.
func firstName(pieces []string) string {
	name := pieces[0]
	for _, piece := range pieces[1:] {
		if strings.LastIndexAny(name, "[({") <= strings.LastIndexAny(name, "])}") {
			break
		}
		name += "," + piece
	}
	return strings.TrimSpace(name)
}
