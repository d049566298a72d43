// Package modeling recognises MathProg, AMPL and GAMS, only to say how to convert them.
package modeling

import (
	"regexp"
	"strings"
	"sync"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format has no name, because no user can choose it.
var Format = format.Format{
	Signs: format.Signs{format.Declaration: func(in *format.Input) bool { return refusal(in.Text) != nil }},
	Read:  func(in *format.Input) (*draft.Model, error) { return nil, refusal(in.Text) },
}

type language struct {
	title, mend string
	// signs must all match, and the first group of the first is the place to show.
	signs []*regexp.Regexp
}

// languages are compiled on first use, to keep the program's start short.
var languages = sync.OnceValue(func() []language {
	const (
		statement = `(?:^|[;\n]|\*/)[ \t]*`
		name      = `[ \t]+[A-Za-z_]\w*`
		glpsol    = "convert it with: glpsol --math FILE --check --wlp model.lp (add --data DATAFILE if the data are apart), or: ampl -ommodel FILE DATAFILE"
		gams      = "convert it with: echo CplexLP model.lp > convert.opt; gams FILE lp=convert mip=convert optfile=1"
	)
	compile := func(patterns ...string) (signs []*regexp.Regexp) {
		for _, pattern := range patterns {
			signs = append(signs, regexp.MustCompile(pattern))
		}
		return signs
	}
	return []language{
		{"a GAMS model", gams, compile(`(?i)\w[\w(), ]*(\.\.)[^;]*=[elg]=`)},
		{"a GAMS model", gams, compile(`(?i)`+statement+`(solve)`+name+`\s+(?:using|m[ai][xn]imi[zs]ing)\s[^;]*;`, `(?i)\bmodels?\s+\w+[^;/]*/`)},
		{"a MathProg or AMPL model", glpsol, compile(statement+`(var)`+name+`[^;]*;`, `\b(?:m[ai][xn]imize|s\.t\.|subject to|subj to)\s+\w+\s*[:{]`)},
		{"a MathProg or AMPL model, or its data", glpsol, compile(statement + `(param|set)(?:` + name + `\s*(?:\{|;\s*(?:#|/\*|(?:set|param|var)\s)|:=|:[^;]*:=|default\b)|\s*:[^;]*:=)`)},
	}
})

// refusal returns the fault that names the language of text, or nil if it is none of them.
func refusal(text string) *fault.Error {
	const headBytes = 64 << 10
	head := text[:min(len(text), headBytes)]
	if !mayDeclare(head) {
		return nil
	}
	for _, l := range languages() {
		place := l.signs[0].FindStringSubmatchIndex(head)
		if place == nil || len(l.signs) > 1 && !l.signs[1].MatchString(head) {
			continue
		}
		from, to := place[2], place[3]
		e := &fault.Error{Line: scan.LineAt(head, from), Cause: "this is " + l.title + ", which only its own translator can read", Mend: l.mend, Kind: fault.ErrUnsupported}
		return e.AtOffset(head[from:to], from)
	}
	return nil
}

// mayDeclare is a quick test that spares most files the patterns.
func mayDeclare(head string) bool {
	if !strings.Contains(head, ";") {
		return false
	}
	lower := strings.ToLower(head)
	return strings.Contains(lower, "var") || strings.Contains(lower, "param") || strings.Contains(lower, "set ") || strings.Contains(lower, "..")
}
