package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/outfile"
)

// errNoReader ends a run quietly: all of its outputs were pipes, now closed.
var errNoReader = errors.New("nobody reads the output")

// An output is standard output or a file that is written whole or not at all.
// It does no buffering of its own.
type output struct {
	target
	file     *outfile.File // nil for standard output
	terminal bool

	w       io.Writer
	session *session
	written bool
	hungUp  bool // its reader has gone
}

func (o *output) name() string {
	if o.path == "" {
		return "standard output"
	}
	return o.path
}

// Write swallows what goes to a closed pipe as long as other outputs remain, so
// that "alloptima m.lp -o m.svg | head" still draws.
func (o *output) Write(p []byte) (int, error) {
	o.written = true
	if !o.hungUp {
		n, err := o.w.Write(p)
		if e, ok := errors.AsType[*fs.PathError](err); ok && !isClosedPipe(err) {
			return n, fmt.Errorf("%s: cannot write: %w", o.name(), e.Err)
		} else if !isClosedPipe(err) {
			return n, err
		}
		o.hungUp = true
	}
	if !slices.ContainsFunc(o.session.outputs, func(other *output) bool { return !other.hungUp }) {
		return 0, errNoReader
	}
	return len(p), nil
}

func (o *output) commit(complete bool) error {
	switch {
	case o.file == nil:
		return nil
	case complete:
		return o.file.Commit()
	}
	return o.file.CommitPartial()
}

// openOutputs finds whatever is wrong with the outputs before any work is done.
func (s *session) openOutputs() error {
	for _, t := range s.targets {
		out := &output{target: t, session: s}
		if t.path == "" {
			out.w, out.terminal = os.Stdout, isTerminal(os.Stdout)
			if info, err := os.Stdout.Stat(); err == nil && !info.Mode().IsRegular() {
				out.w = s.console
			}
			if out.terminal && (t.format == formatPDF || t.format == formatPNG) {
				return usageErrorf("a terminal cannot show a .%s file; use -o, or redirect standard output", t.format)
			}
		} else {
			if err := s.checkWritable(t.path); err != nil {
				return err
			}
			file, err := outfile.Create(t.path)
			if err != nil {
				return err
			}
			out.w, out.file = file, file
		}
		s.outputs = append(s.outputs, out)
	}
	return nil
}

// checkWritable refuses a path that is, by any name, an input or an output.
func (s *session) checkWritable(path string) error {
	if isStream(path) {
		return nil
	}
	for _, input := range append([]string{s.start}, s.operands...) {
		if input == "-" && isOpenAs(os.Stdin, path) || input != "-" && input != "" && samePlace(input, path) {
			return usageErrorf("%s is an input, and would be overwritten; choose another name for the output", path)
		}
	}
	for _, out := range s.outputs {
		if out.file == nil && isOpenAs(os.Stdout, path) || out.file != nil && samePlace(out.path, path) {
			return usageErrorf("%s is already an output", path)
		}
	}
	return nil
}

// samePlace reports whether two paths lead to one file, existing or not.
func samePlace(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = outfile.Resolve(a)
	b, errB = outfile.Resolve(b)
	return errA == nil && errB == nil && a == b
}

func isOpenAs(file *os.File, path string) bool {
	a, errA := file.Stat()
	b, errB := os.Stat(path)
	return errA == nil && errB == nil && os.SameFile(a, b)
}

func (s *session) discardOutputs() {
	for _, out := range s.outputs {
		if out.file != nil {
			out.file.Discard()
		}
	}
}
