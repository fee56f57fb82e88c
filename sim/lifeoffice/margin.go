package lifeoffice

import (
	"math"

	"ruinlab/sim/internal/stats"
)

// A saleValue is one new policy's expected cash flows as the simulation has them: yearly, untaxed and net of reinsurance.
// All are present values, and premiums and kept are for a premium of 1.
type saleValue struct{ premiums, kept, outgo float64 }

func (v *saleValue) profit(premium float64) float64 { return premium*v.kept - v.outgo }

// valueOfSale discounts at the usual yield on gilts, which back the liabilities.
func (m *Model) valueOfSale(c *contract) (v saleValue) {
	w := &m.Economy.Wilkie
	yearDiscount := 1 / (1 + max(w.CW*w.QMU+w.CMU, 0))
	lapseFactor := max(1-lapseWageSlope*w.WMU, 0)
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
		costs *= math.Exp(m.Economy.Expenses)
	}
	return v
}

// sales is what an office sold over one path. Each sale is valued at its own price, in today's money.
type sales struct {
	policies, demand, profit, premiums float64
	// shortYears counts the years in which capital cut sales.
	shortYears float64
}

func (s *sales) add(b *book, sold float64) {
	premium := b.premium * b.factor
	s.policies += sold
	s.demand += b.demand
	s.profit += sold * b.sale.profit(premium)
	s.premiums += sold * premium * b.sale.premiums
}

// A salesRecord is the estimates of what is sold.
type salesRecord struct{ margin, volume, demandMet, shortYears stats.Estimate }

func (r *run) salesRecord(paths int) salesRecord {
	mean := func(of func(s *sales) float64) stats.Estimate {
		return stats.MeanOf(paths, func(path int) float64 { return of(&r.sales[path]) })
	}
	policies := mean(func(s *sales) float64 { return s.policies })
	return salesRecord{
		margin:     mean(func(s *sales) float64 { return s.profit }).Over(mean(func(s *sales) float64 { return s.premiums })),
		volume:     policies.Times(1 / float64(r.Years)),
		demandMet:  policies.Over(mean(func(s *sales) float64 { return s.demand })),
		shortYears: mean(func(s *sales) float64 { return s.shortYears / float64(r.Years) }),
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
