package policyfile

import (
	"math"
	"regexp"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
)

// A Period is the time that a file's premiums are for.
type Period string

// The periods.
const (
	AsHeaded      Period = "auto"
	PerYear       Period = "year"
	PerMonth      Period = "month"
	PerInstalment Period = "instalment"
)

var (
	yearly = regexp.MustCompile(`(?i)ann|year|(^|[^a-z])p\.?a($|[^a-z])|premiumpa$`)
	// These say that a premium is one payment, but not how often it is made.
	perPayment = regexp.MustCompile(`(?i)pp$|modal|instal|regular`)
	toAge      = regexp.MustCompile(`(?i)^(?:to|until)[ _-]*(?:age)?[ _]*(\d+)$`)
	limitedPay = regexp.MustCompile(`(?i)^(?:pay[ _-]*(\d+)|(\d+)[ _-]*pay)$`)
)

// settlePeriod chooses the premiums' period from the setting, the header and a column of frequencies, in that order.
func (r *reader) settlePeriod() error {
	if !r.has(Premium) {
		return nil
	}
	header := r.heading(Premium)
	c := &r.columns[Premium]
	r.period = r.options.PremiumPer
	headed, _ := timesAYear(header)
	switch {
	case r.period == PerInstalment && !r.has(frequency):
		return r.missing(frequency)
	case r.period != AsHeaded && r.period != "":
	case headed > 1:
		// The column's scale allows for it already.
		r.period = AsHeaded
		return nil
	case yearly.MatchString(header):
		r.period = PerYear
	case r.has(frequency):
		r.period = PerInstalment
		r.isPeriodGuessed = !perPayment.MatchString(header)
	default:
		r.period = PerYear
		r.isPeriodGuessed = perPayment.MatchString(header)
	}
	c.scale /= headed
	if r.period == PerMonth {
		c.scale *= 12
	}
	return nil
}

func (r *reader) byInstalment() bool { return r.period == PerInstalment }

// settlePremium makes a row's premium a yearly one, and marks a policy that has none left to pay.
func (r *reader) settlePremium(policy *Row) {
	often := policy.Words[frequency]
	if r.byInstalment() {
		policy.Numbers[Premium] *= max(instalmentsAYear[often], 1)
	}
	if (often == single || policy.Numbers[PremiumTerm] == 0) && policy.Words[Status] == Active {
		policy.Words[Status] = PaidUp
	}
}

// benefitsAYear is the number of times that a row's benefit is paid, unless its header gives the period.
func (r *reader) benefitsAYear(policy *Row) float64 {
	if !r.isBenefitByInstalment {
		return 1
	}
	return max(instalmentsAYear[policy.Words[benefitFrequency]], 1)
}

func (h *header) givesBenefitByInstalment() bool {
	headed, _ := timesAYear(h.heading(Benefit))
	return h.has(benefitFrequency) && headed == 1 && !yearly.MatchString(h.heading(Benefit))
}

// spelledTerm reads a term that is written as "life", "to 65", "10 pay" or "single".
func spelledTerm(f Field, cell string, entryAge float64) (term float64, ok bool) {
	if found := toAge.FindStringSubmatch(cell); found != nil {
		end, ok := number.Parse(found[1], number.Point)
		return end - entryAge, ok
	}
	if folded := code(cell); folded == "life" || folded == lifelong || folded == "lifetime" || Kind.wordFor(cell) == WholeLife {
		return math.Inf(1), true
	}
	if found := limitedPay.FindStringSubmatch(cell); found != nil && f == PremiumTerm {
		return number.Parse(found[1]+found[2], number.Point)
	}
	return 0, f == PremiumTerm && frequency.wordFor(cell) == single
}

func (r *reader) warnOfPeriod() {
	year := sim.Candidate{Value: string(PerYear), Label: "each premium is for a year"}
	switch {
	case !r.isPeriodGuessed:
	case !r.byInstalment():
		candidates := []sim.Candidate{year, {Value: string(PerMonth), Label: "each premium is for a month"}}
		r.ask(PremiumPerKey, candidates, "Column %.40q was read as the premium for a year, for %s, but does not give its period. Set %s.",
			r.heading(Premium), Policies(r.report.Policies), either(PremiumPerKey, candidates))
	case r.tally.instalments > 0:
		candidates := []sim.Candidate{{Value: string(PerInstalment), Label: "each premium is one instalment"}, year}
		r.ask(PremiumPerKey, candidates, "Column %.40q was read as one instalment, and multiplied by %.40q for %s. "+
			"It may be a year's premium already. Set %s.",
			r.heading(Premium), r.heading(frequency), Policies(r.tally.instalments), either(PremiumPerKey, candidates))
	}
}
