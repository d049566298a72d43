package cli

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/memory"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render"
)

// settings are the values of the flags that subcommands share.
type settings struct {
	help, version bool

	reading            lp.ReadOptions
	maximize, minimize bool
	start              string

	paths []string
	json  bool
	to    string
	show  []string

	brief, full bool
	decimal     int // This is the number of digits, or 0 for fractions.

	timeout   duration
	threads   int // 0 means all cores
	maxMemory memory.Size

	figure render.FigureOptions
}

// A flagGroup is a section of the help text.
type flagGroup struct {
	title string
	flags *pflag.FlagSet
}

// modelGroup is the title of the flags that say how to read and solve the model.
const modelGroup = "Model"

// declare returns the shared flags that cmd has.
func (s *settings) declare(cmd *command) []flagGroup {
	groups := []flagGroup{{"Output", s.outputFlags(cmd)}}
	if cmd.figures {
		groups = append(groups, flagGroup{"Figures", s.figureFlags(cmd)})
	}
	if cmd.operands == "" {
		groups = append(groups, flagGroup{modelGroup, s.modelFlags()})
	}
	other := newFlagSet()
	other.BoolVarP(&s.help, "help", "h", false, "show this help")
	other.BoolVar(&s.version, "version", false, "show the version")
	return append(groups, flagGroup{"Limits", s.resourceFlags()}, flagGroup{"Other", other})
}

func (s *settings) outputFlags(cmd *command) *pflag.FlagSet {
	f := newFlagSet()
	f.StringArrayVarP(&s.paths, "output", "o", nil, "write to `PATH` too; repeatable; the extension picks the format: "+strings.Join(cmd.extensions(), " "))
	f.BoolVar(&s.json, "json", false, "write JSON to standard output in place of text")
	f.StringVar(&s.to, "to", "", "write `FORMAT`, any extension that -o takes, to standard output")
	if cmd.operands == "" && !cmd.withoutShow {
		f.StringArrayVar(&s.show, "show", nil, "write only these variables: `NAMES` such as x1,x2 or 'flow*'")
	}
	f.BoolVar(&s.brief, "brief", false, "fit text on one screen (the default on a terminal)")
	f.BoolVar(&s.full, "full", false, "write all of the text (the default in a pipe or a file)")
	f.Func("decimal", "write decimals in text and CSV; --decimal=DIGITS sets the significant digits (default "+defaultDigits+")", s.setDecimal)
	f.Lookup("decimal").NoOptDefVal = defaultDigits
	return f
}

const defaultDigits = "10"

func (s *settings) setDecimal(text string) error {
	const mostDigits = 1000
	digits, err := strconv.Atoi(text)
	if err != nil || digits < 1 || digits > mostDigits {
		return fmt.Errorf("want a number of significant digits, from 1 to %d", mostDigits)
	}
	s.decimal = digits
	return nil
}

func (s *settings) figureFlags(cmd *command) *pflag.FlagSet {
	f, o := newFlagSet(), &s.figure
	if cmd.onlyView != "" {
		choiceFlag(f, new(int), "view", "what to draw: the only `VIEW` is "+cmd.onlyView, cmd.onlyView, "auto")
	} else {
		textFlag(f, &o.View, "view", "what to draw: `VIEW` is bases, cpfs, factors, region, duals, blocks or ranges (default: the most detailed one that can be read)")
	}
	textFlag(f, &o.Theme, "theme", "`THEME` is color, or print for pure black and white")
	textFlag(f, &o.Width, "width", "fit the figure to a `LENGTH`, such as 85mm or 3.3in")
	f.IntVar(&o.DPI, "dpi", 0, "`N` dots an inch in a PNG (default 300)")
	f.StringVar(&o.Title, "title", "", "set `TEXT` above the figure")
	switchFlag(f, &o.Legend, "legend", "draw the legend; --legend=off leaves it out")
	switchFlag(f, &o.Caption, "caption", "draw the caption; --caption=off leaves it out")
	if cmd.onlyView != "" {
		return f
	}
	textFlag(f, &o.Layout, "layout", "have Graphviz itself lay out and render an SVG: `ENGINE` is dot, neato, fdp, sfdp or circo")
	textFlag(f, &o.Labels, "labels", "label each basis with `WHAT`: basic, nonbasic or numbers")
	switchFlag(f, &o.EdgeLabels, "edge-labels", "name the entering and leaving variables (default: on small graphs)")
	f.BoolVar(&o.SearchTree, "search-tree", false, "stress the edges of the walk and number the visits")
	f.BoolVar(&o.ColorByDual, "color-by-dual", false, "mark each basis with its dual solution")
	return f
}

func (s *settings) resourceFlags() *pflag.FlagSet {
	f := newFlagSet()
	textFlag(f, &s.timeout, "timeout", "stop after `TIME`, such as 30s or 2h, with a partial result (default: no limit)")
	textFlag(f, &s.maxMemory, "max-memory", "stop before using `SIZE`, such as 4G; 0 means no limit (default: what the machine allows)")
	f.IntVar(&s.threads, "threads", 0, "use `N` threads (default: all cores)")
	return f
}

// check refuses values that parse but make no sense, and fills in defaults.
func (s *settings) check() error {
	switch {
	case s.maximize && s.minimize:
		return usageErrorf("--max and --min exclude each other")
	case s.brief && s.full:
		return usageErrorf("--brief and --full exclude each other")
	case s.threads < 0 || s.threads > budget.MaxThreads:
		return usageErrorf("bad value \"%d\" for --threads: want 1 to %d, or 0 for all cores", s.threads, budget.MaxThreads)
	}
	if err := s.figure.Validate(); err != nil {
		return usageError{err}
	}
	return nil
}

// textFlag declares a flag for any type that can parse itself. The usage names
// the value in backquotes, and states the default itself.
func textFlag(flags *pflag.FlagSet, value encoding.TextUnmarshaler, name, usage string) {
	flags.Var(&textValue{value: value}, name, usage)
}

// A textValue is the value of a textFlag. It keeps its text, so that a report can repeat it.
type textValue struct {
	value encoding.TextUnmarshaler
	text  string
}

func (v *textValue) String() string { return v.text }
func (v *textValue) Type() string   { return "text" }

func (v *textValue) Set(text string) error {
	v.text = text
	return v.value.UnmarshalText([]byte(text))
}

// choiceFlag declares a flag whose value is one of some words, and sets *value
// to the index of that word.
func choiceFlag[T ~int](flags *pflag.FlagSet, value *T, name, usage string, choices ...string) {
	flags.Func(name, usage, func(text string) error {
		for i, word := range choices {
			if strings.EqualFold(word, text) {
				*value = T(i)
				return nil
			}
		}
		return fmt.Errorf("want one of %s%s", strings.Join(choices, ", "), words.Suggestion(text, choices))
	})
}

// limitFlag declares a limit that 0 lifts. In the library 0 means the default,
// and a negative number no limit.
func limitFlag(flags *pflag.FlagSet, limit *int, name, usage string) {
	flags.Func(name, usage, func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 {
			return errors.New("want a whole number, or 0 for no limit")
		}
		*limit = n
		if n == 0 {
			*limit = -1
		}
		return nil
	})
}

// switchFlag declares --name, --name=off and, unlisted, --no-name.
func switchFlag(flags *pflag.FlagSet, value *render.Switch, name, usage string) {
	flags.BoolFunc(name, usage, func(text string) error { return value.UnmarshalText([]byte(text)) })
	flags.BoolFunc("no-"+name, "", func(text string) error {
		if text != "true" {
			return errors.New("it takes no value")
		}
		*value = render.Off
		return nil
	})
	flags.Lookup("no-" + name).Hidden = true
}

// A duration is a time.Duration that is never negative, and takes a bare
// number as seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	value, err := time.ParseDuration(string(text))
	if seconds, e := strconv.ParseFloat(string(text), 64); e == nil && 0 <= seconds && seconds < math.MaxInt64/1e9 {
		value, err = time.Duration(math.Ceil(seconds*1e9)), nil
	}
	if err != nil || value < 0 {
		return errors.New("want a time such as 500ms, 30s or 1h30m, or 0 for no limit")
	}
	*d = duration(value)
	return nil
}
