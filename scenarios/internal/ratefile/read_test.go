package ratefile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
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
		{Inception, ",,Female\nClass,Age,13 weeks\n2,40,0.005\n", inception},
		{Inception, "class,sex,waiting period (days),age,incidence per 100k\n2,femme,90,40,500\n", inception},
		{Inception, "Age band,Rate\nyears,\n30-34,0.01\n", []ip.RateRow{{Age: 30, Rate: 0.01}, {Age: 34, Rate: 0.01}}},
		{Lapse, "year,lapse intensity\n1,0.5\n", []ip.RateRow{{Year: 1, Rate: -math.Expm1(-0.5)}}},
		{Termination, "Duration,Recovery,Death\n0-1,0.4,0.03\n1-2,0.25,0.03\n", termination},
		{Lapse, "Year,Lapses\n1-2,0.1\nUltimate,0.05\n", []ip.RateRow{{Year: 1, Rate: 0.1}, {Year: 2, Rate: 0.1}, {Year: 3, Rate: 0.05}}},
		{Lapse, "policy_year,lapse_rate\n1,10%\n", []ip.RateRow{{Year: 1, Rate: 0.1}}},
	} {
		got, err := c.form.Parse("rates.csv", []byte(c.file), tabular.Settings{})
		if err != nil || !slices.Equal(got.Rows, c.want) {
			t.Errorf("%q gives %v, %v", c.file, got.Rows, err)
		}
	}
}

func TestShortDurationsAreCompoundedIntoYears(t *testing.T) {
	const monthly = 0.05
	yearly := 1 - math.Pow(1-monthly, 12)
	months := func(header string, first int, rate float64) string {
		for month := range 24 {
			header += fmt.Sprintf("\n%d,%g,0", first+month, rate)
		}
		return header
	}
	for file, warnings := range map[string]int{
		months("month,monthly recovery rate,death per month", 1, monthly):                                                             0,
		months("duration (months),recovery p.a.,death p.a.", 0, yearly):                                                               0,
		months("duration_m,recovery,death", 1, monthly):                                                                               2,
		months("Monthly rates\nmonth,recovery,death", 1, monthly):                                                                     2,
		months("duration,recovery,death\nmonths,per month,per month", 1, monthly):                                                     0,
		fmt.Sprintf("duration (mths),recovery,death\n0-11,%g,0\n12-23,%[1]g,0", yearly):                                               0,
		fmt.Sprintf("duration (mths),recovery,death\n0-12,%g,0\n13-24,%[1]g,0", yearly):                                               0,
		fmt.Sprintf("duration (mths),recovery,death\n1-12,%g,0\n13+,%[1]g,0", yearly):                                                 0,
		fmt.Sprintf("duration (weeks),recovery,death\n0-52,%g,0\n52-104,%[1]g,0", yearly):                                             0,
		fmt.Sprintf("duration,recovery pa,death pa\n0-6 months,0,0\n6-12 months,%g,0\n1 year+,%g,0", 1-(1-yearly)*(1-yearly), yearly): 0,
	} {
		got, err := Termination.Parse("rates.csv", []byte(file), tabular.Settings{})
		isOff := func(row ip.RateRow) bool { return math.Abs(row.Rate-yearly) > 2e-3 }
		got.Notes = slices.DeleteFunc(got.Notes, func(n sim.Note) bool { return n.Key != "termination.units" })
		if err != nil || len(got.Rows) < 2 || slices.ContainsFunc(got.Rows, isOff) || len(got.Notes) != warnings {
			t.Errorf("%.70q gives %v, %q, %v", file, got.Rows, got.Notes, err)
		}
	}
}

func TestRatesAgainstCommonSenseAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		form       *Form
		file, want string
	}{
		{Inception, "age,rate\n20,0.009\n60,0.001", "falls with age"},
		{Inception, "age,rate\n20,0.3\n60,0.9", "values suggest another unit"},
		{Inception, "age (nearest),rate\n20,0.001\n60,0.009", `also says "nearest"`},
		{Inception, "age,rate (central)\n20,0.001\n60,0.009", `also says "central"`},
		{Termination, "year,recovery,death\n1,0.1,0.02\n2,0.3,0.02", "rises as a claim goes on"},
		{Termination, "year,recovery,death\n1,0.048,0.002\n2,0.018,0.002", "may be monthly"},
		{Lapse, "year,lapse,premium frequency\n1,0.1,monthly", "holds frequencies"},
		{Lapse, "Cumulative lapses\nyear,lapse\n1,0.1", `also says "cumulative"`},
		{Lapse, "year,lapse_rate,surrender_rate\n1,0.1,0.2", "may change the figures"},
		{Termination, "duration,monthly recovery,death\n1,0.048,0.002", "claim_year:months"},
	} {
		got, err := c.form.Parse("rates.csv", []byte(c.file), tabular.Settings{})
		if said := fmt.Sprint(got.Notes.Warnings(), err); !strings.Contains(said, c.want) {
			t.Errorf("%q: want %q in %s", c.file, c.want, said)
		}
	}
}

func TestABadTableNamesTheRowAndTheMend(t *testing.T) {
	for file, want := range map[string]string{
		"year,recovery\n1,0.4\n":                               "no column is death_rate",
		"year,recovery %,death\n1,140,.03\n":                   `row 2, column B ("recovery %"): "140" is not a rate`,
		"year,recovery,death\n1,.4,.03\n3,.2,.03\n":            "row 3: these lives have no row for year 2",
		"year,recovery,death\n2,.4,.03\n":                      "no row for year 1",
		"smoker,year,recovery,death\nY,1,.4,.03\nN,1,.5,.02\n": `same lives already; set termination.where="smoker:Y" or`,
		"year,recovery,recoveries,death\n1,.4,.5,.03\n":        "could each be recovery_rate",
		"year,recovery,actual deaths\n1,.4,3\n":                `among "year", "recovery", "actual deaths"; if one is, name it`,
		"sex,year,recovery,death\nX,1,.4,.03\n":                "is not a sex",
	} {
		if _, err := Termination.Parse("rates.csv", []byte(file), tabular.Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", file, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("sex,age,year,recovery,death\nM,40,1,0.4,3%\n")
	f.Fuzz(func(t *testing.T, file string) {
		table, _ := Termination.Parse("rates.csv", []byte(file), tabular.Settings{})
		for _, row := range table.Rows {
			if !(row.Rate >= 0 && row.Rate <= 1) {
				t.Errorf("a rate of %g was read", row.Rate)
			}
		}
	})
}
