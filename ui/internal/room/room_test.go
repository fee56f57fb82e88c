package room

import (
	"math"
	"strings"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
)

func member(t *testing.T, settings ...string) *scenarios.Resolved {
	t.Helper()
	s, err := scenarios.Base("income-protection").SetAll(append(settings, "portfolio.size=50", "simulation.paths=100"))
	if err != nil {
		t.Fatal(err)
	}
	resolved, err := s.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return resolved
}

func TestTheMergerIsTheMeanOfMembersWhoShareOneEconomy(t *testing.T) {
	for _, kind := range []string{"fixed", "random-returns", "full"} {
		deal, err := NewDeal(new(study.Runner), member(t, "economy.kind="+kind, "assets.initial=300"))
		if err != nil {
			t.Fatal(err)
		}
		for _, students := range []int{1, 33, 500} {
			r := deal.For(students)
			for year, merged := range r.Merged()[1:] {
				mean, size := 0.0, 0.0
				for _, m := range r.Members {
					mean += m.Accounts[year].Assets / float64(len(r.Members))
					size = max(size, math.Abs(m.Accounts[year].Assets))
				}
				if math.Abs(merged-mean) > 1e-6*size {
					t.Fatalf("%s, year %d: merged %g, and the members' mean %g", kind, year+1, merged, mean)
				}
			}
			if strings.Contains(r.Outcomes(), "empty seats") != (students == 1) {
				t.Errorf("for %d: %s", students, r.Outcomes())
			}
		}
		// In any one year, a return of r on the opening assets and half a year's on the flows must fit every member.
		const year = 5
		growth := func(path int) float64 {
			before, a := deal.Result.Futures[path].Accounts[year-1].Assets, deal.Result.Futures[path].Accounts[year]
			flows := a.Premiums - a.Claims - a.Expenses
			return (math.Sqrt(flows*flows+4*before*a.Assets) - flows) / (2 * before)
		}
		if math.Abs(growth(0)-growth(1)) > 1e-5 || deal.Result.Futures[0].Accounts[year].Assets == deal.Result.Futures[1].Accounts[year].Assets {
			t.Errorf("%s: two members grow by %g and %g", kind, growth(0), growth(1))
		}
	}
}

func TestMembersThatCouldNotBeAveragedAreRefused(t *testing.T) {
	for _, setting := range []string{"new_business.strategy=steady", "investment.strategy=matched", "policy.review_years=5"} {
		key, _, _ := strings.Cut(setting, "=")
		if err := Check(member(t, setting)); err == nil || !strings.Contains(err.Error(), key) {
			t.Errorf("%s gives %v", setting, err)
		}
	}
}
