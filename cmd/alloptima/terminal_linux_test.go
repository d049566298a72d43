package main

import (
	"bufio"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"github.com/alloptima/alloptima/internal/testenv"
)

// onTerminal starts the run with one of its outputs on a terminal, and returns
// the screen's side of it.
func (r *trial) onTerminal(output *io.Writer) *os.File {
	screen, terminal, err := pty.Open()
	must(r.t, err)
	r.t.Cleanup(func() { screen.Close() })
	*output = terminal
	must(r.t, r.Start())
	must(r.t, terminal.Close())
	return screen
}

// screenOf runs a command with both of its outputs on a terminal, and returns what they show.
func screenOf(t *testing.T, model, arguments string, code int) string {
	r := newTrial(t, model, "exec alloptima "+arguments+" 2>&1")
	r.Env = append(r.Env, "TERM=dumb")              // There is no line of progress then.
	shown, _ := io.ReadAll(r.onTerminal(&r.Stdout)) // A terminal ends with an error.
	r.wantExit(code, "")
	return strings.ReplaceAll(string(shown), "\r\n", "\n")
}

func TestATerminalGetsOneScreen(t *testing.T) {
	for arguments, code := range map[string]int{
		"m.lp": 0, "m.lp --max-bases 5": 3, "m.lp --path CPF1,CPF9": 0, "trace m.lp --max-bases 50": 3, "vertices m.lp": 0,
		"integer m.lp --all --max-points 200": 3,
	} {
		shown := screenOf(t, packing(8), arguments, code)
		testenv.WantOneScreen(t, arguments, shown)
		if !strings.Contains(shown, "\n  alloptima ") {
			t.Errorf("%s suggests no command:\n%s", arguments, shown)
		}
	}
}

func TestFullTextIsTheSameEverywhere(t *testing.T) {
	piped := newTrial(t, packing(8), "exec alloptima m.lp")
	piped.wantExit(0, "")
	if screenOf(t, packing(8), "m.lp --full", 0) != piped.stdout.String() {
		t.Error("--full on a terminal differs from a pipe")
	}
	r := newTrial(t, packing(8), "exec alloptima m.lp -o all.txt")
	io.ReadAll(r.onTerminal(&r.Stdout))
	r.wantExit(0, "")
	if string(r.read("all.txt")) != piped.stdout.String() {
		t.Error("a file that is written beside a terminal differs from a pipe")
	}
}

func TestCheckpointKeepsToOneFormOfNumbers(t *testing.T) {
	const run = "alloptima vertices m.lp -o all.csv --checkpoint state"
	for _, flags := range [][2]string{{"", " --decimal"}, {" --decimal=4", ""}, {" --decimal=4", " --decimal=5"}} {
		begin := run + flags[0] + " & while [ ! -s state ] && kill -0 $!; do sleep 0.05; done; kill $!; wait; "
		newTrial(t, packing(22), begin+"exec "+run+flags[1]).wantExit(1, "the checkpoint is for a run with")
	}
}

func TestCheckpointKeepsToOneGap(t *testing.T) {
	const run = "alloptima vertices m.lp -o all.csv --checkpoint state --gap "
	begin := run + "1 & while [ ! -s state ] && kill -0 $!; do sleep 0.05; done; kill $!; wait; "
	newTrial(t, packing(22), begin+"exec "+run+"2").wantExit(1, "the checkpoint is for a run with --gap 1;")
}

func TestProgressOnATerminalOnly(t *testing.T) {
	piped := newTrial(t, packing(40), "exec alloptima vertices --count m.lp --timeout 1.5s")
	must(t, piped.Start())

	r := newTrial(t, packing(40), "exec alloptima vertices --count m.lp")
	screen := bufio.NewReader(r.onTerminal(&r.Stderr))
	_, err := screen.ReadString(']') // the end of "[1s]"
	must(t, err)
	must(t, r.Process.Signal(syscall.SIGINT))
	rest, _ := io.ReadAll(screen)
	r.wantExit(3, "")
	if !strings.Contains(string(rest), " \rnote: ") {
		t.Errorf("the progress line was not wiped before the note: %q", rest)
	}

	piped.wantExit(3, "time limit")
	if strings.Contains(piped.stderr.String(), "\r") {
		t.Errorf("progress went into a pipe: %q", &piped.stderr)
	}
}
