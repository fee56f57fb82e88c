// Package portfolio turns policies into yearly flows of money. It knows nothing of assets, returns or ruin.
//
// Two engines stand behind it: one for a few blocks of like lives, and one for a whole book.
// engine.go has what they must do, and the choice between them.
package portfolio

import (
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/ownrates"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
)

// A Spec is all that a portfolio's flows depend on.
type Spec struct {
	Basis
	Lines []Line
	// Size is the number of policies today, before any stress. Money is per policy of those.
	Size float64
	// Entrants has, for the lines that are on sale, how many may join at each time from 1.
	Entrants map[int][]int
	// IntakeYears is for how long entrants join. They wait to be admitted if SellsBySolvency.
	IntakeYears     int
	SellsBySolvency bool
	// A fair premium earns Return, and pays for InitialExpense.
	Return, InitialExpense float64
	// Spread is the standard deviations of the logarithms of each path's multipliers.
	Spread   sickness.Pair
	HasFloor bool
	// Horizon, if not zero, is the only years whose risk matters.
	Horizon int
	Drawn   Extent
	Method  Method
	// MostBlocks is how many lines may each be pooled apart. The time that takes grows with their number.
	MostBlocks int
}

// An Extent is how much of each path is wanted. The zero value is all of it.
type Extent struct {
	Years int
	// IsCashOnly leaves out the reserves after today's.
	IsCashOnly bool
}

// A Basis is how lives behave, and how that is valued.
type Basis struct {
	// Rates leaves the deferred period and lapses to each contract and to Lapses.
	Rates sickness.Rates
	// Lapses are forces by policy year, of which the last carries on.
	Lapses []float64
	// Tables, if not nil, stand in place of the studies' rates.
	Tables *ownrates.Tables
	Terms  inforce.Terms
	// ReservesAllSickness values the benefit in the deferred period too.
	ReservesAllSickness bool
}

func (b *Basis) rates(deferredWeeks int) sickness.Rates {
	rates := b.Rates
	rates.DeferredWeeks = deferredWeeks
	rates.Lapse = b.Lapses[len(b.Lapses)-1]
	return rates
}

// A Contract is all about a policy but its amounts.
type Contract struct {
	ownrates.Life
	Claiming   bool
	ClaimYears float64
	IsLevel    bool
}

func (c Contract) asSold() Contract {
	c.Elapsed = 0
	c.Claiming = false
	c.ClaimYears = 0
	return c
}

// A Line is like policies that are held today, or that entrants buy new, or both.
type Line struct {
	Contract
	Benefit float64
	// Premium is a year. It is the fair one unless IsStated.
	Premium  float64
	IsStated bool
	// Today need not be whole. Those policies have had their initial expense if IsInForce.
	Today     float64
	IsInForce bool
	// ceded is the part of the benefit that a reinsurer pays.
	ceded float64
}

// kept is the benefit that the office pays itself.
func (l *Line) kept() float64 { return l.Benefit - l.ceded }

// cohort returns today's lives, or entrants who join at a time. Its Life is left for an engine.
func (l *Line) cohort(lives float64, joins int) reserve.Cohort {
	c := reserve.Cohort{Lives: lives, Benefit: l.Benefit, Ceded: l.ceded, Joins: joins, Age: l.EntryAge}
	if joins == 0 {
		c.Age = l.Age()
		c.IsInForce = l.IsInForce
	}
	c.Years = l.EndAge - c.Age
	return c
}

// A Method is how the lives are asked to be simulated.
type Method int

// The methods.
const (
	Auto Method = iota
	Pooled
	Exact
	// Restarted is Exact with a slip in its thinning.
	Restarted
)

func (m Method) isExact() bool { return m >= Exact }
