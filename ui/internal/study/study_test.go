package study

import (
	"fmt"
	"math"
	"testing"

	"ruinlab/scenarios"
)

func scenario(t testing.TB, model string, settings ...string) *scenarios.Resolved {
	t.Helper()
	s, err := scenarios.Base(model).SetAll(settings)
	if err != nil {
		t.Fatal(err)
	}
	r, err := s.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func solve(t testing.TB, s *scenarios.Resolved, key, target string) *Solve {
	t.Helper()
	goal, err := ParseGoal(s, target, Headline)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := NewSolve(s, key, goal)
	if err == nil {
		err = (&Runner{Context: t.Context()}).Solve(solution)
	}
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

var problems = [][3]string{
	{"income-protection", "policy.premium", "1%"}, {"income-protection", "assets.initial", "0.5%"}, {"income-protection", "portfolio.size", "30%"},
	{"life-office", "new_business.allocation", "25%"}, {"break-up", "assets.initial", "10%"}, {"break-up", "policy.loading", "reserve=0"},
}

func TestASolvedValueHitsItsTargetOnAFreshSeed(t *testing.T) {
	for _, p := range problems {
		s := solve(t, scenario(t, p[0], "simulation.paths=3000"), p[1], p[2])
		fresh := scenario(t, p[0], "simulation.paths=3000", "simulation.seed=99", fmt.Sprint(p[1], "=", s.Input))
		got, err := (&Runner{Context: t.Context()}).MeasureOnly(fresh, s.Goal.Key)
		if miss := math.Abs(got.Value - s.Goal.Value); err != nil || !s.Found || miss > 4*math.Hypot(got.SE, s.SE)+1e-3 {
			t.Errorf("%v: %s Rerun, it gives %g ±%g; %v", p, s.Sentence(), got.Value, got.SE, err)
		}
	}
}

func TestASolutionsErrorMatchesItsSpreadOverSeeds(t *testing.T) {
	const seeds = 30
	var sum, squares, stated float64
	for seed := range seeds {
		s := solve(t, scenario(t, "life-office", "simulation.paths=500", "simulation.years=8", fmt.Sprint("simulation.seed=", seed)), "new_business.allocation", "25%")
		sum, squares, stated = sum+s.Input, squares+s.Input*s.Input, stated+s.InputSE/seeds
	}
	if spread := math.Sqrt((squares - sum*sum/seeds) / (seeds - 1)); math.Abs(stated-spread) > 4*spread/math.Sqrt(2*seeds) {
		t.Errorf("the stated error is %g and the spread %g", stated, spread)
	}
}

func TestValuesToSweepAreListsOrRanges(t *testing.T) {
	s := scenario(t, "income-protection").Scenario
	for _, c := range [][3]string{
		{"portfolio.size", "100,1,000,10k", "[100 1000 10000]"}, {"portfolio.size", "1,200;1,500", "[1200 1500]"},
		{"policy.loading", "-10%:20%:10%", "[-0.1 0 0.1 0.2]"}, {"economy.kind", "fixed, full", "[fixed full]"},
	} {
		if axis, err := ParseAxis(s, c[0], c[1]); err != nil || fmt.Sprint(axis.Values) != c[2] {
			t.Errorf("%s: got %v, %v", c[1], axis.Values, err)
		}
	}
}

func FuzzParseAxis(f *testing.F) {
	f.Add("0:1:0.25")
	f.Add("1,000,5%;fair")
	s := scenario(f, "life-office").Scenario
	f.Fuzz(func(t *testing.T, typed string) {
		if axis, err := ParseAxis(s, "policy.premium", typed); err == nil && (len(axis.Values) == 0 || len(axis.Values) > MaxPoints) {
			t.Errorf("%q gives %d values", typed, len(axis.Values))
		}
	})
}

func BenchmarkSolve(b *testing.B) {
	for _, p := range problems[:4] {
		b.Run(p[0]+"/"+p[1], func(b *testing.B) {
			for b.Loop() {
				solve(b, scenario(b, p[0]), p[1], p[2])
			}
		})
	}
}

func BenchmarkMap(b *testing.B) {
	s := scenario(b, "life-office")
	for b.Loop() {
		sweep, err := NewView(s, s.Views()[1])
		if err == nil {
			err = (&Runner{Context: b.Context()}).Sweep(sweep, nil)
		}
		if err != nil || len(sweep.Points) != 121 {
			b.Fatal(err)
		}
	}
}
