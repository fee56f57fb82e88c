package ui_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/sim"
)

// Short terms keep the golden files small.
const (
	shortIncome  = "income-protection --set portfolio.entry_age=62 --paths 100"
	shortOffice  = "life-office-company --set simulation.years=2 --set company.solvency_ratio=1.1 --paths 100"
	shortBreakUp = "break-up --set policy.term=7 --paths 100"
)

// dataCommands are run in testdata/saved.
var dataCommands = map[string]string{
	"run-income-protection": "run " + shortIncome,
	"run-life-office":       "run " + shortOffice,
	"run-break-up":          "run " + shortBreakUp,
	"run-per-path":          "run break-up.toml --paths 5 --per-path",
	"sweep":                 "sweep " + shortOffice + " --vary company.strategy=expand,discount --vary policy.loading=0,0.1",
	"solve":                 "solve " + shortIncome + " --for assets.initial --target 10%",
	"stress":                "stress " + shortOffice,
	"compare":               "compare break-up break-up-annuities --paths 100",
	"sensitivity":           "sensitivity " + shortIncome + " --key policy.loading --key policy.benefit --measure mean_residual",
	"reproduce":             "reproduce --table 3.1,3.16 --paths 100",
	"table":                 "table rates.csv --set table.rates=per-thousand",
}

func TestEveryCommandsJSONAndCSVAreAsRecorded(t *testing.T) {
	t.Chdir(testdata + "/saved")
	for name, line := range dataCommands {
		for _, format := range []string{"json", "csv"} {
			output := ruinlab(t, line+" --format "+format)
			checkGolden(t, "commands/"+name+"."+format, output)
			// The reader refuses a row that is not as long as the header.
			if _, err := csv.NewReader(strings.NewReader(output)).ReadAll(); format == "csv" && err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestEveryPresetsMeasuresAreAsRecorded(t *testing.T) {
	t.Parallel()
	var fingerprints strings.Builder
	for _, name := range scenarios.Presets() {
		result, err := scenarios.Base(name).Model.Run(t.Context(), sim.Options{Paths: 200, Seed: 1, MeasuresOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&fingerprints, "%s, engine %s\n", name, result.Engine)
		for _, m := range result.Measures {
			fmt.Fprintf(&fingerprints, "    %s %v ±%v\n", m.Key, m.Value, m.SE)
		}
	}
	checkGolden(t, "presets.txt", fingerprints.String())
}
