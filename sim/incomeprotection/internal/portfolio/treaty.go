package portfolio

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/inforce"
)

// A Treaty cedes a Share of each benefit, and all that is then above a Retention, unless that is zero.
// Each year the office pays 1 + Loading times the ceded benefits that were expected at the start.
type Treaty struct{ Share, Retention, Loading float64 }

func (t Treaty) isInUse() bool { return t.Share > 0 || t.Retention > 0 }

func (t Treaty) cede(lines []Line) {
	for i := range lines {
		l := &lines[i]
		l.ceded = t.Share * l.Benefit
		if t.Retention > 0 {
			l.ceded = max(l.ceded, l.Benefit-t.Retention)
		}
	}
}

// TreatyValues are present values on the reserve basis, for the lives whose number is certain.
type TreatyValues struct {
	// Benefits are those expected for sickness, of which the part Ceded is paid for with a further Cost.
	Benefits, Ceded, Cost float64
	// These are today's reserves for the payments, by the state of the lives.
	active, claims float64
}

// payments are what the office pays for one intake, and the value of those that remain at the start of each year.
type payments struct {
	due, remaining stream
	atSale         float64
}

// values returns those of what remains of a stream at the start of each year, and at the end. Money falls at mid-year.
func (s stream) values(t *inforce.Terms) stream {
	values := make(stream, len(s)+1)
	growth := [...]float64{indexed: 1 + t.Escalation, level: 1}
	for year := len(s) - 1; year >= 0; year-- {
		for part := range growth {
			values[year][part] = s[year][part]/math.Sqrt(1+t.Interest) + values[year+1][part]*growth[part]/(1+t.Interest)
		}
	}
	return values
}

func (s stream) valueToday(t *inforce.Terms) float64 {
	today := s.values(t)[0]
	return today[indexed] + today[level]
}

// addTreaty values the payments, and adds them to each entry's reserve.
func (p *Portfolio) addTreaty() {
	x, terms := p.expected, &p.spec.Terms
	prices, _ := p.steady(len(x.intakes))
	for t, intake := range x.intakes {
		due := make(stream, len(intake.whole))
		for year := range due {
			for part := range due[year] {
				due[year][part] = (1 + x.loading) * (intake.cededActive[year][part] + intake.cededClaims[year][part])
			}
		}
		remaining := due.values(terms)
		p.payments = append(p.payments, payments{due: due, remaining: remaining})
		if t < len(remaining) {
			p.payments[t].atSale = remaining[t][indexed] + remaining[t][level]/prices[t]
			p.Entries[t].Benefits += p.payments[t].atSale
		}
		if p.spec.isCertain(t) {
			p.Treaty.Benefits += intake.whole.valueToday(terms)
			p.Treaty.Ceded += due.valueToday(terms) / (1 + x.loading)
		}
	}
	p.Treaty.Cost = x.loading * p.Treaty.Ceded
	p.Treaty.active = (1 + x.loading) * x.intakes[0].cededActive.valueToday(terms)
	p.Treaty.claims = (1 + x.loading) * x.intakes[0].cededClaims.valueToday(terms)
}

// in returns a year's payment and the value of those after it, before they are escalated by the indices.
func (p *payments) in(year int, indices []flow.Index) (due, remaining float64) {
	now, later := p.due[year], p.remaining[year+1]
	return now[indexed] + now[level]/float64(indices[year].Prices), later[indexed] + later[level]/float64(indices[year+1].Prices)
}

// payCertain adds the payments for the lives whose number is certain. The accounts count them among the benefits.
func (p *Portfolio) payCertain(years []flow.Total, indices []flow.Index) {
	for t := 0; t < len(p.payments) && p.spec.isCertain(t); t++ {
		for year := t; year < min(len(years), len(p.payments[t].due)); year++ {
			due, remaining := p.payments[t].in(year, indices)
			years[year].Benefits += due
			years[year].FutureBenefits += remaining
		}
	}
}

// payAdmitted adds those for so many of the applicants at time t, as their share of all who apply.
func (p *Portfolio) payAdmitted(sum *flow.Statement, indices []flow.Index, t int, lives float64, sold *flow.Entry) {
	if p.payments == nil || lives == 0 {
		return
	}
	share, all := lives/p.expected.intakes[t].lives, &p.payments[t]
	for year := t; year < min(sum.Years(), len(all.due)); year++ {
		due, remaining := all.in(year, indices)
		due *= share * float64(indices[year].Prices)
		sum.AddBenefits(year, due, share*remaining*float64(indices[year+1].Prices))
	}
	sold.Benefits += share * all.atSale
}
