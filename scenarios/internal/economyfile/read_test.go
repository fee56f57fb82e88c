package economyfile

import (
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ruinlab/sim/economy"
)

const heading = "scenario,year,equities,bonds,inflation\n"

var want = &economy.Table{
	Years: 2, Equities: []float64{0.075, -0.12, 0.2, 0.01}, Bonds: []float64{0.04, 0.03, 0.02, 0.05},
	Inflation: []float64{0.025, 0.003, 0.02, 0.03},
}

const plain = heading + "1,1,0.075,0.04,0.025\n1,2,-0.12,0.03,0.003\n2,1,0.2,0.02,0.02\n2,2,0.01,0.05,0.03\n"

func workbook(t *testing.T, content string) string {
	t.Helper()
	book := excelize.NewFile()
	for i, line := range strings.Fields(content) {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		cells := strings.Split(line, ",")
		if err := book.SetSheetRow("Sheet1", cell, &cells); err != nil {
			t.Fatal(err)
		}
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestEverySpellingGivesTheSameEconomy(t *testing.T) {
	const percentages = "1,1,7.5,4,2.5\n1,2,-12,3,0.3\n2,1,20,2,2\n2,2,1,5,3\n"
	for name, c := range map[string]struct {
		content  string
		warnings int
	}{
		"plain":          {plain, 0},
		"workbook":       {workbook(t, plain), 0},
		"title and note": {"Our scenarios for the year end\n\n" + plain + "Source: the investment team\n", 0},
		"commas and signs": {
			"Scenario;Year;Equities;Bonds;Inflation\n1;0;7,5%;4%;2,500%\n1;1;-12 %;3%;0,3%\n2;0;20%;2%;2%\n2;1;1%;5%;3%\n", 0,
		},
		"any order": {
			"CPI,Bond return,Equity return,Year,Trial\n0.03,0.05,0.01,2026,10\n0.003,0.03,-0.12,2026,9\n" +
				"0.02,0.02,0.2,2025,10\n0.025,0.04,0.075,2025,9\n", 0,
		},
		"headed percentages": {"scenario,year,equities (%),bonds %,inflation_pct\n" + percentages, 0},
		"bare percentages":   {heading + percentages, 1},
		"starting position":  {plain + "1,0,0,0,0\n2,0,0,0,0\n", 1},
	} {
		file, err := parse("e.csv", []byte(c.content), "")
		if err != nil || !reflect.DeepEqual(file.Table, want) || len(file.Notes.Warnings()) != c.warnings {
			t.Errorf("%s: %+v, %v", name, file, err)
		}
	}
}

func TestBadFilesNameTheRowAndTheMend(t *testing.T) {
	for content, words := range map[string]string{
		plain + "2,1,0,0,0\n":                  "row 6: scenario 2 has year 1 already, in row 4; remove",
		plain + "1,4,0,0,0\n":                  "row 6: scenario 1 has no year 3; give every scenario",
		plain + "3,1,0,0,0\n":                  "row 6: scenario 3 has no year 2",
		plain + "3,1.5,0,0,0\n":                `row 6: "1.5" is not a year`,
		plain + ",1,0,0,0\n":                   "row 6: the scenario is blank",
		plain + "3,1,0,,0\n":                   `row 6: bonds: "" is not a rate`,
		plain + "3,1,NaN,0,0\n":                `row 6: equities: "NaN" is not a rate`,
		plain + "3,1,-100%,0,0\n":              "row 6: equities: -100% is out of range",
		plain + "3,1,0,05,0,04,0,02\n":         "row 6: there are 8 cells under 5 headings",
		heading + "1,1,0,0,0\n":                "needs at least 2, but the file has 1",
		heading + "1,1,1.1,1,1\n2,1,0.9,1,1\n": "row 1: equities average 1, which may be a growth factor",
		"scenario,year,equities\n1,1,0\n":      "row 1: there is no column for bonds, inflation",
		"cpi," + heading + "0,1,1,0,0,0\n":     `"cpi" and "inflation" could each be inflation`,
	} {
		if _, err := parse("e.csv", []byte(content), ""); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, not %q", err, words)
		}
	}
	file, _ := parse("e.csv", []byte(plain), "")
	const words = "e.csv, row 3: scenario 1 ends after 2 years, but the run lasts 5; add 3 years"
	if err := file.CheckYears(5); err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, not %q", err, words)
	}
}

func FuzzEconomy(f *testing.F) {
	f.Add(plain)
	f.Add(plain + "1,0,0,0,0\n2,0,0,0,0\n")
	f.Fuzz(func(t *testing.T, content string) {
		file, err := parse("e.csv", []byte(content), "")
		if err == nil && file.Table.Scenarios()*file.Table.Years != len(file.Table.Bonds) {
			t.Errorf("the table is ragged: %+v", file.Table)
		}
	})
}
