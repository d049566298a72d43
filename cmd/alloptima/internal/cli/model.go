package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// solve reads the model and solves it, as the flags say, and prints the notes
// of both steps. Infeasible and unbounded models give solutions, not errors.
func (s *session) solve(ctx context.Context) (*pivot.Solution, error) {
	if s.start == "-" && s.operands[0] == "-" {
		return nil, usageErrorf("the model and --start cannot both be standard input")
	}
	m, err := s.readModel(ctx)
	if err != nil {
		return nil, err
	}
	opts := pivot.Options{Threads: s.threads}
	if s.start != "" {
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
	s.progress("searching")
	return solution, nil
}

func (s *session) readModel(ctx context.Context) (*lp.Model, error) {
	s.progress("reading")
	if s.operands[0] == "-" && isTerminal(os.Stdin) {
		s.endProgress() // it would overwrite what is typed
	}
	m, err := readInput(ctx, s.operands[0], func(r io.Reader, name string) (*lp.Model, error) {
		return lp.Read(r, name, &s.reading)
	})
	if err != nil {
		return nil, err
	}
	s.notes(m.Notes)
	if s.maximize {
		m.Sense = lp.Maximize
	} else if s.minimize {
		m.Sense = lp.Minimize
	}
	s.shown, err = findVariables(m, s.show)
	return m, err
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

// findVariables resolves lists of names that are separated by commas. Names such
// as x[1,2] hold commas themselves, so the longest one that the model has wins.
func findVariables(m *lp.Model, lists []string) ([]int, error) {
	if len(lists) == 0 {
		return nil, nil
	}
	names := make([]string, len(m.Variables))
	index := make(map[string]int, len(names))
	span := 1 // the most pieces that one name has
	for j, v := range m.Variables {
		names[j], index[v.Name] = v.Name, j
		span = max(span, strings.Count(v.Name, ",")+1)
	}
	var shown []int
	for _, list := range lists {
		for pieces := strings.Split(list, ","); len(pieces) > 0; {
			j, n, found := 0, min(span, len(pieces))+1, false
			for !found && n > 1 {
				n--
				j, found = index[strings.TrimSpace(strings.Join(pieces[:n], ","))]
			}
			if !found {
				name := firstName(pieces)
				return nil, usageErrorf("--show: the model has no variable %q%s", name, suggestion(name, names))
			}
			if !slices.Contains(shown, j) {
				shown = append(shown, j)
			}
			pieces = pieces[n:]
		}
	}
	return shown, nil
}

// firstName joins pieces until their brackets are closed.
func firstName(pieces []string) string {
	name := pieces[0]
	for _, piece := range pieces[1:] {
		if strings.LastIndexAny(name, "[({") <= strings.LastIndexAny(name, "])}") {
			break
		}
		name += "," + piece
	}
	return strings.TrimSpace(name)
}
