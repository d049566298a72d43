package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func projectCommand() *command {
	return &command{
		name:    "project",
		summary: "the optima, or the near-optimal set, seen in a few variables",
		about: `Gives every combination of values that one to five variables or sums can take
at an optimum, or within a gap of it: the vertices, rays, lines and facets of
that set, exactly. It solves LPs and lists no CPFs, so it suits large models.
With --tolerance, or when it is stopped, it gives a proven inner and outer bound.`,
		examples: []example{
			{"project examples/capacity.lp --onto wind,solar --gap 1%,5% -o p.pdf", "draw which capacities cost little more than the best"},
			{"project model.lp --onto 'wind=w1+w2,solar' --gap 5% --tolerance 1%", "outline a large model's set with few LPs"},
			{"project model.xml --onto growth,product --gap all -o envelope.csv", "save a production envelope"},
		},
		formats:     []format{formatCSV, formatExt},
		withoutShow: true,
		figures:     true,
		onlyView:    "projection",
		setup: func(flags *pflag.FlagSet) runFunc {
			request := new(projectRequest)
			flags.StringArrayVar(&request.onto, "onto", nil, "project onto `AXES`: one to five variables or sums, such as a,b or 'wind=w1+0.5 w2,solar=pv*'")
			flags.Func("gap", "take all solutions within `GAP` of the optimum: 5%, 12.5 or all; several, such as 1%,5%, give nested sets", request.addGaps)
			flags.Func("tolerance", "stop once the bounds are within `SHARE` of each axis's extent, such as 1% (default: exact)", request.setTolerance)
			return request.run
		},
	}
}

// A projectRequest holds the flags of project.
type projectRequest struct {
	onto      []string
	gaps      []pivot.Gap
	tolerance *big.Rat
}

func (r *projectRequest) addGaps(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		gap, err := pivot.ParseGap(text)
		if err != nil {
			return err
		}
		if slices.Contains(r.gaps, gap) {
			return fmt.Errorf("%s is given twice", gap)
		}
		r.gaps = append(r.gaps, gap)
	}
	return nil
}

var tolerancePattern = regexp.MustCompile(`^\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)\s*(%?)\s*$`)

func (r *projectRequest) setTolerance(text string) error {
	errShare := errors.New("want a share below 100%, such as 1% or 0.01")
	parts := tolerancePattern.FindStringSubmatch(text)
	if parts == nil {
		return errShare
	}
	r.tolerance, _ = new(big.Rat).SetString(parts[1])
	if parts[2] == "%" {
		r.tolerance.Quo(r.tolerance, big.NewRat(100, 1))
	}
	if r.tolerance.Cmp(big.NewRat(1, 1)) >= 0 {
		return errShare
	}
	return nil
}

func (r *projectRequest) run(ctx context.Context, s *session) error {
	if len(r.onto) == 0 {
		return usageErrorf("project needs --onto, with one to five variables or sums, such as --onto wind,solar")
	}
	m, err := s.readModel(ctx)
	if err != nil {
		return err
	}
	axes, err := face.ParseAxes(m, strings.Join(r.onto, ","))
	if err != nil {
		return usageErrorf("--onto: %v", err)
	}
	solution, err := s.solveModel(ctx, m)
	if err != nil {
		return err
	}
	result, err := face.Project(ctx, solution, axes, &face.ProjectOptions{
		Gaps:      r.gaps,
		Optimum:   true,
		Tolerance: r.tolerance,
		Progress: func(programs int, distance *big.Rat) {
			if distance == nil {
				s.progress("projecting: %d LPs", programs)
			} else {
				s.progress("projecting: %d LPs, bounds %s apart", programs, fraction.Percent(distance))
			}
		},
	})
	if err != nil {
		return err
	}
	writesExt := slices.ContainsFunc(s.outputs, func(out *output) bool { return out.format == formatExt })
	if writesExt && len(result.Images) > 1 {
		s.note("an .ext file holds one set, so it gets that of the largest gap")
	}
	err = s.report(result.Complete, writers{
		formatText: func(w io.Writer, opts *render.Options) error {
			opts.File += r.arguments()
			return render.ProjectionText(w, result, opts)
		},
		formatJSON: bind(render.ProjectionJSON, result),
		formatCSV:  bind(render.ProjectionCSV, result),
		formatExt:  bind(render.ProjectionExt, result),
	})
	if err != nil {
		return err
	}
	return s.draw(ctx, Subject{Projection: result})
}

// arguments returns the flags as a shell takes them, for a suggested command.
func (r *projectRequest) arguments() string {
	text := " --onto " + shellQuote(strings.Join(r.onto, ","))
	separator := " --gap "
	for _, gap := range r.gaps {
		text += separator + string(gap)
		separator = ","
	}
	if r.tolerance != nil {
		text += " --tolerance " + fraction.Percent(r.tolerance)
	}
	return text
}
