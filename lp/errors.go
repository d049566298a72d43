package lp

import (
	"errors"
	"io/fs"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// The kinds of fault that an [Error] reports; test for them with [errors.Is].
var (
	// ErrInvalid marks a malformed or truncated file, or a model that fails [Model.Validate].
	ErrInvalid = fault.ErrInvalid
	// ErrUnsupported marks input that is no linear program, such as a quadratic term.
	ErrUnsupported = fault.ErrUnsupported
	// ErrLimit marks input past a limit on its size.
	ErrLimit = fault.ErrLimit
)

// Error is a fault in an input file.
type Error struct {
	File  string
	Line  int    // from 1; 0 when the fault is the whole file's
	Cause string // what is wrong
	Mend  string // how to mend it; may be empty

	// Excerpt quotes the line, shortened and safe to print. If the place of the
	// fault is known, a second line marks it with carets. It may be empty.
	Excerpt string

	kind error
}

// Error returns "file:line: cause; mend", with the excerpt indented below it.
func (e *Error) Error() string {
	s := e.File
	if e.Line > 0 {
		s += ":" + strconv.Itoa(e.Line)
	}
	s += ": " + e.Cause
	if e.Mend != "" {
		s += "; " + e.Mend
	}
	for line := range strings.Lines(e.Excerpt) {
		s += "\n    " + strings.TrimSuffix(line, "\n")
	}
	return s
}

// Unwrap returns [ErrInvalid], [ErrUnsupported], [ErrLimit] or the error of a failed read.
func (e *Error) Unwrap() error { return e.kind }

// inFile names the file in a reader's error.
func inFile(name string, err error) error {
	if e, ok := errors.AsType[*fault.Error](err); ok {
		return &Error{File: name, Line: e.Line, Cause: e.Cause, Mend: e.Mend, Excerpt: e.Excerpt, kind: e.Kind}
	}
	cause := err
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		cause = e.Err // the path would be said twice
	}
	return &Error{File: name, Cause: cause.Error(), kind: err}
}

// withExcerpt quotes the line of text that a reader's error cites.
func withExcerpt(err error, text string) error {
	if e, ok := errors.AsType[*fault.Error](err); ok {
		e.Locate(text)
	}
	return err
}
