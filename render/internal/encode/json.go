// Package encode streams JSON and CSV, with exact numbers and with names that stay text.
package encode

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// jsonSchema changes only when a field is removed or changes its meaning.
const jsonSchema = 1

// A JSON streams one JSON object: a line for each field of the root and
// for each element of a list, and everything deeper on that line.
// Its methods return the writer, so that calls chain, and Finish reports any error.
type JSON struct {
	w     *bufio.Writer
	open  []jsonScope
	keyed bool // a key is waiting for its value
}

type jsonScope struct {
	closer byte
	lines  bool // one element a line
	used   bool
}

// NewJSON opens the root object and writes the fields that every command has,
// except "complete", which a stream knows only at its end. A nil solution has
// the status "unknown". Given a *bufio.Writer of the default size or more it
// writes through that.
func NewJSON(w io.Writer, s *pivot.Solution, opts output.Options) *JSON {
	j := &JSON{w: bufio.NewWriter(w)}
	j.Begin('{', '}', true).Key("schema").Int(jsonSchema)
	if s == nil {
		return j.Key("status").String("unknown")
	}
	optimum := s
	if s.Near != nil {
		optimum = s.Near.Optimum
	}
	j.Key("status").String(optimum.Status.String())
	if optimum.Status == pivot.Optimal {
		j.Key("objective").Rat(optimum.Objective)
	}
	if s.Near != nil {
		j.Key("gap").Gap(s.Near)
	}
	if s.Status == pivot.Optimal {
		j.Key("variables").Strings(opts.ShownNames(s.Model))
	}
	return j
}

// Gap writes a gap as it was given, its amount, and the bound that it puts on the objective.
func (j *JSON) Gap(near *pivot.Near) *JSON {
	j.Object().Key("given").String(string(near.Gap))
	if near.Bound == nil {
		return j.Key("amount").String("inf").Close()
	}
	return j.Key("amount").Rat(near.Amount).Key("bound").Rat(near.Bound).Close()
}

// Finish closes whatever is open, writes "complete", flushes, and returns the
// first error.
func (j *JSON) Finish(complete bool) error {
	for len(j.open) > 1 {
		j.Close()
	}
	j.Key("complete").Bool(complete).Close()
	j.w.WriteByte('\n')
	return j.w.Flush()
}

// Object opens an object that stays on one line.
func (j *JSON) Object() *JSON { return j.Begin('{', '}', false) }

// Array opens an array that stays on one line.
func (j *JSON) Array() *JSON { return j.Begin('[', ']', false) }

// List opens an array with a line for each element.
func (j *JSON) List() *JSON { return j.Begin('[', ']', true) }

func (j *JSON) Begin(opener, closer byte, lines bool) *JSON {
	j.Separate()
	j.w.WriteByte(opener)
	j.open = append(j.open, jsonScope{closer: closer, lines: lines})
	return j
}

// Close ends the innermost object, array or list.
func (j *JSON) Close() *JSON {
	scope := j.open[len(j.open)-1]
	j.open = j.open[:len(j.open)-1]
	if scope.lines && scope.used {
		j.newline()
	}
	j.w.WriteByte(scope.closer)
	return j
}

// Separate writes what goes before a key or a value.
func (j *JSON) Separate() {
	if j.keyed || len(j.open) == 0 {
		j.keyed = false
		return
	}
	scope := &j.open[len(j.open)-1]
	if scope.used {
		j.w.WriteByte(',')
	}
	if scope.lines {
		j.newline()
	} else if scope.used {
		j.w.WriteByte(' ')
	}
	scope.used = true
}

func (j *JSON) newline() {
	j.w.WriteByte('\n')
	for _, scope := range j.open {
		if scope.lines {
			j.w.WriteString("  ")
		}
	}
}

// Key writes the name of a field. Its value must follow.
func (j *JSON) Key(name string) *JSON {
	j.String(name)
	j.w.WriteString(": ")
	j.keyed = true
	return j
}

// Raw writes a value that is already JSON.
func (j *JSON) Raw(value string) *JSON {
	j.Separate()
	j.w.WriteString(value)
	return j
}

func (j *JSON) Int(n int) *JSON   { return j.Raw(strconv.Itoa(n)) }
func (j *JSON) Bool(b bool) *JSON { return j.Raw(strconv.FormatBool(b)) }

// Rat writes an exact number, as a string.
func (j *JSON) Rat(r *big.Rat) *JSON { return j.String(output.Exact(r)) }

// Count writes an integer of any type, *big.Int included, as a string.
func (j *JSON) Count(n any) *JSON { return j.String(fmt.Sprint(n)) }

// String writes s, with U+FFFD for bytes that are not UTF-8.
func (j *JSON) String(s string) *JSON {
	j.Separate()
	j.w.WriteByte('"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			j.w.WriteByte('\\')
			j.w.WriteRune(r)
		case r < ' ' || 0x7f <= r && r < 0xa0 || r == '\u2028' || r == '\u2029':
			fmt.Fprintf(j.w, `\u%04x`, r)
		default:
			j.w.WriteRune(r)
		}
	}
	j.w.WriteByte('"')
	return j
}

func (j *JSON) Strings(list []string) *JSON {
	j.Array()
	for _, s := range list {
		j.String(s)
	}
	return j.Close()
}

func (j *JSON) Ints(list []int) *JSON {
	j.Array()
	for _, n := range list {
		j.Int(n)
	}
	return j.Close()
}

// Vector writes the entries of x that shown selects.
func (j *JSON) Vector(x []*big.Rat, shown []int) *JSON {
	return j.Strings(lists.Map(exact.Pick(x, shown), output.Exact))
}

// Points writes a list of objects, each with a vector as its "x".
func (j *JSON) Points(list [][]*big.Rat, shown []int) *JSON {
	j.List()
	for _, x := range list {
		j.Object().Key("x").Vector(x, shown).Close()
	}
	return j.Close()
}

// Vectors writes a list of vectors.
func (j *JSON) Vectors(list [][]*big.Rat, shown []int) *JSON {
	j.List()
	for _, x := range list {
		j.Vector(x, shown)
	}
	return j.Close()
}
