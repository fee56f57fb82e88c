package cli

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"ruinlab/internal/effort"
)

type stressed struct {
	Measures map[string]estimate
	Stresses []struct {
		Name     string
		Set      map[string]float64
		OwnFunds estimate `json:"own_funds"`
		Change   estimate
		Ruin     estimate  `json:"ruin_probability"`
		BreaksAt *estimate `json:"breaks_at"`
	}
}

func parsed[T stressed | provenance](t *testing.T, line string, more ...string) (document T) {
	t.Helper()
	if err := json.Unmarshal([]byte(succeed(t, line, append(more, "--format", "json")...)), &document); err != nil {
		t.Fatal(err)
	}
	return document
}

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestEachStressIsTheRunWithItsKeysAndBreaksWhereItSays(t *testing.T) {
	t.Parallel()
	paths := "40"
	if effort.IsThorough() {
		paths = "200"
	}
	for _, scenario := range []string{"income-protection --set risk.test=reserves --set assets.initial=500", "life-office", "break-up"} {
		scenario += " --paths " + paths
		all, broken := parsed[stressed](t, "stress "+scenario), 0
		base := *all.Measures["own_funds"].Value
		for _, stress := range all.Stresses {
			runAt := func(multiple float64) map[string]estimate {
				line := "run " + scenario
				for key, size := range stress.Set {
					line += fmt.Sprintf(" --set %s=%.12f", key, multiple*size)
				}
				return asJSON(t, line).Measures
			}
			alone, funds := runAt(1), *stress.OwnFunds.Value
			if *alone["own_funds"].Value != funds || *alone["ruin_probability"].Value != *stress.Ruin.Value || *stress.Change.Value != funds-base {
				t.Errorf("%s: %s differs from its run", scenario, stress.Name)
			}
			if stress.BreaksAt == nil {
				continue
			}
			broken++
			if left := *runAt(*stress.BreaksAt.Value)["own_funds"].Value; math.Abs(left) > 1e-3*base {
				t.Errorf("%s: %s leaves %g of %g where it breaks", scenario, stress.Name, left, base)
			}
		}
		if broken == 0 {
			t.Errorf("%s: no stress breaks it", scenario)
		}
	}
}

func TestAUsersOwnStressesAreNamedAndChecked(t *testing.T) {
	all := parsed[stressed](t, "stress life-office --paths 100 --stress", "crash: equities=-30%, stress.interest=-0.5%").Stresses
	if len(all) != 1 || all[0].Name != "crash" || all[0].Set["stress.equities"] != -0.3 || all[0].Set["stress.interest"] != -0.005 {
		t.Errorf("the stresses are %+v", all)
	}
	for _, bad := range []string{"x: sickness=10%", "x: equities=-300%", "x: equities", "x: policy.loading=1%", "x:"} {
		if _, complaint, status := ruinlab(t, "stress life-office --stress", bad); status != 2 || complaint == "" {
			t.Errorf("%q gives status %d and %q", bad, status, complaint)
		}
	}
}

func TestThePageStandsAloneAndKeepsUsersTextAsText(t *testing.T) {
	const name = `<script>x</script><img src=//y>&"`
	t.Chdir(t.TempDir())
	write(t, "a&b.csv", "entry_age,benefit,count\n40,9000,300\n")
	settings := []string{"--set", "name=" + name, "--set", "portfolio.file=a&b.csv", "--paths", "100", "--force", "--out", "report.html"}
	for _, line := range []string{"run income-protection", "stress income-protection", "compare income-protection income-protection-managed"} {
		succeed(t, line, settings...)
		written, _ := os.ReadFile("report.html")
		page, err := html.Parse(strings.NewReader(string(written)))
		if err != nil {
			t.Fatal(err)
		}
		var words strings.Builder
		charts := 0
		for node := range page.Descendants() {
			fetches := slices.ContainsFunc(node.Attr, func(a html.Attribute) bool {
				return strings.HasPrefix(a.Key, "on") || (a.Key == "src" || a.Key == "href") && !strings.HasPrefix(a.Val, "data:")
			})
			switch {
			case node.Type == html.TextNode:
				words.WriteString(node.Data)
			case node.Data == "script" || fetches:
				t.Errorf("%s: the page has %s %v", line, node.Data, node.Attr)
			case node.Data == "svg" || node.Data == "img":
				charts++
			}
		}
		for _, wanted := range []string{name, "Own funds", "Amount at risk", "Assumptions", "Control totals", "a&b.csv", "--seed 1"} {
			if !strings.Contains(words.String(), wanted) || charts == 0 {
				t.Errorf("%s: the page has %d charts, and must have %q", line, charts, wanted)
			}
		}
	}
}

type provenance struct {
	Files       []struct{ Key, SHA256 string }
	Warnings    []struct{ Key, Text string }
	Differences []measured
	Differing   []string `json:"files_that_differ"`
}

func TestAComparisonKeepsTheSavedFiguresOnceAFileHasChanged(t *testing.T) {
	const header, run = "entry_age,benefit,count\n", "run income-protection --paths 100 --set portfolio.file=book.csv --out "
	t.Chdir(t.TempDir())
	write(t, "book.csv", header+"40,9000,300\n")
	succeed(t, run+"june.json")
	june := parsed[provenance](t, "run june.json")
	if june.Files[0].SHA256 != fmt.Sprintf("%x", sha256.Sum256([]byte(header+"40,9000,300\n"))) {
		t.Errorf("the files are %v", june.Files)
	}
	// An earlier release recorded the totals alone.
	saved, _ := os.ReadFile("june.json")
	write(t, "old.json", strings.Replace(string(saved), `"files"`, `"unknown"`, 1))
	write(t, "book.csv", header+"40,12000,300\n")
	succeed(t, run+"september.json")

	premium := func(document []byte) float64 { return *decode(t, string(document)).Measures["premium"].Value }
	now, _ := os.ReadFile("september.json")
	for _, earlier := range []string{"june.json", "old.json"} {
		opened := parsed[provenance](t, "run "+earlier)
		if len(opened.Warnings) != len(june.Warnings)+1 || !strings.Contains(fmt.Sprint(opened.Warnings), "book.csv has changed") {
			t.Errorf("%s opens with %v", earlier, opened.Warnings)
		}
		c := parsed[provenance](t, "compare "+earlier+" september.json")
		if *c.Differences[0].Measures["premium"].Value != premium(now)-premium(saved) || !slices.Equal(c.Differing, []string{"portfolio.file"}) {
			t.Errorf("%s is compared as %+v", earlier, c)
		}
	}
}

func TestAScenarioFromAFileIsReproducedByItsName(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "mine.toml", "format = 1\nmodel = \"break-up\"\n[policy]\nterm = 7\nloading = 0.1\n")
	const command = "ruinlab run mine.toml --set policy.term=9 --paths 100 --seed 1"
	if text := succeed(t, "run mine.toml --set policy.term=9 --paths 100"); !strings.Contains(text, command) {
		t.Errorf("the report is\n%s", text)
	}
}
