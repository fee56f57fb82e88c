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

// charts reports whether the cohort that was sold so many years before is the one whose cash flow is wanted.
func (o *office) charts(now *conditions, yearsBefore int) bool {
	return o.items != nil && now.year+1-yearsBefore == o.plan.cohort()
}

// openCohort counts the charted cohort's premiums less its costs. Its claims are then what it adds to those so far.
func (items *itemised) openCohort(c *cohort, year *policyYear, now *conditions, claimsSoFar *byLane) {
	for i := range lanes {
		items.cohortCashFlow[i] += c.policies[i]*(c.premium[i]*year.kept-now.costs[i]*year.expense) + claimsSoFar[i]
	}
}

func (e *byLane) subtract(other *byLane) {
	for i := range e {
		e[i] -= other[i]
	}
}
