package ratefile

import (
	"slices"
	"strings"
	"testing"

	ip "ruinlab/sim/incomeprotection"
)

func TestTablesReadAsPeopleSaveThem(t *testing.T) {
	class := ip.Class{Sex: ip.Female, Occupation: "2", DeferredWeeks: 13}
	inception := []ip.RateRow{{Class: class, Age: 40, Rate: 0.005}}
	termination := []ip.RateRow{{Year: 1, Rate: 0.4, Death: 0.03}, {Year: 2, Rate: 0.25, Death: 0.03}}
	for _, c := range []struct {
		form *Form
		file string
		want []ip.RateRow
	}{
		{Inception, "sex,occ_class,deferred_weeks,age,inception_rate,source\nF,2,13,40,0.005,a guess\n", inception},
		{Inception, "Our rates for 2025\nGender;Class;Deferred period;Age;Incidence (per 1000)\nFemale;2;13 weeks;40;5,0\n", inception},
		{Termination, "claim_duration_year,recovery_rate,mort_rate_sick\n1,0.40,0.03\n2+,0.25,0.03\n", termination},
		{Termination, "Duration\tRecovery %\tDeath %\n0\t40\t3%\n1\t25\t3\n", termination},
		{Inception, "Class,Age,Female DP13 (%)\n2,40,0.5\n", inception},
		{Inception, "Class,Deferred,Age,Female\n2,3 months,40,0.005\n", inception},
		{Inception, "Age band,Rate\nyears,\n30-34,0.01\n", []ip.RateRow{{Age: 30, Rate: 0.01}, {Age: 34, Rate: 0.01}}},
		{Termination, "Duration,Recovery,Death\n0-1,0.4,0.03\n1-2,0.25,0.03\n", termination},
		{Lapse, "Year,Lapses\n1-2,0.1\nUltimate,0.05\n", []ip.RateRow{{Year: 1, Rate: 0.1}, {Year: 2, Rate: 0.1}, {Year: 3, Rate: 0.05}}},
		{Lapse, "policy_year,lapse_rate\n1,10%\n", []ip.RateRow{{Year: 1, Rate: 0.1}}},
	} {
		got, err := c.form.Parse("rates.csv", []byte(c.file))
		if err != nil || !slices.Equal(got.Rows, c.want) {
			t.Errorf("%q gives %v, %v", c.file, got.Rows, err)
		}
	}
}

func TestABadTableNamesTheRowAndTheMend(t *testing.T) {
	for file, want := range map[string]string{
		"year,recovery\n1,0.4\n":                               "no column is death_rate",
		"year,recovery,death\n1,40,3\n":                        `row 2, column B ("recovery"): "40" is not a yearly rate`,
		"year,recovery,death\n1,.4,.03\n3,.2,.03\n":            "row 3: these lives have no row for year 2",
		"year,recovery,death\n2,.4,.03\n":                      "no row for year 1",
		"smoker,year,recovery,death\nY,1,.4,.03\nN,1,.5,.02\n": `row 3: row 2 gives a rate for the same lives already; the columns ["smoker"]`,
		"duration (months),recovery,death\n1,.04,.003\n":       "is in another unit",
		"year,recovery,recovery_rate,death\n1,.4,.5,.03\n":     "could each be recovery_rate",
		"sex,year,recovery,death\nX,1,.4,.03\n":                "is not a sex",
	} {
		if _, err := Termination.Parse("rates.csv", []byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", file, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("sex,age,year,recovery,death\nM,40,1,0.4,3%\n")
	f.Fuzz(func(t *testing.T, file string) {
		table, _ := Termination.Parse("rates.csv", []byte(file))
		for _, row := range table.Rows {
			if !(row.Rate >= 0 && row.Rate <= 1) {
				t.Errorf("a rate of %g was read", row.Rate)
			}
		}
	})
}
