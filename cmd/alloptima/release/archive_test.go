package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
	"time"
)

// The tarball and the Debian package are installed by the tests in test/release.
func TestZipFile(t *testing.T) {
	files := under("top", []file{{path: "alloptima.exe", content: []byte("MZ"), executable: true}, {path: "docs/a.md", content: []byte("text")}})
	packed, err := zipFile(files, time.Unix(1e9, 0))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"top/alloptima.exe": "MZ", "top/docs/a.md": "text"} {
		got, err := fs.ReadFile(archive, path)
		if string(got) != want {
			t.Errorf("%s holds %q, want %q (%v)", path, got, want, err)
		}
	}
}
