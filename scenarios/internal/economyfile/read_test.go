package economyfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/tabular"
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

func rounded(t *economy.Table) string {
	return fmt.Sprintf("%d %.9f", t.Years, [][]float64{t.Equities, t.Bonds, t.Inflation, t.Wages, t.Expenses})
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
		"cumulative": {"scenario,year,cum_equity,bonds,inflation\n1,1,0.075,0.04,0.025\n1,2,-0.054,0.03,0.003\n" +
			"2,1,0.2,0.02,0.02\n2,2,0.212,0.05,0.03\n", 0},
		"real-world": {"Real-world scenarios\n" + plain, 0},
		"excess":     {"Excess returns\n" + plain, 3},
		"months":     {strings.NewReplacer(",1,", ",2026-12,", ",2,", ",Dec-27,").Replace(plain), 0},
		"quarters":   {strings.NewReplacer("year", "quarter", ",1,", ",2026Q4,", ",2,", ",2027Q4,").Replace(plain), 0},
		"stacked blocks": {"Equities\nscenario,1,2\n1,0.075,-0.12\n2,0.2,0.01\nBonds\nscenario,1,2\n1,0.04,0.03\n2,0.02,0.05\n" +
			"Inflation\nscenario,1,2\n1,0.025,0.003\n2,0.02,0.03\n", 0},
		"a column for each series and year": {"scenario,Equity_1,Equity_2,Bonds_1,Bonds_2,CPI_1,CPI_2\n" +
			"1,0.075,-0.12,0.04,0.03,0.025,0.003\n2,0.2,0.01,0.02,0.05,0.02,0.03\n", 0},
		"headed percentages": {"scenario,year,equities (%),bonds %,inflation_pct\n" + percentages, 0},
		"bare percentages":   {heading + percentages, 3},
		"starting position":  {plain + "1,0,0,0,0\n2,0,0,0,0\n", 0},
	} {
		file, err := Parse("e.csv", []byte(c.content), tabular.Settings{})
		if err != nil || rounded(file.Table) != rounded(want) || len(file.Notes.Warnings()) != c.warnings {
			t.Errorf("%s: %+v, %v", name, file, err)
		}
	}
}

func TestBadFilesNameTheRowAndTheMend(t *testing.T) {
	for content, words := range map[string]string{
		plain + "2,1,0,0,0\n":                                 "row 6: scenario 2 has year 1 already, in row 4; remove",
		plain + "1,4,0,0,0\n":                                 "row 6: scenario 1 has no year 3; give every scenario",
		plain + "3,1,0,0,0\n":                                 "row 6: scenario 3 has no year 2",
		plain + "3,soon,0,0,0\n":                              `row 6: "soon" is not a time`,
		plain + ",1,0,0,0\n":                                  "row 6: the scenario is blank",
		plain + "3,1,0,,0\n3,2,0,0,0\n":                       "row 6: bonds has no figure for scenario 3 at time 1",
		plain + "3,1,high,0,0\n":                              `row 6: equities: "high" is not a number`,
		plain + "3,1,-100%,0,0\n3,2,0,0,0\n":                  "row 6: equities: -100% is out of range",
		plain + "3,1,0,05,0,04,0,02\n":                        "row 6: the row has 8 cells and the header has 5",
		heading + "1,1,0,0,0\n":                               "one history",
		"year,equities,bonds,inflation\n2001,0.1,0.05,0.02\n": "one history",
		"scenario,year,equities\n1,1,0\n":                     `row 1: no column is bonds among "scenario", "year", "equities"`,

		"trial,time,3m,1y,5y,10y\n1,1,0.01,0.02,0.03,0.04\n":                  "holds yields",
		"scenario,year,equities,bond yield,inflation\n1,1,0.1,0.02,0.03\n":    "holds yields",
		"scenario,year,equities,bonds (yield),inflation\n1,1,0.1,0.02,0.03\n": "holds yields",

		"cpi,rpi,scenario,year,equities,bonds\n0,0,1,1,0,0\n":                      `"cpi", "rpi" could each be inflation`,
		"scenario,series,1,2\n1,equities,0.1,high\n1,bonds,0,0\n1,inflation,0,0\n": `"high, in cell D2`,
	} {
		if _, err := Parse("e.csv", []byte(content), tabular.Settings{}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, not %q", err, words)
		}
	}
	file, _ := Parse("e.csv", []byte(plain), tabular.Settings{})
	const words = "e.csv, row 3: scenario 1 ends after 2 years, but the run lasts 5; add 3 years"
	if err := file.CheckYears(5); err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, not %q", err, words)
	}
}

func FuzzEconomy(f *testing.F) {
	f.Add(plain)
	f.Add(plain + "1,0,0,0,0\n2,0,0,0,0\n")
	f.Add("scenario,series,1,2\n1,equities,1.1,1.2\n1,bonds,1,1\n1,cpi,100,102\n2,equities,1,1\n2,bonds,1,1\n2,cpi,100,99\n")
	f.Add("sim,year,month,equities (real),bonds %,cpi index\n1,2026,12,0.1,2,100\n2,2026,12,0,1,100\n")
	f.Fuzz(func(t *testing.T, content string) {
		file, err := Parse("e.csv", []byte(content), tabular.Settings{})
		if err == nil && file.Table.Scenarios()*file.Table.Years != len(file.Table.Bonds) {
			t.Errorf("the table is ragged: %+v", file.Table)
		}
	})
}
