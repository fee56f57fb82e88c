package lifeoffice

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

// Valuation returns the named basis.
func (name ValuationName) Valuation() Valuation {
	switch name {
	case Zillmerised:
		return Valuation{name, 1.10, 0.045, 113.65, WholeBook}
	case Optimistic:
		return Valuation{name, 0.99, 0.054, 125.01, NewBusinessOnly}
	case Cautious:
		return Valuation{name, 1.21, 0.036, 102.28, NewBusinessOnly}
	}
	return Valuation{name, 1.10, 0.045, 0, WholeBook}
}

// reserves returns the reserve at each duration, before that year's premium,
// and the reserve just after the first premium. ultimate holds the office's
// own rate for each policy year.
func (v Valuation) reserves(p *Product, ultimate []float64) (byDuration []float64, afterIssue float64) {
	benefits, annuity := make([]float64, p.Term+1), make([]float64, p.Term+1)
	benefits[p.Term] = p.maturity()
	for d := p.Term - 1; d >= 0; d-- {
		q := min(v.Mortality*ultimate[d], 1)
		benefits[d] = (q*p.SumAssured + (1-q)*benefits[d+1]) / (1 + v.Interest)
		annuity[d] = 1 + (1-q)*annuity[d+1]/(1+v.Interest)
	}
	netPremium := (benefits[0] + v.Zillmer) / annuity[0]
	byDuration = make([]float64, p.Term+1)
	for d := 1; d <= p.Term; d++ {
		byDuration[d] = max(benefits[d]-netPremium*annuity[d], 0)
	}
	return byDuration, max(netPremium-v.Zillmer, 0)
}

// liability is the reserve plus the solvency margin.
func liability(reserve, sumAssured float64) float64 {
	return 1.04*reserve + 0.003*(sumAssured-reserve)
}
