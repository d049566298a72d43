package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// solve reads the model and solves it, as the flags say, and prints the notes
// of both steps. Infeasible and unbounded models give solutions, not errors.
func (s *session) solve(ctx context.Context) (*pivot.Solution, error) {
	m, err := s.readModel(ctx)
	if err != nil {
		return nil, err
	}
	return s.solveModel(ctx, m)
}

// solveModel is solve for a model that has been read.
func (s *session) solveModel(ctx context.Context, m *lp.Model) (*pivot.Solution, error) {
	opts := pivot.Options{Threads: s.threads}
	if s.start != "" {
		var err error
		opts.Start, err = readInput(ctx, s.start, func(r io.Reader, name string) (*lp.Basis, error) {
			return lp.ReadBasis(r, name, m)
		})
		if err != nil {
			return nil, err
		}
	}
	s.progress("solving")
	solution, err := await(ctx, func() (*pivot.Solution, error) { return pivot.Solve(ctx, m, &opts) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", inputName(s.operands[0]), err)
	}
	s.solution = solution
	s.notes(solution.Notes)
	if err := s.diagnose(ctx); err != nil {
		return nil, err
	}
	s.progress("searching")
	return solution, nil
}

// readModel reads the model, prints its notes and finds the variables of --show.
func (s *session) readModel(ctx context.Context) (*lp.Model, error) {
	if s.start == "-" && s.operands[0] == "-" {
		return nil, usageErrorf("the model and --start cannot both be standard input")
	}
	m, err := s.parseModel(ctx)
	if err != nil {
		return nil, err
	}
	s.notes(m.Notes)
	s.shown, err = findVariables(m, s.show)
	return m, err
}

func (s *session) parseModel(ctx context.Context) (*lp.Model, error) {
	s.progress("reading")
	if s.operands[0] == "-" && isTerminal(os.Stdin) {
		s.endProgress() // it would overwrite what is typed
	}
	if s.maximize {
		s.reading.Sense = new(lp.Maximize)
	} else if s.minimize {
		s.reading.Sense = new(lp.Minimize)
	}
	if s.model != nil {
		return await(ctx, s.readEmbeddedModel)
	}
	return readInput(ctx, s.operands[0], func(r io.Reader, name string) (*lp.Model, error) {
		return lp.Read(r, name, &s.reading)
	})
}

func (s *session) notes(notes []string) {
	for _, note := range notes {
		s.note("%s", note)
	}
}

// readInput opens a file, or standard input for "-", and parses it.
func readInput[T any](ctx context.Context, path string, read func(r io.Reader, name string) (T, error)) (T, error) {
	return await(ctx, func() (none T, err error) {
		if path == "-" {
			return read(os.Stdin, inputName(path))
		}
		file, err := os.Open(path)
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			return none, fmt.Errorf("%s: %w", path, e.Err)
		} else if err != nil {
			return none, err
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return none, fmt.Errorf("%s: is a folder, not a file", path)
		}
		return read(file, path)
	})
}

func inputName(path string) string {
	if path == "-" {
		return "<stdin>"
	}
	return path
}

func (s *settings) modelFlags() *pflag.FlagSet {
	f := newFlagSet()
	f.BoolVar(&s.maximize, "max", false, "maximise, whatever the file says")
	f.BoolVar(&s.minimize, "min", false, "minimise, whatever the file says")
	textFlag(f, &s.reading.Format, "format", "read the file as `FORMAT`: algebra, tableau, sheet, lp, mps, ine, lp_solve, lindo, lingo, sbml or cobra (default: detected)")
	textFlag(f, &s.reading.ObjectiveRow, "row0", "what a tableau's row 0 means: `SIGNS` is z-c (the default), c-z or dictionary")
	f.Func("infinity", "take bounds of magnitude `N` or more, such as 1000 or 1e20, as no bounds", s.setInfinity)
	f.StringVar(&s.start, "start", "", "start from the basis in `FILE`, an MPS basis file")
	return f
}

func (s *settings) setInfinity(text string) error {
	// The float vets the spelling and the size, and the exact value is kept.
	size, err := strconv.ParseFloat(text, 64)
	if err == nil && size > 0 {
		if exact, ok := new(big.Rat).SetString(text); ok {
			s.reading.Infinity = exact
			return nil
		}
	}
	return errors.New("want a positive number, such as 1000 or 1e20")
}
