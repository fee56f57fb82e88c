// Package flow is what a portfolio hands to the fund: its money year by year, per initial policy.
package flow

import "math"

// An Index is the levels of prices, which premiums and benefits follow, and of costs, which expenses follow.
type Index struct{ Prices, Costs float32 }

// Steady returns the levels from 1 that grow at a rate, for the start and each year end.
func Steady(rate float64, years int) []float64 {
	levels := make([]float64, years+1)
	for t := range levels {
		levels[t] = math.Pow(1+rate, float64(t))
	}
	return levels
}

// A Year is before escalation and for an average premium of 1, so that it can be replayed at any premium.
// In 2004 equation (8), Premiums is P, Benefits is C and Expenses is W + Y + Z.
type Year[T float32 | float64] struct {
	Premiums, Benefits, Expenses T
	// These are at the year end, on the reserve basis.
	FuturePremiums, FutureBenefits, FutureExpenses T
	Claimants                                      T
	// Rating is what reviews by experience have multiplied the premiums by.
	Rating T
}

// Move sets out, which may be from, as far from one mean as the year is from another.
func (y *Year[T]) Move(out, from, to *Year[T]) {
	out.Premiums = y.Premiums - from.Premiums + to.Premiums
	out.Benefits = y.Benefits - from.Benefits + to.Benefits
	out.Expenses = y.Expenses - from.Expenses + to.Expenses
	out.FuturePremiums = y.FuturePremiums - from.FuturePremiums + to.FuturePremiums
	out.FutureBenefits = y.FutureBenefits - from.FutureBenefits + to.FutureBenefits
	out.FutureExpenses = y.FutureExpenses - from.FutureExpenses + to.FutureExpenses
	out.Claimants = y.Claimants
	out.Rating = y.Rating - from.Rating + to.Rating
}

// A Total is a year as it is being added up, with what a review needs to know.
type Total struct {
	Year[float64]
	SicknessBenefits float64
}

// Round gives the year in the precision that paths are kept in.
func (f *Total) Round(out *Year[float32], rating float64) {
	// A literal is built on the stack and copied, which stalls the processor.
	out.Premiums = float32(f.Premiums * rating)
	out.Benefits = float32(f.Benefits)
	out.Expenses = float32(f.Expenses)
	out.FuturePremiums = float32(f.FuturePremiums * rating)
	out.FutureBenefits = float32(f.FutureBenefits)
	out.FutureExpenses = float32(f.FutureExpenses)
	out.Claimants = float32(f.Claimants)
	out.Rating = float32(rating)
}

// Luck says how much is left to chance in a path's lives.
type Luck int

// The degrees of luck.
const (
	OfLives      Luck = iota // each life has its own history
	OfShocks                 // lives do as expected, but for the normal part of a pool's luck
	OfParameters             // lives do as expected on the path's own rates
	NoLuck                   // lives do as expected on the central rates
)

// A Path is one future of the lives whose number does not depend on the fund.
type Path struct {
	// Indices has one more than Years, for the last year end.
	Indices []Index
	Years   []Year[float32]
	// Counts are the lives in each class of the floor on reserves, if there is one.
	Counts []float64
	Luck   Luck
}

// An Entry is the unescalated cost of selling some policies, and the parts of their reserve on day one.
type Entry struct{ Cost, Premiums, Benefits, Expenses float64 }

// Add adds a share of another entry.
func (e *Entry) Add(share float64, other Entry) {
	e.Cost += share * other.Cost
	e.Premiums += share * other.Premiums
	e.Benefits += share * other.Benefits
	e.Expenses += share * other.Expenses
}

// Strain is the capital that the sales tie up: their cost and their reserve.
func (e *Entry) Strain(now Index, premium float64) float64 {
	return float64(now.Costs)*(e.Cost+e.Expenses) + float64(now.Prices)*(e.Benefits-premium*e.Premiums)
}

// Applicants are the entrants of one path, of whom the fund takes as many as it can afford.
type Applicants interface {
	// Begin starts a replay of the path. The statement then grows with each admission.
	Begin(path *Path, wantsClaims bool) *Statement
	// Admit takes a fraction of those who apply at time t, which counts up from 1.
	Admit(t int, fraction float64) Entry
}
