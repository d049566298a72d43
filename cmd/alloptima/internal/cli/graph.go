package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func graphCommand() *command {
	return &command{
		name:    "graph",
		summary: "the verdict, the CPF list and the optimal-basis graph (the default)",
		about: `Says whether the optimum is unique, lists every optimal corner point (CPF), and
builds the graph of all optimal bases, with their dual solutions. The CPFs come
first and never depend on the bases, which can be far more numerous. Without
--max-bases the search keeps to a budget, and says so if that was not enough.`,
		examples: []example{
			{"model.lp -o graph.svg", "report all optima, and draw the graph"},
			{"graph model.mps --count --max-bases 0", "count all optimal bases, however long it takes"},
			{"graph model.lp --path CPF1,CPF3", "give a shortest sequence of pivots between two CPFs"},
			{"graph examples/beale.lp --rule dantzig -o cycle.svg", "draw all feasible bases, and the simplex method's path"},
		},
		formats: []format{formatCSV, formatExt},
		figures: true,
		setup: func(flags *pflag.FlagSet) runFunc {
			r := new(graphRun)
			flags.BoolVar(&r.opts.CountOnly, "count", false, "give the counts only")
			choiceFlag(flags, &r.opts.Bases, "bases", "`WHICH` bases: optimal (default), reached (by the paper's rule), feasible (all those of the optimal CPFs), or all (every feasible basis)",
				"optimal", "reached", "feasible", "all")
			ruleFlags(flags, &r.rule, &r.maxPivots)
			walkFlags(flags, &r.opts.Search, &r.opts.MaxBases)
			flags.Func("path", "give and highlight a shortest pivot sequence between two `ENDS`, such as B1,B5 or CPF1,CPF3", r.setPath)
			return r.run
		},
	}
}

// walkFlags declares the flags that graph and trace share.
func walkFlags(flags *pflag.FlagSet, search *basisgraph.Search, maxBases *int) {
	choiceFlag(flags, search, "search", "`ORDER` of the walk: dfs (default) or bfs", "dfs", "bfs")
	limitFlag(flags, maxBases, "max-bases", "stop after `N` bases; 0 means no limit (default: a budget that depends on the model's size)")
}

const (
	// backstop ends a search that its budgets of work have misjudged.
	backstop = 20 * time.Second

	// Whoever allows more bases than this expects to wait.
	manyBases = 20_000
)

// searchContext adds the backstop, unless the user has asked for a long run.
func (s *session) searchContext(ctx context.Context, maxBases int) (context.Context, func()) {
	if s.flags.Changed("timeout") || maxBases == basisgraph.NoLimit || maxBases > manyBases {
		return ctx, func() {}
	}
	cause := fmt.Errorf("stopped after %v, the default time limit of the search (--timeout 0 lifts it)", backstop)
	return context.WithTimeoutCause(ctx, backstop, cause)
}

// noteStop says why a result is partial. The session tells of its own limits.
func (s *session) noteStop(ctx context.Context, cause error) {
	switch {
	case cause == nil || ctx.Err() != nil:
	case !errors.Is(cause, basisgraph.ErrLimit):
		s.note("%v; the result is incomplete", cause)
	case s.flags.Changed("max-bases"):
		s.note("stopped at a limit (--max-bases); the result is incomplete")
	default:
		s.note("stopped at the default budget (--max-bases sets another); the result is incomplete")
	}
}

type graphRun struct {
	opts basisgraph.Options
	ends []pathEnd

	rule      pivot.Rule
	maxPivots int
}

func (r *graphRun) run(ctx context.Context, s *session) error {
	drawn := slices.ContainsFunc(s.outputs, func(out *output) bool { return s.command.draws(out.format) })
	needsLists := drawn || r.ends != nil || s.writes(formatCSV, formatExt)
	s.countOnly = r.opts.CountOnly
	if s.countOnly && needsLists {
		return usageErrorf("--count lists nothing, so it goes with text and JSON only, and not with --path")
	}
	solution, err := r.solve(ctx, s)
	if err != nil {
		return err
	}

	// The CPFs go to the screen at once if the bases will take a while.
	stdout, told := s.outputs[0], false
	var writeErr error
	search, release := s.searchContext(ctx, r.opts.MaxBases)
	defer release()
	search, abandon := context.WithCancel(search)
	defer abandon()
	if r.ends != nil && r.ends[0].cpf && r.ends[1].cpf && r.opts.MaxBases == 0 {
		r.opts.MaxBases = pathBases
	}
	r.opts.Progress = func(bases int64) { s.progress("%d bases", bases) }
	r.opts.BeforeLongWalk = func(g *basisgraph.Graph) {
		told = stdout.format == formatText && r.settled(g)
		if told {
			writeErr = render.GraphFaceText(stdout, g, s.options(stdout))
		}
		if writeErr != nil {
			abandon()
		}
		s.progress("walking the bases")
	}
	r.opts.Verdict = s.tellVerdict
	s.progress("finding the dimension")
	g, err := basisgraph.Explore(search, solution, &r.opts)
	if err = errors.Join(err, writeErr); err != nil {
		return err
	}

	s.noteStandInsOfFace(g.Face)

	// A path that cannot be found does not cost the user the rest of the answer.
	path, pathErr := r.findPath(g)
	withPath := func(write func(io.Writer, *basisgraph.Graph, *render.Options) error) writeFunc {
		return func(w io.Writer, opts *render.Options) error {
			opts.Path = path
			if told && w == stdout {
				return render.GraphBasesText(w, g, opts)
			}
			return write(w, g, opts)
		}
	}
	complete := s.answers(g)
	err = s.report(complete, writers{
		formatText: withPath(render.GraphText), formatJSON: withPath(render.GraphJSON),
		formatCSV: bind(render.GraphCSV, g), formatExt: bind(render.GraphExt, g),
	})
	if err != nil {
		return err
	}
	if g.Run != nil && g.Run.Stopped != nil {
		s.notePivotLimit(ctx)
	} else if !complete {
		s.noteStop(ctx, g.Stopped)
	}
	s.figure.Path = path
	if err := s.draw(ctx, Subject{Graph: g}); err != nil {
		return err
	}
	if pathErr != nil && !g.Complete() {
		s.incomplete = true
		s.note("%v", pathErr)
		return nil
	}
	return pathErr
}

// answers reports whether every output is complete.
func (s *session) answers(g *basisgraph.Graph) bool {
	for _, out := range s.outputs {
		content := basisgraph.Summary
		switch out.format {
		case formatJSON:
			content = basisgraph.Everything
		case formatCSV, formatExt:
			content = basisgraph.VertexList
		}
		if !g.CompleteFor(content) {
			return false
		}
	}
	return true
}

// settled reports whether the bases can no longer change what the text says of the CPFs.
// The default walk can add CPFs to a sample, which renumbers it or makes it whole.
func (r *graphRun) settled(g *basisgraph.Graph) bool {
	tooMany := !g.Counts.VerticesExact || g.Counts.Vertices.Cmp(big.NewInt(manyBases)) > 0
	byFactors := len(g.Factors) > 1 && tooMany
	return g.AllVertices || g.CountOnly || byFactors || r.opts.MaxBases != 0
}

// writes reports whether any output has one of the formats.
func (s *session) writes(formats ...format) bool {
	return slices.ContainsFunc(s.outputs, func(out *output) bool { return slices.Contains(formats, out.format) })
}

// pathBases is the default limit for a path between CPFs: a sample of the bases
// would seldom join them.
const pathBases = 200_000

// A pathEnd is a basis or a CPF, numbered from 1 as in the report.
type pathEnd struct {
	cpf    bool
	number int
}

func (r *graphRun) setPath(text string) error {
	r.ends = nil
	for word := range strings.SplitSeq(strings.ToLower(text), ",") {
		digits, cpf := strings.CutPrefix(strings.TrimSpace(word), "cpf")
		if !cpf {
			digits = strings.TrimPrefix(digits, "b")
		}
		number, err := strconv.Atoi(strings.TrimSpace(digits))
		if err != nil || number < 1 {
			r.ends = nil
			break
		}
		r.ends = append(r.ends, pathEnd{cpf, number})
	}
	if len(r.ends) != 2 {
		return errors.New("want two bases or CPFs, numbered from 1 as in the report, such as B1,B5 or CPF1,CPF3")
	}
	return nil
}

func (r *graphRun) findPath(g *basisgraph.Graph) ([]int, error) {
	if r.ends == nil || g.Solution.Status != pivot.Optimal && len(g.Bases) == 0 {
		return nil, nil
	}
	var bases [2][]int
	for i, end := range r.ends {
		switch {
		case end.cpf && end.number > len(g.Vertices):
			return nil, usageErrorf("--path: there is no CPF %d; %d are listed", end.number, len(g.Vertices))
		case end.cpf:
			bases[i] = g.Vertices[end.number-1].Bases
		case end.number > len(g.Bases):
			return nil, usageErrorf("--path: there is no basis B%d; %d are listed", end.number, len(g.Bases))
		default:
			bases[i] = []int{end.number - 1}
		}
	}
	path, err := g.Path(bases[0], bases[1])
	if err != nil {
		return nil, fmt.Errorf("--path: %w; a higher --max-bases lists more", err)
	}
	return path, nil
}
