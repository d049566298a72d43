package main

import (
	"debug/buildinfo"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestNoticesNameEveryLinkedModule(t *testing.T) {
	notices, err := os.ReadFile("../../THIRD-PARTY-NOTICES.md")
	if err != nil {
		t.Fatal(err)
	}
	info, err := buildinfo.ReadFile(binary)
	if err != nil || len(info.Deps) == 0 {
		t.Fatalf("the command lists no modules: %v", err)
	}
	for _, module := range info.Deps {
		if !strings.Contains(string(notices), "`"+module.Path+"`") {
			t.Errorf("THIRD-PARTY-NOTICES.md lacks %s", module.Path)
		}
	}
}

func TestManualNamesEveryFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	listed := func(pattern string, args ...string) [][]string {
		help, err := exec.Command(binary, args...).Output()
		found := regexp.MustCompile(pattern).FindAllStringSubmatch(string(help), -1)
		if err != nil || len(found) == 0 {
			t.Fatalf("alloptima %s lists nothing like %s (%v)", args, pattern, err)
		}
		return found
	}
	for _, command := range listed(`(?m)^  ([a-z]+)  +\S`, "--help") {
		for _, flag := range listed(`(?m)^ +(?:-\w, )?(--[\w-]+)`, command[1], "--help") {
			if !regexp.MustCompile(flag[1] + "[ `=[]").Match(manual) {
				t.Errorf("docs/commands.md lacks %s, a flag of %s", flag[1], command[1])
			}
		}
	}
}
