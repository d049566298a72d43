package cli

import (
	"regexp"
	"strings"

	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
)

// findVariables resolves lists of names and patterns that are separated by commas.
func findVariables(m *lp.Model, lists []string) ([]int, error) {
	if len(lists) == 0 {
		return nil, nil
	}
	f := newFinder(m)
	var shown []int
	taken := make([]bool, len(m.Variables))
	for _, list := range lists {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			found, used, err := f.find(pieces)
			if err != nil {
				return nil, err
			}
			for _, j := range found {
				if !taken[j] {
					taken[j] = true
					shown = append(shown, j)
				}
			}
			pieces = pieces[used:]
		}
	}
	return shown, nil
}

// A finder looks up the variables of a model.
type finder struct {
	names []string
	index map[string]int
	span  int // This is the most pieces between commas that one name has.
}

func newFinder(m *lp.Model) *finder {
	f := &finder{index: make(map[string]int, len(m.Variables)), span: 1}
	for j, v := range m.Variables {
		f.names = append(f.names, v.Name)
		f.index[v.Name] = j
		f.span = max(f.span, strings.Count(v.Name, ",")+1)
	}
	return f
}

// find returns the variables that the first pieces stand for, and how many pieces that
// takes. Names such as x[1,2] hold commas themselves, so the longest one that the model
// has wins. Only what is no name is tried as a pattern.
func (f *finder) find(pieces []string) (variables []int, used int, err error) {
	for n := min(f.span, len(pieces)); n > 0; n-- {
		if j, found := f.index[strings.TrimSpace(strings.Join(pieces[:n], ","))]; found {
			return []int{j}, n, nil
		}
	}
	name := firstName(pieces)
	if !strings.ContainsAny(name, "*?") {
		return nil, 0, usageErrorf("--show: the model has no variable %q%s", name, words.Suggestion(name, f.names))
	}
	wildcards := strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".")
	pattern, err := regexp.Compile("(?s)^" + wildcards.Replace(regexp.QuoteMeta(name)) + "$")
	if err != nil {
		return nil, 0, usageErrorf("--show: %q is no pattern: %v", name, err)
	}
	for j, candidate := range f.names {
		if pattern.MatchString(candidate) {
			variables = append(variables, j)
		}
	}
	if variables == nil {
		return nil, 0, usageErrorf("--show: no variable of the model matches %q", name)
	}
	return variables, strings.Count(name, ",") + 1, nil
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
