package breakup

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes() sim.Notes {
	notes := stats.ThinTailWarning(r.options.Paths, solvencyTail)
	isSynthetic := r.Synthetic && len(r.Policies) == 0
	if _, grouped := r.deaths.(*byGroup); grouped && len(r.policies) > mostGroups {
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
