package lp

import (
	"slices"
	"unsafe"

	"github.com/alloptima/alloptima/lp/internal/draft"
)

// fromDraft returns the model that a reader assembled. It takes over the draft's memory.
func fromDraft(d *draft.Model) *Model {
	m := &Model{Name: d.Name, Constant: d.Constant, Basic: d.Basic, Typed: d.Typed, Notes: d.Notes.Strings()}
	if d.Maximize {
		m.Sense = Maximize
	}
	m.Variables = unsafe.Slice((*Variable)(unsafe.SliceData(d.Variables)), len(d.Variables))
	m.Rows = slices.Grow(m.Rows, len(d.Rows))
	for _, r := range d.Rows {
		m.Rows = append(m.Rows, Row{Name: r.Name, Terms: fromDraftTerms(r.Terms), Lower: r.Lower, Upper: r.Upper})
	}
	return m
}

// fromDraftTerms changes the type of a slice without copying it. The pointer
// conversion compiles only while the two types have identical fields, so it is safe.
func fromDraftTerms(terms []draft.Term) []Term {
	return unsafe.Slice((*Term)(unsafe.SliceData(terms)), len(terms))
}

// draftTerms is the inverse of fromDraftTerms.
func draftTerms(terms []Term) []draft.Term {
	return unsafe.Slice((*draft.Term)(unsafe.SliceData(terms)), len(terms))
}
