package whatif

import (
	"math"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func solve(t *testing.T, f func(float64) float64, se float64, p Problem) Solution {
	t.Helper()
	p.Paths = 1000
	p.Measure = func(x float64, _ int) (sim.Measure, error) { return sim.Measure{Value: f(x), SE: se}, nil }
	s, err := Solve(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSolveFindsARootFarFromTheStartWithItsError(t *testing.T) {
	s := solve(t, math.Sqrt, 0.01, Problem{Target: 300, High: 1e8, Start: 5, Step: 25})
	simtest.Close(t, "input", s.Input, 90_000, 1)
	simtest.Close(t, "standard error", s.InputSE, 0.01*2*300, 0.01)
	if !s.Found || len(s.Others) > 0 {
		t.Errorf("got %+v", s)
	}
}

func TestSolveGivesTheNearerOfSeveralRootsAndNamesTheOthers(t *testing.T) {
	s := solve(t, func(x float64) float64 { return (x - 0.23) * (x - 0.81) }, 0, Problem{High: 1, Start: 0.7, Step: 0.05})
	simtest.Close(t, "input", s.Input, 0.81, 1e-6)
	if len(s.Others) != 1 || math.Abs(s.Others[0]-0.23) > 0.01 {
		t.Errorf("the others are %v, want 0.23", s.Others)
	}
}

func TestSolveGivesTheNearestWhenNothingReachesTheTarget(t *testing.T) {
	s := solve(t, func(x float64) float64 { return 1 + x }, 0, Problem{Target: 5, High: 1, Start: 0.5, Step: 0.05})
	if s.Found || s.Input != 1 {
		t.Errorf("got found %t at %g", s.Found, s.Input)
	}
}

func TestSolveKeepsAWholeInputWhole(t *testing.T) {
	s := solve(t, func(x float64) float64 { return x * x }, 0, Problem{Target: 1700, Low: 18, High: 69, Start: 30, Step: 1, Whole: true})
	if s.Input != 41 {
		t.Errorf("got %g", s.Input)
	}
}

func TestPairingRemovesSharedLuck(t *testing.T) {
	from := sim.Measure{Value: 2, SE: 1, Influence: []float64{-1, 1}}
	to := sim.Measure{Value: 5, SE: 1, Influence: []float64{-1, 1}}
	d := Difference(from, to)
	if d.Value != 3 || d.SE != 0 {
		t.Errorf("paired: got %g ±%g", d.Value, d.SE)
	}
	from.Influence = nil
	simtest.Close(t, "unpaired error", Difference(from, to).SE, math.Sqrt2, 1e-12)
}

func TestTheElasticityOfASquareIsTwo(t *testing.T) {
	at := func(x float64) Point { return Point{x, sim.Measure{Value: x * x}} }
	simtest.Close(t, "elasticity", Elasticity(at(9.5), at(10), at(10.5)).Value, 2, 1e-12)
}
