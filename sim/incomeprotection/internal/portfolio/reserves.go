package portfolio

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/internal/stats"
)

func (p *Portfolio) floored(reserve float64) float64 {
	if p.spec.HasFloor {
		return max(reserve, 0)
	}
	return reserve
}

// OpeningReserves are today's, for the lives that are active and for the claims in payment.
func (p *Portfolio) OpeningReserves(premium float64) (active, claims float64) {
	var totals [reserve.States]float64
	for _, c := range p.cohorts {
		if state, v := c.Opening(); c.Joins == 0 {
			totals[state] += c.Lives / p.Size * p.floored(v.At(premium, 1, 1))
		}
	}
	return totals[reserve.Healthy] + p.Treaty.active, totals[reserve.Claiming] + p.Treaty.claims
}

// PeakNegativeReserves is the most that they are expected to total at any time, in today's money.
// In a large portfolio, that would take long to find, and it is what they total today.
func (p *Portfolio) PeakNegativeReserves(premium float64) (peak float64) {
	const mostCohortsProjected = 500
	last := p.Years
	if len(p.cohorts) > mostCohortsProjected {
		last = 0
	}
	levels, costs := p.steady(last)
	for t, prices := range levels {
		total := 0.0
		for _, c := range p.cohorts {
			isHeld := (t > c.Joins || c.Joins == 0) && t <= c.Joins+c.Years && p.spec.isCertain(c.Joins)
			for state := 0; isHeld && state < reserve.States; state++ {
				chance, v := c.Expect(t-c.Joins, state)
				total += c.Lives / p.Size * chance * max(-v.At(premium, prices, costs[t]), 0)
			}
		}
		peak = max(peak, total/prices)
	}
	return peak
}

// ReservesByAge charts the reserve of one active life, and of one claim.
func (p *Portfolio) ReservesByAge(premium float64) (curves []sim.Curve) {
	const ages = 70
	var reserves, lives [reserve.States][ages]float64
	prices, costs := p.steady(p.Years)
	cohorts, asTheyAge := p.engine.charted()
	add := func(c *reserve.Cohort, t, state int, count float64) {
		_, v := c.Expect(t, state)
		reserves[state][c.Age+t] += count * p.floored(v.At(premium, prices[t], costs[t])) / prices[t]
		lives[state][c.Age+t] += count
	}
	help := "What is held for one life in this state, in today's money."
	for _, c := range cohorts {
		for t := 1; asTheyAge && t < c.Years; t++ {
			add(c, t, reserve.Healthy, 1)
			add(c, t, reserve.Claiming, 1)
		}
		if state, _ := c.Opening(); !asTheyAge {
			help = "The average held today for the book's lives of each age. Their benefits and terms differ, so it is uneven."
			add(c, 0, state, c.Lives)
		}
	}
	for state, name := range [...]struct{ key, title string }{
		reserve.Healthy: {"reserve_active", "an active life"}, reserve.Claiming: {"reserve_claiming", "a claim"},
	} {
		curve := sim.Curve{
			Quantity: stats.Named(name.key, "Reserve", sim.Money, help),
			Title:    "Reserve for " + name.title + ", by age", Against: stats.Named("age", "Age", sim.Years, ""), Here: math.NaN(),
		}
		for age, count := range lives[state] {
			if count > 0 {
				stats.AddPoint(&curve, float64(age), reserves[state][age]/count, 0)
			}
		}
		if len(curve.X) > 0 {
			curves = append(curves, curve)
		}
	}
	return curves
}
