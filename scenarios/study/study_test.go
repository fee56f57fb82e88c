package study

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"ruinlab/internal/effort"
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
	measure, typed, _ := strings.Cut(target, "=")
	value, _ := scenarios.Number(typed)
	goal, err := NewGoal(s, measure, value)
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
	{"income-protection", "policy.premium", "ruin_probability=1%"},
	{"income-protection", "assets.initial", "ruin_probability=0.5%"},
	{"income-protection", "portfolio.size", "ruin_probability=30%"},
	{"life-office", "new_business.allocation", "ruin_probability=25%"},
	{"break-up", "assets.initial", "ruin_probability=10%"},
	{"break-up", "policy.loading", "reserve=0"},
}

func TestASolvedValueHitsItsTargetOnAFreshSeed(t *testing.T) {
	paths := fmt.Sprint("simulation.paths=", max(effort.Trials(3000), 1000))
	for _, p := range problems {
		s := solve(t, scenario(t, p[0], paths), p[1], p[2])
		fresh := scenario(t, p[0], paths, "simulation.seed=99", fmt.Sprint(p[1], "=", s.Input))
		got, err := (&Runner{Context: t.Context()}).MeasureOnly(fresh, s.Goal.Key)
		if miss := math.Abs(got.Value - s.Goal.Value); err != nil || !s.Found || miss > 4*math.Hypot(got.SE, s.SE)+1e-3 {
			t.Errorf("%v: rerun at %g, it gives %g ±%g; %v", p, s.Input, got.Value, got.SE, err)
		}
	}
}

func TestASolutionsErrorMatchesItsSpreadOverSeeds(t *testing.T) {
	const seeds = 30
	var sum, squares, stated float64
	for seed := range seeds {
		office := scenario(t, "life-office", "simulation.paths=500", "simulation.years=8", fmt.Sprint("simulation.seed=", seed))
		s := solve(t, office, "new_business.allocation", "ruin_probability=25%")
		sum += s.Input
		squares += s.Input * s.Input
		stated += s.InputSE / seeds
	}
	if spread := math.Sqrt((squares - sum*sum/seeds) / (seeds - 1)); math.Abs(stated-spread) > 4*spread/math.Sqrt(2*seeds) {
		t.Errorf("the stated error is %g and the spread %g", stated, spread)
	}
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
	s := scenario(b, "life-office", "simulation.paths=2000")
	for b.Loop() {
		sweep, err := NewSweep(s, s.Views()[1], Headline)
		if err == nil {
			sweep.RuinOnly = true
			err = (&Runner{Context: b.Context()}).Sweep(sweep, nil)
		}
		if err != nil || len(sweep.Points) != 121 {
			b.Fatal(err)
		}
	}
}
