package strategy

import (
	"fmt"
	"testing"

	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/param"
)

func TestEquityShares(t *testing.T) {
	for _, c := range []struct {
		rule                    Rule
		fund, free, ratio, want float64
	}{
		{Static, 100, -5, 0.5, 0.3},
		{Matched, 100, 25, 1, 0.25}, {Matched, 100, -5, 1, 0}, {Matched, 100, 150, 1, 1}, {Matched, -100, -150, 1, 0},
		{DeRisk, 1, 0, 1, 0}, {DeRisk, 1, 0, 1.2, 0.4}, {DeRisk, 1, 0, 2, 0.8},
		{Gamble, 1, 0, 1.05, 0.8}, {Gamble, 1, 0, 1.275, 0.2}, {Gamble, 1, 0, 2, 0},
	} {
		simtest.Close(t, fmt.Sprint(c), (&Investment{Strategy: c.rule, EquityShare: 0.3}).Share(c.fund, c.free, c.ratio), c.want, 1e-12)
	}
}

func TestTheDynamicRulesMoveBetweenTheirOwnBounds(t *testing.T) {
	i := Investment{Strategy: DeRisk, MostEquities: param.Given(0.4), WeakRatio: param.Given(0), StrongRatio: param.Given(2)}
	simtest.Close(t, "de-risk", i.Share(1, 0, 0.5), 0.1, 1e-12)
	i.Strategy = Gamble
	simtest.Close(t, "gamble", i.Share(1, 0, 0.5), 0.3, 1e-12)
	i.StrongRatio = param.Given(0)
	if i.Check("") == nil {
		t.Error("bounds with nothing between them were accepted")
	}
}

func TestAnOfficeWritesWhatItCanAfford(t *testing.T) {
	for _, c := range []struct{ free, strain, want float64 }{{100, 80, 0.5}, {100, 10, 1}, {100, -10, 1}, {0, -10, 0}, {-1, 10, 0}} {
		simtest.Close(t, fmt.Sprint(c), Affordable(c.free, 0.4, c.strain), c.want, 1e-12)
	}
}
