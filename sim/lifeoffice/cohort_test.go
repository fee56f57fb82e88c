package lifeoffice

import (
	"fmt"
	"slices"
	"testing"

	"ruinlab/sim/internal/simtest"
)

func TestTheCohortsCashFlowsAddUpToTheOffices(t *testing.T) {
	for _, treaty := range treaties {
		for _, hasCompany := range []bool{false, true} {
			m := Default()
			m.Company.Enabled = hasCompany
			m.Reinsurance.Treaty = treaty
			for i := range mostUnpooled + 2 {
				m.Blocks = append(m.Blocks, Block{Product: []ProductName{PT1, PT4}[i%2].Product(), EntryAge: 45, Size: 1000, CompanyShare: 0.25})
				m.Blocks[i].Term += i % 3
			}
			w := newWorker(mustPlan(t, m))
			w.begin(1, 0, nil, false)
			for year := range m.Years {
				w.advance(year)
				sum := 0.0
				for before := range maxTerm {
					sum += w.reported.cohortCashFlow(&w.years[year], before)
				}
				simtest.Close(t, fmt.Sprint(treaty, hasCompany, year), sum, w.reported.year.cashFlow, 1e-4)
			}
		}
	}
}

// §2.6.1: commission makes a cohort's first four years negative, and its fifth is its best.
func TestACohortPaysOutForFourYearsAndThenEarns(t *testing.T) {
	d, _ := simtest.Run(t, Default(), 200).Distribution("cohort_cash_flow")
	var means []float64
	for _, year := range d.Values {
		means = append(means, year.Mean)
	}
	if d.Years[0] != 2 || len(means) != 10 || slices.Max(means[:4]) >= 0 || slices.Max(means) != means[4] {
		t.Errorf("years %v have %v", d.Years, means)
	}
}
