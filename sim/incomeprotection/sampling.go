package incomeprotection

import (
	"math"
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

func (r *run) samplingNotes(sample stats.Sample, result *sim.Result) sim.Notes {
	notes := stats.ThinTailWarning(r.paths, r.model.Risk.Target)
	switch {
	case sample.IsAimed():
		return r.aimedNotes(sample, result.Measures)
	case r.model.IsAimed:
		return append(notes, sim.Warning(samplingKey, "There is nothing to aim, so the run used plain paths. "+
			"Aiming moves the shocks of a random economy that is not from a file, of uncertain rates, and of pooled blocks of like lives."))
	case r.canAim:
		notes[0].Text += ` Or set simulation.sampling to "aimed", which needs far fewer.`
	}
	return notes
}

// aimedNotes say what the paths are worth, and which tails lie too far from the direction that was aimed in.
func (r *run) aimedNotes(sample stats.Sample, measured []sim.Measure) sim.Notes {
	if r.isBrief() {
		return sim.Notes{sim.Remark("Sampling: aimed.")}
	}
	o, target, sheet := r.outcomes, r.model.Risk.Target, measured[firstOfBalanceSheet:]
	var thin []string
	worth := func(m sim.Measure, isInTail func(draw int) bool) float64 {
		paths := sample.Worth(target, isInTail)
		if stats.IsThin(paths, target) && !math.IsNaN(m.Value) && sample.Paths == r.paths {
			thin = append(thin, m.Key)
		}
		return paths
	}
	safePremium := measured[breakEvenPremium].Value * (1 + measured[riskLoading].Value)
	forCapital := worth(measured[capitalAmount], func(draw int) bool { return o.assetsNeed.Enough[draw] > measured[capitalAmount].Value })
	worth(measured[riskLoading], func(draw int) bool { return r.pricing.Need.Enough[draw] > safePremium })
	worth(measured[valueAtRisk], func(draw int) bool { return -o.residual[draw] > measured[valueAtRisk].Value })
	worth(sheet[balance.AtRisk], func(draw int) bool { return sheet[balance.OwnFunds].Value-o.lowest[draw] > sheet[balance.AtRisk].Value })
	notes := sim.Notes{sim.Remark("Sampling: aimed. For the capital needed, each path is worth about %.0f plain ones.",
		forCapital/float64(sample.Paths))}
	if len(thin) > 0 {
		notes = append(notes, sim.Warning("simulation.paths",
			"Even aimed, the %.4g%% tail is too thin to trust %s. Use more paths.", 100*target, strings.Join(thin, " or ")))
	}
	return notes
}
