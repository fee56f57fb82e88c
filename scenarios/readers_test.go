package scenarios

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	ip "ruinlab/sim/incomeprotection"
)

// attempt returns a scenario, if it resolves, and what it asks by an error or by warnings.
func attempt(t *testing.T, preset, settings string) (r *Resolved, asked string) {
	t.Helper()
	s, err := Preset(preset)
	if err == nil {
		r, err = resolve(s.SetAll(append(strings.Split(settings, "; "), PathsKey+"=50")))
	}
	if err != nil {
		return nil, err.Error()
	}
	return r, strings.Join(r.KeyedNotes().Warnings().Texts(), " ")
}

// The files are made up, in the shapes of real ones.
func TestAwkwardFilesGiveTheRightFigureOrAsk(t *testing.T) {
	t.Chdir("testdata/readers")
	const (
		life, income = "break-up", "income-protection"
		file, today  = FileKey + "=", "; portfolio.valuation_date=2025-12-31"
		tables       = "lives.basis=tables; policy.sex=male; lives.inception_table=inception.csv; lives.termination_table=termination.csv; "
		mean, fair   = "mean_liability", "fair_premium"
	)
	for _, c := range []struct {
		preset, settings, asks, measure string
		want                            float64
	}{
		{life, file + "prophet-months.csv; policy.kind=endowment", `"sex 0:male",`, mean, 87793},
		{life, file + "annuity-price.csv; portfolio.columns=term:lifelong", `sum_assured:annual_income"`, "", 0},
		{life, file + "annuity-price.csv; portfolio.columns=term:lifelong,sum_assured:annual_income", "policy.kind=annuity", "", 0},
		{life, file + "annuity-price.csv; portfolio.columns=term:lifelong,sum_assured:annual_income; policy.kind=annuity", "", mean, 114449},
		{life, file + "policy-number-as-term.csv", `set portfolio.columns="term:duration"`, "", 0},
		{life, file + "premium-cessation.csv; portfolio.columns=term:lifelong", "premium_term:cessation_months", "", 0},
		{life, file + "premium-cessation.csv; portfolio.columns=term:lifelong,premium_term:cessation_months", "", mean, 690.9},
		{life, file + "entry-date-and-zero.csv", "portfolio.valuation_date", "", 0},
		{life, file + "entry-date-and-zero.csv" + today, `"entry_date" gives 7.75`, "", 0},
		{life, file + "termination-date.csv" + today, "was set aside", mean, -751.3},
		{life, file + "premium-term-in-words.csv", "was set aside", mean, -751.3},
		{life, file + "body-weight.csv", "", mean, -751.3},
		{life, file + "date-as-sum.xlsx", `"2020-04-03" is not a number`, "", 0},
		{life, "basis.mortality=hidden-table.xlsx", `sheet "Rates", row 22, column B`, "", 0},
		{life, "basis.mortality=two-sheets-one-typo.xlsx", `sheet "FEMALE", row 11, column A`, "", 0},
		{life, "basis.mortality=deaths-and-population.csv", "as against counts", "", 0},
		{life, "basis.mortality=survivors-one-rise.xml", "rise from 889 to 892 at age 13", "", 0},
		{life, "basis.mortality=factors.xml", "they are factors", "", 0},
		{income, tables + file + "status-d.csv", `"status D:in-claim"`, "", 0},
		{income, tables + file + "status-d.csv; portfolio.codes=status D:in-claim", "", "opening_reserve_claims", 40505},
		{income, file + "all-active.csv", "portfolio.in_force=false", "", 0},
		{income, file + "duration-as-term.csv", `"term:Duration"`, fair, 233.3},
		{income, tables + "lives.inception_table=inception-per-10000.csv", "", fair, 110.31},
		{income, tables + "lives.termination_table=termination-months.csv", "", fair, 110.31},
		{income, tables + "lives.termination_table=termination-monthly-title.csv", "as the title has it", fair, 110.31},
		{income, tables + "lives.inception_table=inception-french.csv", "", fair, 155.5},
		{income, tables + "lives.inception_table=inception-days.csv", "deferred_weeks:days", fair, 164.4},
		{income, tables + "lives.lapse_table=lapses-to-120.csv", "", fair, 109.9},
	} {
		r, asked := attempt(t, c.preset, c.settings)
		if !strings.Contains(asked, c.asks) || c.asks == "" && asked != "" || c.measure != "" && r == nil {
			t.Errorf("%s: want %q in %q", c.settings, c.asks, asked)
		} else if c.measure != "" {
			if got := measure(c.measure)(runFor(t, r)); math.Abs(got/c.want-1) > 5e-4 {
				t.Errorf("%s: got %g, want %g", c.settings, got, c.want)
			}
		}
	}
}

func TestAnAdministrationSystemsExtractIsReadWhole(t *testing.T) {
	r := must(t, "income-protection", FileKey+"=testdata/readers/disability-extract.csv", "portfolio.valuation_date=2025-12-31")
	got := fmt.Sprint(r.Contents.Premiums)
	for _, p := range r.Model.(*ip.Model).Policies {
		got += fmt.Sprintf(", %d weeks to %d", p.DeferredWeeks, p.EndAge)
	}
	if want := "1140, 26 weeks to 70, 13 weeks to 60"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWorkbooksSayWhatWasRead(t *testing.T) {
	t.Chdir("testdata/readers")
	if r := must(t, "break-up", FileKey+"=bool-where.xlsx", "portfolio.where=Reinsured:not TRUE"); r.Read.Rows != 1 {
		t.Errorf("%d rows were chosen", r.Read.Rows)
	}
	notes := strings.Join(must(t, "break-up", FileKey+"=hidden-rows.xlsx").Notes, " ")
	if !strings.Contains(notes, `The sheet "A" was read`) || !strings.Contains(notes, "hides 1 of its rows") {
		t.Error(notes)
	}
	if _, notes, err := Table("hidden-table.xlsx", []string{"table.sheet=Old"}); err != nil || !strings.Contains(notes[0], `"Old"`) {
		t.Errorf("the hidden sheet, by name: %q, %v", notes, err)
	}
}

func TestEconomiesOpenAsGeneratorsWriteThem(t *testing.T) {
	for file, want := range map[string][3]float64{
		"monthly-steps.csv": {0.0687, 0.0366, 0.0243}, "index-from-one.csv": {0.065, 0.03, 0.02},
		"sheet-for-each-series.xlsx": {0.0386, 0.0237, 0.0198}, "one-column-in-percent.csv": {0.189, 0.069, 0.04},
		"real-returns.csv": {0.237, 0.112, 0.04},
	} {
		years := map[bool]string{true: "3", false: "20"}[want[0] > 0.1]
		table, err := must(t, "life-office", "economy.file=testdata/readers/"+file, "simulation.years="+years).Economy()
		if err != nil {
			t.Fatal(err)
		}
		got := []float64{stat.Mean(table.Equities, nil), stat.Mean(table.Bonds, nil), stat.Mean(table.Inflation, nil)}
		if !slices.EqualFunc(got, want[:], func(a, b float64) bool { return math.Abs(a-b) < 6e-4 }) {
			t.Errorf("%s: got %.4f, want %g", file, got, want)
		}
	}
}

func TestADashReadsStandardInputOnceAndIsSavedAsItself(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	_, _ = writer.WriteString("entry_age,term,sum_assured\n40,20,1000\n")
	_ = writer.Close()
	before := os.Stdin
	os.Stdin = reader
	defer func() { os.Stdin = before }()
	saved := filepath.Join(t.TempDir(), "saved.toml")
	write(t, saved, string(must(t, "break-up", FileKey+"=-").TOML(filepath.Dir(saved), false)))
	if again := must(t, saved); again.Read.Total != 1000 || again.Contents.Path != "standard input" {
		t.Errorf("got %+v from %s", again.Read, again.Contents.Path)
	}
	s, _ := Preset("break-up")
	if _, err := s.ForGuests().Set(FileKey, "-"); err == nil {
		t.Error("a guest can read the server's standard input")
	}
}

func TestGuestsCannotSetAnyKeyForReadingFiles(t *testing.T) {
	s, _ := Preset("income-protection-book")
	for _, section := range sections {
		for _, key := range []string{section.SheetKey(), section.ColumnsKey(), section.UnitsKey(), section.WhereKey()} {
			_, guestErr := s.ForGuests().Set(key, "a:b")
			if _, err := s.Set(key, "a:b"); err != nil || guestErr == nil || !ReadsFiles(key) {
				t.Errorf("%s: %v for the host, and %v for a guest", key, err, guestErr)
			}
		}
	}
}
