package lifeoffice

import (
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
)

// Slips are two wrong ways to compute, which together come near the thesis's figures.
// They are inferred from those figures, and contradict its text. The zero value has none.
type Slips struct {
	// WritesOffDeficits raises assets that are below the liabilities up to them, once the year's ratio is recorded.
	WritesOffDeficits bool
	// IdlesStrain lets the year's strain earn nothing, under the matched strategy.
	IdlesStrain bool
}

const deficitsKey, strainKey = "study.deficits", "study.strain"

func (m *Model) slipParams() []param.Param {
	return []param.Param{
		param.Either(deficitsKey, "Deficits", &m.Slips.WritesOffDeficits, "carried", "written-off").
			Says("Written-off is a slip inferred from the thesis's figures. An insolvent office's deficit vanishes each year."),
		param.Either(strainKey, "The year's strain", &m.Slips.IdlesStrain, "invested", "idle").
			Says("Idle is a slip inferred from the thesis's figures. The capital that a year's sales tie up earns nothing.").
			IdleIf(!m.isMatched(), "only the matched investment strategy has it"),
	}
}

func (m *Model) isMatched() bool {
	return m.Market.Investment.Strategy == strategy.Matched || m.Company.Enabled && m.Company.Investment.Strategy == strategy.Matched
}

func (m *Model) slipWarnings() (warnings sim.Notes) {
	const wrong = "These figures are wrong on purpose: %s, a slip that is inferred from the thesis's figures. Set %s to %q for real work."
	if m.Slips.WritesOffDeficits {
		warnings = append(warnings, sim.Warning(deficitsKey, wrong, "deficits are written off each year", deficitsKey, "carried"))
	}
	if m.Slips.IdlesStrain && m.isMatched() {
		warnings = append(warnings, sim.Warning(strainKey, wrong, "the year's strain earns nothing", strainKey, "invested"))
	}
	return warnings
}

// writeOffDeficit makes good last year's. Only the whole office's counts, so that it cannot change who is ruined.
// Funds that are short have it in proportion to their own deficits.
func (o *office) writeOffDeficit() {
	for i := range lanes {
		var deficit, ofShortFunds float64
		for _, f := range o.funds {
			deficit += f.liabilities[i] - f.assets[i]
			ofShortFunds += max(f.liabilities[i]-f.assets[i], 0)
		}
		if deficit <= 0 || o.open[i] == 0 {
			continue
		}
		o.year.cashFlow[i] += deficit
		for _, f := range o.funds {
			f.assets[i] += deficit * max(f.liabilities[i]-f.assets[i], 0) / ofShortFunds
		}
	}
}

// returnsWithIdleStrain weighs equities by the free assets left after sales, and gilts by the liabilities, over all the opening assets.
func (f *fund) returnsWithIdleStrain(now *conditions, shift float64) (returns byLane) {
	for i := range lanes {
		equities, gilts := now.equities[i]-1+shift, now.gilts[i]-1+shift
		returns[i] = gilts
		if f.assets[i] > f.unexpired[i] {
			returns[i] = (max(f.free[i], 0)*equities + f.unexpired[i]*gilts) / f.assets[i]
		}
	}
	return returns
}
