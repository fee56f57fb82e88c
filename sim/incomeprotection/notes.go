package incomeprotection

import (
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes(premium float64) sim.Notes {
	m := r.model
	return slices.Concat(r.ignored, m.slipWarnings(), stats.ThinTailWarning(r.paths, m.Risk.Target),
		m.reviewWarning(), m.deferralWarning(), r.reserveNote(premium), r.lives.Notes, m.horizonNote(), r.lives.WorkNotes(r.paths))
}

func (m *Model) horizonNote() sim.Notes {
	if m.Risk.Test != AgainstReserves || m.Risk.Horizon == 0 {
		return nil
	}
	return sim.Notes{sim.Remark("Ruin, shortfall and capital look only as far as year %d. "+
		"The final assets, their value at risk and the sources of risk are still those at the end.", m.Risk.Horizon)}
}

func (m *Model) reviewWarning() sim.Notes {
	if m.Review.on(OnFund).Years == 0 {
		return nil
	}
	return sim.Notes{sim.Warning("policy.review_basis",
		"Each review resets the premium so that assets only just equal reserves, which hands the capital back to the policyholders. "+
			`More capital may then not lower ruin. Set policy.review_basis to "experience" to follow claims alone.`)}
}

// deferralWarning is for the Markov rates, which freeze recovery at its rate just after 13 weeks of sickness.
func (m *Model) deferralWarning() sim.Notes {
	const fittedWeeks, nearEnough = 13, 2
	far := fittedWeeks
	for p := range m.today() {
		if max(p.DeferredWeeks-fittedWeeks, fittedWeeks-p.DeferredWeeks) > nearEnough {
			far = p.DeferredWeeks
			break
		}
	}
	if m.Lives.Basis != Markov || far == fittedWeeks {
		return nil
	}
	return sim.Notes{sim.Warning("lives.basis",
		"The Markov rates were fitted for a deferred period of 13 weeks, not %d. They overstate the cost of a shorter one, "+
			`and understate that of a much longer one. Set lives.basis to "duration", which has rates for 1, 4, 13, 26 and 52 weeks.`,
		far)}
}

// reserveNote is a warning where reserves decide ruin or management. Elsewhere they only time the profit, and its bar is higher.
func (r *run) reserveNote(premium float64) sim.Notes {
	if r.model.Reserves.Floor {
		return nil
	}
	const (
		text = "Negative reserves of up to %.1f years' premium count as assets, which flatters %s. " +
			"Set reserves.floor to true to hold each at zero or more."
		yearsForWarning, yearsForRemark = 0.5, 1
	)
	years := r.lives.PeakNegativeReserves(premium) / premium
	decidesRuin := r.model.Risk.Test == AgainstReserves || !r.rules.IsLinear()
	switch {
	case decidesRuin && years > yearsForWarning:
		return sim.Notes{sim.Warning("reserves.floor", text, years, "solvency and the value of profit")}
	case years > yearsForRemark:
		return sim.Notes{sim.Remark(text, years, "the value of profit, but leaves ruin alone")}
	}
	return nil
}

var defaultParams = sync.OnceValue(Default().Params)

// ignoredInputs warns of the fields that are set to no effect.
func (m *Model) ignoredInputs() sim.Notes {
	warnings := ignored.Idle(m.Params(), defaultParams())
	for i, b := range m.blocks() {
		key := m.blockKey(i, "policy.premium")
		warnings = append(warnings, ignored.Number(key, b.Premium.Amount, string(b.Premium.Rule), "FixedPremium")...)
	}
	return warnings
}
