package want

import (
	"testing"

	"ruinlab/sim"
)

func TestEachDetailSurvivesItsFlags(t *testing.T) {
	for from := range Everything + 1 {
		for to := range Everything + 1 {
			if got := Of(to.In(from.In(sim.Options{}))); got != to {
				t.Errorf("%d after %d was read as %d", to, from, got)
			}
		}
	}
}

func TestTheLeastDetailThatTheFlagsAskForStands(t *testing.T) {
	for _, c := range []struct {
		options sim.Options
		want    Detail
	}{
		{sim.Options{}, Everything},
		{sim.Options{WithOutcome: true}, Everything},
		{sim.Options{RuinOnly: true, MainDistributionOnly: true}, Ruin},
		{sim.Options{MeasuresOnly: true, MainDistributionOnly: true}, Measures},
	} {
		if got := Of(c.options); got != c.want {
			t.Errorf("%+v asks for %d, not %d", c.options, got, c.want)
		}
	}
}
