package cli

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/outfile"
	"github.com/alloptima/alloptima/pivot"
)

// receiptHeading is the first line of the file of --done. The second line is the digest
// of the job, and each further line has the digest and the name of an output.
const receiptHeading = "alloptima done 1\n"

// A receipt records that a job has finished, so that the same command need not do it again.
type receipt struct {
	path  string
	job   string // This is the digest of all that decides what the outputs hold.
	files []string
}

// newReceipt checks that a receipt can be kept at path, beside any checkpoint. Without a path it returns nil.
func (s *session) newReceipt(path, checkpoint string) (*receipt, error) {
	if path == "" {
		return nil, nil
	}
	r := &receipt{path: path}
	for _, out := range s.outputs[1:] {
		if isStream(out.path) {
			return nil, usageErrorf("--done needs plain files as outputs, and %s is none", out.path)
		}
		r.files = append(r.files, out.path)
	}
	if r.files == nil || s.outputs[0].format != formatText {
		return nil, usageErrorf("--done needs -o, and no --json or --to: only files outlast a run")
	}
	if isStream(path) || checkpoint != "" && samePlace(path, checkpoint) {
		return nil, usageErrorf("--done needs a plain file of its own, and %s is none", path)
	}
	return r, s.checkCreatable(path)
}

// listOnce is list, unless the receipt shows that the job has been done.
func (r *verticesRun) listOnce(ctx context.Context, s *session, solution *pivot.Solution, saved *checkpoint, done *receipt) error {
	job, err := r.jobDigest(s, solution)
	if err != nil {
		return err
	}
	finished, err := done.begin(job)
	if err != nil {
		return err
	}
	if finished {
		s.note("this run has already finished, and its outputs are unchanged; remove %s to repeat it", done.path)
		return nil
	}
	err = r.list(ctx, s, solution, saved)
	if err != nil || s.incomplete {
		return err
	}
	return done.end()
}

// jobDigest sums up the model as it was read, the options that shape a listing, and the program's version.
func (r *verticesRun) jobDigest(s *session, solution *pivot.Solution) (string, error) {
	if solution.Near != nil {
		solution = solution.Near.Optimum
	}
	m := solution.Model
	job, err := json.Marshal([]any{
		m.Sense, m.Constant, m.Variables, m.Rows, m.Basic,
		r.gap, r.count, r.opts.Method, r.opts.Shard, r.opts.Shards,
		s.shown, s.decimal, s.brief, s.start, versionText(),
	})
	return digest(job), err
}

// begin reports whether the job has finished before, and its outputs are still as it left
// them. If not, it removes the outputs, so that those of another job cannot pass for its own.
func (r *receipt) begin(job string) (finished bool, err error) {
	r.job = job
	stored, err := os.ReadFile(r.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	}
	if len(stored) > 0 && !bytes.HasPrefix(stored, []byte(receiptHeading)) {
		return false, fmt.Errorf("%s:1: is not a file that --done wrote; choose another name", r.path)
	}
	if bytes.HasPrefix(stored, []byte(receiptHeading+job)) {
		current, err := r.content()
		if err == nil && bytes.Equal(stored, current) {
			return true, nil
		}
	}
	for _, path := range r.files {
		target, err := outfile.Resolve(path)
		if err == nil {
			err = os.Remove(target)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return false, err
		}
	}
	return false, nil
}

// end writes the receipt, once the outputs are complete and in their places.
func (r *receipt) end() error {
	content, err := r.content()
	if err != nil {
		return err
	}
	return writeWhole(r.path, content)
}

// content returns the receipt for the outputs as they are now.
func (r *receipt) content() ([]byte, error) {
	content := []byte(receiptHeading + r.job + "\n")
	for _, path := range r.files {
		sum, err := fileDigest(path)
		if err != nil {
			return nil, err
		}
		content = fmt.Appendf(content, "%x %q\n", sum, filepath.Base(path))
	}
	return content, nil
}

func fileDigest(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hash.Sum(nil), err
}
