package inforce

import (
	"sync"

	"ruinlab/sim/incomeprotection/internal/reserve"
)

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
