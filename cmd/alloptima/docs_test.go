package main

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
)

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
