package lp

import (
	"errors"
	"io/fs"
	"strconv"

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

	kind error
}

// Error returns "file:line: cause; mend".
func (e *Error) Error() string {
	s := e.File
	if e.Line > 0 {
		s += ":" + strconv.Itoa(e.Line)
	}
	s += ": " + e.Cause
	if e.Mend != "" {
		s += "; " + e.Mend
	}
	return s
}

// Unwrap returns [ErrInvalid], [ErrUnsupported], [ErrLimit] or the error of a failed read.
func (e *Error) Unwrap() error { return e.kind }

// inFile names the file in a reader's error.
func inFile(name string, err error) error {
	if e, ok := errors.AsType[*fault.Error](err); ok {
		return &Error{File: name, Line: e.Line, Cause: e.Cause, Mend: e.Mend, kind: e.Kind}
	}
	cause := err
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		cause = e.Err // the path would be said twice
	}
	return &Error{File: name, Cause: cause.Error(), kind: err}
}
