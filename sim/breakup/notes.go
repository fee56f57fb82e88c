package breakup

import (
	"math"
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes(result *sim.Result) sim.Notes {
	notes := slices.Concat(r.ignored, stats.ThinTailWarning(r.options.Paths, solvencyTail), r.groupingWarning(), r.tailNotes(result))
	if r.reserve() < 0 {
		notes = append(notes, sim.Remark("The reserve is negative: it counts on premiums still to come, and assumes that no policy lapses."))
	}
	if r.plan.Synthetic && len(r.plan.Policies) == 0 {
		notes = append(notes, sim.Remark("The policies are synthetic, not those of the published study."))
	}
	return notes
}

// missesRareFutures reports whether the paths fail to confirm the closed form's standard deviation, which then rests on
// futures too rare for them. So do the skewness and the tail's mean, and the paths cannot show how large their errors are.
func (r *run) missesRareFutures(paths int, spread, se float64) bool {
	const (
		// A miss counts if it is this many standard errors, and this share of the standard deviation.
		significant, material = 3, 0.05
		// An error of this share comes from a handful of paths.
		vague = 0.1
	)
	tooFewToTell := stats.IsThin(float64(paths), solvencyTail)
	if tooFewToTell || r.isCertain() {
		return false
	}
	return math.Abs(spread-r.valuation.sd()) > max(significant*se, material*r.valuation.sd()) || se > vague*r.valuation.sd()
}

// tailNotes say which figures a long tail puts in doubt, and why the normal-power one is withheld.
func (r *run) tailNotes(result *sim.Result) sim.Notes {
	spread := result.Measures[simulatedSD]
	if r.missesRareFutures(result.Paths, spread.Value, spread.SE) {
		key, remedy := r.rareFuturesRemedy()
		return sim.Notes{sim.Warning(key, "The spread rests on futures too rare for these paths. Skewness, tail value at risk "+
			"and the simulated mean and spread may be out by more than their errors, and normal power is withheld. "+
			"Ruin and value at risk hold. %s", remedy)}
	}
	skew := result.Measures[skewness].Value
	if math.Abs(skew) > greatestSkewness {
		return sim.Notes{sim.Remark("Normal power is withheld: it holds for a skewness from -1 to 1, and here that is %.2f.", skew)}
	}
	return nil
}

// rareFuturesRemedy tells wild interest, which no number of paths would tame, from rare deaths.
func (r *run) rareFuturesRemedy() (key, remedy string) {
	const wildLogVariance = 1
	if r.plan.Interest.variance(r.plan.horizon) > wildLogVariance {
		return "interest.variance", "Lower interest.variance, or raise interest.reversion."
	}
	return "simulation.paths", "Raise simulation.paths."
}

// groupingWarning is for a book whose groups do not have its tail, as when it rests on a few survivors among many deaths.
func (r *run) groupingWarning() sim.Notes {
	// In standard deviations. The sampling error of 10,000 paths is about 0.05.
	const tolerable = 0.025
	groups, isGrouped := r.deaths.(*byGroup)
	if !isGrouped || !(groups.tailError > tolerable) {
		return nil
	}
	return sim.Notes{sim.Warning(engineKey, "These policies are too unlike to simulate well in groups, "+
		"so ruin and value at risk are approximate. Set simulation.engine=exact to draw every death.")}
}

var defaultParams = sync.OnceValue(Default().Params)

// ignoredInputs warns of the fields that are set to no effect.
func (m *Model) ignoredInputs() sim.Notes {
	warnings := slices.Concat(
		ignored.Idle(m.Params(), defaultParams()),
		ignored.Number("assets.initial", m.Assets.Amount, string(m.Assets.Rule), "FixedAssets"),
	)
	isIgnored := func(policy Policy) bool { return policy.Premium != 0 && !policy.PremiumGiven }
	if isIgnored(m.Policy) || slices.ContainsFunc(m.Policies, isIgnored) {
		warnings = append(warnings, sim.Warning("policy.loading",
			"A policy has a Premium without PremiumGiven, so its premium is calculated. To use it, set the field with SetPremium."))
	}
	return warnings
}
