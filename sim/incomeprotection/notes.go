package incomeprotection

import (
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/strategy"
)

func (r *run) notes(premium float64, result *sim.Result) sim.Notes {
	m := r.model
	return slices.Concat(m.reviewWarning(), m.deferralWarning(), r.reserveNote(premium), r.policyNotes,
		r.returnWarning(), m.negativeCapitalWarning(result), m.experienceNote(), m.horizonNote(), r.lives.WorkNotes(r.paths))
}

func (m *Model) horizonNote() sim.Notes {
	if m.Risk.Test != AgainstReserves || m.Risk.Horizon == 0 {
		return nil
	}
	return sim.Notes{sim.Remark("Ruin, the amount at risk and capital look only as far as year %d. "+
		"The final assets, their value at risk and the shares of their spread are still those at the end.", m.Risk.Horizon)}
}

// returnWarning is for a random economy that earns far more than the return assumed.
func (r *run) returnWarning() sim.Notes {
	const notableGap, usualShare = 0.025, 0.5
	e := &r.model.Economy
	share := usualShare
	if r.rules.Investment.Strategy == strategy.Static {
		share = r.rules.Investment.EquityShare
	}
	earned := -1 - r.model.Stress.Interest
	for _, year := range r.meanReturns {
		earned += (share*float64(year.Equities) + (1-share)*float64(year.Bonds)) / float64(len(r.meanReturns))
	}
	// A few paths' mean is too rough to judge by.
	const fewestYears = 1000
	if r.meanPaths*len(r.meanReturns) < fewestYears || earned-e.Return < notableGap {
		return nil
	}
	return sim.Notes{sim.Warning("economy.kind",
		"economy.return is %.3g%%, but that only sets the fair premium. In this random economy a fund with %.0f%% in equities earns "+
			`about %.0f%% a year, which flatters every result. Set economy.kind to "fixed" to earn %.3[1]g%%, or use an economy of your own.`,
		100*e.Return, 100*share, 100*earned)}
}

func (m *Model) negativeCapitalWarning(result *sim.Result) sim.Notes {
	capital, _ := result.Measure("capital_amount")
	holdsEquities := m.Economy.Kind != Fixed || m.Stress.Equities != 0
	if !(capital.Value < 0 && holdsEquities) {
		return nil
	}
	key, remedy := "assets.initial", "Set assets.initial to the assets that you hold, and quote own_funds_at_risk."
	if !m.Reserves.Floor && m.Risk.Test == AgainstReserves {
		key, remedy = "reserves.floor", "Quote own_funds_at_risk, which uses the assets held, or set reserves.floor to true."
	}
	return sim.Notes{sim.Warning(key, "The capital needed is negative. It is that of a fund in debt, which a fall in markets would help, "+
		"so it and the capital above reserves understate the risk of the assets held. %s", remedy)}
}

func (m *Model) experienceNote() sim.Notes {
	if m.Review.on(OnExperience).Years == 0 || m.Risk.Test != AgainstReserves {
		return nil
	}
	return sim.Notes{sim.Remark("Reviews can raise ruin under this test. After light claims a review cuts every future premium, " +
		"and the reserves rise at once by the value of all those cuts, which can be far more than the light claims saved.")}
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
