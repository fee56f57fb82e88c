// Package inforce values and simulates a whole book of different policies, active or claiming,
// at a cost that hardly grows with their number. docs/book.md sets out the method.
package inforce

import (
	"math"

	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/fast"
)

// A Kind is the rates and reserves that all lives of one class, entry age and end age share.
// Its years are policy years, counted from 0.
type Kind interface {
	// expect returns one life's years from a start, with sickness and recovery multiplied further.
	expect(s Start, further sickness.Pair) ([]expectedYear, error)
	tell(g *group, further sickness.Pair)
	// healthy is the worth of a healthy life at the start of each year, and zero at the end.
	healthy() []worth
	// sick is the worth, at the start of a year, of a life that has been sick for so long.
	sick(year int, sickYears float64) worth
}

// A Start is where a life stands today.
type Start struct {
	Elapsed    int
	Claiming   bool
	ClaimYears float64
}

// Unchanged multiplies sickness and recovery by nothing further.
var Unchanged = sickness.Pair{Sickness: 1, Recovery: 1}

// A worth is the present values on the reserve basis of a premium of 1, of a benefit of 1, of the death benefit and of expenses.
type worth struct{ premium, benefit, death, expenses float64 }

func (w worth) plus(weight float64, x worth) worth {
	return worth{w.premium + weight*x.premium, w.benefit + weight*x.benefit, w.death + weight*x.death, w.expenses + weight*x.expenses}
}

func (w *worth) add(weight float64, other *worth) { *w = w.plus(weight, *other) }

// An expectedYear is one life's flows, and where it ends the year.
type expectedYear struct {
	paying, claiming, claims, deaths float64
	healthy, waiting, claimants      float64
	// sick is the chance of each sick state times its worth, and ifWaiting the worth of a life within the deferred period.
	sick      worth
	ifWaiting *worth
}

// sickIn returns the chance of ending the year waiting or claiming, and the average worth of a life that does.
func (y *expectedYear) sickIn(state int) (chance float64, average worth) {
	var waiting worth
	if y.ifWaiting != nil {
		waiting = *y.ifWaiting
	}
	if state == reserve.Waiting {
		return y.waiting, waiting
	}
	// The reciprocal of a chance that has all but underflowed would be infinite.
	if y.claimants > fast.Tiny {
		average.add(1/y.claimants, &y.sick)
		average.add(-y.waiting/y.claimants, &waiting)
	}
	return y.claimants, average
}

// Terms are what all policies share.
type Terms struct {
	DeathBenefit                           float64
	WhilePaying, WhileClaiming, PerClaim   float64
	Interest, Escalation, ExpenseInflation float64
}

func (t *Terms) escalation(isLevel bool) float64 {
	if isLevel {
		return 0
	}
	return t.Escalation
}

func (t *Terms) expenses(y *expectedYear) float64 {
	return t.WhilePaying*y.paying + t.WhileClaiming*y.claiming + t.PerClaim*y.claims
}

// value is the present worth of some years at a rate of interest, with payments at mid-year.
func (t *Terms) value(years []expectedYear, interest float64, isLevel bool) (w worth) {
	prices := 1 / math.Sqrt(1+interest)
	costs := prices
	for i := range years {
		y := &years[i]
		w.premium += prices * y.paying
		w.benefit += prices * y.claiming
		w.death += prices * y.deaths * t.DeathBenefit
		w.expenses += costs * t.expenses(y)
		prices *= (1 + t.escalation(isLevel)) / (1 + interest)
		costs *= (1 + t.ExpenseInflation) / (1 + interest)
	}
	return w
}
