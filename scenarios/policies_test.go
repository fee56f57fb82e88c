package scenarios

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
)

func withPolicies(t *testing.T, model, data string, settings ...string) (*Resolved, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book.csv")
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := Preset(model)
	if err == nil {
		s, err = s.SetAll(append([]string{FileKey + "=" + path, PathsKey + "=100"}, settings...))
	}
	if err != nil {
		t.Fatal(err)
	}
	return s.Resolve()
}

func runPolicies(t *testing.T, data string, settings ...string) (*Resolved, *sim.Result) {
	t.Helper()
	r, err := withPolicies(t, breakup.Name, data, settings...)
	if err != nil {
		t.Fatalf("%q with %q: %v", data, settings, err)
	}
	result, err := r.Model.Run(t.Context(), r.Options())
	if err != nil {
		t.Fatal(err)
	}
	return r, result
}

func meanOf(t *testing.T, data string, settings ...string) float64 {
	t.Helper()
	_, result := runPolicies(t, data, settings...)
	mean, _ := result.Measure("mean_liability")
	return mean.Value
}

const (
	basic       = "entry_age,term,sum_assured"
	today       = "portfolio.valuation_date=2025-01-01"
	newPolicy   = -2982.34
	fiveYearsIn = -825.94
	paying600   = 4766.47
)

// The figures come from a separate program that follows the same model.
func TestExtractsAreValuedAsTheyAreMeant(t *testing.T) {
	for _, c := range []struct {
		name, data string
		mean       float64
		settings   []string
	}{
		{"statuses", basic + ",elapsed,status\n40,20,100000,5,Active\n40,20,100000,5,Lapsed\n,,1,,Death\n40,9,1,5,Claim\n", fiveYearsIn, nil},
		{"a flag", basic + ",In force\n40,20,100000,1\n40,20,100000,0\n", newPolicy, nil},
		{"years in force", basic + ",In force\n40,20,100000,5\n", fiveYearsIn, nil},
		{"not yet issued", basic + ",duration_mth\n40,20,100000,60\n35,10,200000,-14\n35,10,200000,120\n", fiveYearsIn, nil},
		{"exit dates", basic + ",status,issue_date,term_date\n40,20,100000,Death,2020-01-01,2025-06-01\n" +
			"40,20,1000,Active,2020-01-01,2024-06-01\n40,20,1000,Active,2026-01-01,NA\n", fiveYearsIn, []string{today}},
		{"exit dates alone", basic + ",exit date\n40,20,100000,9999-12-31\n40,20,1000,2024-06-01\n", newPolicy, nil},
		{"a frequency", basic + ",premium,premium_mode\n40,20,100000,50,monthly\n", paying600, nil},
		{"a frequency beside a period", basic + ",premium_mth,premium_mode\n40,20,100000,50,Q\n", paying600, nil},
		{"an annual premium paid monthly", basic + ",annual_premium,prem_freq\n40,20,100000,600,12\n", paying600, nil},
		{"a payment term", basic + ",elapsed,payment_term\n40,20,100000,10,5\n", 10059.98, nil},
		{"premiums to an age", basic + ",elapsed,premium_period\n40,20,100000,10,TO_45\n", 10059.98, nil},
		{"paid up", basic + ",elapsed,premium,status\n40,20,100000,10,900,Paid-up\n", 10059.98, nil},
		{"a single premium", basic + ",elapsed,premium,premium_type\n40,20,100000,10,9000,SINGLE\n", 10059.98, nil},
		{"a system's abbreviations", "ISS_AGE,TERM,SUM_ASSD,COMM_DT\n40,20,100000,2020-01-01\n", fiveYearsIn, []string{today}},
		{"an abbreviated period", basic + ",MTHLY_PREM\n40,20,100000,50\n", paying600, nil},
		{"a full name beside an abbreviation", "entry_age,term,SUM_ASSD,face amount\n40,20,5,100000\n", newPolicy, nil},
		{"a count", basic + ",pols_if_init\n40,20,100000,250\n", -745585.03, nil},
		{"a weight", basic + ",policy_count\n40,20,100000,86.4\n", -257674.19, nil},
		{"today's age", "Attained age,Duration,Term,Sum assured\n55,15,20,100000\n", 1588, nil},
		{"both ages", "issue_age,current_age,maturity_age,sa\n40,55,60,100000\n", 1588, nil},
		{"birth and time left", "dob,duration,outstanding term,sa\n1970-01-01,15,5,100000\n", 1588, []string{today}},
		{"chosen rows", basic + ",Office,Sex\n40,20,100000,York,F\n40,20,5,York,M\nx,20,5,Hull,F\nTotal,,100010\n", newPolicy,
			[]string{"portfolio.where=office:Leeds|york,sex:female"}},
		{"rows left out", basic + ",Office\n40,20,100000,York\n40,20,5,Hull\n", newPolicy, []string{"portfolio.where=Office:not Hull"}},
	} {
		if got := meanOf(t, c.data, c.settings...); math.Abs(got-c.mean) > 0.006 {
			t.Errorf("%s: got %.2f, want %.2f", c.name, got, c.mean)
		}
	}
}

func TestPoliciesForLifeAreWrittenInManyWays(t *testing.T) {
	for kind, files := range map[string][]string{
		"term": {
			"Product,IssueAge,PolicyTerm,SumAssured\nWL,65,9999,100\n", "kind,entry_age,sa\nWhole of life,65,100\n",
			basic + "\n65,life,100\n", "entry_age,term_months,sa\n65,9999,100\n",
		},
		"annuity": {"entry_age,sa,kind\n65,100,annuity\n", basic + ",kind\n65,,100,Life annuity\n"},
	} {
		for _, table := range []string{"makeham", "AM92", "TM92"} {
			basis := "basis.mortality=" + table
			want := meanOf(t, basic+",kind\n65,65,100,"+kind+"\n", basis)
			for _, data := range files {
				if got := meanOf(t, data, basis); got != want {
					t.Errorf("%q: got %g, want %g", data, got, want)
				}
			}
		}
	}
}

var suggestion = regexp.MustCompile(`(\w+\.\w+)="([^"]*)"`)

// suggestions returns every setting that an error or the warnings give, in their texts or as candidates.
func suggestions(r *Resolved, err error) (settings []string) {
	var choices []sim.Choice
	words := fmt.Sprint(err)
	if open, ok := errors.AsType[*sim.UnsettledError](err); ok {
		choices = []sim.Choice{open.Choice}
	} else if err == nil {
		choices = r.Choices
		words = strings.Join(r.Notes, " ")
	}
	for _, found := range suggestion.FindAllStringSubmatch(words, -1) {
		settings = append(settings, found[1]+"="+found[2])
	}
	for _, choice := range choices {
		for _, c := range choice.Candidates {
			settings = append(settings, choice.Key+"="+c.Value)
		}
	}
	slices.Sort(settings)
	return slices.Compact(settings)
}

func TestEverySuggestedSettingGivesTheResultThatItPromises(t *testing.T) {
	const columns = "portfolio.columns="
	// plain is a row of entry_age, term, sum_assured, elapsed, premium, kind and count.
	type plain = string
	for _, c := range []struct {
		data     string
		settings []string
		means    map[string]plain
	}{
		{"entry_age,term,Name,\"Capital: a, b\",Ref\n40,20,Al,100,7\n", nil, map[string]plain{
			columns + "sum_assured:Capital a b": "40,20,100"}},
		{"Alter,term,Capital\n40,20,1000\n", []string{columns + "entry_age:Alter"}, map[string]plain{
			columns + "entry_age:Alter, sum_assured:Capital": "40,20,1000"}},
		{"entry_age,term,Capital\n40,20,100\n", []string{columns + "sum_assured:Capitol"}, map[string]plain{
			columns + "sum_assured:Capital": "40,20,100"}},
		{"entry_age,term,sa,sa\n40,20,100,200\n", nil, map[string]plain{
			columns + "sum_assured:column C": "40,20,100", columns + "sum_assured:column D": "40,20,200"}},
		{basic + ",face amount\n40,20,100,200\n", nil, map[string]plain{
			columns + "sum_assured:sum_assured": "40,20,100", columns + "sum_assured:face amount": "40,20,200"}},
		{"entry_age,sa,Laufzeit\n40,100,20\n", nil, map[string]plain{
			columns + "term:Laufzeit": "40,20,100"}},
		{"entry_age,sa\n40,100\n", nil, map[string]plain{columns + "term:lifelong": "40,90,100"}},
		{"Age,Duration,Term,SA\n55,15,20,100\n", nil, map[string]plain{
			columns + "entry_age:Age": "55,20,100,15", columns + "age_now:Age": "40,20,100,15"}},
		{basic + ",In force\n40,20,100,1\n", nil, map[string]plain{
			columns + "in_force:In force": "40,20,100", columns + "elapsed:In force": "40,20,100,1"}},
		{basic + ",Gender\n40,20,100,F\n", nil, map[string]plain{columns + "Gender:ignore": "40,20,100"}},
		{basic + ",weight\n40,20,100,2.5\n", nil, map[string]plain{
			columns + "count:weight": "40,20,100,,,,2.5", columns + "weight:ignore": "40,20,100"}},
		{basic + ",shape,smoker\n40,20,100,decreasing,S\n", nil, map[string]plain{columns + "shape:ignore, smoker:ignore": "40,20,100"}},
		{basic + ",net prem due\n40,20,100,3\n", nil, map[string]plain{
			columns + "premium:net prem due": "40,20,100,,3", columns + "net prem due:ignore": "40,20,100"}},
		{basic + ",Beginn,Valued as at\n40,20,100,2020-01-01,2025-01-01\n", []string{today}, map[string]plain{
			columns + "issue_date:Beginn": "40,20,100,5", columns + "Beginn:ignore": "40,20,100"}},
		{basic + ",RCD date,Ref\n40,20,100,20200101,43831\n", []string{today}, map[string]plain{
			columns + "issue_date:RCD date": "40,20,100,5", columns + "RCD date:ignore": "40,20,100"}},
		{basic + ",premium\n40,20,100,level\n", nil, map[string]plain{columns + "premium:ignore": "40,20,100"}},
		{basic + ",premium_pp\n40,20,100,3\n", nil, map[string]plain{
			"portfolio.premium_per=year": "40,20,100,,3", "portfolio.premium_per=month": "40,20,100,,36"}},
		{basic + ",premium,mode\n40,20,100,3,Q\n", nil, map[string]plain{
			"portfolio.premium_per=year": "40,20,100,,3", "portfolio.premium_per=instalment": "40,20,100,,12"}},
		{basic + ",plan\n40,20,100,\"X:1\"\n", nil, map[string]plain{
			columns + "plan:ignore": "40,20,100", "portfolio.kinds=X 1:term": "40,20,100", "portfolio.kinds=X 1:whole-life": "40,90,100",
			"portfolio.kinds=X 1:endowment": "40,20,100,,,endowment", "portfolio.kinds=X 1:annuity": "40,20,100,,,annuity",
			"portfolio.kinds=X 1:pure-endowment": "40,20,100,,,pure-endowment"}},
		{basic + ",active\n40,20,100,Y\n50,20,100,maybe\n", nil, map[string]plain{
			columns + "active:ignore": "40,20,100\n50,20,100", "portfolio.codes=in_force maybe:yes": "40,20,100\n50,20,100",
			"portfolio.codes=in_force maybe:no": "40,20,100"}},
		{basic + ",Office\n40,20,100,York\n50,20,100,Hull\n", []string{"portfolio.where=Office:Leeds"}, map[string]plain{
			"portfolio.where=Office:York": "40,20,100", "portfolio.where=Office:Hull": "50,20,100"}},
		{"entry_age;term;sa;premium\n40;20;100;1,234\n", nil, map[string]plain{
			"portfolio.decimal=comma": "40,20,100,,1.234", "portfolio.decimal=point": "40,20,100,,1234"}},
		{basic + ",issued\n40,20,100,01/02/2020\n", []string{"portfolio.valuation_date=2025-02-01"}, map[string]plain{
			"portfolio.date_order=dmy": "40,20,100,5", "portfolio.date_order=mdy": fmt.Sprint("40,20,100,", 5+30.0/365)}},
	} {
		offered := suggestions(withPolicies(t, breakup.Name, c.data, c.settings...))
		if len(offered) != len(c.means) {
			t.Errorf("%q: got the suggestions %q", c.data, offered)
			continue
		}
		for _, setting := range offered {
			settings := append(slices.Clone(c.settings), setting)
			rows, known := c.means[setting]
			if !known {
				t.Errorf("%q: got the suggestion %q", c.data, setting)
				continue
			}
			want := meanOf(t, basic+",elapsed,premium,kind,count\n"+rows+"\n")
			if got := meanOf(t, c.data, settings...); math.Abs(got-want) > 1e-9*math.Abs(want) {
				t.Errorf("%q with %s: got %g, want %g", c.data, setting, got, want)
			}
			r, _ := runPolicies(t, c.data, settings...)
			if len(r.Choices) > 0 {
				t.Errorf("%q with %s still asks: %q", c.data, setting, r.Notes)
			}
			saved := filepath.Join(t.TempDir(), "saved.toml")
			err := os.WriteFile(saved, r.TOML(filepath.Dir(saved), false), 0o600)
			again, loading := Load(saved)
			if _, resolving := again.Resolve(); errors.Join(err, loading, resolving) != nil {
				t.Errorf("%s does not survive saving: %v", setting, errors.Join(err, loading, resolving))
			}
		}
	}
}

func TestWhatAModelCannotUseIsWarnedOfWithTheNumberOfPolicies(t *testing.T) {
	for _, c := range []struct{ model, data, want string }{
		{"break-up", basic + ",sex,count\n40,20,100,M,3\n40,20,100,F,4\n", "7 policies"},
		{"break-up", basic + ",status\n40,20,100,A\n40,20,100,Q7\n", "1 policy that"},
		{"life-office", basic + ",elapsed,count\n40,20,100,0,3\n40,20,100,5,4\n", `"elapsed" (4 policies)`},
		{"life-office", basic + ",payment_term,count\n40,20,100,20,3\n40,20,100,5,4\n", `"payment_term" (4 policies)`},
		{"life-office", basic + ",status,count\n40,20,100,paid up,3\n40,20,100,lapsed,4\n", "3 policies"},
		{"life-office", basic + ",count\n40,20,100,86.4\n", "86.4 policies"},
		{"income-protection", "entry_age,benefit,status\n40,100,in_claim\n40,100,active\n", "the claims of 1 policy"},
		{"break-up", basic + ",Lapsed\n40,20,100,N\n40,20,100,Y\n", `"Lapsed" (1 policy)`},
		{"break-up", basic + ",Premium %\n40,20,100,3\n", `"Premium %" is not used`},
		{"break-up", basic + ",Currency\n40,20,100,GBP\n40,20,100,JPY\n", `"Currency" is not used`},
		{"break-up", "entry_age,term,SUM_ASSURED_M\n40,20,0.1\n", `also says "m"`},
		{"break-up", "Endowments in force\n" + basic + "\n40,20,100\n", "policy.kind=endowment"},
		{"break-up", basic + ",escalation\n40,20,100,RPI\n40,20,100,none\n", `"escalation" (1 policy)`},
	} {
		r, err := withPolicies(t, c.model, c.data)
		if err != nil {
			t.Fatal(err)
		}
		if warnings := strings.Join(r.KeyedNotes().Warnings().Texts(), " "); !strings.Contains(warnings, c.want) {
			t.Errorf("%s, %q: want %q in %q", c.model, c.data, c.want, warnings)
		}
	}
}

func TestADefaultExpenseThatSwallowsAFilesPremiumsIsWarnedOf(t *testing.T) {
	for _, c := range []struct {
		row             string
		settings        []string
		notes, warnings int
	}{
		{"40,20,100000,200", nil, 1, 1},
		{"40,20,100000,600", nil, 1, 0},
		{"40,20,100000,4000", nil, 0, 0},
		{"40,20,100000,200", []string{"expenses.gamma=0.275%"}, 0, 0},
		{"40,20,100000,200", []string{"policy.kind=annuity"}, 0, 0},
	} {
		r, _ := runPolicies(t, basic+",premium\n"+c.row+"\n", c.settings...)
		notes := slices.DeleteFunc(r.KeyedNotes(), func(n sim.Note) bool { return !strings.Contains(n.Text, "running expense") })
		if len(notes) != c.notes || len(notes.Warnings()) != c.warnings {
			t.Errorf("%s with %q: got %q", c.row, c.settings, r.Notes)
		}
	}
}

func TestResultsByAColumnAreThoseOfItsRowsAlone(t *testing.T) {
	const data = basic + ",sex\n40,20,100,M\n50,5,300,F\n45,20,700,M\n"
	_, result := runPolicies(t, data, "portfolio.group_by=Term", femaleTableKey+"=AM92")
	curve, _ := result.Curve("mean_liability_by_group")
	want := []float64{meanOf(t, data, "portfolio.where=term:5", "basis.mortality=AM92"), meanOf(t, data, "portfolio.where=term:20")}
	isNear := func(a, b float64) bool { return math.Abs(a-b) < 1e-4*math.Abs(b) }
	if !slices.Equal(curve.Names, []string{"5", "20"}) || !slices.EqualFunc(curve.Y, want, isNear) {
		t.Errorf("got %q with %g, want %g", curve.Names, curve.Y, want)
	}
}

func tableOfBothSexes(t *testing.T) string {
	t.Helper()
	rates := "age,male qx,female qx\n"
	for age := 30; age <= 100; age++ {
		rates += fmt.Sprintf("%d,%.5f,%.5f\n", age, 0.001*math.Pow(1.08, float64(age-30)), 0.0005*math.Pow(1.08, float64(age-30)))
	}
	path := filepath.Join(t.TempDir(), "rates.csv")
	if err := os.WriteFile(path, []byte(rates), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEachSexTakesItsHalfOfATableOfBoth(t *testing.T) {
	const header, man, woman = basic + ",premium,sex\n", "40,20,1000,10,M\n", "50,20,3000,10,F\n"
	path := tableOfBothSexes(t)
	basis := "basis.mortality=" + path
	want := meanOf(t, header+man, basis, "table.column=male qx") + meanOf(t, header+woman, basis, "table.column=female qx")
	for _, settings := range [][]string{{basis}, {maleTableKey + "=" + path, femaleTableKey + "=" + path}} {
		r, _ := runPolicies(t, header+man+woman, settings...)
		if got := meanOf(t, header+man+woman, settings...); math.Abs(got-want) > 1e-9*want || len(r.KeyedNotes().Warnings()) > 0 {
			t.Errorf("%q: got %g with %q, want %g", settings, got, r.KeyedNotes().Warnings(), want)
		}
	}
}

func TestATableTooShortForLifeCanBeClosed(t *testing.T) {
	const data = "entry_age,sa,kind,sex\n65,100,annuity,F\n"
	basis := "basis.mortality=" + tableOfBothSexes(t)
	offered := suggestions(withPolicies(t, breakup.Name, data, basis))
	if len(offered) != 1 {
		t.Fatalf("got the suggestions %q", offered)
	}
	want := meanOf(t, basic+",kind,sex\n65,37,100,annuity,F\n", basis, "table.close=true")
	if got := meanOf(t, data, basis, offered[0]); math.Abs(got-want) > 1e-6*want {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestGuestsCannotChangeHowPoliciesAreRead(t *testing.T) {
	s, _ := Preset(breakup.Name)
	for _, setting := range []string{
		"portfolio.where=a:b", "portfolio.kinds=a:term", "portfolio.codes=sex 1:male", "portfolio.premium_per=year", "portfolio.group_by=a",
		maleTableKey + "=men.csv", femaleTableKey + "=women.csv",
	} {
		if _, err := s.ForGuests().SetAll([]string{setting}); err == nil {
			t.Errorf("a guest set %s", setting)
		}
	}
}
