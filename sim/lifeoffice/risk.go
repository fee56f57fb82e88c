package lifeoffice

import (
	"cmp"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

const defaultTarget = 0.05

// Risk says how far ahead ruin is tested, and what chance of it to aim for.
type Risk struct {
	// Horizon is in years. At 0 the whole run is tested, and capital is not measured.
	Horizon int
	// Target is 5% if it is 0.
	Target float64
}

func (r *Risk) target() float64 { return cmp.Or(r.Target, defaultTarget) }

func (r *Risk) params() []param.Param {
	target := param.Number("risk.target", "Target ruin probability", &r.Target).In(sim.Probability, 0.0001, 0.5, 0.005).
		Says("The chance of ruin to aim for. With a risk.horizon, the run finds the capital that meets it.")
	target.Get = func() param.Value { return param.NumberValue(r.target()) }
	return []param.Param{
		param.Whole("risk.horizon", "Horizon", &r.Horizon).In(sim.Years, 0, maxYears, 1).
			Says("Tests for ruin in only this many years, and measures the capital needed for them. 0 tests the whole run."),
		target,
	}
}

// testedYears is the number of year ends at which ruin is tested.
func (m *Model) testedYears() int { return cmp.Or(m.Risk.Horizon, m.Years) }
