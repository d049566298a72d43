package render_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func TestStoppedProjectionSaysSoInEveryFormat(t *testing.T) {
	var b lp.Builder
	x, y := b.Var("=x"), b.Var("y")
	b.Row("c", x, y).AtMost(1)
	m, err := b.Model()
	if err != nil {
		t.Fatal(err)
	}
	s, solveErr := pivot.Solve(t.Context(), m, nil)
	axes, axesErr := face.ParseAxes(m, "=x,up\x1b=y")
	if err := errors.Join(solveErr, axesErr); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	p, err := face.Project(ctx, s, axes, nil)
	if err != nil {
		t.Fatal(err)
	}
	written := func(write func(io.Writer, *face.Projection, *render.Options) error, marks ...string) string {
		var out strings.Builder
		if err := write(&out, p, nil); err != nil {
			t.Fatal(err)
		}
		for _, mark := range marks {
			if !strings.Contains(out.String(), mark) {
				t.Errorf("%q is missing from\n%s", mark, &out)
			}
		}
		return out.String()
	}
	if strings.Contains(written(render.ProjectionText, "Incomplete", "outer min", "Lines of the outer bound"), "\x1b") {
		t.Error("the text has a raw escape")
	}
	if !json.Valid([]byte(written(render.ProjectionJSON, `"complete": false`, `"exact": false`, `"distance": "inf"`))) {
		t.Error("the JSON is not valid")
	}
	written(render.ProjectionCSV, "kind,'=x", "inner_vertex,0,0", "outer_line,1,0", "# incomplete")
	written(render.ProjectionExt, "* an inner bound", "* incomplete")
}
