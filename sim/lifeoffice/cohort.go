package lifeoffice

import (
	"fmt"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/param"
)

// chartedCohort is that of Figure 2.7(b).
const chartedCohort = 2

func (m *Model) cohort() int { return int(m.Cohort.Or(chartedCohort)) }

func (m *Model) cohortParam() param.Param {
	p := m.Cohort.Param("simulation.cohort", "Cohort charted", param.NumberValue(chartedCohort)).In(sim.Years, 1-maxTerm, maxYears, 1).
		Says("The year of the sales that the chart of one cohort's cash flow follows. 0 and below are those in force at the start.")
	p.Whole = true
	return p
}

// cohortSeries runs over the years in which the cohort is in force, if there are any.
func (p *plan) cohortSeries() stats.Series {
	longest := 0
	for i := range p.lines {
		longest = max(longest, p.lines[i].Term)
	}
	sold := p.cohort()
	return stats.Series{
		First: max(sold, 1), Last: min(sold+longest-1, p.Years),
		Quantity: stats.Named("cohort_cash_flow", fmt.Sprintf("Cash flow of year %d's sales", sold), sim.Money,
			"One cohort's premiums less its commission, expenses, claims and reinsurance. simulation.cohort chooses it."),
	}
}

// cohortCashFlow is the part of the year's net cash flow that comes from the policies sold so many years before.
func (o *office) cohortCashFlow(now *conditions, yearsBefore int) (cash float64) {
	for i := range o.books {
		b := &o.books[i]
		if o.year.traded && yearsBefore >= 0 && yearsBefore < len(b.inForce) {
			c := &b.inForce[yearsBefore]
			terms := &b.terms[yearsBefore]
			cash += c.opening*(c.premium*terms.kept-now.costs*terms.expense) - c.claims - c.reinsurer
		}
	}
	return cash
}
