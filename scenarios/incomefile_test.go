package scenarios

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

// saved writes a file, and returns the setting that names it.
func saved(t *testing.T, key, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return key + "=" + path
}

func incomeBook(t *testing.T, content string, settings ...string) *Resolved {
	t.Helper()
	return must(t, "income-protection-fixed", append(settings, saved(t, FileKey, content))...)
}

func refusal(t *testing.T, preset string, settings ...string) string {
	t.Helper()
	s, err := Preset(preset)
	if err == nil {
		_, err = resolve(s.SetAll(settings))
	}
	if err == nil {
		t.Fatalf("%v was accepted", settings)
	}
	return err.Error()
}

func policiesOf(r *Resolved) []ip.Policy { return r.Model.(*ip.Model).Policies }

func TestAFileGivesEachPolicyItsState(t *testing.T) {
	r := incomeBook(t, `entry_age,sex,occ_class,benefit_mth,deferred_weeks,expiry_age,escalation,premium_mth,status,claim_duration_months
35,M,1,2000,26,65,RPI,35,active,0
42,F,3,1500,13,60,none,58,in_claim,30
50,F,2,1000,13,60,none,20,paid up,
50,F,2,1000,13,60,none,20,lapsed,
`)
	want := []ip.Policy{
		{Row: 2, EntryAge: 35, EndAge: 65, DeferredWeeks: 26, Sex: ip.Male, Occupation: "1", Benefit: 24000, Premium: 420},
		{Row: 3, EntryAge: 42, EndAge: 60, DeferredWeeks: 13, Sex: ip.Female, Occupation: "3", Benefit: 18000, Premium: 696,
			Level: true, Claiming: true, ClaimYears: 2.5},
		{Row: 4, EntryAge: 50, EndAge: 60, DeferredWeeks: 13, Sex: ip.Female, Occupation: "2", Benefit: 12000, Level: true},
	}
	for i := range want {
		want[i].Count, want[i].PremiumGiven, want[i].InForce = 1, true, true
	}
	if got := policiesOf(r); !slices.Equal(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAnOfficesOwnLayoutGivesTheSamePolicy(t *testing.T) {
	want := ip.Policy{
		Row: 2, Count: 1, EntryAge: 40, DeferredWeeks: 26, Benefit: 15600, Premium: 624, PremiumGiven: true,
		InForce: true, Claiming: true, ClaimYears: 2,
	}
	for _, file := range []string{
		"Age,Benefit (per week),Weekly premium,DP,Status,Weeks in claim\n40,300,12,6 months,In payment,104.357142857142857",
		"Age,Benefit pm,Quarterly premium,Elimination period,In claim,Claim start date\n40,1300,156,26,Y,2023-12-31",
		"Age,Benefit,Benefit frequency,Premium,Deferred,Status,Claim status,claim_years\n40,1300,Monthly,624,26,In force,Open,2",
	} {
		got := policiesOf(incomeBook(t, file, "portfolio.valuation_date=2025-12-31"))[0]
		got.ClaimYears = math.Round(got.ClaimYears*100) / 100
		if got != want {
			t.Errorf("%q gives %+v", file, got)
		}
	}
}

func TestDatesPutABookInForce(t *testing.T) {
	const file = "Date of birth,Issue date,Benefit,Premium,count\n25/03/1970,03/04/2000,12000,300,1000\n"
	dated := incomeBook(t, file, "portfolio.valuation_date=2025-12-31")
	if p := policiesOf(dated)[0]; p.EntryAge != 30 || p.Elapsed != 25 || !p.InForce {
		t.Errorf("got %+v", p)
	}
	if got := refusal(t, "income-protection", saved(t, FileKey, file)); !strings.Contains(got, "portfolio.valuation_date") {
		t.Error(got)
	}
	if sold := policiesOf(incomeBook(t, file, "portfolio.in_force=false")); len(sold) != 1 || sold[0].EntryAge != 30 || sold[0].Elapsed != 0 {
		t.Errorf("sold today, it is %+v", sold)
	}
}

func TestABookIsTheSameGroupedSingleOrReordered(t *testing.T) {
	var rows []string
	for i := range 990 {
		rows = append(rows, fmt.Sprintf("40,%d", 8000+i))
	}
	rows = append(rows, slices.Repeat([]string{"40,200000"}, 10)...)
	paths := "simulation.paths=1000"
	if effort.IsThorough() {
		paths = "simulation.paths=3000"
	}
	for _, business := range []string{"closed", "steady"} {
		run := func(file string) *sim.Result {
			return runFor(t, incomeBook(t, file, "risk.target=0.02", paths, "new_business.like=keys",
				"new_business.strategy="+business))
		}
		single := run("entry_age,benefit\n" + strings.Join(rows, "\n"))
		slices.Reverse(rows)
		reordered := run("entry_age,benefit\n" + strings.Join(rows, "\n"))
		grouped := run("entry_age,benefit,count\n40,8494.5,990\n40,200000,10\n")
		for _, key := range []string{"mean_residual", "sd_residual", "capital_amount", "value_of_benefits"} {
			a, _ := single.Measure(key)
			b, _ := grouped.Measure(key)
			if math.Abs(a.Value-b.Value) > 4*math.Hypot(a.SE, b.SE) || measure(key)(reordered) != a.Value {
				t.Errorf("%s, %s: single %g ±%g, grouped %g, reordered %g", business, key, a.Value, a.SE, b.Value, measure(key)(reordered))
			}
		}
	}
}

func TestEntrantsAreLikeAFileOfNewBusiness(t *testing.T) {
	file := "entry_age,benefit\n"
	for i := range 400 {
		file += fmt.Sprintf("%d,%d\n", 45+i%2*10, 20_000+i)
	}
	settings := []string{"new_business.strategy=steady", "simulation.paths=1000"}
	single, _ := runFor(t, incomeBook(t, file, settings...)).Measure("value_of_benefits")
	grouped, _ := runFor(t, incomeBook(t, "entry_age,benefit,count\n45,20199,200\n55,20200,200\n", settings...)).Measure("value_of_benefits")
	if math.Abs(single.Value-grouped.Value) > 4*math.Hypot(single.SE, grouped.SE) {
		t.Errorf("single %+v, grouped %+v", single, grouped)
	}
}

func TestABadBookNamesTheRowAndTheMend(t *testing.T) {
	const header = "entry_age,elapsed,expiry_age,sex,occupation,benefit,status,claim_years\n40,2,65,M,1,9000,active,\n"
	short := saved(t, ip.MortalityKey, "age,qx\n"+func() (rows string) {
		for age := 35; age <= 70; age++ {
			rows += fmt.Sprintf("%d,%g\n", age, float64(age)/10000)
		}
		return rows
	}())
	for row, want := range map[string]string{
		"40,2,65,M,7,9000,active,":    `has no rows for sex "male", occupation "7"; add them`,
		"40,2,65,,1,9000,active,":     "(policy.sex serves rows that state none)",
		"25,2,65,M,1,9000,active,":    "extend lives.table",
		"40,2,65,M,1,9000,in_claim,4": "longer than the 2 that the policy has run; correct",
		"40,0,65,M,1,9000,in_claim,4": "longer than the 0 that the policy has run; correct",
		"40,2,75,M,1,9000,active,":    "end it after entry, and by 70",
	} {
		got := refusal(t, "income-protection-one-year", saved(t, FileKey, header+row), short)
		if !strings.Contains(got, want) || !strings.Contains(got, "row 3") {
			t.Errorf("%s: %s", row, got)
		}
	}
}

func TestDoubtfulColumnsOfABookAreWarnedOf(t *testing.T) {
	for file, want := range map[string]string{
		"entry_age,benefit,recovery_basis\n40,9000,exit\n41,9000,return_to_h\n": `"recovery_basis" (1 policy)`,
		"entry_age,benefit,escalation\n40,9000,1%\n":                            "left to policy.indexed",
		"entry_age,benefit,Retirement age\n40,9000,55\n":                        "the age at which cover ends",
		"entry_age,benefit,Benefit frequency\n40,900,M\n":                       "it may be yearly already",
		"entry_age,benefit,Elimination period\n40,9000,30\n":                    "deferred_weeks:days",
		"entry_age,benefit,Claim duration\n40,9000,6\n":                         "claim_years:months",
		"entry_age,benefit,Date of disability\n40,9000,2020-01-01\n":            `"Date of disability" (1 policy)`,
		"entry_age,benefit,benefit_term\n40,9000,2\n":                           `"benefit_term" (1 policy)`,
		"entry_age,benefit,sex,occupation\n40,9000,F,2\n41,9000,M,\n":           "sex for 2 policies and the occupation for 1 policy",
	} {
		r := incomeBook(t, file)
		if warnings := r.KeyedNotes().Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0].Text, want) {
			t.Fatalf("%q: %v", file, warnings)
		}
		settled := incomeBook(t, file, r.Choices[0].Key+"="+r.Choices[0].Candidates[0].Value)
		if warnings := settled.KeyedNotes().Warnings(); len(warnings) > 0 {
			t.Errorf("%q, once settled: %v", file, warnings)
		}
	}
}

func TestScalingAFilesPremiumsToBreakEvenIsWarnedOf(t *testing.T) {
	const file = "entry_age,benefit,premium\n40,9000,300\n"
	scaled, stated := incomeBook(t, file).KeyedNotes().Warnings(), incomeBook(t, file, "policy.premium=fair").KeyedNotes().Warnings()
	isOfPremium := func(note sim.Note) bool { return note.Key == PremiumKey }
	if !slices.ContainsFunc(scaled, isOfPremium) || slices.ContainsFunc(stated, isOfPremium) {
		t.Errorf("scaled: %v\nstated: %v", scaled, stated)
	}
}

func TestEachSexHasItsHalfOfAMortalityTable(t *testing.T) {
	table := "sex,age,mort_rate\n"
	for age := 18; age <= 70; age++ {
		table += fmt.Sprintf("M,%d,0.004\nF,%[1]d,0.002\n", age)
	}
	own := must(t, "income-protection-book", saved(t, ip.MortalityKey, table)).Model.(*ip.Model).Own
	male, _ := own.BySex[ip.Male].Rate(40, 0)
	female, _ := own.BySex[ip.Female].Rate(40, 0)
	if male != 0.004 || female != 0.002 {
		t.Errorf("male %g, female %g", male, female)
	}
	warnings := must(t, "income-protection-book", saved(t, ip.MortalityKey, table), "table.where=sex:M").KeyedNotes().Warnings()
	if len(warnings) != 1 || !strings.Contains(warnings[0].Text, "of the other sex") {
		t.Errorf("on the men's rates alone: %v", warnings)
	}
}

func TestOpeningATableOfRatesFindsItsKey(t *testing.T) {
	for key, file := range map[string]string{
		ip.InceptionKey:   "age,inception_rate\n18,0.01\n70,0.02\n",
		ip.TerminationKey: "claim_year,recovery_rate,death_rate\n1,0.4,0.03\n",
		ip.LapseKey:       "policy_year,lapse_rate\n1,0.1\n",
	} {
		_, path, _ := strings.Cut(saved(t, key, file), "=")
		r, err := must(t, "income-protection-book").WithData(path)
		if err != nil {
			t.Fatal(err)
		}
		if p, _ := r.Find(key); p.Get().Text != path {
			t.Errorf("%s is %v", key, p.Get())
		}
	}
}

func TestOpeningBothTablesOfSicknessPutsThemToUse(t *testing.T) {
	_, inception, _ := strings.Cut(saved(t, ip.InceptionKey, "age,inception_rate\n18,0.01\n70,0.02\n"), "=")
	termination := saved(t, ip.TerminationKey, "claim_year,recovery_rate,death_rate\n1,0.4,0.03\n")
	for want, settings := range map[ip.Basis][]string{
		ip.Markov:     nil,
		ip.ByTables:   {termination},
		ip.ByDuration: {termination, "lives.basis=duration"},
	} {
		r, err := must(t, "income-protection", settings...).WithData(inception)
		if err != nil {
			t.Fatal(err)
		}
		if basis, _ := r.Find("lives.basis"); basis.Get().Text != string(want) {
			t.Errorf("with %q the basis is %v, want %s", settings, basis.Get(), want)
		}
	}
}

func TestEveryKnobMovesTheExampleBook(t *testing.T) {
	if !effort.IsThorough() {
		t.Skip("each turn of a knob values a whole book")
	}
	base := must(t, "income-protection-book", "simulation.paths=200")
	if warnings := base.KeyedNotes().Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
	before := measure("sd_residual")(runFor(t, base))
	for _, k := range base.Knobs() {
		turned, err := resolve(base.Turn(k.Key, -1, 0))
		if err != nil {
			t.Fatal(err)
		}
		if p, _ := turned.Find(k.Key); p.Idle != "" || measure("sd_residual")(runFor(t, turned)) == before {
			t.Errorf("%s changes nothing", k.Key)
		}
	}
}

func TestPastTheLimitOnlyLikeBenefitsAreAveraged(t *testing.T) {
	var d distinctPolicies
	total := 1e6
	d.include(ip.Policy{Count: 1, EntryAge: 40, Benefit: total})
	for i := range ip.MaxPolicies + 10 {
		d.include(ip.Policy{Count: 1, EntryAge: 40, Benefit: 5000 + float64(i)/10})
		total += 5000 + float64(i)/10
	}
	if err := d.close(); err != nil {
		t.Fatal(err)
	}
	for _, p := range d.policies {
		total -= p.Count * p.Benefit
	}
	if largest := d.policies[len(d.policies)-1]; math.Abs(total) > 0.01 || largest.Benefit != 1e6 || largest.Count != 1 {
		t.Errorf("%g is lost, and the largest row is %+v", total, largest)
	}
}
