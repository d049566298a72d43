package netlib_test

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/render"
)

func TestBriefReportsFitTheScreen(t *testing.T) {
	files, err := os.ReadDir(testenv.Data(t, "netlib"))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		name, isModel := strings.CutSuffix(file.Name(), ".mps.gz")
		inSample := slices.Contains([]string{"afiro", "blend", "share2b", "recipe", "sc105"}, name)
		if isModel && (*all || inSample) {
			t.Run(name, func(t *testing.T) { checkBriefReports(t, name) })
		}
	}
}

func checkBriefReports(t *testing.T, name string) {
	s := solve(t, name)
	opts := &render.Options{Brief: true, File: name + ".mps.gz"}
	check := func(command string, write func(context.Context, io.Writer) error) {
		// A report that was stopped must fit too, so the limit decides nothing.
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		var out strings.Builder
		err := write(ctx, &out)
		if errors.Is(err, context.DeadlineExceeded) {
			err = render.StoppedText(&out, s, opts)
		}
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		testenv.WantOneScreen(t, command, out.String())
	}
	f, err := face.New(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	check("graph", func(ctx context.Context, w io.Writer) error {
		g, err := basisgraph.Explore(ctx, s, &basisgraph.Options{MaxBases: 200})
		if err != nil {
			return err
		}
		return render.GraphText(w, g, opts)
	})
	check("trace", func(ctx context.Context, w io.Writer) error {
		walk, err := basisgraph.Trace(ctx, s, &basisgraph.TraceOptions{MaxBases: 10})
		if err != nil {
			return err
		}
		return render.TraceText(w, walk, opts)
	})
	check("vertices", func(ctx context.Context, w io.Writer) error {
		_, err := render.Vertices(ctx, s, []render.List{{Writer: w, Options: opts}}, &face.Options{MaxWork: 2e8})
		return err
	})
	for command, ranging := range map[string]bool{"analyze": false, "analyze --ranging": true} {
		check(command, func(ctx context.Context, w io.Writer) error {
			a, err := f.Analyze(ctx, &face.AnalysisOptions{Ranging: ranging})
			if err != nil {
				return err
			}
			return render.AnalysisText(w, a, opts)
		})
	}
	check("integer", func(ctx context.Context, w io.Writer) error {
		result, err := f.Integer(ctx, &face.IntegerOptions{MaxNodes: 20})
		if err != nil {
			return err
		}
		return render.IntegerText(w, result, opts)
	})
}
