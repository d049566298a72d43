package cli

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func verticesCommand() *command {
	return &command{
		name:    "vertices",
		summary: "the CPFs, rays and lines only, streamed or counted, at any size",
		about: `Lists every optimal corner point (CPF), ray and line once, in memory that does
not grow with the list. --count multiplies the counts of the face's independent
factors instead. With -o the list goes to the files, and the text on standard
output is a summary.`,
		examples: []example{
			{"vertices model.mps --count", "count the optimal CPFs exactly"},
			{"vertices model.mps -o cpfs.csv", "list them"},
			{"vertices model.lp --gap 5%", "list the corners of all that is within 5% of the optimum"},
			{"vertices big.ine -o all.ext --checkpoint run.state", "survive a kill; the same command goes on"},
			{"vertices big.ine --count --shard 3/64 -o part3.json", "do one of 64 parts, for 'alloptima merge'"},
		},
		formats: []format{formatCSV, formatExt},
		setup: func(flags *pflag.FlagSet) runFunc {
			r := new(verticesRun)
			flags.BoolVar(&r.count, "count", false, "give the counts only")
			gapFlag(flags, &r.gap)
			choiceFlag(flags, &r.opts.Method, "method", "`METHOD` for each factor: auto (default), reverse-search or double-description",
				"auto", "reverse-search", "double-description")
			flags.Func("shard", "search only part `I/N`, from 1/N to N/N, of N disjoint parts", r.setShard)
			flags.StringVar(&r.checkpoint, "checkpoint", "", "save progress to `FILE`, and go on from it if it exists")
			textFlag(flags, (*duration)(&r.opts.CheckpointEvery), "checkpoint-every", "`TIME` between two saves (default 1s)")
			flags.StringVar(&r.done, "done", "", "record a finished run in `FILE`; with the same model, flags and outputs, the next one searches nothing")
			return r.run
		},
	}
}

type verticesRun struct {
	opts       face.Options
	gap        pivot.Gap
	count      bool
	checkpoint string
	done       string
}

// maxShards keeps the samples that cut a search within a few hundred megabytes.
const maxShards = 100_000

func (r *verticesRun) setShard(text string) error {
	i, n, _ := strings.Cut(text, "/")
	var errI, errN error
	r.opts.Shard, errI = strconv.Atoi(i)
	r.opts.Shards, errN = strconv.Atoi(n)
	if errI != nil || errN != nil || r.opts.Shard < 1 || r.opts.Shard > r.opts.Shards || r.opts.Shards > maxShards {
		return fmt.Errorf("want I/N, such as 3/64, with 1 <= I <= N <= %d", maxShards)
	}
	return nil
}

func (r *verticesRun) run(ctx context.Context, s *session) error {
	if err := s.setCountOnly(r.count); err != nil {
		return err
	}
	var saved *checkpoint
	if r.checkpoint != "" {
		var err error
		if saved, err = s.loadCheckpoint(r.checkpoint); err != nil {
			return err
		}
		defer saved.close()
	}
	done, err := s.newReceipt(r.done, r.checkpoint)
	if err != nil {
		return err
	}
	solution, err := s.solveWithin(ctx, r.gap)
	if err != nil {
		return saved.stopped(err)
	}
	if done != nil {
		return r.listOnce(ctx, s, solution, saved, done)
	}
	return r.list(ctx, s, solution, saved)
}

// list searches, and writes the outputs. The checkpoint may be nil.
func (r *verticesRun) list(ctx context.Context, s *session, solution *pivot.Solution, saved *checkpoint) error {
	lists := s.lists()
	if saved != nil {
		if err := saved.attach(lists, &r.opts, r.gap); err != nil {
			return err
		}
	}
	if s.showsProgress() {
		r.opts.Progress = s.vertexProgress()
	}
	counts, err := r.search(ctx, s, solution, lists)
	if errors.Is(err, face.ErrCheckpoint) {
		return fmt.Errorf("%s: %w; remove it to start again", r.checkpoint, err)
	} else if err != nil {
		return saved.stopped(err)
	}
	if saved != nil {
		if err := saved.end(counts.Complete); err != nil {
			return err
		}
	}
	if !counts.Complete && ctx.Err() == nil {
		s.note("there are provably too many corners to count them one by one; the result is incomplete")
	}
	return s.finish(counts.Complete)
}

// search finds the face, and then lists or counts its vertices.
func (r *verticesRun) search(ctx context.Context, s *session, solution *pivot.Solution, lists []render.List) (*face.Counts, error) {
	if solution.Status != pivot.Optimal {
		return render.Vertices(ctx, solution, lists, &r.opts)
	}
	f, err := s.findFace(ctx, solution)
	if err != nil {
		if s.hull != nil && r.count && r.opts.Shards == 0 {
			s.bounds = s.hull.LowerBounds(ctx)
		}
		return nil, err
	}
	s.noteStandInsOfFace(f)
	r.opts.Estimate = true
	return render.FaceVertices(ctx, f, lists, &r.opts)
}

func (s *session) setCountOnly(count bool) error {
	if s.countOnly = count; count && s.writes(formatCSV, formatExt) {
		return usageErrorf("--count lists nothing, so it goes with text and JSON only")
	}
	return nil
}

var listFormats = map[format]render.ListFormat{
	formatText: render.ListText, formatJSON: render.ListJSON, formatCSV: render.ListCSV, formatExt: render.ListExt,
}

// lists returns a list for each output. Beside files, text is only a summary.
func (s *session) lists() []render.List {
	var lists []render.List
	for _, out := range s.outputs {
		list := render.List{Format: listFormats[out.format], Writer: out, Options: s.options(out)}
		if out.file == nil && out.format == formatText && len(s.outputs) > 1 {
			list.Options.CountOnly = true
		}
		if out.file != nil && !isStream(out.path) {
			list.Rewriter = out.file
		}
		lists = append(lists, list)
	}
	return lists
}

// vertexProgress shows the count, the rate and the estimated total.
func (s *session) vertexProgress() func(face.Progress) {
	var start time.Time
	var first float64 // a resumed run does not begin at zero
	return func(p face.Progress) {
		found, _ := new(big.Float).SetInt(p.Vertices).Float64()
		if start.IsZero() {
			start, first = time.Now(), found
			return
		}
		s.progress("%v CPFs, %.3g a second, of roughly %.2g", p.Vertices, (found-first)/time.Since(start).Seconds(), max(p.Estimate, found))
	}
}
