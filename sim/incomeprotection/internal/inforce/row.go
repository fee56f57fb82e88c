package inforce

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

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

// Sums are some lives' years and, under a floor on reserves, their counts in its classes.
type Sums struct {
	Years  []Year
	Counts []float64
}

// NewSums returns those of no lives.
func NewSums(years, classes int) Sums { return Sums{make([]Year, years), make([]float64, classes)} }

func (s Sums) add(more Sums) {
	for t := range more.Years {
		for entry, x := range &more.Years[t] {
			s.Years[t][entry] += x
		}
	}
	floats.Add(s.Counts, more.Counts)
}

// A Row is some like policies.
type Row struct {
	*Cover
	Cohort reserve.Cohort
	// Benefit is the part that the office keeps.
	Benefit, Premium float64
}

// A Cover is a kind of life at a start, which many rows may share.
type Cover struct {
	Kind
	Start
	// Age is today's.
	Age     int
	IsLevel bool

	terms *Terms
	// well is a healthy life's worth at the end of each year from today.
	well []worth
	// opening is its worth today.
	opening worth
	mean    []expectedYear
	// These each solve their part once.
	value, expectYears func() error
}

// NewCover returns one that is of no use until it is solved.
func NewCover(kind func() Kind, t *Terms, start Start, age int, isLevel bool) *Cover {
	c := &Cover{Start: start, Age: age, IsLevel: isLevel, terms: t}
	c.expectYears = sync.OnceValue(func() (err error) {
		c.mean, err = c.expect(start, Unchanged)
		return err
	})
	c.value = sync.OnceValue(func() (err error) {
		c.Kind = kind()
		c.well = c.healthy()[start.Elapsed+1:]
		c.opening = c.healthy()[start.Elapsed]
		if start.Claiming {
			err = c.expectYears()
			c.opening = t.value(c.mean, t.Interest, isLevel)
		}
		return err
	})
	return c
}

// Solve finds the cover's reserves and, if they are wanted, its expected years, which take far longer.
func (c *Cover) Solve(withYears bool) error {
	if err := c.value(); err != nil || !withYears {
		return err
	}
	return c.expectYears()
}

// Years is how long the cover has left.
func (c *Cover) Years() int { return len(c.well) }

// Sickness makes a cover part of a reserve.Life.
func (c *Cover) Sickness(year int) (claims, yearsClaiming float64) {
	return c.mean[year].claims, c.mean[year].claiming
}

// A Price is what a life's fair premium is made of.
type Price struct{ annuity, benefit, other float64 }

// Price values the cover at a rate of interest.
func (c *Cover) Price(interest, initialExpense float64) Price {
	w := c.terms.value(c.mean, interest, c.IsLevel)
	return Price{w.premium, w.benefit, w.death + w.expenses + initialExpense}
}

// For is the equivalence premium for a benefit.
func (p Price) For(benefit float64) float64 { return (benefit*p.benefit + p.other) / p.annuity }

// Expect makes a row a reserve.Life. A sick life's reserve is the average over the durations in its state.
func (r *Row) Expect(years, state int) (chance float64, value reserve.Value) {
	var w worth
	switch {
	case years == 0 && state != reserve.Waiting && r.Claiming == (state == reserve.Claiming):
		chance, w = 1, r.opening
	case years == 0:
	case state == reserve.Healthy:
		chance, w = r.mean[years-1].healthy, r.well[years-1]
	default:
		chance, w = r.mean[years-1].sickIn(state)
	}
	return chance, reserve.Value{
		Premiums: r.Premium * w.premium, Benefits: r.Benefit*w.benefit + w.death, Expenses: w.expenses, IsLevel: r.IsLevel,
	}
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
	y[SicknessBenefits] += weight * r.Cohort.Benefit * f.claiming
}

func (r *Row) addReserve(y *Year, weight float64, w *worth) {
	side := r.side()
	y[side+FuturePremiums] += weight * r.Premium * w.premium
	y[side+FutureBenefits] += weight * (r.Benefit*w.benefit + w.death)
	y[FutureExpenses] += weight * w.expenses
}

// yearsOf returns those of the sums in which the row is covered.
func (r *Row) yearsOf(sum Sums) []Year {
	years := sum.Years[min(r.Cohort.Joins, len(sum.Years)):]
	return years[:min(len(years), len(r.well))]
}

// count notes some lives who end year t in a state, if there is a floor.
func (r *Row) count(sum Sums, t, state int, lives float64) {
	if len(sum.Counts) > 0 {
		r.Cohort.Count(sum.Counts, t, state, lives)
	}
}

// addExpected adds some lives' mean years.
func (r *Row) addExpected(sum Sums, weight float64, mean []expectedYear) {
	years := r.yearsOf(sum)
	for t := range min(len(mean), len(years)) {
		r.addFlows(&years[t], weight, &mean[t])
		r.addReserve(&years[t], weight*mean[t].healthy, &r.well[t])
		r.addReserve(&years[t], weight, &mean[t].sick)
		years[t][Claimants] += weight * mean[t].claimants
		r.count(sum, t, reserve.Healthy, weight*mean[t].healthy)
		r.count(sum, t, reserve.Waiting, weight*mean[t].waiting)
		r.count(sum, t, reserve.Claiming, weight*mean[t].claimants)
	}
}

// addHealthy adds lives that are healthy and paying from a time to the end.
func (r *Row) addHealthy(sum Sums, weight, from float64) {
	years := r.yearsOf(sum)
	premiums := r.side() + Premiums
	premium, expense := weight*r.Premium, weight*r.terms.WhilePaying
	share := math.Floor(from) + 1 - from
	for t := int(from); t < len(years); t++ {
		years[t][premiums] += share * premium
		years[t][Expenses] += share * expense
		r.addReserve(&years[t], weight, &r.well[t])
		r.count(sum, t, reserve.Healthy, weight)
		share = 1
	}
}

// addStory adds how one life differs from one that stays healthy to the end.
func (r *Row) addStory(sum Sums, weight float64, story *sickness.Story) {
	r.addHealthy(sum, -weight, story.Exit)
	years := r.yearsOf(sum)
	if story.Died {
		r.addFlows(&years[int(story.Exit)], weight, &expectedYear{deaths: 1})
	}
	for _, s := range story.Spells {
		for t := max(int(s.From), 0); t <= int(s.To) && t < len(years); t++ {
			start, end := float64(t), float64(t+1)
			if claiming := min(s.To, end) - max(s.ClaimFrom, start); claiming > 0 {
				change := expectedYear{paying: -claiming, claiming: claiming}
				if s.ClaimFrom > start {
					change.claims = 1
				}
				r.addFlows(&years[t], weight, &change)
			}
			if s.To < end {
				break
			}
			sick := r.sick(r.Elapsed+t+1, end-s.From)
			r.addReserve(&years[t], -weight, &r.well[t])
			r.addReserve(&years[t], weight, &sick)
			state := reserve.Waiting
			if s.ClaimFrom < end {
				years[t][Claimants] += weight
				state = reserve.Claiming
			}
			r.count(sum, t, reserve.Healthy, -weight)
			r.count(sum, t, state, weight)
		}
	}
}
