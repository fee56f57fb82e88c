package incomeprotection

import (
	"cmp"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/param"
)

// With this many claims expected, a review gives experience half the weight.
const halfCredibleClaims = 100

func (r *Review) basisParam() param.Param {
	p := param.Choice("policy.review_basis", "Basis of a review", &r.Basis, OnExperience, OnFund).
		Says("With policy.review_years, follow claims against those expected (experience), or reset to what the fund needs (fund).")
	p.Get = func() param.Value { return param.WordValue(string(cmp.Or(r.Basis, OnFund))) }
	return p
}

func (r *Review) isOnFund() bool { return r.Years > 0 && r.Basis != OnExperience }

func (r *Review) isOnExperience() bool { return r.Years > 0 && r.Basis == OnExperience }

func (r *Review) isDue(t int) bool { return r.Years > 0 && t > 0 && t%r.Years == 0 }

// reviewOnFund resets the premium to the one at which assets just cover the reserve.
func (f *fund) reviewOnFund(limit float64) {
	if f.futurePremiums > 0 {
		f.premium = fast.Clamp((f.futureOutgo-f.assets)/f.futurePremiums, f.premium*(1-limit), f.premium*(1+limit))
	}
}

// An experience is what reviews expect of the certain cohorts in one year.
type experience struct {
	// benefits is per initial policy, as in flows, and claims is for the whole portfolio.
	benefits, claims float64
}

func (p *plan) expectExperience() []experience {
	years := make([]experience, p.years)
	for i := range p.books {
		b := &p.books[i]
		for start, lives := range p.certain(b) {
			for t, mean := range b.moments.Mean {
				years[start+t].benefits += float64(lives) / p.size * b.Benefit * mean[sickness.Claiming]
				years[start+t].claims += float64(lives) * mean[sickness.Claims]
			}
		}
	}
	return years
}

// rate sets each year's factor on the premium, and applies it. By experience it is
// 1 + Z (A/E - 1), which does not depend on the fund, so the path can be replayed at any premium.
func (p *plan) rate(years []totalFlows) {
	rating := 1.0
	var actual, expected, claims float64
	for t := range years {
		f := &years[t]
		if p.Review.isOnExperience() {
			if p.Review.isDue(t) && expected > 0 {
				credibility := claims / (claims + halfCredibleClaims)
				rating = fast.Clamp(1+credibility*(actual/expected-1), rating*(1-p.Review.Cap), rating*(1+p.Review.Cap))
			}
			actual += f.sicknessBenefits
			expected += p.experience[t].benefits
			claims += p.experience[t].claims
		}
		f.rating = rating
		f.premiums *= rating
		f.futurePremiums *= rating
	}
}
