package lifeoffice

import (
	"cmp"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

const defaultTarget = 0.05

// The thresholds of relative insolvency (§3.2.3), as in §3.4.6.1.
const (
	healthyMarket = 1.15 // RSV1
	laggingShare  = 0.7  // RSV2
)

// Risk says how far ahead ruin is tested, and what chance of it to aim for.
type Risk struct {
	// Horizon is in years. At 0 the whole run is tested, and capital is not measured.
	Horizon int
	// Target is 5% if it is 0.
	Target float64
	// A company is relatively insolvent below 1 while its market is above RelativeLevel,
	// or below RelativeRatio times its market's ratio: 1.15 and 0.7 if left out.
	RelativeLevel, RelativeRatio param.Optional
}

func (r *Risk) target() float64 { return cmp.Or(r.Target, defaultTarget) }

func (r *Risk) params(hasCompany bool) []param.Param {
	target := param.Number("risk.target", "Target ruin probability", &r.Target).In(sim.Probability, 0.0001, 0.5, 0.005).
		Says("The chance of ruin to aim for. With a risk.horizon, the run finds the capital that meets it.")
	target.Get = func() param.Value { return param.NumberValue(r.target()) }
	return append([]param.Param{
		param.Whole("risk.horizon", "Horizon", &r.Horizon).In(sim.Years, 0, maxYears, 1).
			Says("Tests for ruin in only this many years, and measures the capital needed for them. 0 tests the whole run."),
		target,
	}, param.AllIdleIf(!hasCompany, "company.enabled is false",
		r.RelativeLevel.Param("risk.relative_level", "Market counts as healthy", param.NumberValue(healthyMarket)).In(sim.Plain, 1, 5, 0.05).
			Says("An insolvent company is behind by level while the market's solvency ratio is above this."),
		r.RelativeRatio.Param("risk.relative_ratio", "Company counts as lagging", param.NumberValue(laggingShare)).In(sim.Share, 0, 1, 0.05).
			Says("The company is behind by ratio while its solvency ratio is below this share of the market's."),
	)...)
}

// testedYears is the number of year ends at which ruin is tested.
func (m *Model) testedYears() int { return cmp.Or(m.Risk.Horizon, m.Years) }
