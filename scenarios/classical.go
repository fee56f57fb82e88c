package scenarios

import (
	"strconv"

	"ruinlab/sim"
	"ruinlab/sim/classical"
)

var classicalProcess = &kind{name: classical.Name, title: "Classical", fresh: func() model { return classicalModel{classical.Default()} }}

type classicalModel struct{ *classical.Model }

func (m classicalModel) bare() sim.Model { return m.Model }

func (classicalModel) knobs() []Knob {
	return []Knob{
		{"Portfolio size", sizeKey}, {"Premium", LoadingKey}, {"Initial assets", "assets.initial"}, {"Claim sizes", "claims.distribution"},
		{"Share reinsured", "reinsurance.share"}, {"Retention", "reinsurance.retention"},
	}
}

func (m classicalModel) briefing(*Reading) Briefing {
	b := Briefing{
		Situation: "You insure " + numberOf(float64(m.Size), "policy", "policies") + ", and must pay each claim as it comes, for " +
			yearsOf(float64(m.Years)) + ".",
		Target: m.Target, Ruin: "runs out of money by year " + strconv.Itoa(m.Years), Followers: []Follower{premiumFollows},
		Charts: []string{"lowest_assets", "sawtooth", "ruin_by_assets", "ruin_by_year", "adjustment_by_retention"},
	}
	if m.Reinsurance.Share == 0 && m.Reinsurance.Retention == 0 {
		b.Idle = []string{"net_premium"}
	}
	b.Groups = grouped(m.Measures(),
		groupKeys{headline, []string{"ruin_probability", "ultimate_ruin", "lundberg_bound", "capital_amount"}},
		groupKeys{"Ruin", []string{"ruin_at_year_ends", "mean_time_to_ruin", "mean_shortfall", "adjustment_coefficient"}},
		groupKeys{"Price and reinsurance", []string{"premium", "net_premium", "best_retention"}},
	)
	return b
}

func (m classicalModel) checkShared() error {
	const mostClaims = 20_000
	if float64(m.Size)*m.Frequency*float64(m.Years) > mostClaims {
		return sim.Invalid(sizeKey, "on a shared server a path has at most 20,000 claims; lower this, claims.frequency or simulation.years")
	}
	return nil
}
