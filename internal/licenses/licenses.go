// Package licenses gathers the licence texts that must go with a built program.
package licenses

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// filePatterns match the files in which modules keep their licences.
var filePatterns = []string{"LICENSE*", "License*", "NOTICE*", "PATENTS", "licenses/ftl.txt"}

// Modules returns the folder of each other module that the packages are built from,
// by its path. The environment, such as "GOOS=windows", is added to the process's own.
func Modules(environment []string, packages ...string) (map[string]string, error) {
	const moduleLine = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	cmd := exec.Command("go", append([]string{"list", "-deps", "-f", moduleLine}, packages...)...)
	cmd.Env = append(os.Environ(), environment...)
	cmd.Stderr = os.Stderr
	listing, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	modules := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		path, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		modules[path] = folder
	}
	return modules, nil
}

// Texts returns one document with alloptima's licence and notices, the texts in
// the folder "licenses" of the clone at root, and those of Go and of the modules.
func Texts(root string, modules map[string]string) ([]byte, error) {
	var texts bytes.Buffer
	if err := appendFiles(&texts, "alloptima", root, "LICENSE", "THIRD-PARTY-NOTICES.md"); err != nil {
		return nil, err
	}
	if err := appendFiles(&texts, "In Graphviz's WebAssembly", root, "licenses/*"); err != nil {
		return nil, err
	}
	// Some distributions move the licence out of Go's own folder. This module of Go's has the same one.
	if err := appendFiles(&texts, "Go", modules["golang.org/x/text"], filePatterns...); err != nil {
		return nil, err
	}
	for _, path := range slices.Sorted(maps.Keys(modules)) {
		if err := appendFiles(&texts, path, modules[path], filePatterns...); err != nil {
			return nil, err
		}
	}
	return texts.Bytes(), nil
}

// appendFiles adds the files in a work's folder that match any of the patterns. There must be one.
func appendFiles(texts *bytes.Buffer, work, folder string, patterns ...string) error {
	files := os.DirFS(folder)
	before := texts.Len()
	for _, pattern := range patterns {
		paths, err := fs.Glob(files, pattern)
		if err != nil {
			return err
		}
		for _, path := range paths {
			content, err := fs.ReadFile(files, path)
			if err == nil && !utf8.Valid(content) {
				content, err = charmap.ISO8859_1.NewDecoder().Bytes(content)
			}
			if err != nil {
				return err
			}
			fmt.Fprintf(texts, "==== %s: %s ====\n\n%s\n\n", work, path, bytes.Trim(content, "\r\n"))
		}
	}
	if texts.Len() == before {
		return fmt.Errorf("%s has no licence file in %q", work, folder)
	}
	return nil
}
