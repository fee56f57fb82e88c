package lifeoffice

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"ruinlab/sim/internal/stats"
)

// A saleValue is one new policy's expected cash flows as the simulation has them: yearly, untaxed and net of reinsurance.
// All are present values, and premiums and kept are for a premium of 1.
type saleValue struct{ premiums, kept, outgo float64 }

func (v *saleValue) profit(premium float64) float64 { return premium*v.kept - v.outgo }

// A usualYear is the economy in which a sale is valued: the return on gilts, the rise in real wages, and the factor on expenses.
type usualYear struct{ gilts, realWages, costGrowth float64 }

// usualYear has Wilkie's central values, or a table's means.
func (e *Economy) usualYear() usualYear {
	table := e.table()
	if table == nil {
		w := &e.Wilkie
		return usualYear{max(w.CW*w.QMU+w.CMU, 0), w.WMU, math.Exp(e.Expenses)}
	}
	priceGrowth := 1 + stat.Mean(table.Inflation, nil)
	usual := usualYear{stat.Mean(table.Bonds, nil), firstWageGrowth, priceGrowth * math.Exp(e.Expenses-e.Prices)}
	if len(table.Wages) > 0 {
		usual.realWages = (1+stat.Mean(table.Wages, nil))/priceGrowth - 1
	}
	if len(table.Expenses) > 0 {
		usual.costGrowth = 1 + stat.Mean(table.Expenses, nil)
	}
	return usual
}

// valueOfSale discounts at the usual return on gilts, which back the liabilities.
func (m *Model) valueOfSale(c *contract, usual usualYear) (v saleValue) {
	yearDiscount := 1 / (1 + usual.gilts + m.Stress.Interest)
	lapseFactor := lapseEffect(m.Demand.lapseSlope(), usual.realWages)
	inForce, costs, debt := 1.0, (1+m.Economy.Expenses)/(1+m.Economy.Prices), c.loan
	discount := 1.0
	v.kept = c.loan
	for d := range c.years {
		year := &c.years[d]
		repaid := min(debt, c.repayment*inForce)
		debt = (debt - repaid) * (1 + loanInterest)
		v.premiums += discount * inForce
		v.kept += discount * (inForce*year.kept - repaid)
		v.outgo += discount * inForce * (costs*year.expense + year.cover)
		death, lapse := year.chances(lapseFactor)
		discount *= yearDiscount
		v.outgo += discount * inForce * (death*year.onDeath + lapse*year.onLapse + (1-death-lapse)*year.onSurvival)
		inForce *= 1 - death - lapse
		costs *= usual.costGrowth
	}
	return v
}

// sales is what an office sold over each path. Each sale is valued at its own price, in today's money.
type sales struct {
	policies, demand, profit, premiums byLane
	// shortYears counts the years in which capital cut sales.
	shortYears byLane
}

func (s *sales) add(b *business, sold, open *byLane) {
	base, sale := b.premium, b.sale
	for i := range lanes {
		premium := base * b.factor[i]
		s.policies[i] += sold[i]
		s.demand[i] += open[i] * b.demand[i]
		s.profit[i] += sold[i] * sale.profit(premium)
		s.premiums[i] += sold[i] * premium * sale.premiums
	}
}

// A salesRecord is the estimates of what is sold.
type salesRecord struct{ margin, volume, demandMet, shortYears stats.Estimate }

func (r *run) salesRecord(paths int) salesRecord {
	mean := func(of func(s *sales) *byLane) stats.Estimate {
		return stats.MeanOf(paths, func(path int) float64 { return of(&r.sales[path/lanes])[path%lanes] })
	}
	policies := mean(func(s *sales) *byLane { return &s.policies })
	return salesRecord{
		margin:     mean(func(s *sales) *byLane { return &s.profit }).Over(mean(func(s *sales) *byLane { return &s.premiums })),
		volume:     policies.Times(1 / float64(r.plan.Years)),
		demandMet:  policies.Over(mean(func(s *sales) *byLane { return &s.demand })),
		shortYears: mean(func(s *sales) *byLane { return &s.shortYears }).Times(1 / float64(r.plan.Years)),
	}
}

// simulatedMargin is that on a year's sales at the base premium.
func (p *plan) simulatedMargin() stats.Estimate {
	var profit, premiums float64
	for i := range p.lines {
		l := &p.lines[i]
		profit += l.weight * l.sale.profit(l.premium)
		premiums += l.weight * l.premium * l.sale.premiums
	}
	return stats.Exact(profit).Over(stats.Exact(premiums))
}
