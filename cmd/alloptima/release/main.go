// Command release builds alloptima's packages: an archive for each system and
// architecture, a Debian package for each Linux one, and their checksums. It publishes nothing.
//
// Usage, in the root of a clone:
//
//	go run ./cmd/alloptima/release [--output FOLDER] [--target linux/amd64,...]
package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/manual"
)

const commandPackage = "./cmd/alloptima"

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

// A release is one run of this command.
type release struct {
	program manual.Program
	folder  string

	// date is that of the commit, and of every file in the packages.
	date time.Time

	// checksums has a line for each package that is ready, as sha256sum writes it.
	checksums []byte
}

func main() {
	folder := pflag.StringP("output", "o", "dist", "write the packages to `FOLDER`")
	targets := pflag.StringSlice("target", allTargets, "build only for these `TARGETS`")
	pflag.Parse()
	if pflag.NArg() > 0 {
		pflag.Usage()
		os.Exit(2)
	}
	if err := run(*folder, *targets); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(folder string, targets []string) error {
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("the target %q is none of %s", target, strings.Join(allTargets, ", "))
		}
	}
	if _, err := os.Stat(commandPackage); err != nil {
		return errors.New("run this command in the root of a clone of alloptima")
	}
	date, err := commitDate()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	r := &release{program: cli.Describe(), folder: folder, date: date}
	for _, target := range targets {
		system, architecture, _ := strings.Cut(target, "/")
		if err := r.pack(system, architecture); err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	return r.write("SHA256SUMS", r.checksums)
}

func commitDate() (time.Time, error) {
	out, err := output(nil, "git", "log", "-1", "--format=%ct")
	if err != nil {
		return time.Time{}, err
	}
	seconds, err := strconv.ParseInt(strings.TrimSpace(out), 10, 64)
	return time.Unix(seconds, 0).UTC(), err
}

// version returns the version as packages spell it, without the v.
func (r *release) version() string { return strings.TrimPrefix(r.program.Version, "v") }

// pack builds the packages of one target.
func (r *release) pack(system, architecture string) error {
	c, err := r.gather(system, architecture)
	if err != nil {
		return err
	}
	name := fmt.Sprintf("alloptima_%s_%s_%s", r.version(), system, architecture)
	extension, archive := ".tar.gz", tarball
	if system == "windows" {
		extension, archive = ".zip", zipFile
	}
	packed, err := archive(under(name, c.archiveFiles()), r.date)
	if err != nil {
		return err
	}
	if err := r.write(name+extension, packed); err != nil {
		return err
	}
	if system != "linux" {
		return nil
	}
	packed, err = r.debianPackage(c, architecture)
	if err != nil {
		return err
	}
	return r.write(fmt.Sprintf("alloptima_%s_%s.deb", r.version(), architecture), packed)
}

func (r *release) write(name string, content []byte) error {
	path := filepath.Join(r.folder, name)
	if err := os.WriteFile(path, content, 0o666); err != nil {
		return err
	}
	fmt.Println(path)
	r.checksums = fmt.Appendf(r.checksums, "%x  %s\n", sha256.Sum256(content), name)
	return nil
}

// output runs a program with more environment, and returns what it prints.
func output(environment []string, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), environment...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, args[0], err)
	}
	return string(out), nil
}
