package licenses

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

const root = "../.."

// commandModules returns the modules of the command, on any of the three systems.
func commandModules(t *testing.T) map[string]string {
	all := map[string]string{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		modules, err := Modules([]string{"GOOS=" + system, "CGO_ENABLED=0"}, root+"/cmd/alloptima")
		if err != nil {
			t.Fatal(err)
		}
		maps.Copy(all, modules)
	}
	return all
}

func readFile(t *testing.T, elem ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(elem...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// phrases has, for each licence, words that only its text holds.
var phrases = map[string]string{
	"MIT":                  "Permission is hereby granted, free of charge, to any person obtaining a copy of this software",
	"BSD 3-Clause":         "may be used to endorse or promote products derived from this software",
	"Apache 2.0":           "Apache License Version 2.0, January 2004",
	"The FreeType License": "The FreeType Project LICENSE",
}

var (
	copyrightLine = regexp.MustCompile(`(?m)^Copyright (?:\([cC]\) |©)?(\d.*)$`)
	ornaments     = strings.NewReplacer("All rights reserved", "", ",", "", ".", "", " ", "", "\r", "")
)

func TestNoticesAgreeWithTheLicenceFiles(t *testing.T) {
	notices := readFile(t, root, "THIRD-PARTY-NOTICES.md")
	modules := commandModules(t)
	unlisted := maps.Clone(modules)
	for _, row := range regexp.MustCompile("(?m)^\\| (`.*`) \\| ([^;,|]*).* \\| (.*) \\|$").FindAllStringSubmatch(notices, -1) {
		licence, holders := row[2], row[3]
		for path := range strings.SplitSeq(strings.ReplaceAll(row[1], "`", ""), ", ") {
			delete(unlisted, path)
			var files bytes.Buffer
			if err := appendFiles(&files, path, modules[path], filePatterns...); err != nil {
				t.Errorf("the notices name %s, which the command lacks, or: %v", path, err)
				continue
			}
			phrase, known := phrases[licence]
			if !known || !strings.Contains(strings.Join(strings.Fields(files.String()), " "), phrase) {
				t.Errorf("the notices put %s under %q, which its files do not hold", path, licence)
			}
			for _, line := range copyrightLine.FindAllStringSubmatch(files.String(), -1) {
				if !strings.Contains(ornaments.Replace(holders), ornaments.Replace(line[1])) {
					t.Errorf("the row of %s lacks %q", path, line[0])
				}
			}
		}
	}
	for path := range unlisted {
		t.Errorf("the notices have no row for %s", path)
	}

	graphviz := modules["github.com/goccy/go-graphviz"]
	recipe := readFile(t, graphviz, "internal/wasm/build/Dockerfile")
	for _, work := range []string{
		"Graphviz " + strings.TrimSpace(readFile(t, graphviz, "graphviz.version")),
		"Expat " + regexp.MustCompile(`expat-([\d.]+)\.tar`).FindStringSubmatch(recipe)[1],
		"WASI SDK " + regexp.MustCompile(`wasi-sdk-(\d+)`).FindStringSubmatch(recipe)[1],
	} {
		if !strings.Contains(notices, work) {
			t.Errorf("go-graphviz is built from %s, which the notices do not name", work)
		}
	}
}

func TestTextsHoldEveryLicence(t *testing.T) {
	modules, err := Modules(nil, root+"/cmd/alloptima")
	if err != nil {
		t.Fatal(err)
	}
	texts, err := Texts(root, modules)
	if err != nil || !utf8.Valid(texts) {
		t.Fatalf("the texts are not UTF-8, or: %v", err)
	}
	wanted := []string{"Eclipse Public License - v 1.0", "SIL OPEN FONT LICENSE", "Clark Cooper", "Rich Felker", "==== Go: LICENSE"}
	for path := range modules {
		wanted = append(wanted, "==== "+path+": ")
	}
	for _, want := range wanted {
		if !bytes.Contains(texts, []byte(want)) {
			t.Errorf("the texts lack %q", want)
		}
	}
}
