package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// The manual's commands are run in turn, and each line that it quotes must be in their output.
func TestTheWorkedExampleIsTrue(t *testing.T) {
	ts.Slow(t)
	manual, err := os.ReadFile("../../docs/example.md")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../docs/example")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	var output string
	var routes []string
	for _, block := range regexp.MustCompile("(?s)```(sh|text)\n(.*?)\n```").FindAllStringSubmatch(string(manual), -1) {
		for line := range strings.SplitSeq(block[2], "\n") {
			if block[1] == "text" {
				if !strings.Contains(output, line) {
					t.Errorf("%q is not in:\n%s", line, output)
				}
				continue
			}
			code, stdout, stderr := try(strings.TrimPrefix(line, "lumenwalk "))
			if code != 0 {
				t.Fatalf("%s: exit %d: %s", line, code, stderr)
			}
			output = stdout + stderr
			if strings.HasPrefix(line, "lumenwalk route") {
				routes = append(routes, stdout)
			}
		}
	}
	if len(routes) != 2 {
		t.Fatal(len(routes), "routes")
	}
	steps := rowsOf(t, routes[0])
	within(t, "the fall at the door", numberIn(t, steps[0], "adaptation_cd_m2")/numberIn(t, steps[72], "adaptation_cd_m2"), 700, 900)
	for _, step := range steps {
		if numberIn(t, step, "adaptation_cd_m2") < 1 {
			t.Error("the eye is inside the door:", step)
		}
	}
	page, err := os.ReadFile("gallery.html")
	if err != nil || !strings.Contains(string(page), "at age 80, every step") || !strings.Contains(string(page), "Generic panel") {
		t.Error("the report lacks the route or the luminaires", err)
	}
}
