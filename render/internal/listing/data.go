package listing

import (
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
)

type csvList struct {
	*listWriter
	csv *encode.CSV
}

func (c *csvList) begin() {
	headings := append([]string{"kind"}, c.Options.ShownNames(c.Solution.Model)...)
	if c.Solution.Near != nil {
		headings = append(headings, "objective", "cpf")
	}
	c.csv = encode.NewCSV(c.out, c.Options, headings...)
}

func (c *csvList) layout(kind stream.Kind) (prefix, separator, suffix string) {
	suffix = "\n"
	if c.Solution.Near != nil {
		suffix = ",,\n" // Only vertices have the last two columns.
	}
	return [...]string{"vertex,", "ray,", "line,"}[kind], ",", suffix
}

func (c *csvList) end(counts *face.Counts) error {
	c.vector(stream.Line, c.Lines...)
	return c.csv.Finish(counts.Complete)
}

type extList struct {
	*listWriter
	sizeAt int // where the number of rows stands
}

// extSize leaves room for any number of rows that could be written.
const extSize = "%-20d"

func (e *extList) begin() {
	var head []byte
	if !e.optimal() {
		head = fmt.Appendf(head, "* the model is %s\n", e.Solution.Status)
	}
	if near := e.Solution.Near; near != nil {
		head = fmt.Appendf(head, "* gap %s\n", near.Gap)
	}
	if e.Shards > 0 {
		head = fmt.Appendf(head, "* shard %d of %d\n", e.Shard, e.Shards)
	}
	head = append(head, "V-representation\n"...)
	if len(e.Lines) > 0 {
		head = fmt.Append(head, "linearity ", len(e.Lines))
		for i := range e.Lines {
			head = fmt.Append(head, " ", i+1)
		}
		head = append(head, '\n')
	}
	head = append(head, "begin\n"...)
	e.sizeAt = len(head)
	if e.Expected != nil || !e.optimal() {
		head = fmt.Append(head, e.size(e.Expected))
	} else {
		head = fmt.Appendf(head, extSize, 0)
	}
	e.out.Write(fmt.Appendf(head, " %d rational\n", 1+len(e.shown)))
	e.vector(stream.Line, e.Lines...)
}

func (e *extList) size(counts *face.Counts) *big.Int {
	n := big.NewInt(int64(len(e.Lines)))
	if counts != nil {
		n.Add(n.Add(n, counts.Vertices), counts.Rays)
	}
	return n
}

func (e *extList) layout(kind stream.Kind) (prefix, separator, suffix string) {
	return [...]string{"1 ", "0 ", "0 "}[kind], " ", "\n"
}

func (e *extList) end(counts *face.Counts) error {
	e.out.WriteString("end\n")
	if !counts.Complete {
		e.out.WriteString("* incomplete: the run ended before all rows were found\n")
	}
	if err := e.out.Flush(); err != nil || e.Expected != nil || !e.optimal() {
		return err
	}
	_, err := e.Rewriter.WriteAt(fmt.Appendf(nil, extSize, e.size(counts)), int64(e.sizeAt))
	return err
}

type jsonList struct {
	*listWriter
	json *encode.JSON
	open stream.Kind
}

func (j *jsonList) begin() {
	j.json = encode.NewJSON(j.out, j.Solution, j.Options)
	if j.optimal() {
		j.json.Key("dimension").Int(j.Dimension)
	}
	if j.optimal() && j.listsRows() {
		j.json.Key(stream.Keys[stream.Vertex]).List()
	}
}

// reach closes the lists before the given one.
func (j *jsonList) reach(kind stream.Kind) {
	for ; j.open < kind; j.open++ {
		j.json.Close().Key(stream.Keys[j.open+1]).List()
	}
}

// Each row comes with the separator before it, which the first one loses.
const jsonRowStart = ",\n    "

func (j *jsonList) layout(kind stream.Kind) (prefix, separator, suffix string) {
	if kind == stream.Vertex {
		return jsonRowStart + `{"x": ["`, `", "`, `"]}`
	}
	return jsonRowStart + `["`, `", "`, `"]`
}

func (j *jsonList) rows(kind stream.Kind, rows []byte) error {
	j.reach(kind)
	j.json.Separate()
	_, err := j.out.Write(rows[len(jsonRowStart):])
	return err
}

func (j *jsonList) end(counts *face.Counts) error {
	if j.optimal() {
		if j.listsRows() {
			j.vector(stream.Line, j.Lines...)
			j.reach(stream.Line)
			j.json.Close()
		}
		j.json.Key("counts").Object().Key("vertices").Count(counts.Vertices).Key("rays").Count(counts.Rays)
		j.json.Key("lines").Count(len(j.Lines)).Close()
		j.json.Estimate(counts.Estimate)
		j.factors(counts.Factors)
	}
	if j.Shards > 0 {
		j.json.Key("shard").Object().Key("part").Int(j.Shard).Key("parts").Int(j.Shards).Key("split").String(counts.Split)
		j.json.Key("maximize").Bool(j.Solution.Model.Sense == lp.Maximize).Close()
	}
	return j.json.Finish(counts.Complete)
}

func (j *jsonList) factors(counts []face.FactorCounts) {
	if j.Face == nil {
		return
	}
	names := output.VariableNames(j.Solution)
	j.json.Key("factors").List()
	for i, f := range j.Face.Factors {
		j.json.Object().Key("variables").Strings(exact.Pick(names, f.Variables)).Key("dimension").Int(f.Dimension)
		if counts != nil {
			j.json.Key("counts").Object().Key("vertices").Count(counts[i].Vertices).Key("rays").Count(counts[i].Rays).Close()
			j.json.Key("counted").Bool(counts[i].Complete)
		}
		j.json.Close()
	}
	j.json.Close()
}
