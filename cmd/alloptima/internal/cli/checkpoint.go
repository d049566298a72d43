package cli

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/outfile"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

// A checkpoint file is a line "alloptima checkpoint VERSION SHA256", and then
// the JSON of a checkpointRecord, of which that is the digest.
const (
	checkpointHeading = "alloptima checkpoint %d %s\n"
	checkpointVersion = 1
)

type checkpointRecord struct {
	Drafts  []draftRecord   `json:"drafts"`
	Show    []int           `json:"show"`
	Decimal int             `json:"decimal,omitempty"`
	Gap     pivot.Gap       `json:"gap,omitempty"`
	State   json.RawMessage `json:"state"`
}

// gap says which set the run lists.
func (r checkpointRecord) gap() string {
	if r.Gap == "" {
		return "no --gap"
	}
	return "--gap " + string(r.Gap)
}

// numbers says how the drafts write their numbers.
func (r checkpointRecord) numbers() string {
	if r.Decimal == 0 {
		return "no --decimal"
	}
	return fmt.Sprintf("--decimal=%d", r.Decimal)
}

// A draftRecord says how much of an output's draft the state accounts for.
// Whatever a killed run wrote beyond that is cut off, and found again.
type draftRecord struct {
	Output string `json:"output"`
	Size   int64  `json:"size"`
}

// A checkpoint keeps a listing's outputs in drafts that outlive the process.
type checkpoint struct {
	*session
	path    string
	record  checkpointRecord
	resumed bool

	drafts []*outfile.File
	spool  *outfile.File // the draft of standard output, if that lists rows
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// loadCheckpoint reads the file at path, if there is one, and checks that it
// can be written.
func (s *session) loadCheckpoint(path string) (*checkpoint, error) {
	c := &checkpoint{session: s, path: path}
	if isStream(path) {
		return nil, usageErrorf("--checkpoint needs a plain file, and %s is none", path)
	}
	if err := s.checkCreatable(path); err != nil {
		return nil, err
	}

	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(data) == 0 {
		return c, nil
	} else if err != nil {
		return nil, err
	}
	var version int
	var sum string
	heading, body, _ := bytes.Cut(data, []byte("\n"))
	switch _, err := fmt.Sscanf(string(heading)+"\n", checkpointHeading, &version, &sum); {
	case err != nil:
		return nil, fmt.Errorf("%s:1: is not a checkpoint; choose another name", path)
	case version > checkpointVersion:
		return nil, fmt.Errorf("%s:1: is a checkpoint of version %d, from a later release", path, version)
	case sum != digest(body) || json.Unmarshal(body, &c.record) != nil:
		return nil, fmt.Errorf("%s:2: the checkpoint is damaged; remove it to start again", path)
	}
	c.resumed = true
	return c, nil
}

// checkCreatable finds out before any work is done whether a file of the command's own can be written.
func (s *session) checkCreatable(path string) error {
	if err := s.checkWritable(path); err != nil {
		return err
	}
	probe, err := outfile.Create(path)
	if err != nil {
		return err
	}
	probe.Discard()
	return nil
}

func (c *checkpoint) spoolPath() string { return c.path + ".stdout" }

// attach sends the lists that have rows to their drafts, and has the search
// resume and save.
func (c *checkpoint) attach(lists []render.List, opts *face.Options, gap pivot.Gap) error {
	var wanted []draftRecord
	var listed []int
	for i, out := range c.outputs {
		name := "standard output as " + string(out.format)
		if out.file != nil {
			name = filepath.Base(out.path)
		}
		// A run that began to list its rows goes on with that, on a terminal too.
		begun := slices.ContainsFunc(c.record.Drafts, func(d draftRecord) bool { return d.Output == name })
		if begun && !c.brief {
			lists[i].Options.Brief = false
		}
		if !lists[i].Options.CountOnly && !lists[i].Options.Brief {
			wanted = append(wanted, draftRecord{Output: name})
			listed = append(listed, i)
		}
	}
	if !c.resumed {
		c.record = checkpointRecord{Drafts: wanted, Show: c.shown, Decimal: c.decimal, Gap: gap}
	}
	if c.record.Gap != gap {
		return c.isFor(c.record.gap())
	}
	if c.record.Decimal != c.decimal && len(wanted) > 0 {
		return c.isFor(c.record.numbers())
	}
	if !slices.Equal(c.record.Show, c.shown) || !slices.EqualFunc(c.record.Drafts, wanted, func(a, b draftRecord) bool { return a.Output == b.Output }) {
		return c.isFor("other outputs, --count or --show")
	}
	for k, i := range listed {
		file, draft := c.outputs[i].file, c.outputs[i].path+".partial"
		if file == nil {
			var err error
			if c.spool, err = outfile.Create(c.spoolPath()); err != nil {
				return err
			}
			file, draft = c.spool, c.spoolPath()
		}
		if err := c.checkWritable(draft); err != nil {
			return err
		}
		if samePlace(draft, c.path) {
			return usageErrorf("%s is needed for the rows found so far; choose another name for the checkpoint", draft)
		}
		if err := file.Resume(draft, c.record.Drafts[k].Size); err != nil {
			return err
		}
		lists[i].Writer, lists[i].Rewriter = file, file
		c.drafts = append(c.drafts, file)
	}
	opts.Checkpoint = c.save
	if c.resumed {
		opts.Resume = c.record.State
		c.note("going on from %s", c.path)
	}
	return nil
}

// isFor refuses a checkpoint that a run with other flags wrote.
func (c *checkpoint) isFor(flags string) error {
	return fmt.Errorf("%s: the checkpoint is for a run with %s; repeat that command, or remove it to start again", c.path, flags)
}

// save puts the drafts on disk before the state that accounts for them.
func (c *checkpoint) save(state []byte) (err error) {
	c.record.State = state
	for k, draft := range c.drafts {
		if c.record.Drafts[k].Size, err = draft.Sync(); err != nil {
			return err
		}
	}
	body, err := json.Marshal(c.record)
	if err != nil {
		return err
	}
	body = append(body, '\n')
	heading := fmt.Appendf(nil, checkpointHeading, checkpointVersion, digest(body))
	return writeWhole(c.path, append(heading, body...))
}

// writeWhole replaces a file at one stroke, so that a kill leaves the old one or the new.
func writeWhole(path string, content []byte) error {
	file, err := outfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(content); err != nil {
		return err
	}
	return file.Commit()
}

// stopped passes on an error from before the search. The report that a limit
// left nothing to list must not go into drafts that hold an earlier run's rows.
func (c *checkpoint) stopped(err error) error {
	if c != nil {
		c.discardOutputs()
		c.outputs = c.outputs[:1]
	}
	return err
}

// end hands standard output its rows, and removes a checkpoint that is through.
func (c *checkpoint) end(complete bool) error {
	if c.spool != nil {
		rows, err := os.Open(c.spoolPath())
		if err != nil {
			return err
		}
		_, err = io.Copy(c.outputs[0], rows)
		rows.Close()
		if err != nil {
			return err
		}
	}
	if !complete {
		c.note("the same command goes on from %s", c.path)
		return nil
	}
	for _, draft := range c.drafts {
		if _, err := draft.Sync(); err != nil {
			return err
		}
	}
	if err := os.Remove(c.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if c.spool != nil {
		c.close()
		return os.Remove(c.spoolPath())
	}
	return nil
}

func (c *checkpoint) close() {
	if c.spool != nil {
		c.spool.Discard()
	}
}
