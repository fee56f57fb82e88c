package incomeprotection

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/stats"
)

func reserveOf(row *inforce.Row, premium float64) float64 {
	premiums, benefits, expenses := row.Opening()
	return benefits + expenses - premium*premiums
}

// perPolicy totals some figure of today's policies, over their number. A plan of blocks has no book, and gets zero.
func (b *wholeBook) perPolicy(of func(*inforce.Row) float64) (total float64) {
	for i := 0; b != nil && i < b.today; i++ {
		total += b.rows[i].Count / b.size * of(&b.rows[i])
	}
	return total
}

func (b *wholeBook) claimsReserve(premium float64) float64 {
	return b.perPolicy(func(row *inforce.Row) float64 { return stats.Indicator(row.Claiming) * reserveOf(row, premium) })
}

func (b *wholeBook) negativeReserves(premium float64) float64 {
	return b.perPolicy(func(row *inforce.Row) float64 { return max(-reserveOf(row, premium), 0) })
}

// reservesByAge charts the reserve of one life in each state: a book's average today or, for new business, the first block's over time.
func (p *plan) reservesByAge(premium float64) (curves []sim.Curve) {
	var reserves, lives [2][oldestEnd]float64
	add := func(state, age int, count, reserve float64) {
		reserves[state][age] += count * reserve
		lives[state][age] += count
	}
	const active, claiming = 0, 1
	help := "What is held for one life in this state, in today's money."
	if p.whole != nil {
		help = "The average held today for the book's lives of each age. Their benefits and terms differ, so it is uneven."
		for i := range p.whole.rows[:p.whole.today] {
			row := &p.whole.rows[i]
			add(int(stats.Indicator(row.Claiming)), row.Age, row.Count, reserveOf(row, premium))
		}
	} else {
		b := &p.books[0]
		for t := 1; t < b.term; t++ {
			add(active, b.EntryAge+t, 1, p.reserveIn(b, t, 0, premium))
			add(claiming, b.EntryAge+t, 1, p.reserveIn(b, t, sickness.States-1, premium))
		}
	}
	names := [...]struct{ key, title string }{active: {"reserve_active", "an active life"}, claiming: {"reserve_claiming", "a claim"}}
	for state, name := range names {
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

func (p *plan) reserveIn(b *book, t, state int, premium float64) float64 {
	realCosts := math.Pow((1+p.Economy.ExpenseInflation)/(1+p.Economy.Escalation), float64(t))
	reserve := b.benefits[t][state] + realCosts*b.expenses[t][state] - premium*b.weight*b.premiums[t][state]
	if p.Reserves.Floor {
		return max(reserve, 0)
	}
	return reserve
}
