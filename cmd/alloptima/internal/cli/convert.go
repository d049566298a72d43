package cli

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/lp"
)

func convertCommand() *command {
	return &command{
		name:    "convert",
		summary: "write the model as it was understood, as CPLEX LP or MPS",
		about: `Writes any input as a file that other solvers read to the same optima, without
solving it. Whatever the format cannot hold, such as 1/3 or a name with a blank,
is restated exactly, with a note. In MPS a maximum becomes the minimum of the
negated objective.`,
		examples: []example{
			{"convert homework.txt", "see how the model was read, as CPLEX LP"},
			{"convert plan.xlsx -o plan.mps", "write MPS for another solver"},
		},
		formats:     []format{formatLP, formatMPS},
		writesModel: true,
		setup:       func(*pflag.FlagSet) runFunc { return runConvert },
	}
}

func runConvert(ctx context.Context, s *session) error {
	m, err := s.parseModel(ctx)
	if err != nil {
		return err
	}
	// A converted model keeps the integer restrictions that the other commands relax.
	told := slices.DeleteFunc(slices.Clone(m.Notes), func(note string) bool { return strings.HasPrefix(note, "integer restrictions") })
	s.notes(told)
	s.progress("writing")
	for _, out := range s.outputs {
		if out.file == nil && len(s.paths) > 0 && s.to == "" {
			continue
		}
		var text bytes.Buffer
		notes, err := await(ctx, func() ([]string, error) { return lp.Write(&text, m, lp.Format(out.format)) })
		if err != nil {
			return err
		}
		notes = slices.DeleteFunc(notes, func(note string) bool { return slices.Contains(told, note) })
		s.notes(notes)
		told = append(told, notes...)
		if _, err := text.WriteTo(out); err != nil {
			return err
		}
	}
	return s.finish(true)
}

// modelWriterFlags returns the shared flags that suit a command which solves nothing.
func modelWriterFlags(shared *pflag.FlagSet) *pflag.FlagSet {
	kept := newFlagSet()
	shared.VisitAll(func(flag *pflag.Flag) {
		switch flag.Name {
		case "output":
			flag.Usage = "write to `PATH` in place of standard output; repeatable; the extension picks the format: .lp .mps"
			kept.AddFlag(flag)
		case "to", "max", "min", "format", "row0", "infinity", "timeout", "max-memory", "help", "version":
			kept.AddFlag(flag)
		}
	})
	return kept
}
