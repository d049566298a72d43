package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"time"
)

// A measure is the median run of a command.
type measure struct {
	seconds float64
	megs    float64 // peak resident memory
	capped  bool    // it was stopped, and would have taken longer
	partial bool    // it ended with exit code 3
}

// The standard output of the last run, and alloptima's list of vertices.
const (
	stdoutFile = "stdout"
	listFile   = "ours.ext"
)

// measure runs a command up to seven times, while the runs total under two
// seconds.
func (b *bench) measure(limit time.Duration, program string, args ...string) (measure, error) {
	var runs []measure
	for total := 0.0; len(runs) < 7 && total < 2; {
		m, err := b.once(limit, program, args...)
		if err != nil || m.capped {
			return m, err
		}
		runs, total = append(runs, m), total+m.seconds
	}
	slices.SortFunc(runs, func(a, b measure) int { return int(1e9 * (a.seconds - b.seconds)) })
	return runs[len(runs)/2], nil
}

func (b *bench) once(limit time.Duration, program string, args ...string) (measure, error) {
	// No run pays for replacing the output of the one before.
	for _, name := range []string{stdoutFile, listFile, "peer.out"} {
		os.Remove(b.path(name))
	}
	out, err := os.Create(b.path(stdoutFile))
	if err != nil {
		return measure{}, err
	}
	defer out.Close()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	complaints, err := os.Create(b.path("stderr"))
	if err != nil {
		return measure{}, err
	}
	defer complaints.Close()
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.scratch, out, complaints
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return measure{}, err
	}
	// On a busy machine, a short limit could otherwise pass before the program has started.
	defer time.AfterFunc(limit, cancel).Stop()
	err = cmd.Wait()
	if cmd.ProcessState == nil {
		return measure{}, err
	}
	m := measure{seconds: time.Since(start).Seconds(), megs: peakMegs(cmd.ProcessState), capped: ctx.Err() != nil}
	m.partial = program == b.binary && cmd.ProcessState.ExitCode() == 3
	if err != nil && !m.capped && !m.partial {
		last, _ := b.find("stderr", `(.+)\n`)
		return m, fmt.Errorf("%s: %w: %s", cmd, err, last)
	}
	return m, nil
}

// ours measures a run of alloptima that has to finish.
func (b *bench) ours(args ...string) (measure, error) {
	m, err := b.measure(10*b.limit, b.binary, args...)
	if err == nil && (m.capped || m.partial) {
		err = fmt.Errorf("alloptima %q did not finish", args)
	}
	return m, err
}

// answer is what the benchmarks need of alloptima's JSON.
type answer struct {
	Dimension *int
	Counts    struct{ Vertices, Rays, Lines, Bases string }
	Estimate  struct{ Vertices string }
	Factors   []struct{}
	Vertices  []struct{}
	Conflict  struct{ Rows, Bounds []any }
	Complete  bool
}

func (b *bench) answer() (a answer, err error) {
	text, err := os.ReadFile(b.path(stdoutFile))
	if err == nil {
		err = json.Unmarshal(text, &a)
	}
	return a, err
}

// find returns the last match of the pattern's group in the start or the end of
// a file. Reading no more keeps this process, which its children start as, small.
func (b *bench) find(name, pattern string) (string, error) {
	file, err := os.Open(b.path(name))
	if err != nil {
		return "", err
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return "", err
	}
	text := make([]byte, 16<<10)
	for _, at := range []int64{max(0, size-int64(len(text))), 0} {
		n, _ := file.ReadAt(text, at)
		if found := regexp.MustCompile(pattern).FindAllSubmatch(text[:n], -1); found != nil {
			return string(found[len(found)-1][1]), nil
		}
	}
	return "", errors.New(name + " has no " + pattern)
}

func (m measure) String() string {
	if m.capped {
		return "over " + short(m.seconds)
	}
	return short(m.seconds)
}

// short writes about three digits.
func short(x float64) string {
	return fmt.Sprintf("%.*f", min(3, max(0, 2-int(math.Floor(math.Log10(max(x, 1e-9)))))), x)
}

// ratios collects how many times as long the peers took.
type ratios struct {
	values  []float64
	bounded bool // some are only lower bounds
}

func (r *ratios) add(peer, ours measure) string {
	r.values, r.bounded = append(r.values, peer.seconds/ours.seconds), r.bounded || peer.capped
	return atLeast(peer.capped, peer.seconds/ours.seconds)
}

func atLeast(bound bool, ratio float64) string {
	if bound {
		return "at least " + short(ratio)
	}
	return short(ratio)
}

func (r *ratios) summarise() {
	if len(r.values) == 0 {
		return
	}
	fmt.Printf("\nGeometric mean of the %d ratios: %s. Lowest: %s.\n",
		len(r.values), atLeast(r.bounded, geometricMean(r.values)), short(slices.Min(r.values)))
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, x := range values {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(values)))
}
