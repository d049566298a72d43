package cli

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

const tiedModel = "Maximize\n z: x + y\nSubject To\n c1: x + y <= 4\nEnd\n"

func embed(t *testing.T, model string, args ...string) *Embedded {
	t.Helper()
	e, err := Embed(args, []byte(model), nil)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestEmbeddedRunWritesItsResultAgain(t *testing.T) {
	e := embed(t, tiedModel, "graph", "nowhere.lp")
	text, err := e.Run(t.Context())
	if err != nil || !text.Complete || !strings.HasPrefix(string(text.Content), "Model as read\n  maximize  x + y\n") {
		t.Fatalf("got %v and %+v", err, text)
	}
	for extension, want := range map[string]string{"csv": "4,0", "json": `"objective": "4"`, "dot": "graph"} {
		out, err := e.Write(t.Context(), extension, "")
		if err != nil || !out.Complete || !strings.Contains(string(out.Content), want) {
			t.Errorf("the %s lacks %q: %v\n%s", extension, want, err, out.Content)
		}
	}
	if _, err := e.Write(t.Context(), "bas", ""); err == nil {
		t.Error("graph wrote a basis file")
	}
}

func TestStoppedEmbeddedRunIsMarkedInEveryFormat(t *testing.T) {
	ctx, stop := context.WithCancelCause(t.Context())
	stop(errors.New("enough"))
	e := embed(t, tiedModel, "graph", "nowhere.lp")
	text, err := e.Run(ctx)
	if err != nil || text.Complete || strings.Join(text.Notes, "\n") != "enough; the result is incomplete" {
		t.Fatalf("got %v and %+v", err, text)
	}
	out, err := e.Write(t.Context(), "json", "")
	result := struct{ Complete bool }{Complete: true}
	if err := errors.Join(err, json.Unmarshal(out.Content, &result)); err != nil || result.Complete || out.Complete {
		t.Errorf("got %v and %s", err, out.Content)
	}
	if _, err := e.Write(t.Context(), "svg", ""); err == nil {
		t.Error("a run without a result has a figure")
	}
}

func TestEmbeddedRunGivesTheLineOfAnError(t *testing.T) {
	_, err := embed(t, strings.Replace(tiedModel, "<= 4", "<= 4 4", 1), "graph", "nowhere.lp").Run(t.Context())
	if fault, ok := errors.AsType[*lp.Error](err); !ok || fault.File != "nowhere.lp" || fault.Line != 4 {
		t.Errorf("got %v", err)
	}
}

func TestEmbeddedRunTouchesNoFile(t *testing.T) {
	for _, args := range [][]string{{"m.lp", "-o", "m.json"}, {"m.lp", "--start", "m.bas"}, {"merge", "a.json"}, {"--version"}} {
		if _, err := Embed(args, nil, nil); err == nil {
			t.Errorf("%q is accepted", args)
		}
	}
}
