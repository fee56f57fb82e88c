package breakup

// terms are what a policy pays at death and at expiry, and the rate at which the office is paid meanwhile.
type terms struct {
	death, maturity, rate float64
	// income is what an annuity pays a year. It is counted in the rate too.
	income float64
	// limited is nil unless premiums are still due and will stop before expiry.
	limited *limitedPremium
}

// A limitedPremium is paid on top of the terms' own rate, until a time.
type limitedPremium struct {
	rate float64
	stop stencil
}

// stopsEarly reports whether the premiums end before the cover does.
func (p *Policy) stopsEarly() bool { return p.PremiumTerm > 0 && p.PremiumTerm < p.Term }

func (p *Policy) paysPremiums() bool {
	return p.Kind != Annuity && !p.PaidUp && (!p.stopsEarly() || p.Elapsed < p.PremiumTerm)
}

// termsOf returns a policy's terms, given what the office keeps a year today. The running expense outlasts the premiums.
func (p *plan) termsOf(policy *Policy, kept float64, g *grid) terms {
	t := policy.benefits()
	t.rate = kept
	if policy.stopsEarly() && policy.paysPremiums() {
		t.rate = -p.Expenses.Gamma * policy.SumAssured
		t.limited = &limitedPremium{rate: kept - t.rate}
		g.stencilAt(policy.PremiumTerm-policy.Elapsed, &t.limited.stop)
	}
	return t
}

func (p *Policy) benefits() (t terms) {
	if p.Kind == Term || p.Kind == Endowment {
		t.death = p.SumAssured
	}
	if p.Kind == Endowment || p.Kind == PureEndowment {
		t.maturity = p.SumAssured
	}
	if p.Kind == Annuity {
		t.income = p.SumAssured
	}
	return t
}

// withoutPremiums leaves the claims alone.
func (t *terms) withoutPremiums() *terms {
	return &terms{death: t.death, maturity: t.maturity, rate: -t.income}
}

func (t *terms) rateAt(time float64) float64 {
	if t.limited != nil && time < t.limited.stop.time {
		return t.rate + t.limited.rate
	}
	return t.rate
}

func (t *terms) hasStopped(time float64) bool { return t.limited != nil && time >= t.limited.stop.time }

// meanCost is the mean present value of a policy that ends at a time by paying a sum.
func (t *terms) meanCost(g *grid, time, sum float64) float64 {
	cost := g.meanCost(time, sum, t.rateAt(time))
	if t.hasStopped(time) {
		cost -= t.limited.rate * t.limited.stop.of(g.meanAnnuity)
	}
	return cost
}

// meanSquare is the mean square of that value. Once a premium L has stopped at s, it is E (X - L a(s))² for X = sum·v - rate·a.
func (t *terms) meanSquare(g *grid, at *stencil, sum float64) float64 {
	square := g.meanSquare(at, sum, t.rateAt(at.time))
	if !t.hasStopped(at.time) {
		return square
	}
	l := t.limited
	products := g.products()
	product := 0.0
	for i, weight := range at.weights {
		k := at.first + i
		product += weight * (sum*l.stop.of(products.withDiscount[k]) - t.rate*l.stop.of(products.withAnnuity[k]))
	}
	return square - 2*l.rate*product + g.meanSquare(&l.stop, 0, l.rate)
}
