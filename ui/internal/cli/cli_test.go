package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func ruinlab(t *testing.T, line string, more ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, complaints bytes.Buffer
	status = Main(t.Context(), append(strings.Fields(line), more...), strings.NewReader(""), &out, &complaints)
	return out.String(), complaints.String(), status
}

func succeed(t *testing.T, line string, more ...string) string {
	t.Helper()
	stdout, stderr, status := ruinlab(t, line, more...)
	if status != 0 || stderr != "" {
		t.Fatalf("%s: status %d, %s", line, status, stderr)
	}
	return stdout
}

type (
	estimate struct{ Value, SE, Bound *float64 }
	measured struct{ Measures map[string]estimate }
	result   struct {
		Format, Seed, Paths int
		Model, Engine       string
		Measures            map[string]estimate
		Distributions       map[string]struct{ Years, Mean, SD, P5, P25, P50, P75, P95 []float64 }
		Curves              map[string]struct{ X, Y, SE []float64 }
		Points, Differences []measured
		Solution            struct {
			estimate
			Nearest float64
		}
		Keys         map[string]json.RawMessage
		Elasticities []struct {
			Key        string
			Elasticity estimate
		}
		Figures []struct {
			Case, Source, Command string
			Ours                  estimate
			Differs               bool
			AsComputed            *struct {
				Ours    estimate
				Command string
			} `json:"as_computed"`
		}
		Findings []struct{ Finding, Verdict string }
		Exhibits []struct {
			Paper, Status, Command string
			Figures                int
		}
		Ultimate map[string]float64
		Select   map[string][]float64
	}
)

func decode(t *testing.T, document string) (r result) {
	t.Helper()
	if err := json.Unmarshal([]byte(document), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func asJSON(t *testing.T, line string) result {
	t.Helper()
	return decode(t, succeed(t, line+" --format json"))
}

func TestTheJSONResultHasItsPromisedShape(t *testing.T) {
	r := asJSON(t, "run income-protection --paths 1k --seed 3 --set assets.initial=£5,000")
	assets := r.Distributions["assets"]
	ruin := r.Measures["ruin_probability"]
	curve := r.Curves["ruin_by_premium"]
	risesAt := func(year int) bool {
		return slices.IsSorted([]float64{assets.P5[year], assets.P25[year], assets.P50[year], assets.P75[year], assets.P95[year]})
	}
	switch {
	case r.Format != 1 || r.Model != "income-protection" || r.Engine != "pooled" || r.Seed != 3 || r.Paths != 1000:
		t.Errorf("the heading is %+v", r)
	case len(assets.Years) != 36 || assets.P50[0] != 4800 || !risesAt(35):
		t.Errorf("the assets are %v", assets)
	case *ruin.Value != 0 || *ruin.Bound < 0.0029 || r.Measures["mean_shortfall"].Value != nil:
		t.Error("with no ruin, the probability needs a bound and the shortfall must be null")
	case len(curve.X) < 2 || len(curve.Y) != len(curve.X) || len(curve.SE) != len(curve.X):
		t.Errorf("the curve is %v", curve)
	}
}

func TestAResultOrItsCommandReproducesItself(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, preset := range []string{"income-protection-mixed", "life-office-mixed-products", "life-office-company-mix", "break-up"} {
		line := "run " + preset + " --paths 300 --seed 9 --set policy.loading=7%"
		file := strconv.Itoa(i) + ".json"
		succeed(t, line+" --out "+file)
		saved, _ := os.ReadFile(file)
		if again := succeed(t, "run "+file+" --format json"); again != string(saved) {
			t.Errorf("%s differs when it is given back", preset)
		}
		_, command, _ := strings.Cut(succeed(t, line), "To reproduce:\nruinlab ")
		if !reflect.DeepEqual(asJSON(t, command).Measures, decode(t, string(saved)).Measures) {
			t.Errorf("%s gives other figures", command)
		}
	}
}

func TestASweepsPointEqualsTheSingleRun(t *testing.T) {
	for _, c := range [][3]string{
		{"income-protection", "--vary economy.kind=fixed,full --vary policy.loading=0:0.1:0.1",
			"--set economy.kind=full --set policy.loading=0.1"},
		{"life-office", "--vary new_business.strategy=expand,discount", "--set new_business.strategy=discount"},
		{"break-up", "--vary portfolio.size=10,100k", "--set portfolio.size=100k"},
	} {
		points := asJSON(t, "sweep "+c[0]+" --paths 300 "+c[1]).Points
		if single := asJSON(t, "run "+c[0]+" --paths 300 "+c[2]); !reflect.DeepEqual(points[len(points)-1].Measures, single.Measures) {
			t.Errorf("%s: the last point differs from the run", c[0])
		}
	}
}

func TestAScenarioDoesNotDifferFromItself(t *testing.T) {
	for _, model := range []string{"income-protection", "life-office", "break-up"} {
		r := asJSON(t, "compare "+model+" "+model+" --paths 500")
		for key, d := range r.Differences[0].Measures {
			// With no own funds there is no cover ratio.
			if d.Value == nil && key == "cover_ratio" {
				continue
			}
			if *d.Value != 0 || *d.SE != 0 || len(r.Keys) > 0 {
				t.Errorf("%s: %s differs by %g ±%g", model, key, *d.Value, *d.SE)
			}
		}
	}
	if r := asJSON(t, "compare life-office life-office-as-stated --paths 200"); len(r.Keys) != 1 || r.Keys["commission.initial"] == nil {
		t.Errorf("the keys are %v", r.Keys)
	}
}

func TestSolveSaysWhenNothingReachesTheTargetOrSeveralDo(t *testing.T) {
	stdout, _, status := ruinlab(t, "solve life-office --for reinsurance.share --target 1% "+
		"--set reinsurance.treaty=quota-commission --paths 500 --format json")
	if s := decode(t, stdout).Solution; status != 1 || s.Value != nil || s.Nearest != 0.5 {
		t.Errorf("status %d, solution %+v", status, s)
	}
	// Capital is least with about half in equities, and rises on both sides.
	const spread = "solve income-protection --for investment.equity_share --target capital=0.9 --paths 4000"
	if text := succeed(t, spread); !strings.Contains(strings.Join(strings.Fields(text), " "), "Several values") {
		t.Error(text)
	}
}

func TestTheLiabilityIsProportionalToTheSumAssured(t *testing.T) {
	e := asJSON(t, "sensitivity break-up --measure mean_liability --key policy.sum_assured --paths 2").Elasticities[0]
	if math.Abs(*e.Elasticity.Value-1) > 1e-9 {
		t.Errorf("the elasticity to %s is %g", e.Key, *e.Elasticity.Value)
	}
}

func TestPrecisionAddsPathsUntilItIsMet(t *testing.T) {
	if r := asJSON(t, "run life-office --paths 200 --precision 1%"); *r.Measures["ruin_probability"].SE > 0.01 || r.Paths > 4000 {
		t.Errorf("%d paths give %g", r.Paths, *r.Measures["ruin_probability"].SE)
	}
}

func TestACSVHasTheWholeCommandAndEveryNote(t *testing.T) {
	for line, wanted := range map[string]string{
		"run life-office --paths 200 --chart ruin_by_year --log":               "--chart ruin_by_year --log",
		"run life-office --paths 200 --per-path --log":                         "--log",
		"sweep life-office --paths 200 --vary assets.solvency_ratio=1,2 --log": "--log",
		"run life-office --paths 200 --precision 2%":                           "standard error",
	} {
		if got := succeed(t, line+" --format csv"); !strings.Contains(got, wanted) {
			t.Errorf("%s: the CSV lacks %q", line, wanted)
		}
	}
}

func TestTablePrintsSelectRatesByEntryAge(t *testing.T) {
	if r := asJSON(t, "table AM92"); math.Abs(r.Ultimate["55"]-0.004469) > 5e-6 || math.Abs(r.Select["55"][1]-0.004903) > 5e-6 {
		t.Errorf("got %g and %v", r.Ultimate["55"], r.Select["55"])
	}
}

func TestAWorkbookHoldsRealNumbersWithFormats(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "run income-protection --paths 500 --per-path --out r.xlsx --set name==1+1")
	book, err := excelize.OpenFile("r.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	raw, _ := book.GetCellValue("Measures", "B2", excelize.Options{RawCellValue: true})
	shown, _ := book.GetCellValue("Measures", "B2")
	kind, _ := book.GetCellType("Measures", "B2")
	want := *asJSON(t, "run income-protection --paths 500").Measures["ruin_probability"].Value
	if got, _ := strconv.ParseFloat(raw, 64); got != want || !strings.HasSuffix(shown, "%") || kind != excelize.CellTypeUnset {
		t.Errorf("ruin is %q, shown as %q, of type %v; want %g", raw, shown, kind, want)
	}
	title, _ := book.GetCellValue("About", "B2")
	formula, _ := book.GetCellFormula("About", "B2")
	if paths, _ := book.GetRows("Paths"); title != "=1+1" || formula != "" || len(paths) != 501 {
		t.Errorf("the title is %q with the formula %q, and there are %d rows of paths", title, formula, len(paths))
	}
}

func TestANameStaysTextEverywhere(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{"run break-up", "run break-up --per-path", "sweep break-up --vary portfolio.size=1,2"} {
		rows, err := csv.NewReader(strings.NewReader(succeed(t, line+" --paths 50 --format csv --set name==1+1"))).ReadAll()
		if cells := slices.Concat(rows...); err != nil || !slices.Contains(cells, "'=1+1") || slices.Contains(cells, "=1+1") {
			t.Errorf("%s: the name is missing or a formula; %v", line, err)
		}
	}
	succeed(t, "run break-up --paths 50 --out r.svg --set name=<b>&")
	picture, _ := os.ReadFile("r.svg")
	named := false
	for decoder := xml.NewDecoder(bytes.NewReader(picture)); ; {
		token, err := decoder.Token()
		if text, ok := token.(xml.CharData); ok {
			named = named || bytes.HasPrefix(text, []byte("<b>&"))
		}
		if err != nil {
			if !errors.Is(err, io.EOF) || !named {
				t.Errorf("the SVG is broken or lacks the name: %v", err)
			}
			break
		}
	}
	for _, format := range []string{"text", "json", "csv"} {
		out := succeed(t, "run break-up --paths 50 --format "+format, "--set", "name=a\x1b[2J\u009bb")
		if strings.ContainsAny(out, "\x1b\u009b") {
			t.Errorf("a control character reaches the %s", format)
		}
	}
}

func TestEveryChartExports(t *testing.T) {
	t.Parallel()
	pdfFile, pngFile := filepath.Join(t.TempDir(), "r.pdf"), filepath.Join(t.TempDir(), "r.png")
	for _, model := range []string{"income-protection", "life-office", "break-up"} {
		succeed(t, "run "+model+" --paths 40 --chart all --force --out", pdfFile)
		if document, _ := os.ReadFile(pdfFile); bytes.Count(document, []byte("/Type /Page\n")) < 6 {
			t.Errorf("%s.pdf has too few pages", model)
		}
	}
	succeed(t, "sensitivity life-office --paths 40 --out", pngFile)
	picture, _ := os.ReadFile(pngFile)
	if size, err := png.DecodeConfig(bytes.NewReader(picture)); err != nil || size.Width != 1920 || size.Height != 1080 {
		t.Errorf("got %v, %v", size, err)
	}
}

func TestNoExportNeedsATemporaryFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TMPDIR", "missing")
	for _, extension := range []string{"pdf", "xlsx", "png", "svg"} {
		succeed(t, "run life-office --paths 40 --per-path --set name=Łódź日本😀 --out r."+extension)
	}
}

func TestBadInputGetsAClearMessageAndStatusTwo(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("kept.csv", []byte("precious"), 0o644); err != nil {
		t.Fatal(err)
	}
	// These would run for minutes if they were not refused first.
	const slow = " income-protection --paths 1m --set simulation.engine=exact "
	for line, want := range map[string]string{
		"":                     "needs a terminal",
		"run":                  "scenario",
		"run income":           "income-protection",
		"run missing.toml":     "no such file",
		"run break-up --bogus": "--help",
		"run income-protection --set portfolio.entry_age=65":                           "policy.end_age",
		"run income-protection --set portfolio.size=-1":                                "from 1 to",
		"run income-protection --set policy.loading=NaN":                               "policy.loading",
		"run life-office --set portfolio.sise=1":                                       "did you mean portfolio.size",
		"run life-office --paths 2m":                                                   "1,000,000",
		"run life-office --format pdf":                                                 "text, json or csv",
		"run life-office --set size":                                                   "KEY=VALUE",
		"run" + slow + "--out none/r.csv":                                              "cannot be written",
		"run" + slow + "--out r.doc":                                                   "extension",
		"run" + slow + "--out kept.csv":                                                "--force",
		"run" + slow + "--chart pie":                                                   "ruin_by_premium",
		"solve" + slow + "--for assets.initial --target ruin=1%":                       "did you mean ruin_probability",
		"sweep" + slow + "--vary assets.initial=0:99:1 --vary policy.loading=0:1:0.01": "2,500",
		"sweep" + slow + "--vary portfolio.entry_age=30,66":                            "policy.end_age",
		"solve life-office --for policy.loading --target 0.001%":                       "too few",
		"compare break-up":                                                             "two to eight",
		"reproduce --table 2.2":                                                        "regulatory returns",
		"reproduce --table 9.9":                                                        "--list",
		"reproduce break-up --as-computed":                                             "the life office alone",
		"reproduce other":                                                              "life-office",
		"learn other":                                                                  "pooling",
		"table XX99":                                                                   "AM92",
		"serve --listen :0 --host-key key":                                             "--password",
	} {
		if stdout, stderr, status := ruinlab(t, line); status != 2 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d with %q, want %q", line, status, stderr, want)
		}
	}
	left, _ := os.ReadDir(".")
	if kept, _ := os.ReadFile("kept.csv"); string(kept) != "precious" || len(left) != 1 {
		t.Errorf("the folder holds %v, and the file %q", left, kept)
	}
}

func TestCompletionCoversCommandsPresetsAndKeys(t *testing.T) {
	for line, want := range map[string]string{
		"so":                                 "solve",
		"run life-office-as":                 "life-office-as-stated",
		"run life-office --set commission.y": "commission.years=",
		"run --set economy.kind=fu":          "economy.kind=full",
		"solve break-up --target reserve_":   "reserve_per_policy=",
		"sweep --va":                         "--vary",
		"learn poo":                          "pooling",
	} {
		if got := succeed(t, completeWord+" "+line); got != want+"\n" {
			t.Errorf("%s: got %q", line, got)
		}
	}
}
