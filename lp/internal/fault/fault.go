// Package fault holds the errors that readers report, and the limits on input.
package fault

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// These are the kinds of fault, which package lp exports and describes.
var (
	ErrInvalid     = errors.New("invalid model")
	ErrUnsupported = errors.New("unsupported input")
	ErrLimit       = errors.New("input past a size limit")
)

// The limits on input. No reader allocates by what a header claims.
const (
	MaxTextBytes = 256 << 20 // after decompression
	MaxLineBytes = 16 << 20
	MaxRows      = 1_000_000
	MaxColumns   = 1_000_000
	MaxDigits    = 10_000
	MaxExponent  = 1000
)

// Error is a fault in a file whose name is not yet known. Package lp adds the name.
type Error struct {
	Line  int // from 1; 0 when the fault is the whole file's
	Cause string
	Mend  string
	Kind  error // ErrInvalid, ErrUnsupported or ErrLimit

	Excerpt string // the line and its carets, as Locate or the reader set them
	text    string // the part of the line that is wrong, if the reader named it
	offset  int    // where that text may begin in the file
}

func (e *Error) Error() string { return e.Cause }
func (e *Error) Unwrap() error { return e.Kind }

// Advise adds advice on how to mend the fault.
func (e *Error) Advise(how string) *Error {
	e.Mend = how
	return e
}

// Invalid reports malformed input.
func Invalid(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...), Kind: ErrInvalid}
}

// PastLimit reports input that is too large.
func PastLimit(line int, format string, args ...any) *Error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...), Kind: ErrLimit}
}

// Unsupported refuses a feature, which is named in the plural.
func Unsupported(line int, feature string) *Error {
	return &Error{Line: line, Cause: feature + " are not supported", Kind: ErrUnsupported,
		Mend: "only linear programs can be read"}
}

// Truncated reports a file that lacks its closing keyword.
func Truncated(line int, keyword string) *Error {
	return Invalid(line, "the file ends before %s, so it may be truncated", keyword).
		Advise("if it is complete, add a last line " + keyword)
}

// Line returns the line of a reader's error.
func Line(err error) int {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Line
	}
	return 0
}

// Quote shows a piece of the input in a message, cut to a readable length.
func Quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q...", most, s)
	}
	return strconv.Quote(s)
}

// TooMany reports more rows or variables than their limit.
func TooMany(line int, things string, limit int) *Error {
	return PastLimit(line, "there are more %s than the limit of %d", things, limit)
}
