package incomeprotection

import (
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/stats"
)

const samplingKey = "simulation.sampling"

func (r *run) chooseSampling() {
	m := r.model
	if !m.IsAimed {
		r.canAim = stats.IsThin(float64(r.paths), m.Risk.Target) && r.workers.CanAim()
		return
	}
	premium := r.charged
	if m.Premium.Rule == BreakEven {
		premium = r.fair
	}
	r.workers.Aim(r.paths, m.Risk.Target, premium, m.InitialAssets)
}

func (r *run) samplingNotes(sample stats.Sample, estimates []stats.Estimate) sim.Notes {
	notes := stats.ThinTailWarning(r.paths, r.model.Risk.Target)
	switch {
	case sample.IsAimed():
		return r.aimedNotes(sample, estimates)
	case r.model.IsAimed:
		return append(notes, sim.Warning(samplingKey, "There is nothing to aim, so the run used plain paths. "+
			"Aiming moves the shocks of a random economy that is not from a file, of uncertain rates, and of pooled blocks of like lives."))
	case r.canAim:
		notes[0].Text += ` Or set simulation.sampling to "aimed", which often needs far fewer.`
	}
	return notes
}

// aimedNotes say what the paths are worth, and which tails lie too far from the direction that was aimed in.
func (r *run) aimedNotes(sample stats.Sample, estimates []stats.Estimate) sim.Notes {
	if r.isBrief() {
		return sim.Notes{sim.Remark("Sampling: aimed.")}
	}
	capital, target, worth := estimates[capitalAmount], r.model.Risk.Target, 1.0
	if !capital.IsUnaimed {
		worth = sample.Worth(target, func(draw int) bool { return r.outcomes.assetsNeed.Enough[draw] > capital.Value })
	}
	notes := sim.Notes{sim.Remark("Sampling: aimed. For the capital needed, that is worth about %.0f times as many plain paths.", worth)}
	if !(worth >= 1.5) {
		notes[0] = sim.Remark("Sampling: aimed. For the capital needed, that is no better than plain paths.")
	}
	var thin []string
	for _, row := range []int{capitalAmount, riskLoading, firstOfBalanceSheet + balance.AtRisk, valueAtRisk, tailValueAtRisk} {
		if estimates[row].IsUnaimed {
			thin = append(thin, strings.ToLower(strings.TrimSuffix(allMeasures[row].Label, " per policy")))
		}
	}
	if len(thin) > 0 && sample.Paths == r.paths && stats.IsThin(float64(r.paths), target) {
		notes = append(notes, sim.Warning("simulation.paths",
			"Aiming does not reach the %.4g%% tail of these figures, and plain paths are too few for them: %s. Use %.0f paths.",
			100*target, strings.Join(thin, ", "), stats.PathsFor(target)))
	}
	return notes
}
