// Package format says what an input format provides, and chooses among formats.
package format

import (
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format is all that package lp knows of an input format.
type Format struct {
	Name       string   // as --format takes it; empty for a format that is recognised only to be refused
	Title      string   // as a message names it
	Extensions []string // in lower case, with the dot
	Signs      Signs
	Read       func(*Input) (*draft.Model, error)
}

// Signs holds the tests by which a format knows its own files.
type Signs map[Strength]func(*Input) bool

// Strength ranks the signs of a format, strongest first. Those below the
// extension only send a damaged file to the reader that can best say what is wrong.
type Strength int

// These are the strengths.
const (
	Declaration Strength = iota // The file says what it is.
	Structure                   // It has the format's main parts.
	Opening                     // It begins as the format does.
	extension                   // Its name has one of the format's extensions.
	Keyword                     // It has a word that belongs to the format.
	Hint                        // It has something that the format often has.
)

// HeadLines is how many lines, blanks and comments aside, may come before a
// file shows its format.
const HeadLines = 100

// Input is a decoded file, with what the user said about it.
type Input struct {
	Text         string
	Head         []string // the first HeadLines lines that are not comments, trimmed
	ObjectiveRow string   // a value of lp.ObjectiveRow
	Maximize     *bool    // nil unless the user stated the sense
	Infinity     *big.Rat // nil unless the user stated from where a bound is none
	Typeset      bool     // The file had symbols such as ≤, which Text spells in ASCII.

	extension string
	firstLine int // the number of Head[0]
}

// NewInput prepares the text of the named file.
func NewInput(name, text string) *Input {
	unpacked := strings.TrimSuffix(strings.ToLower(name), ".gz")
	in := &Input{Text: text, extension: filepath.Ext(unpacked), firstLine: 1}
	for number, line := range scan.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.IndexByte(`*\#`, line[0]) >= 0 {
			continue
		}
		if in.Head == nil {
			in.firstLine = number
		}
		in.Head = append(in.Head, line)
		if len(in.Head) == HeadLines {
			break
		}
	}
	return in
}

// HasLine reports whether a line of the head is one of the words, in any letter case.
func (in *Input) HasLine(words ...string) bool {
	return slices.ContainsFunc(in.Head, func(line string) bool { return scan.OneOf(line, words...) })
}

// FirstWord returns the first word of the head, if there is one.
func (in *Input) FirstWord() string {
	if in.Head == nil {
		return ""
	}
	word, _ := scan.CutField(in.Head[0])
	return word
}

// ErrUnknown is the kind of fault of a file that shows no format.
var ErrUnknown = fmt.Errorf("%w: unknown format", fault.ErrInvalid)

// Choose returns the format of the given name. Without a name, it returns the
// first of those whose sign in the input is strongest.
func Choose(formats []Format, name string, in *Input) (Format, error) {
	var titles []string
	for _, f := range formats {
		if f.Name == "" {
			continue
		}
		if f.Name == name {
			return f, nil
		}
		titles = append(titles, f.Title)
	}
	for strength := Declaration; strength <= Hint; strength++ {
		for _, f := range formats {
			if f.shows(strength, in) {
				return f, nil
			}
		}
	}
	last := len(titles) - 1
	err := fault.Invalid(in.firstLine, "the file is not recognised as %s or %s", strings.Join(titles[:last], ", "), titles[last]).
		Advise("name its format with --format to learn what is wrong with it")
	err.Kind = ErrUnknown
	return Format{}, err
}

func (f Format) shows(strength Strength, in *Input) bool {
	if strength == extension {
		return slices.Contains(f.Extensions, in.extension)
	}
	test := f.Signs[strength]
	return test != nil && test(in)
}
