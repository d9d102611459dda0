package main

import (
	"context"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
)

// browse opens a page in Chromium, and returns what that prints.
func browse(t *testing.T, page string, flags ...string) string {
	t.Helper()
	path, _ := filepath.Abs(page)
	// Chromium's helpers may still be writing there when it has ended.
	profile, _ := os.MkdirTemp("", "lumenwalk-chromium")
	defer os.RemoveAll(profile)
	flags = append(flags, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+profile)
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // it does not start as root with one
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, "chromium", append(flags, "file://"+path)...).Output()
	if err != nil {
		t.Fatal("chromium:", err)
	}
	return string(out)
}

const hostile = `</text></svg><script>document.title='run'</script><img src=x> & "Büro"`

func inHall(t *testing.T) {
	t.Chdir(t.TempDir())
	var f ts.File
	f.Room(ts.Matt(0.5), geom.V(-4, 0, -2), geom.V(4, 3, 2))
	f.Box(ts.Matt(0.5), geom.V(1, 0, 0.8), geom.V(1.5, 1, 1.3))
	f.Name(hostile)
	ts.Write(t, ".", "hall.gltf", string(f.Bytes()))
	quoted := `"""` + hostile + ` """`
	ts.Write(t, ".", "hall.lumenwalk.toml", `[[object]]
name = "*script*"
marked = true
[[room]]
name = "*"
lux = 500
[[light]]
name = "Panel"
group = `+quoted+`
luminaire = "builtin:panel"
position = [0, 3, 0]
[dimmers]
'`+strings.ReplaceAll(hostile, "'", "")+`' = 0.5
[[viewpoint]]
name = `+quoted+`
eye = [-3, 1.6, 0]
target = [0, 1.4, 0]`)
}

func TestAReportOpensInChromiumAndItsNamesStayText(t *testing.T) {
	ts.Slow(t)
	inHall(t)
	lumenwalk(t, "report hall.gltf --start -3,0,0 --end 3,0,0 --level 1000 -o hall.html")
	dom := browse(t, "hall.html", "--dump-dom")
	for _, want := range []string{
		"<title>hall: lighting report</title>", "targets are set for 1, and all are met in 0", `class="missed"`, "1 × Generic panel",
		`class="isoline"`, "Too faint at age 25", "Too faint at age 80", "A bad moment", "has no daylight", `id="limits"`,
	} {
		if !strings.Contains(dom, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(dom, "<script") || strings.Count(html.UnescapeString(dom), hostile) < 4 {
		t.Error("a name did not stay text")
	}
	links := regexp.MustCompile(`<[^>]* (?:src|href)="([^"]{0,10})`).FindAllStringSubmatch(dom, -1)
	for _, link := range links {
		if !strings.HasPrefix(link[1], "data:") {
			t.Errorf("the page needs %q", link[1])
		}
	}
	// The icon, a view in two ways, and three pictures each of the object and the floor.
	if len(links) != 1+2+3+3 {
		t.Errorf("the page has %d pictures", len(links)-1)
	}

	browse(t, "hall.html", "--screenshot=screen.png", "--window-size=1000,700", "--print-to-pdf=hall.pdf")
	mean, spread := levels(t, "screen.png")
	within(t, "the screen's level", mean, 120, 235)
	within(t, "its spread", spread, 30, 120)
	pdf, _ := os.ReadFile("hall.pdf")
	within(t, "the printed pages", float64(len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1))), 3, 6)
}

func TestACancelledReportKeepsTheOlderOne(t *testing.T) {
	inHall(t)
	ts.Write(t, ".", "hall.html", "older")
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(50*time.Millisecond, cancel)
	var stderr strings.Builder
	code := run(ctx, strings.Fields("report hall.gltf -o hall.html"), &stderr, &stderr)
	if kept, _ := os.ReadFile("hall.html"); code != exitInterrupted || string(kept) != "older" {
		t.Errorf("exit %d: %s", code, stderr.String())
	}
}
