package main

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/sync/errgroup"

	"github.com/alloptima/alloptima/internal/licenses"
)

//go:embed site
var embedded embed.FS

// A site maps the path of each file to its content.
type site map[string][]byte

// build writes the site into a folder. It replaces the site's own files, and removes none.
func build(folder string) error {
	root, err := moduleFolder(module)
	if err != nil {
		return fmt.Errorf("run this command in a clone of alloptima: %w", err)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	fmt.Println("Building the playground. The first time takes a minute or two.")
	files := site{}
	if err := files.addPages(); err != nil {
		return err
	}
	if err := files.addExamples(root); err != nil {
		return err
	}
	if err := files.addLicenses(root); err != nil {
		return err
	}
	if err := files.addWebAssembly(); err != nil {
		return err
	}
	if err := files.write(folder); err != nil {
		return err
	}
	fmt.Printf("The site is in %s.\n", folder)
	return nil
}

func (s site) addPages() error {
	pages, err := fs.Sub(embedded, "site")
	if err != nil {
		return err
	}
	return fs.WalkDir(pages, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		s[path], err = fs.ReadFile(pages, path)
		return err
	})
}

// exampleOption matches an entry of the page's list of examples, whose value is a file's name.
var exampleOption = regexp.MustCompile(`<option value="([\w-]+\.\w+)"`)

// addExamples copies the examples that the page offers from the repository.
func (s site) addExamples(root string) error {
	for _, option := range exampleOption.FindAllSubmatch(s["index.html"], -1) {
		path := "examples/" + string(option[1])
		content, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			return err
		}
		s[path] = content
	}
	return nil
}

func (s site) addLicenses(root string) error {
	modules, err := licenses.Modules(browserPlatform, enginePackage, readerPackage)
	if err != nil {
		return err
	}
	modules[graphvizModule], err = moduleFolder(graphvizModule)
	if err != nil {
		return err
	}
	s["licenses.txt"], err = licenses.Texts(root, modules)
	return err
}

func (s site) addWebAssembly() error {
	modules := []struct {
		name   string
		code   func() ([]byte, error)
		packed []byte
	}{
		{name: "engine", code: compileEngine},
		{name: "workbook", code: compileWorkbookReader},
		{name: "graphviz", code: readGraphviz},
	}
	// The modules share most of their packages, so they are compiled in turn, and only compressed at once.
	var compressing errgroup.Group
	for i, m := range modules {
		code, err := m.code()
		if err != nil {
			return err
		}
		compressing.Go(func() (err error) {
			modules[i].packed, err = compress(code)
			return err
		})
	}
	if err := compressing.Wait(); err != nil {
		return err
	}
	for _, m := range modules {
		s[m.name+".wasm.gz"] = m.packed
	}
	return nil
}

func (s site) write(folder string) error {
	for path, content := range s {
		path = filepath.Join(folder, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}
