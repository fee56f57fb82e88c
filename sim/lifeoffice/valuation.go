package lifeoffice

import "ruinlab/sim/stress"

// A Valuation is a basis for net-premium reserves.
type Valuation struct {
	// Name is the standard basis that the other fields started from.
	Name ValuationName
	// Mortality multiplies the office's own multiple of the ultimate table.
	Mortality float64
	Interest  float64
	// Zillmer is the allowance per policy for initial costs.
	Zillmer float64
	// Scope says whether the policies in force at the start are valued on it too.
	Scope Scope
}

// A Scope is the policies that a valuation basis applies to.
type Scope string

// The scopes. Under NewBusinessOnly, older policies stay on the Base basis.
const (
	WholeBook       Scope = "all"
	NewBusinessOnly Scope = "new-business"
)

func (v Valuation) ofOldPolicies() Valuation {
	if v.Scope == NewBusinessOnly {
		return Base.Valuation()
	}
	return v
}

// A ValuationName is one of the thesis's bases.
type ValuationName string

// The thesis's valuation bases.
const (
	Base        ValuationName = "base"
	Zillmerised ValuationName = "zillmerised"
	Optimistic  ValuationName = "optimistic"
	Cautious    ValuationName = "cautious"
)

// Valuation returns the named basis, from Table 3.21. The thesis compares them on the whole book, without its Zillmer allowances.
func (name ValuationName) Valuation() Valuation {
	switch name {
	case Zillmerised:
		return Valuation{Name: name, Mortality: 1.10, Interest: 0.045, Zillmer: 113.65, Scope: WholeBook}
	case Optimistic:
		return Valuation{Name: name, Mortality: 0.99, Interest: 0.054, Scope: WholeBook}
	case Cautious:
		return Valuation{Name: name, Mortality: 1.21, Interest: 0.036, Scope: WholeBook}
	}
	return Valuation{Name: name, Mortality: 1.10, Interest: 0.045, Scope: WholeBook}
}

// values returns those of the benefits and of a premium of 1 at each duration. ultimate holds the office's own rate for each policy year.
func (v Valuation) values(p *Product, ultimate []float64, x stress.Stress) (benefits, annuity []float64) {
	benefits = make([]float64, p.Term+1)
	annuity = make([]float64, p.Term+1)
	benefits[p.Term] = p.maturity()
	growth := 1 + v.Interest + x.Interest
	for d := p.Term - 1; d >= 0; d-- {
		q := stressed(min(v.Mortality*ultimate[d], 1), x.Mortality)
		benefits[d] = (q*p.SumAssured + (1-q)*benefits[d+1]) / growth
		annuity[d] = 1 + (1-q)*annuity[d+1]/growth
	}
	return benefits, annuity
}

// reserves returns the reserve at each duration, before that year's premium, and the reserve just after the
// first premium. The net premium is set without the stress. A negative reserve is taken as zero (§2.2.6).
func (v Valuation) reserves(p *Product, ultimate []float64, x stress.Stress) (byDuration []float64, afterIssue float64) {
	benefits, annuity := v.values(p, ultimate, stress.Stress{})
	netPremium := (benefits[0] + v.Zillmer) / annuity[0] // NP, equation (3A.20)
	afterIssue = netPremium - v.Zillmer                  // V(0+), equation (3A.24)
	if x.Mortality != 0 || x.Interest != 0 {
		benefits, annuity = v.values(p, ultimate, x)
		afterIssue = benefits[0] - netPremium*(annuity[0]-1)
	}
	byDuration = make([]float64, p.Term+1)
	for d := 1; d <= p.Term; d++ {
		byDuration[d] = max(benefits[d]-netPremium*annuity[d], 0) // V, equation (3A.19)
	}
	return byDuration, max(afterIssue, 0)
}

// The solvency margin SM is these shares of the reserve and of the sum at risk: equation (3A.21).
const (
	marginOnReserve   = 0.04
	marginOnSumAtRisk = 0.003
)

// liability is the reserve plus the solvency margin: equation (3A.22).
func liability(reserve, sumAssured float64) float64 {
	return (1+marginOnReserve)*reserve + marginOnSumAtRisk*(sumAssured-reserve)
}
