// Package breakup values the run-off of a closed book when both lifetimes and
// interest are uncertain. It follows Ragnar Norberg, "A solvency study in life
// insurance", whose sections and [equations] the comments cite. The paper values
// term cover by its first two moments; the other contracts and the simulation
// of the whole distribution are not in it.
// docs/break-up.md sets out the mathematics.
package breakup

import (
	"math"

	"ruinlab/sim/internal/random"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

// Name is the model's name in scenarios and results.
const Name = "break-up"

// Model is a closed book and its basis. Start from Default.
type Model struct {
	// Policy is the portfolio, unless Policies lists it or it is Synthetic.
	Policy
	Policies []Policy
	// Segments names parts of the Policies, such as products, to be valued apart as well as together.
	Segments []string
	// Synthetic makes Count different policies like those of Norberg's study.
	Synthetic bool

	// Loading is the share added to the gross premium.
	Loading  float64
	Basis    Basis
	Expenses Expenses
	Interest Interest
	// Mortality multiplies the basis's force of mortality in the run-off.
	Mortality float64
	Assets    Assets
	// Deviations is how many standard deviations the reserve adds to the mean.
	Deviations float64
	// Exact draws every death, even in a book large enough to be simulated in groups.
	Exact bool

	// Target is the probability of ruin that the amount at risk is taken at: 0.5% if left out.
	Target param.Optional
	Stress stress.Stress
	// BondDuration is that of the assets, in years, if interest is stressed: 10 if left out.
	BondDuration param.Optional
}

// A Policy is one contract, or Count identical ones on different lives.
type Policy struct {
	Kind Kind
	// These are in years, and need not be whole.
	EntryAge, Term, Elapsed float64
	SumAssured              float64
	Count                   int
	// Fraction, from 0 to 1, is added to Count, for a model point whose weight is not whole.
	Fraction float64
	// Premium is the gross premium a year if PremiumGiven, or else it is calculated.
	Premium float64
	// PremiumTerm is the years from entry for which premiums are paid. Zero means throughout.
	PremiumTerm  float64
	PremiumGiven bool
	// PaidUp means that no more premiums are due, as after a single premium.
	PaidUp bool
	// Sex chooses the basis's table for that sex, if it has one.
	Sex Sex
	// Segment is the policy's place in the model's Segments, if it has any.
	Segment int32
}

// SetLifelong makes the term outlast any life from the policy's EntryAge, for whole-life cover or a life annuity.
func (p *Policy) SetLifelong() { p.Term = p.lifelongTerm() }

func (p *Policy) lifelongTerm() float64 { return oldestAge - math.Ceil(p.EntryAge) }

// SetPremium gives the policy a gross premium a year, in place of the calculated one.
func (p *Policy) SetPremium(amount float64) {
	p.Premium = amount
	p.PremiumGiven = true
}

// A Kind says when the sum assured is paid.
type Kind string

// The kinds of contract.
const (
	Term          Kind = "term"           // at death
	Endowment     Kind = "endowment"      // at death or expiry
	PureEndowment Kind = "pure-endowment" // at expiry
	Annuity       Kind = "annuity"        // yearly and continuously while alive; bought outright
)

// A Sex is that of a life. The zero value is one that is not known.
type Sex uint8

// The sexes.
const (
	Male Sex = iota + 1
	Female
)

// Basis is the technical basis on which premiums were set.
type Basis struct {
	Interest  float64
	Mortality mortality.Source
	Makeham   mortality.Makeham
	// Male and Female, where they are set, replace Mortality for policies of that sex.
	Male, Female mortality.Source
}

// Expenses are shares: Alpha of the sum at entry, Beta of each premium, Gamma of the sum a year (§4A).
type Expenses struct{ Alpha, Beta, Gamma float64 }

// Interest is the force of interest, dδ = Reversion (Mean - δ) dt + √Variance dW, from Start.
// In [3.1], Reversion is κ, Mean is δ0 and Variance is λ.
type Interest struct{ Start, Mean, Reversion, Variance float64 }

// Assets are set by their Rule or, if that is empty, are their Amount per policy.
type Assets struct {
	Rule   AssetsRule
	Amount float64
}

// FixedAssets returns initial assets of an amount per policy.
func FixedAssets(amount float64) Assets { return Assets{Amount: amount} }

// An AssetsRule is a way to calculate the initial assets.
type AssetsRule string

// Reserve makes the initial assets equal to the break-up reserve.
const Reserve AssetsRule = "reserve"

// Default returns 1,000 term policies, five years into twenty, on the technical basis of §4C.
func Default() *Model {
	force := math.Log(1.04)
	return &Model{
		Policy:    Policy{Kind: Term, EntryAge: 40, Term: 20, Elapsed: 5, SumAssured: 500_000, Count: 1000},
		Basis:     Basis{Interest: 0.04, Mortality: mortality.Source{Name: mortality.MakehamName}, Makeham: mortality.DefaultMakeham()},
		Expenses:  Expenses{Alpha: 0.03, Beta: 0.05, Gamma: 0.00275},
		Interest:  Interest{Start: force, Mean: force, Reversion: 0.1, Variance: 0.0001},
		Mortality: 1, Assets: Assets{Rule: Reserve}, Deviations: 2,
	}
}

func (p *Policy) lives() float64 { return float64(p.Count) + p.Fraction }

// livesDrawn is the whole number of lives that stand for the policy's in a simulation.
func (p *Policy) livesDrawn() float64 { return math.Ceil(p.lives()) }

func (p *Policy) remaining() float64 { return p.Term - p.Elapsed }

func (m *Model) portfolio() []Policy {
	switch {
	case len(m.Policies) > 0:
		return m.Policies
	case m.Synthetic:
		return synthetic(m.Kind, m.Count)
	}
	return []Policy{m.Policy}
}

// synthetic makes policies in the ranges that §4C calls typical. They are the same whatever the run's seed.
func synthetic(kind Kind, count int) []Policy {
	const (
		youngest, oldest = 30, 50
		mostYearsLeft    = 10
		// The paper does not say how long its policies have run.
		mostYearsElapsed       = 10
		sumUnit                = 1000
		fewestUnits, mostUnits = 100, 1000
	)
	source := random.New(0, 0, random.Lives)
	policies := make([]Policy, count)
	for i := range policies {
		age := youngest + (oldest-youngest)*source.Uniform()
		elapsed := mostYearsElapsed * source.Uniform()
		left := mostYearsLeft * (1 - source.Uniform())
		units := math.Floor(fewestUnits + (mostUnits-fewestUnits+1)*source.Uniform())
		policies[i] = Policy{
			Kind: kind, EntryAge: age - elapsed, Term: elapsed + left, Elapsed: elapsed,
			SumAssured: sumUnit * units, Count: 1,
		}
	}
	return policies
}
