package breakup

import (
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes() sim.Notes {
	notes := slices.Concat(r.ignored, stats.ThinTailWarning(r.options.Paths, solvencyTail))
	isSynthetic := r.Synthetic && len(r.Policies) == 0
	_, grouped := r.deaths.(*byGroup)
	if grouped && len(r.policies) > mostGroups {
		key := "portfolio.file"
		if isSynthetic {
			key = "portfolio.size"
		}
		notes = append(notes, sim.Warning(key, "Deaths are simulated in groups of like policies. "+
			"The mean and variance are exact; skewness, ruin and value at risk are approximate."))
	}
	if isSynthetic {
		notes = append(notes, sim.Remark("The policies are synthetic, not those of the published study."))
	}
	return notes
}

var defaultParams = sync.OnceValue(Default().Params)

// ignoredInputs warns of the fields that are set to no effect.
func (p *plan) ignoredInputs() sim.Notes {
	warnings := slices.Concat(
		ignored.Idle(p.Params(), defaultParams()),
		ignored.Number("assets.initial", p.Assets.Amount, string(p.Assets.Rule), "FixedAssets"),
	)
	isIgnored := func(policy Policy) bool { return policy.Premium != 0 && !policy.PremiumGiven }
	if isIgnored(p.Policy) || slices.ContainsFunc(p.Policies, isIgnored) {
		warnings = append(warnings, sim.Warning("policy.loading",
			"A policy has a Premium without PremiumGiven, so its premium is calculated. To use it, set the field with SetPremium."))
	}
	return warnings
}
