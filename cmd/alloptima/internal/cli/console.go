package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/alloptima/alloptima/internal/display"
)

const (
	progressDelay    = time.Second // quick runs show no progress at all
	progressInterval = 200 * time.Millisecond

	screenWidth = 100 // Notes on a terminal wrap here, as a brief report does.
)

// A console owns standard error: notes and, on a terminal, one line of progress
// that is wiped before anything else is printed. It is safe for concurrent use.
type console struct {
	mu     sync.Mutex
	head   string // This opens every status.
	status string
	shown  int  // length of the progress line now on the screen
	held   bool // results have left the cursor in the middle of a line
	timer  *time.Timer
	noted  int // This counts the lines that the notes so far take on the screen.

	// The console of an embedded run prints nothing. It keeps its notes and its status for the host.
	embedded bool
	kept     []string
}

// newConsole starts to show progress if standard error is a terminal.
func newConsole() *console {
	c := new(console)
	if !isTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return c
	}
	start := time.Now()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timer = time.AfterFunc(progressDelay, func() { c.redraw(time.Since(start)) })
	return c
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// note prints a remark that is not part of the result.
func (c *console) note(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.wipe()
	text := printableLines(fmt.Sprintf(format, args...))
	if c.embedded {
		c.kept = append(c.kept, text)
		return
	}
	text = "note: " + text
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, display.Wrap(line, screenWidth)...)
	}
	c.noted += len(lines)
	if isTerminal(os.Stderr) {
		text = strings.Join(lines, "\n")
	}
	fmt.Fprintln(os.Stderr, text)
}

func (c *console) noteLines() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.noted
}

// progress says what the run is doing, such as "12000 CPFs". It only stores the
// text, so it may be called often.
func (c *console) progress(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil || c.embedded {
		c.status = c.head + fmt.Sprintf(format, args...)
	}
}

// headProgress makes all later progress open with some text.
func (c *console) headProgress(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.head = text
}

// showsProgress reports whether progress is worth working out.
func (c *console) showsProgress() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.timer != nil || c.embedded
}

func (c *console) redraw(elapsed time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil {
		return
	}
	c.timer.Reset(progressInterval)
	if c.held {
		return
	}
	line := []rune(fmt.Sprintf("[%s] %s", elapsed.Truncate(time.Second), display.Printable(c.status)))
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
		line = line[:min(len(line), width-1)] // a line that wraps cannot be wiped
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", c.shown, string(line))
	c.shown = max(c.shown, len(line))
}

// wipe uses spaces, which every terminal understands.
func (c *console) wipe() {
	if c.shown > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", c.shown, "")
		c.shown = 0
	}
}

// Write writes results to a standard output that may end up on the same screen.
func (c *console) Write(p []byte) (int, error) {
	c.mu.Lock()
	c.wipe()
	c.held = true
	c.mu.Unlock()
	n, err := os.Stdout.Write(p)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.held = n > 0 && p[n-1] != '\n'
	return n, err
}

// endProgress removes the progress line for good.
func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
	}
	c.wipe()
}

// printableLines keeps names that a message quotes from driving the terminal.
func printableLines(message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = display.Printable(line)
	}
	return strings.Join(lines, "\n")
}
