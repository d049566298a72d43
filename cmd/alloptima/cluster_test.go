package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
)

// submit runs the Slurm script as an array of the given tasks would, and returns those that searched.
func (f polytopeFolder) submit(arguments string, tasks ...int) (searched []int) {
	f.Helper()
	script, _ := filepath.Abs("../../examples/cluster/slurm.sh")
	for _, task := range tasks {
		cmd := f.command(testenv.Tool(f, "bash"), append([]string{script}, strings.Fields(arguments)...)...)
		cmd.Env = append(cmd.Env, fmt.Sprint("SLURM_ARRAY_TASK_ID=", task), fmt.Sprint("SLURM_ARRAY_TASK_MAX=", slices.Max(tasks)))
		out, err := cmd.CombinedOutput()
		if err != nil {
			f.Fatalf("task %d of %s: %v\n%s", task, arguments, err, out)
		}
		if !strings.Contains(string(out), "has already finished") {
			searched = append(searched, task)
		}
	}
	return searched
}

// wantWhole checks that the three parts merge to the rows of a single run.
func (f polytopeFolder) wantWhole(arguments string) {
	f.Helper()
	f.run(0, "merge parts/part1.json parts/part2.json parts/part3.json -o got.csv")
	f.run(0, "vertices -o want.csv "+arguments)
	if got, want := f.sortedLines("got.csv"), f.sortedLines("want.csv"); !slices.Equal(got, want) {
		f.Errorf("for %s, the parts hold\n%q, want\n%q", arguments, got, want)
	}
}

func TestSlurmScriptHeedsTheModelAndOptions(t *testing.T) {
	f := newPolytopeFolder(t, 5)
	for _, step := range []struct {
		name, model, flags string
		searched           []int
	}{
		{"the first run", "max x + y; x + y <= 4", "", []int{1, 2, 3}},
		{"the same model with a comment", "# a remark\nmax x + y; x + y <= 4", "--timeout 1h", nil},
		{"another model in the same file", "max x + y; x + y <= 5", "", []int{1, 2, 3}},
		{"a gap", "max x + y; x + y <= 5", "--gap 1", []int{1, 2, 3}},
		{"another gap", "max x + y; x + y <= 5", "--gap 2", []int{1, 2, 3}},
		{"other variables", "max x + y; x + y <= 5", "--gap 2 --show y", []int{1, 2, 3}},
		{"another sense", "max x + y; x + y <= 5", "--gap 2 --show y --min", []int{1, 2, 3}},
	} {
		f.write("m.txt", []byte(step.model))
		if got := f.submit("m.txt parts "+step.flags, 1, 2, 3); !slices.Equal(got, step.searched) {
			t.Errorf("%s: the tasks %v searched, want %v", step.name, got, step.searched)
		}
		f.wantWhole("m.txt " + step.flags)
	}
}

func TestSlurmScriptWithSomeTasksSubmittedAgain(t *testing.T) {
	f := newPolytopeFolder(t, 8)
	f.submit("p.ine parts 3", 1, 3)
	f.submit("p.ine parts", 2)
	f.wantWhole("p.ine")

	f.write("parts/part1.json", f.read("parts/part2.json"))
	if got := f.submit("p.ine parts", 1, 2); !slices.Equal(got, []int{1}) {
		t.Errorf("the tasks %v searched, want only the one whose part was overwritten", got)
	}
	f.wantWhole("p.ine")
}

func TestStoppedRunLeavesNoEarlierAnswer(t *testing.T) {
	f := newPolytopeFolder(t, 30)
	f.write("small.txt", []byte("max x; x <= 1"))
	f.run(0, "vertices small.txt --count --done run.done -o out.json")
	f.run(3, "vertices p.ine --count --done run.done -o out.json --timeout 500ms")
	if strings.Contains(string(f.read("out.json")), `"complete": true`) {
		t.Error("the first model's answer is still there")
	}
	if out := f.run(0, "vertices small.txt --count --done run.done -o out.json"); strings.Contains(out, "already") {
		t.Errorf("the first run counts as finished, although its output is gone:\n%s", out)
	}
}

func TestDoneRefusesWhatItCannotKeep(t *testing.T) {
	f := newPolytopeFolder(t, 3)
	f.write("notes.txt", []byte("mine"))
	for _, c := range []struct {
		flags   string
		code    int
		message string
	}{
		{"--done d", 2, "--done needs -o"},
		{"--done d -o a.csv --json", 2, "--done needs -o"},
		{"--done a.csv -o a.csv", 2, "already an output"},
		{"--done p.ine -o a.csv", 2, "is an input"},
		{"--done d --checkpoint d -o a.csv", 2, "of its own"},
		{"--done notes.txt -o a.csv", 1, "not a file that --done wrote"},
	} {
		if out := f.run(c.code, "vertices p.ine "+c.flags); !strings.Contains(out, c.message) {
			t.Errorf("%s gives %q, want %q", c.flags, out, c.message)
		}
	}
}
