package question

import (
	"testing"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

func TestARangeStopsShortOfTheLimitOnClaims(t *testing.T) {
	sweep, err := AlongKnob(scenarios.Base("classical"), "portfolio.size", param.NumberValue(100), sim.MaxPaths)
	if err != nil {
		t.Fatal(err)
	}
	if sizes := sweep.Axes[0].Values; sizes[len(sizes)-1].Number != 5000 {
		t.Errorf("the sizes are %v", sizes)
	}
}
