package cli

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alloptima/alloptima/internal/testenv"
)

// runIn runs a program in a new folder that holds model.lp and the given script.
func runIn(t *testing.T, name, script, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, program), args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir(), "LC_ALL=C.UTF-8")
	for name, content := range map[string]string{name: script, "model.lp": ""} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%s%s", program, err, &complaints, out)
	}
	return string(out)
}

// Each driver loads the completions, and prints one line with what its shell makes of each argument.
const (
	bashDriver = `. ./_alloptima
for line; do
	COMP_WORDS=(${line//=/ = })
	COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
	_alloptima
	echo "${COMPREPLY[@]}"
done`
	fishDriver = `source _alloptima
for line in $argv
	echo (complete -C $line | cut -f 1)
end`
	// Zsh completes only at a terminal, so this one types each line and a tab.
	zshDriver = `zmodload zsh/zpty
zpty shell zsh -fi
zpty -w shell 'fpath=($PWD $fpath); autoload -U compinit; compinit -u -D; alloptima() { print -r -- "$@" >>typed }'
for line; zpty -w shell "$line"$'\t'
zpty -w shell exit
zpty -r shell >/dev/null
cat typed`
)

func TestCompletions(t *testing.T) {
	wanted := map[string]string{
		"alloptima vert":                       "vertices",
		"alloptima mod":                        "model.lp",
		"alloptima model.lp --them":            "--theme",
		"alloptima vertices model.lp --sha":    "--shard",
		"alloptima vertices model.lp --to cs":  "csv",
		"alloptima solve model.lp --rule=bla":  "bland",
		"alloptima solve --format sb":          "sbml",
		"alloptima solve model.lp --start mod": "model.lp",
	}
	lines := slices.Sorted(maps.Keys(wanted))
	p := Describe()
	for _, shell := range []struct {
		name, script string
		args         []string
	}{
		{"bash", p.Bash(), []string{"-c", bashDriver, "bash"}},
		{"fish", p.Fish(), []string{"--no-config", "-c", fishDriver}},
		{"zsh", p.Zsh(), []string{"-fc", zshDriver, "zsh"}},
	} {
		t.Run(shell.name, func(t *testing.T) {
			got := strings.Split(runIn(t, "_alloptima", shell.script, shell.name, append(shell.args, lines...)...), "\n")
			for i, line := range lines {
				if i >= len(got) || !slices.Contains(strings.Fields(strings.ReplaceAll(got[i], "=", " ")), wanted[line]) {
					t.Errorf("%q does not complete to %q; the lines became %q", line, wanted[line], got)
				}
			}
		})
	}
}

func TestManPageHasAllOfTheHelp(t *testing.T) {
	p := Describe()
	page := runIn(t, "page", p.ManPage(time.Time{}), "groff", "-man", "-ww", "-Tascii", "-P-cbou", "page")
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	page = squeeze(page)
	for _, c := range p.Commands {
		wanted := []string{c.About}
		for _, f := range c.Flags {
			wanted = append(wanted, "--"+f.Name+f.Value+f.Usage)
		}
		for _, e := range c.Examples {
			wanted = append(wanted, e.Arguments+e.Effect)
		}
		for _, want := range wanted {
			if !strings.Contains(page, squeeze(want)) {
				t.Errorf("the man page lacks %q, of %s", want, c.Name)
			}
		}
	}
}
