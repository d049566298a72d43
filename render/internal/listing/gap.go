package listing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/stream"
)

// A nearVertex is a row for a vertex of a near-optimal set.
type nearVertex struct {
	values, objective string // The values are joined by the style's separator.
	isCPF             bool
}

// nearSink takes the vertices of a near-optimal set, as stream.Annotate gives them.
func (w *listWriter) nearSink() face.Sink {
	_, separator, _ := w.style.layout(stream.Vertex)
	return stream.CellSink(w.annotated(), func(cells []string) error {
		n := len(w.shown)
		v := nearVertex{values: strings.Join(cells[:n], separator), objective: cells[n], isCPF: cells[n+1] == "1"}
		w.written[stream.Vertex] = true
		return w.style.rows(stream.Vertex, []byte(w.style.nearRow(v)))
	})
}

// annotated returns the shown entries of an annotated vertex, and then the two annotations.
func (w *listWriter) annotated() []int {
	n := len(w.Solution.Model.Variables)
	return append(slices.Clip(w.shown), n, n+1)
}

// vertexLabel tells a CPF of the model from a vertex that only the cut makes.
func vertexLabel(isCPF bool) string {
	if isCPF {
		return "CPF"
	}
	return "cut"
}

func (t *textList) nearRow(v nearVertex) string {
	return vertexLabel(v.isCPF) + "\t" + v.values + "\t" + v.objective + "\n"
}

func (c *csvList) nearRow(v nearVertex) string {
	return "vertex," + v.values + "," + v.objective + "," + strconv.FormatBool(v.isCPF) + "\n"
}

func (j *jsonList) nearRow(v nearVertex) string {
	return fmt.Sprintf(`%s{"x": ["%s"], "objective": "%s", "cpf": %t}`, jsonRowStart, v.values, v.objective, v.isCPF)
}

// A V-representation has no place for the annotations.
func (e *extList) nearRow(v nearVertex) string { return "1 " + v.values + "\n" }

// A brief list takes no stream of rows.
func (b *briefList) nearRow(nearVertex) string { return "" }
