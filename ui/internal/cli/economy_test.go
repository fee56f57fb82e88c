package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func steadyEconomy(t *testing.T, scenarios, years int, rates string) string {
	t.Helper()
	var content strings.Builder
	content.WriteString("scenario,year,equities,bonds,inflation\n")
	for i := range scenarios * years {
		fmt.Fprintf(&content, "%d,%d,%s\n", i/years, 2025+i%years, rates)
	}
	path := filepath.Join(t.TempDir(), "economy.csv")
	if err := os.WriteFile(path, []byte(content.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return "--set=economy.file=" + path
}

// checkSameMeasures allows for rounding alone, and passes over some keys.
func checkSameMeasures(t *testing.T, name string, got, want result, except ...string) {
	t.Helper()
	const rounding = 1e-6
	if got.Paths != want.Paths || len(want.Measures) == 0 {
		t.Errorf("%s: %d paths, not %d", name, got.Paths, want.Paths)
	}
	for _, key := range except {
		delete(want.Measures, key)
	}
	for key, w := range want.Measures {
		g := got.Measures[key]
		if w.Value != nil && (g.Value == nil || math.Abs(*g.Value-*w.Value) > rounding*(1+math.Abs(*w.Value))) {
			t.Errorf("%s: %s differs from %g", name, key, *w.Value)
		}
	}
}

func TestAFileOfConstantRatesGivesTheFixedEconomy(t *testing.T) {
	file := steadyEconomy(t, 300, 40, "10.7%,10.7%,3%")
	fixed := decode(t, succeed(t, "run income-protection --format json --paths 300 --set economy.kind=fixed"))
	for _, kind := range []string{"returns", "full"} {
		got := decode(t, succeed(t, "run income-protection --format json --set economy.kind="+kind, file))
		checkSameMeasures(t, kind, got, fixed)
	}

	// The life office's fixed economy is Wilkie's with no shocks. Its wages must beat prices by 1.5%, as a file's do if it has none.
	const force = 0.03
	calm := "run life-office --format json --paths 300"
	wilkie := map[string]float64{"qsd": 0, "ysd": 0, "dsd": 0, "csd": 0, "wsd": 0, "yw": 0, "qmu": force, "wmu": math.Log(1.015)}
	for key, value := range wilkie {
		calm += fmt.Sprintf(" --set economy.wilkie.%s=%v", key, value)
	}
	file = steadyEconomy(t, 300, 20, fmt.Sprintf("%v,%v,%v", math.Exp(force+0.016)*1.0375-1, force+0.0305, math.Expm1(force)))
	got := decode(t, succeed(t, "run life-office --format json", file))
	want := decode(t, succeed(t, calm))
	// Wilkie's margins take the force of real wages for their rate.
	const nearly = 1e-4
	if gap := *got.Measures["simulated_margin"].Value - *want.Measures["simulated_margin"].Value; math.Abs(gap) > nearly {
		t.Errorf("the simulated margin differs by %g", gap)
	}
	checkSameMeasures(t, "life office", got, want, "simulated_margin", "achieved_margin")
}

func TestWilkiesPathsWrittenOutAndReadBackGiveWilkies(t *testing.T) {
	t.Parallel()
	for _, scenario := range []string{
		"income-protection", "income-protection-full", "income-protection-linked", "income-protection-present-day",
		"life-office", "life-office-present-day", "life-office-company --set demand.wages=true",
	} {
		path := filepath.Join(t.TempDir(), "economy.csv")
		succeed(t, "economy "+scenario+" --paths 200 --seed 7 --out", path)
		want := decode(t, succeed(t, "run "+scenario+" --format json --paths 200 --seed 7"))
		got := decode(t, succeed(t, "run "+scenario+" --format json --seed 7 --set", "economy.file="+path))
		// These two are valued at the file's means, and not at Wilkie's central values.
		checkSameMeasures(t, scenario, got, want, "simulated_margin", "achieved_margin")
	}
}

func TestEveryCommandKeepsToOnePathForEachScenario(t *testing.T) {
	t.Parallel()
	file := steadyEconomy(t, 120, 35, "6%,4%,2%")
	for line, words := range map[string]string{
		"run income-protection --paths 500":                                  "120 paths (engine",
		"run income-protection --paths 50":                                   "the first 50 of the 120 scenarios",
		"run income-protection --paths 50 --precision mean_residual=0.001":   "The economy's 120 scenarios leave a standard error",
		"run income-protection --knob portfolio.entry_age":                   "120 paths a run",
		"run income-protection":                                              "Set economy.kind to full",
		"run income-protection --set economy.kind=full":                      "Set economy.return",
		"run income-protection --set economy.kind=fixed --paths 200":         "economy.file has no effect: economy.kind is fixed",
		"run life-office --set economy.wilkie.qmu=1%":                        "economy.wilkie.qmu has no effect",
		"run life-office --set economy.inflation=linked":                     "economy.inflation has no effect",
		"sweep life-office --vary policy.loading=0,0.1":                      "120 paths a run",
		"sweep income-protection --paths 200 --vary economy.kind=full,fixed": "from 120 to 200 paths",
		"solve income-protection --for policy.loading --target 20%":          "120 paths a run",
		"solve income-protection --for policy.loading --target 1%":           "120 scenarios are too few",
		"sensitivity life-office --measure mean_sales":                       "120 paths a run",
		"compare life-office life-office-company":                            "120 paths a run",
		"economy life-office":                                                "120 scenarios of 20 years",
		"run life-office --set simulation.years=36":                          "row 36: scenario 0 ends after 35 years, but the run lasts 36",
		"run income-protection --set portfolio.entry_age=25":                 "add 5 years to every scenario",
	} {
		stdout, stderr, _ := ruinlab(t, line, file)
		if said := strings.Join(strings.Fields(stdout+stderr), " "); !strings.Contains(said, words) {
			t.Errorf("%s does not say %q:\n%s%s", line, words, stdout, stderr)
		}
	}
}

func TestThePresentDayEconomiesAreAsDescribed(t *testing.T) {
	for _, preset := range []string{"income-protection-present-day", "life-office-present-day"} {
		measures := decode(t, succeed(t, "economy --format json --paths 1000", preset)).Measures
		inflation := *measures["inflation_compound"].Value
		balanced := (*measures["equities_compound"].Value + *measures["bonds_compound"].Value) / 2
		if math.Abs(inflation-0.025) > 0.001 || balanced < 0.05 || balanced > 0.06 {
			t.Errorf("%s has inflation of %g and returns of %g", preset, inflation, balanced)
		}
	}
}
