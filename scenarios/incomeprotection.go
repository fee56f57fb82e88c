package scenarios

import (
	"cmp"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/param"
)

var incomeProtection = &kind{
	name:      incomeprotection.Name,
	title:     "Income protection",
	fresh:     func() model { return incomeModel{incomeprotection.Default(), &incomeFile{like: likeAuto}} },
	maxBlocks: incomeprotection.MaxBlocks,
	askFor: func(m model, o *policyfile.Options) {
		o.Required = []policyfile.Field{policyfile.EntryAge, policyfile.Benefit}
		o.Optional = []policyfile.Field{
			policyfile.Count, policyfile.DeferredWeeks, policyfile.Premium, policyfile.Elapsed, policyfile.Term, policyfile.Status,
			policyfile.ClaimYears, policyfile.Escalation, policyfile.Sex, policyfile.Occupation,
		}
		o.IsSoldToday = m.(incomeModel).InForce == incomeprotection.AllNew
		o.EndAge = m.(incomeModel).EndAge
	},
	newExtract:     func() extract { return new(incomeExtract) },
	fileKeys:       []string{sizeKey, "policy.elapsed", "policy.status", "policy.claim_years"},
	tableKey:       incomeprotection.MortalityKey,
	otherTableKeys: []string{incomeprotection.InceptionKey, incomeprotection.TerminationKey, incomeprotection.LapseKey},
	measureOf:      map[string]string{PremiumKey: "premium"},
}

type incomeModel struct {
	*incomeprotection.Model
	file *incomeFile
}

// An incomeFile is the policy file, once it has been read, and whether entrants are like its policies.
type incomeFile struct {
	*incomeExtract
	like likeness
}

type likeness string

const (
	likeAuto likeness = "auto"
	likeFile likeness = "file"
	likeKeys likeness = "keys"
)

func (m incomeModel) hasFile() bool { return m.file.incomeExtract != nil }

func (m incomeModel) Params() []param.Param {
	isClosed := m.NewBusiness.Strategy == incomeprotection.Closed
	params := m.Model.Params()
	for i, p := range params {
		if m.hasFile() && (p.Key == "portfolio.entry_age" || p.Key == "policy.benefit") {
			params[i] = p.IdleIf(isClosed, "the policies come from portfolio.file, and there is no new business").
				IdleIf(m.NewBusiness.LikePolicies, `entrants are like the file's policies; set new_business.like to "keys"`)
		}
		if p.Key == PremiumKey && m.hasFile() && m.Premium.Rule != incomeprotection.BreakEven && (isClosed || m.NewBusiness.LikePolicies) {
			areAllStated := len(m.Policies) > 0 && !slices.ContainsFunc(m.Policies, func(p incomeprotection.Policy) bool { return !p.PremiumGiven })
			params[i] = p.IdleIf(areAllStated, "the file states every premium; "+BookLoadingKey+" moves them all")
		}
	}
	return append(params, param.Choice("new_business.like", "Entrants are like", &m.file.like, likeAuto, likeFile, likeKeys).
		Says("What entrants buy: the file's mix, or the policy that the keys describe. Auto is the keys for a book in force.").
		IdleIf(!m.hasFile(), "there is no portfolio.file").IdleIf(isClosed, "new_business.strategy is closed"))
}

func (m incomeModel) bare() sim.Model { return m.Model }

func (m incomeModel) addBlocks(n int) { m.Blocks = slices.Repeat([]incomeprotection.Block{m.Block}, n) }

// A break-even premium is solved for the whole portfolio.
func (m incomeModel) usesBesideBlocks(key string) bool {
	return key == PremiumKey && m.Premium.Rule == incomeprotection.BreakEven
}

func (m incomeModel) knobs() []Knob {
	size, premium := sizeKey, LoadingKey
	switch {
	case m.hasFile():
		size, premium = scaleKey, BookLoadingKey
	case m.Premium.Rule == "":
		premium = PremiumKey
	}
	return firstKnobs(size, premium,
		Knob{"Initial assets", "assets.initial"},
		Knob{"New business", "new_business.strategy"},
		Knob{"Investment", "investment.strategy"},
		Knob{"Equity share", "investment.equity_share"},
		Knob{"Economy", "economy.kind"},
	)
}

func (m incomeModel) checkShared() error {
	const mostLives = 2000
	lives := float64(m.Size)
	for _, b := range m.Blocks {
		lives += float64(b.Size)
	}
	for _, p := range m.Policies {
		lives += p.Count
	}
	lives *= cmp.Or(m.Scale, 1)
	const onlySmall = `on a shared server %q is for closed portfolios with a portfolio.size up to 2,000; use %q`
	switch {
	case lives <= mostLives && m.NewBusiness.Strategy == incomeprotection.Closed:
	case m.Engine == incomeprotection.Exact:
		return sim.Invalid("simulation.engine", onlySmall, m.Engine, incomeprotection.Auto)
	case m.Slips.RestartedThinning:
		return sim.Invalid("study.thinning", onlySmall, "restarted", "correct")
	}
	return nil
}
