// Package names decides which spellings in a typed text are one variable.
package names

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// Key is the same for x_1, x_{1}, x[1], X1 and x1 with a Cyrillic or Greek x.
// It keeps x_1_11 apart from x_11_1.
func Key(name string) string { return strings.ToLower(casedKey(name)) }

// latin gives the letter that each Cyrillic or Greek letter looks like.
var latin = func() map[rune]rune {
	foreign := []rune("аеорсухіјѕАВЕКМНОРСТУХІЈЅχονΑΒΕΖΗΙΚΜΝΟΡΤΥΧ")
	table := map[rune]rune{}
	for i, r := range "aeopcyxijsABEKMHOPCTYXIJSxovABEZHIKMNOPTYX" {
		table[foreign[i]] = r
	}
	return table
}()

// casedKey is [Key] with the letters left in their case.
func casedKey(name string) string {
	parts := strings.FieldsFunc(norm.NFC.String(name), func(r rune) bool { return strings.ContainsRune("_{}[](), ", r) })
	var key []rune
	digits := 0 // The key ends in this many digits of the last part.
	for _, part := range parts {
		leading := len(part) - len(strings.TrimLeftFunc(part, unicode.IsDigit))
		if digits > 0 && leading > 0 && digits+leading > 2 {
			key = append(key, '_')
		}
		for _, r := range part {
			if twin, ok := latin[r]; ok {
				r = twin
			}
			key = append(key, r)
		}
		digits = len(part) - len(strings.TrimRightFunc(part, unicode.IsDigit))
	}
	return string(key)
}

// Folder gives each variable one name. Show it every group of names first, and
// then ask for names. The zero Folder is ready for use.
type Folder struct {
	keepsCase     bool            // The text plainly uses both x and X.
	keepsSpelling map[string]bool // These keys plainly stand for several variables.
	first         map[string]string
	folded        map[string]string
}

// See takes note of names that stand side by side, as in one row or one header.
// Two spellings in such a group are two variables.
func (f *Folder) See(group []string) {
	byKey := make(map[string]string, len(group))
	byCasedKey := make(map[string]string, len(group))
	for _, name := range group {
		cased := casedKey(name)
		key := strings.ToLower(cased)
		if other, ok := byKey[key]; ok && other != cased {
			f.keepsCase = true
		}
		if other, ok := byCasedKey[cased]; ok && other != name {
			if f.keepsSpelling == nil {
				f.keepsSpelling = map[string]bool{}
			}
			f.keepsSpelling[cased] = true
		}
		byKey[key] = cased
		byCasedKey[cased] = name
	}
}

// Key is equal for two spellings exactly when they are one variable in this text.
func (f *Folder) Key(spelling string) string {
	cased := casedKey(spelling)
	switch {
	case f.keepsSpelling[cased]:
		return " " + spelling // No other key has a blank.
	case f.keepsCase:
		return cased
	}
	return strings.ToLower(cased)
}

// Name returns the first spelling of the variable for which it was asked, and
// adds a note if this one differs.
func (f *Folder) Name(spelling string, line int, notes *draft.Notes) string {
	if name, ok := f.folded[spelling]; ok {
		return name
	}
	if f.first == nil {
		f.first = map[string]string{}
		f.folded = map[string]string{}
	}
	key := f.Key(spelling)
	name, ok := f.first[key]
	if ok {
		notes.Add(line, "%s and %s were read as one variable", fault.Quote(spelling), fault.Quote(name))
	} else {
		name = spelling
		f.first[key] = name
	}
	f.folded[spelling] = name
	return name
}
