package export

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// maxNameBytes leaves room for suffixes within the 100 characters that Clp keeps of a name.
const maxNameBytes = 80

// respellNames gives the model and each variable and row a name that the format allows.
func (f *file) respellNames() {
	var variables, rows []*string
	for j := range f.Variables {
		variables = append(variables, &f.Variables[j].Name)
	}
	for i := range f.Rows {
		rows = append(rows, &f.Rows[i].Name)
	}
	f.variableNames = f.respellAll(variables, "variable", "x")
	f.rowNames = f.respellAll(rows, "row", "c")
	f.objectiveName = f.rowNames.Claim("obj")
	f.Name = respellForMPS(f.Name)
}

// respellAll first reserves the names that can stay, so that no new name displaces one.
func (f *file) respellAll(names []*string, kind, prefix string) draft.NameSet {
	used := make(draft.NameSet, len(names))
	for _, name := range names {
		if f.respell(*name) == *name {
			used.Claim(*name)
		}
	}
	for k, name := range names {
		allowed := f.respell(*name)
		if allowed == *name {
			continue
		}
		allowed = used.Claim(cmp.Or(allowed, prefix+strconv.Itoa(k+1)))
		f.tell("the %s %s is written as %s, a name that solvers take in %s", kind, fault.Quote(*name), allowed, f.title)
		*name = allowed
	}
	return used
}

func isAlphanumeric(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// keepOnly drops accents, and puts _ for each character that is not an ASCII
// letter, a digit or one of the marks. It returns "" if no letter or digit is left.
func keepOnly(name, marks string) string {
	name = strings.Map(func(r rune) rune {
		switch {
		case isAlphanumeric(r), strings.ContainsRune(marks, r):
			return r
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return '_'
	}, norm.NFKD.String(name))
	name = name[:min(len(name), maxNameBytes)]
	if !strings.ContainsFunc(name, isAlphanumeric) {
		return ""
	}
	return name
}

// ascii escapes the other characters of a comment, which some solvers take for control characters.
func ascii(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r <= unicode.MaxASCII {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}
