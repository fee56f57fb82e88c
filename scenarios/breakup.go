package scenarios

import (
	"math"
	"strconv"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

var breakUp = &kind{
	name:  breakup.Name,
	title: "Break-up",
	fresh: func() model { return breakUpModel{breakup.Default(), new(bool), new([breakup.Female + 1]float64)} },
	askFor: func(_ model, o *policyfile.Options) {
		o.Required = []policyfile.Field{policyfile.EntryAge, policyfile.Term, policyfile.SumAssured}
		o.Optional = []policyfile.Field{
			policyfile.Elapsed, policyfile.Count, policyfile.Kind, policyfile.Premium, policyfile.PremiumTerm, policyfile.Sex,
		}
	},
	newExtract:     func() extract { return &breakUpExtract{segments: map[string]int32{}} },
	tableKey:       "basis.mortality",
	otherTableKeys: []string{maleTableKey, femaleTableKey},
	measureOf:      map[string]string{PremiumKey: "premium", "assets.initial": "reserve_per_policy"},
	aliases:        []alias{volatility},
}

var volatility = alias{
	Param: param.Number("interest.volatility", "Interest volatility", new(float64)).In(sim.Share, 0, 0.1, 0.0025).
		Says("The typical shock to interest in a year. This risk never pools away."),
	of:         "interest.variance",
	toStored:   func(x float64) float64 { return x * x },
	fromStored: math.Sqrt,
}

type breakUpModel struct {
	*breakup.Model
	// kindsStated is set once a file has given every policy its own kind.
	kindsStated *bool
	// bySex counts the policies of each sex in a file.
	bySex *[breakup.Female + 1]float64
}

func (m breakUpModel) Params() []param.Param {
	params := m.Model.Params()
	for i, p := range params {
		params[i] = p.IdleIf(p.Key == "policy.kind" && *m.kindsStated, "the policies come from portfolio.file")
	}
	return params
}

func (m breakUpModel) bare() sim.Model { return m.Model }

func (breakUpModel) knobs() []Knob {
	return firstKnobs(sizeKey, LoadingKey,
		Knob{"Initial assets", "assets.initial"},
		Knob{"Term", "policy.term"},
		Knob{"Interest volatility", volatility.Key},
		Knob{"Kind", "policy.kind"},
	)
}

func (m breakUpModel) situation(read *Reading) string {
	const closed = "You sell no more, but "
	switch {
	case read != nil:
		return closed + "must see " + numberOf(read.Policies, "policy", "policies") + " to their end."
	case m.Synthetic:
		return closed + "must see " + numberOf(float64(m.Count), "policy", "policies") + " to their end."
	}
	sold := numberOf(float64(m.Count), "policy", "policies") + " sold at age " + strconv.Itoa(int(m.EntryAge))
	return closed + sold + " will run " + numberOf(m.Term-m.Elapsed, "more year", "more years") + "."
}

func (m breakUpModel) briefing(read *Reading) Briefing {
	b := Briefing{
		Situation: m.situation(read), Target: m.Target.Or(0.005), Ruin: "ends in debt", Followers: []Follower{premiumFollows},
		Charts: []string{"assets_today", "futures", "ruin_by_assets", "liability"},
	}
	// Under a stress, the assets are the reserve that there was before it.
	if m.Assets.Rule == breakup.Reserve && m.Stress == (stress.Stress{}) {
		assetsFollow := Follower{"Initial assets follow the reserve", []string{"assets.initial"}, measured("reserve_per_policy")}
		b.Followers = append(b.Followers, assetsFollow)
	}
	b.Groups = grouped(m.Measures(),
		onBook(read, "", "ruin_probability", "reserve_per_policy", "sd_liability", "interest_share"),
		balanceSheetKeys,
		groupKeys{"Liability", []string{
			"reserve", "reserve_per_policy", "mean_liability", "fluctuation_reserve", "fluctuation_reserve_per_policy",
			"sd_liability", "sd_interest", "sd_mortality", "interest_share", "premium",
		}},
		groupKeys{"Bad futures", []string{"value_at_risk", "tail_value_at_risk", "skewness"}},
		groupKeys{"Checks", []string{"ruin_probability_normal", "ruin_probability_normal_power", "simulated_mean", "simulated_sd"}},
	)
	return b
}

func (m breakUpModel) checkShared() error {
	if m.Synthetic && m.Count > 20_000 {
		return sim.Invalid("portfolio.size", "on a shared server portfolio.synthetic makes at most 20,000 policies")
	}
	if m.Exact && m.Count > 2000 {
		return sim.Invalid("simulation.engine", `on a shared server "exact" is for a portfolio.size up to 2,000; use "auto"`)
	}
	return nil
}
