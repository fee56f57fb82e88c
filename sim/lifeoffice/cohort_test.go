package lifeoffice

import (
	"fmt"
	"slices"
	"testing"

	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/param"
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
			const year = 6
			var sum byLane
			var w *worker
			for sold := year + 1; sold > year+1-m.Term-2; sold-- {
				m.Cohort = param.Given(float64(sold))
				w = started(t, m)
				for t := range year + 1 {
					w.advance(t)
				}
				sum.subtract(&w.reported.items.cohortCashFlow)
			}
			for i, total := range sum {
				simtest.Close(t, fmt.Sprint(treaty, hasCompany), -total, w.reported.year.cashFlow[i], 1e-4)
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
