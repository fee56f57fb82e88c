package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
)

// The entries of a Year. The first four are for indexed policies, and Level on from each for those that do not escalate.
const (
	Premiums = iota
	Benefits
	FuturePremiums
	FutureBenefits
	Level
)

// The rest of the entries.
const (
	Expenses = 2*Level + iota
	FutureExpenses
	Claimants
	// SicknessBenefits leaves out the death benefit.
	SicknessBenefits
	entries
)

// A Year is money over one year, and reserves at its end, before any escalation.
type Year [entries]float64

func addYears(sum []Year, weight float64, more []Year) {
	for t := range more {
		for entry, x := range &more[t] {
			sum[t][entry] += weight * x
		}
	}
}

// A Row is some like policies.
type Row struct {
	*Cover
	Cohort           reserve.Cohort
	Benefit, Premium float64
	// FloorAt, if above zero, is the premium at which a healthy life's reserve is held at zero or more.
	FloorAt float64
}

// A Cover is a kind of life at a start, which many rows may share.
type Cover struct {
	Kind
	Start
	// Age is today's.
	Age     int
	IsLevel bool

	terms *Terms
	mean  []expectedYear
	// well is a healthy life's worth at the end of each year from today.
	well []worth
	// opening is its worth today.
	opening worth
	// realGrowth is how much faster than its premium a policy's expenses grow.
	realGrowth float64
}

// Solve finds the cover's mean.
func (c *Cover) Solve(t *Terms) (err error) {
	c.terms = t
	c.mean, err = c.expect(c.Start, Unchanged)
	c.well = c.healthy()[c.Elapsed+1:]
	c.opening = c.healthy()[c.Elapsed]
	if c.Claiming {
		c.opening = t.value(c.mean, t.Interest, c.IsLevel)
	}
	c.realGrowth = (1 + t.ExpenseInflation) / (1 + t.escalation(c.IsLevel))
	return err
}

// Years is how long the cover has left.
func (c *Cover) Years() int { return len(c.mean) }

// Claims is the number that one life is expected to start in a year.
func (c *Cover) Claims(year int) float64 { return c.mean[year].claims }

// A Price is what a life's fair premium is made of.
type Price struct{ annuity, benefit, other float64 }

// Price values the cover at a rate of interest.
func (c *Cover) Price(interest, initialExpense float64) Price {
	w := c.terms.value(c.mean, interest, c.IsLevel)
	return Price{w.premium, w.benefit, w.death + w.expenses + initialExpense}
}

// For is the equivalence premium for a benefit.
func (p Price) For(benefit float64) float64 { return (benefit*p.benefit + p.other) / p.annuity }

// isFloored reports whether a healthy life's reserve is negative, where expenses have grown so much faster than premiums.
func (r *Row) isFloored(w *worth, realCosts float64) bool {
	return r.FloorAt > 0 && r.FloorAt*w.premium > r.Benefit*w.benefit+w.death+realCosts*w.expenses
}

// Expect makes a row a reserve.Life.
func (r *Row) Expect(years, state int) (chance float64, value reserve.Value) {
	w := &r.opening
	if years > 0 || state == reserve.Waiting || r.Claiming != (state == reserve.Claiming) {
		return 0, value
	}
	if r.isFloored(w, 1) {
		return 1, value
	}
	return 1, reserve.Value{Premiums: r.Premium * w.premium, Benefits: r.Benefit*w.benefit + w.death, Expenses: w.expenses, IsLevel: r.IsLevel}
}

func (r *Row) side() int {
	if r.IsLevel {
		return Level
	}
	return 0
}

func (r *Row) addFlows(y *Year, weight float64, f *expectedYear) {
	side := r.side()
	y[side+Premiums] += weight * r.Premium * f.paying
	y[side+Benefits] += weight * (r.Benefit*f.claiming + r.terms.DeathBenefit*f.deaths)
	y[Expenses] += weight * r.terms.expenses(f)
	y[SicknessBenefits] += weight * r.Benefit * f.claiming
}

func (r *Row) addReserve(y *Year, weight float64, w *worth) {
	side := r.side()
	y[side+FuturePremiums] += weight * r.Premium * w.premium
	y[side+FutureBenefits] += weight * (r.Benefit*w.benefit + w.death)
	y[FutureExpenses] += weight * w.expenses
}

func (r *Row) addHealthyReserve(y *Year, weight float64, t int) {
	if r.FloorAt == 0 || !r.isFloored(&r.well[t], math.Pow(r.realGrowth, float64(r.Cohort.Joins+t+1))) {
		r.addReserve(y, weight, &r.well[t])
	}
}

// addExpected adds some lives' mean years.
func (r *Row) addExpected(sum []Year, weight float64, mean []expectedYear) {
	sum = sum[r.Cohort.Joins:]
	for t := range mean {
		r.addFlows(&sum[t], weight, &mean[t])
		r.addHealthyReserve(&sum[t], weight*mean[t].healthy, t)
		r.addReserve(&sum[t], weight, &mean[t].sick)
		sum[t][Claimants] += weight * mean[t].claimants
	}
}

// addHealthy adds lives that are healthy and paying from a time to the end.
func (r *Row) addHealthy(sum []Year, weight, from float64) {
	sum = sum[r.Cohort.Joins:][:len(r.well)]
	premiums := r.side() + Premiums
	premium, expense := weight*r.Premium, weight*r.terms.WhilePaying
	share := math.Floor(from) + 1 - from
	for t := int(from); t < len(sum); t++ {
		sum[t][premiums] += share * premium
		sum[t][Expenses] += share * expense
		r.addHealthyReserve(&sum[t], weight, t)
		share = 1
	}
}

// addStory adds how one life differs from one that stays healthy to the end.
func (r *Row) addStory(sum []Year, weight float64, story *sickness.Story) {
	r.addHealthy(sum, -weight, story.Exit)
	sum = sum[r.Cohort.Joins:][:len(r.well)]
	if story.Died {
		r.addFlows(&sum[int(story.Exit)], weight, &expectedYear{deaths: 1})
	}
	for _, s := range story.Spells {
		for t := max(int(s.From), 0); t <= int(s.To) && t < len(sum); t++ {
			start, end := float64(t), float64(t+1)
			if claiming := min(s.To, end) - max(s.ClaimFrom, start); claiming > 0 {
				change := expectedYear{paying: -claiming, claiming: claiming}
				if s.ClaimFrom > start {
					change.claims = 1
				}
				r.addFlows(&sum[t], weight, &change)
			}
			if s.To < end {
				break
			}
			sick := r.sick(r.Elapsed+t+1, end-s.From)
			r.addHealthyReserve(&sum[t], -weight, t)
			r.addReserve(&sum[t], weight, &sick)
			if s.ClaimFrom < end {
				sum[t][Claimants] += weight
			}
		}
	}
}
