package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/licenses"
)

// A file is a member of a package.
type file struct {
	path       string // It has forward slashes.
	content    []byte
	executable bool
}

// mode returns the file's permissions, whatever system the release is built on.
func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// contents is what the packages of one target hold.
type contents struct {
	command         file
	licenses        []byte
	manPage         []byte
	bash, zsh, fish []byte
	documents       []file
}

func (r *release) gather(system, architecture string) (*contents, error) {
	c := &contents{
		command: file{path: "alloptima", executable: true},
		manPage: []byte(r.program.ManPage(r.date)),
		bash:    []byte(r.program.Bash()),
		zsh:     []byte(r.program.Zsh()),
		fish:    []byte(r.program.Fish()),
	}
	if system == "windows" {
		c.command.path += ".exe"
	}
	environment := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + architecture}
	modules, err := licenses.Modules(environment, commandPackage)
	if err != nil {
		return nil, err
	}
	c.licenses, err = licenses.Texts(".", modules)
	if err != nil {
		return nil, err
	}
	c.documents, err = documents()
	if err != nil {
		return nil, err
	}
	c.command.content, err = compile(environment)
	return c, err
}

func compile(environment []string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "alloptima-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, "alloptima")
	if _, err := output(environment, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", binary, commandPackage); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

// documents returns the manual and the examples, less any file that git does not track.
func documents() ([]file, error) {
	listing, err := output(nil, "git", "ls-files", "-z", "README.md", "LICENSE", "THIRD-PARTY-NOTICES.md", "docs", "examples")
	if err != nil {
		return nil, err
	}
	var files []file
	for name := range strings.SplitSeq(strings.TrimSuffix(listing, "\x00"), "\x00") {
		content, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file{path: name, content: content, executable: path.Ext(name) == ".sh"})
	}
	return files, nil
}

func (c *contents) archiveFiles() []file {
	return slices.Concat([]file{
		c.command,
		{path: "LICENSES.txt", content: c.licenses},
		{path: "man/alloptima.1", content: c.manPage},
		{path: "completions/alloptima.bash", content: c.bash},
		{path: "completions/_alloptima", content: c.zsh},
		{path: "completions/alloptima.fish", content: c.fish},
	}, c.documents)
}

// under returns the files, moved into a folder.
func under(folder string, files []file) []file {
	moved := slices.Clone(files)
	for i := range moved {
		moved[i].path = path.Join(folder, moved[i].path)
	}
	return moved
}
