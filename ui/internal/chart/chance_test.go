package chart

import (
	"testing"

	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
)

func TestABoxsChanceOfRuinFitsItsColumnAndIsNeverAFalseZero(t *testing.T) {
	for want, ruin := range map[string]sim.Measure{
		"18.6%": {Value: 0.186, SE: 0.004},
		"<0.1%": {Value: 0.0002, SE: 0.00014},
		"<0.2%": {SE: 0.0008, Bound: 0.0015},
		"<3%":   {SE: 0.015, Bound: 0.0295},
		">99%":  {Value: 1, SE: 0.0008, Bound: 0.0015},
		"0.03%": {Value: 0.0003, SE: 0.00001},
		"<.01%": {Value: 0.00003, SE: 0.000001},
	} {
		ruin.Unit = sim.Probability
		if got := chanceOfRuin(&figure.Box{Ruin: ruin}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
