// Package layers checks the module's imports against the table in docs/architecture.md.
package layers

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/alloptima/alloptima"

// A table gives the row of each package that it names, counted from the top.
type table map[string]int

// parseTable reads the names in the first column of the section "Packages".
func parseTable(page string) table {
	_, section, _ := strings.Cut(page, "\n## Packages\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := table{}
	for row, cell := range regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(section, -1) {
		for _, name := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(cell, -1) {
			rows[name[1]] = row
		}
	}
	return rows
}

// find returns the name under which the table lists a package: its own, or else that of
// the nearest folder above it that is followed by "/...".
func (rows table) find(path string) (name string, ok bool) {
	path = strings.TrimPrefix(path, module+"/")
	if path == module {
		path = "alloptima"
	}
	if _, ok := rows[path]; ok {
		return path, true
	}
	for {
		if _, ok := rows[path+"/..."]; ok {
			return path + "/...", true
		}
		slash := strings.LastIndex(path, "/")
		if slash < 0 {
			return "", false
		}
		path = path[:slash]
	}
}

// faults checks lines that each name a package and then its imports.
func (rows table) faults(listing string) (faults []string) {
	used := map[string]bool{}
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from, ok := rows.find(paths[0])
		if !ok {
			faults = append(faults, paths[0]+" is not in the table")
			continue
		}
		used[from] = true
		for _, path := range paths[1:] {
			to, listed := rows.find(path)
			if strings.HasPrefix(path, module) && listed && rows[to] < rows[from] {
				faults = append(faults, paths[0]+" imports "+path+", which is above it")
			}
		}
	}
	for name := range rows {
		if !used[name] {
			faults = append(faults, "the table names "+name+", which is no package")
		}
	}
	return faults
}

func TestImportsPointDownTheTable(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	listing, err := exec.Command("go", "list", "-f", `{{if .GoFiles}}{{.ImportPath}} {{join .Imports " "}}{{end}}`, module+"/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range parseTable(string(page)).faults(string(listing)) {
		t.Error(fault)
	}
}

func TestFaultsAreFound(t *testing.T) {
	rows := parseTable("\n## Packages\n| `top` | rests on `low` |\n| `low/...` | |\n")
	for listing, want := range map[string]string{
		"M/top M/low/a os\nM/low/a\n": "",
		"M/top\nM/low/a M/top\n":      "M/low/a imports M/top, which is above it",
		"M/top\nM/low\nM/new\n":       "M/new is not in the table",
		"M/top\n":                     "the table names low/..., which is no package",
	} {
		got := strings.Join(rows.faults(strings.ReplaceAll(listing, "M/", module+"/")), "; ")
		if got = strings.ReplaceAll(got, module, "M"); got != want {
			t.Errorf("%q gives %q, want %q", listing, got, want)
		}
	}
}
