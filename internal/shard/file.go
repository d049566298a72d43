package shard

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/pivot"
)

// newestSchema is the latest version of the JSON output that this package reads.
const newestSchema = 1

// A shardFile is the JSON of one shard, less its CPFs and rays, which may be
// too many for memory.
type shardFile struct {
	Schema    int
	Status    string
	Objective string
	Gap       *shardGap
	Variables []string
	Dimension int
	Counts    map[string]string
	Complete  *bool
	Shard     *struct {
		Part, Parts int
		Split       string
		Maximize    bool
	}

	path      string
	status    pivot.Status
	objective *big.Rat
	counts    [stream.Kinds]*big.Int
	lines     [][]*big.Rat
	listed    bool
}

// readShard reads a file through, and checks it.
func readShard(ctx context.Context, path string) (*shardFile, error) {
	s := &shardFile{path: path}
	var rows [stream.Kinds]int64
	var widths [stream.Kinds]map[int]bool
	for kind := range widths {
		widths[kind] = map[int]bool{}
	}
	err := s.scan(ctx, func(kind stream.Kind, cells []string) error {
		rows[kind]++
		widths[kind][len(cells)] = true
		if kind == stream.Line {
			s.lines = append(s.lines, parseRow(cells))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	ragged := false
	for kind := range stream.Kinds {
		delete(widths[kind], s.width(kind))
		ragged = ragged || len(widths[kind]) > 0
	}
	if problem := s.check(rows, ragged); problem != "" {
		return nil, fmt.Errorf("%s: %s", path, problem)
	}
	return s, nil
}

// parseRow takes cells that decodeRow has checked.
func parseRow(cells []string) []*big.Rat {
	row := make([]*big.Rat, len(cells))
	for i, cell := range cells {
		row[i], _ = new(big.Rat).SetString(cell)
	}
	return row
}

func (s *shardFile) check(rows [stream.Kinds]int64, ragged bool) (problem string) {
	statuses := []pivot.Status{pivot.Optimal, pivot.Infeasible, pivot.Unbounded}
	i := slices.IndexFunc(statuses, func(status pivot.Status) bool { return status.String() == s.Status })
	switch {
	case s.Schema > newestSchema:
		return "a later release wrote it"
	case s.Shard == nil && s.Complete != nil && !*s.Complete:
		return "it is incomplete; run its shard to the end"
	case s.Shard == nil || s.Complete == nil || i < 0:
		return "it is not the JSON of a shard; write each with: alloptima vertices FILE --shard I/N -o PART.json"
	case s.Shard.Part < 1 || s.Shard.Part > s.Shard.Parts:
		return fmt.Sprintf("there is no shard %d of %d", s.Shard.Part, s.Shard.Parts)
	case ragged:
		return "a row has not one value for each variable"
	}
	s.status = statuses[i]
	for kind, name := range stream.Keys {
		n := new(big.Int)
		s.counts[kind] = n
		if !s.hasSet() {
			continue
		}
		if _, ok := n.SetString(s.Counts[name], 10); !ok || n.Sign() < 0 {
			return fmt.Sprintf("the count of %s is not a number", name)
		}
		if s.listed && n.Cmp(big.NewInt(rows[kind])) != 0 {
			return fmt.Sprintf("it counts %v %s, but lists %d", n, name, rows[kind])
		}
	}
	if !s.hasSet() {
		return ""
	}
	if s.status == pivot.Optimal && !isFraction(s.Objective) {
		return "the objective is not a number"
	}
	s.objective, _ = new(big.Rat).SetString(s.Objective)
	if s.Gap != nil && !s.Gap.fits(s.status) {
		return "the gap is damaged"
	}
	if lines := s.counts[stream.Line]; lines.Cmp(big.NewInt(int64(len(s.Variables)+s.Dimension))) > 0 {
		return "it counts more lines than the face has dimensions"
	} else if !s.listed {
		s.lines = make([][]*big.Rat, lines.Int64()) // Only their number is used.
	}
	return ""
}

// isFraction reports whether text is an integer, or one over a positive integer.
func isFraction(text string) bool {
	digits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	num, den, slash := strings.Cut(strings.TrimPrefix(text, "-"), "/")
	return digits(num) && (!slash || digits(den) && den[0] != '0')
}

// scan reads the file, hands its rows to visit, and keeps its other fields.
func (s *shardFile) scan(ctx context.Context, visit func(stream.Kind, []string) error) error {
	if info, err := os.Stat(s.path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: is not a plain file, and a shard is read more than once", s.path)
	}
	file, err := os.Open(s.path)
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", s.path, e.Err)
	} else if err != nil {
		return err
	}
	defer file.Close()

	d := json.NewDecoder(file)
	var stopped error
	err = s.decode(d, func(kind stream.Kind, cells []string) bool {
		stopped = context.Cause(ctx)
		if stopped == nil {
			stopped = visit(kind, cells)
		}
		return stopped == nil
	})
	if err == nil || stopped != nil {
		return stopped
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file ends early")
	}
	return fmt.Errorf("%s:%d: not the JSON of a shard: %w", s.path, lineAt(file, d.InputOffset()), err)
}

func (s *shardFile) decode(d *json.Decoder, visit func(stream.Kind, []string) bool) error {
	expect := func(delimiter json.Delim) error {
		token, err := d.Token()
		if err == nil && token != delimiter {
			err = fmt.Errorf("found %v in place of %v", token, delimiter)
		}
		return err
	}
	if err := expect('{'); err != nil {
		return err
	}
	fields := map[string]any{
		"schema": &s.Schema, "status": &s.Status, "objective": &s.Objective, "gap": &s.Gap, "variables": &s.Variables,
		"dimension": &s.Dimension, "counts": &s.Counts, "complete": &s.Complete, "shard": &s.Shard,
	}
	for d.More() {
		token, err := d.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		kind := stream.Kind(slices.Index(stream.Keys[:], key))
		if kind < 0 {
			into := fields[key]
			if into == nil {
				into = new(json.RawMessage)
			}
			if err := d.Decode(into); err != nil {
				return err
			}
			continue
		}
		s.listed = true
		if err := expect('['); err != nil {
			return err
		}
		for d.More() {
			cells, err := decodeRow(d, kind)
			if err != nil || !visit(kind, cells) {
				return err
			}
		}
		if err := expect(']'); err != nil {
			return err
		}
	}
	if err := expect('}'); err != nil {
		return err
	}
	if _, err := d.Token(); err != io.EOF {
		return errors.New("more follows its end")
	}
	return nil
}

func decodeRow(d *json.Decoder, kind stream.Kind) ([]string, error) {
	var row struct {
		X         []string
		Objective string
		CPF       bool
	}
	var into any = &row.X
	if kind == stream.Vertex {
		into = &row
	}
	if err := d.Decode(into); err != nil {
		return nil, err
	}
	cells := row.X
	if row.Objective != "" {
		cells = annotated(cells, row.Objective, row.CPF)
	}
	if i := slices.IndexFunc(cells, func(cell string) bool { return !isFraction(cell) }); i >= 0 {
		return nil, fmt.Errorf("%.40q is not a number", cells[i])
	}
	return cells, nil
}

func lineAt(file io.ReaderAt, offset int64) int {
	line := 1
	for r := bufio.NewReader(io.NewSectionReader(file, 0, offset)); ; {
		switch _, err := r.ReadSlice('\n'); err {
		case nil:
			line++
		case bufio.ErrBufferFull:
		default:
			return line
		}
	}
}
