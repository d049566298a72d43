package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// nfpm is GoReleaser's packager. The go command fetches and builds it.
const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

const description = `all optima of a linear program, in exact arithmetic
A solver gives one optimum. alloptima gives every optimal corner point, ray and
basis, the near-optimal set and its projections, and figures for print. It reads
models as they are typed from a book, as sheets, and in the formats of solvers.`

func (c *contents) debianFiles() []file {
	const docs = "usr/share/doc/alloptima"
	return slices.Concat(under("usr/bin", []file{c.command}), under(docs, c.documents), []file{
		{path: docs + "/copyright", content: c.licenses},
		{path: "usr/share/man/man1/alloptima.1.gz", content: gzipped(c.manPage)},
		{path: "usr/share/bash-completion/completions/alloptima", content: c.bash},
		{path: "usr/share/zsh/vendor-completions/_alloptima", content: c.zsh},
		{path: "usr/share/fish/vendor_completions.d/alloptima.fish", content: c.fish},
	})
}

// debianPackage lays out the files in a scratch folder, and has nfpm pack them.
func (r *release) debianPackage(c *contents, architecture string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "alloptima-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)

	var members []any
	for i, f := range c.debianFiles() {
		source := filepath.Join(scratch, strconv.Itoa(i))
		if err := os.WriteFile(source, f.content, 0o666); err != nil {
			return nil, err
		}
		members = append(members, map[string]any{"src": source, "dst": "/" + f.path, "file_info": map[string]any{"mode": f.mode()}})
	}
	// The configuration is YAML, of which JSON is a part.
	configuration, err := json.Marshal(map[string]any{
		"name":        "alloptima",
		"version":     r.version(),
		"arch":        architecture,
		"section":     "math",
		"priority":    "optional",
		"maintainer":  "The alloptima authors",
		"homepage":    "https://github.com/alloptima/alloptima",
		"description": description,
		"mtime":       r.date,
		"contents":    members,
	})
	if err != nil {
		return nil, err
	}
	configurationPath := filepath.Join(scratch, "nfpm.yaml")
	if err := os.WriteFile(configurationPath, configuration, 0o666); err != nil {
		return nil, err
	}
	packed := filepath.Join(scratch, "alloptima.deb")
	if _, err := output(nil, "go", "run", nfpm, "package", "--config", configurationPath, "--target", packed); err != nil {
		return nil, err
	}
	return os.ReadFile(packed)
}
