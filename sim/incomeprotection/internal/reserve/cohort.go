// Package reserve is what is held for each life, and the floor that keeps that at zero or more.
package reserve

// The states that a life's reserve is held by.
const (
	Healthy = iota
	Waiting
	Claiming
	States
)

// A Value is the terms of 2001 equation (10) for one life, unescalated and for an average premium of 1.
type Value struct {
	Premiums, Benefits, Expenses float64
	// IsLevel is set if the premiums and benefits do not follow prices.
	IsLevel bool
}

// At is the reserve at an average premium, and at some levels of prices and costs.
func (v *Value) At(premium, prices, costs float64) float64 {
	return v.indexed(prices)*(v.Benefits-premium*v.Premiums) + costs*v.Expenses
}

// critical is the average premium at which the reserve is zero.
func (v *Value) critical(prices, costs float64) float64 {
	return v.At(0, prices, costs) / (v.indexed(prices) * v.Premiums)
}

func (v *Value) indexed(prices float64) float64 {
	if v.IsLevel {
		return 1
	}
	return prices
}

// A Life is what is expected of one policy.
type Life interface {
	// Expect returns its chance of being in a state after so many years, and its reserve if it is.
	Expect(years, state int) (chance float64, value Value)
	// Sickness returns the claims that it starts in a year, counted from 0, and the time that it spends claiming.
	Sickness(year int) (claims, yearsClaiming float64)
}

// A Cohort is like lives that are there today, or that join together.
type Cohort struct {
	Life
	Lives float64
	// Benefit is each one's whole benefit, of which a reinsurer pays the part Ceded.
	Benefit, Ceded float64
	// They join at a time and an age, and are covered for some years from then.
	Joins, Age, Years int
	// IsInForce is set if they have had their initial expense.
	IsInForce bool
	// places has a life's in each state at each year end, once there is a floor.
	places [][States]place
}

// Opening returns the state that the lives start in, and the reserve of each.
func (c *Cohort) Opening() (state int, value Value) {
	if chance, claim := c.Expect(0, Claiming); chance > 0 {
		return Claiming, claim
	}
	_, value = c.Expect(0, Healthy)
	return Healthy, value
}
