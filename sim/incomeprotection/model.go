// Package incomeprotection models a portfolio of lives who pay a premium while
// well and draw a benefit while sick. It follows two papers by Haberman,
// Butt and Rickayzen, which comments cite by year:
//
//   - "Multiple state models, simulation and insurer insolvency", Actuarial Research Paper 136 (2001)
//   - "Measuring process risk in income protection insurance" (2004)
//
// Equations (1) to (9) have the same numbers in both. The package goes on to new
// business and management, which neither models. docs/income-protection.md sets
// out the mathematics.
package incomeprotection

import (
	"ruinlab/sim/economy"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
	"ruinlab/sim/stress"
)

// Name is the model's name in scenarios and results.
const Name = "income-protection"

// Model is a portfolio and its management. Start from Default.
type Model struct {
	// Block is the portfolio, unless Blocks lists several. Beside Policies, they describe only the new business.
	Block
	Blocks []Block
	// Policies is a whole book. What a policy leaves out is as in Block.
	Policies []Policy
	// Scale multiplies the number of policies. Zero is 1.
	Scale float64
	// BookLoading is a share added to every premium, even one that is stated.
	BookLoading float64
	InForce     InForce
	// Own is the office's rates, for the basis ByTables and for lapses on any.
	Own OwnRates

	// Loading is the share added to a fair or break-even premium.
	Loading      float64
	EndAge       int
	DeathBenefit float64
	Review       Review
	// InitialAssets is per policy.
	InitialAssets float64
	// BondDuration is that of the bonds held, in years: 10 if left out.
	BondDuration param.Optional

	Lives       Lives
	Expenses    Expenses
	Economy     Economy
	Investment  strategy.Investment
	NewBusiness NewBusiness
	Reserves    Reserves
	Risk        Risk
	Engine      Engine
	// IsAimed draws each path a second time, shifted towards ruin, which sharpens the figures of the tail.
	IsAimed     bool
	Slips       Slips
	Stress      stress.Stress
	Reinsurance Reinsurance
}

// Reinsurance cedes a Share of each benefit, and all that is then above the Retention. Its zero value is none.
type Reinsurance struct {
	// Retention is a yearly benefit in today's money. Zero is no limit.
	Share, Retention float64
	// Loading is the reinsurer's margin on the ceded benefits that it expects: 15% if left out.
	Loading param.Optional
}

const defaultReinsuranceLoading = 0.15

// A Block is a group of like policies.
type Block struct {
	EntryAge      int
	Size          int
	Benefit       float64
	DeferredWeeks int
	Premium       Premium

	// Elapsed is the whole years since entry.
	Elapsed int
	// Claiming policies have drawn benefit for ClaimYears.
	Claiming   bool
	ClaimYears float64
	// OwnEndAge, if not zero, stands in place of the model's EndAge.
	OwnEndAge int
	// Level premiums and benefits do not escalate.
	Level bool
	// These choose rows of the office's own tables.
	Sex        Sex
	Occupation string
}

// A Premium is set by its Rule or, if that is empty, is its Amount a year.
type Premium struct {
	Rule   PremiumRule
	Amount float64
}

// FixedPremium returns a premium of an amount a year. No Loading is added to it.
func FixedPremium(amount float64) Premium { return Premium{Amount: amount} }

// A PremiumRule is a way to calculate the premium.
type PremiumRule string

// The premium rules.
const (
	Fair      PremiumRule = "fair"       // the equivalence premium in the fixed economy
	BreakEven PremiumRule = "break-even" // ruins half the paths when there are no initial assets (2004 §3.6)
)

// A Review resets the premium every few Years, by at most the share Cap. Zero years is never.
type Review struct {
	Years int
	Cap   float64
	Basis ReviewBasis
}

// A ReviewBasis says what a review resets the premium by.
type ReviewBasis string

// The bases of a review. An empty one is OnFund.
const (
	OnFund       ReviewBasis = "fund"       // to the premium at which assets equal reserves
	OnExperience ReviewBasis = "experience" // by claims so far against those expected
)

// Lives is how lives fall sick, recover, die and lapse.
type Lives struct {
	Basis Basis
	// These multiply the four transition rates.
	Sickness, Mortality, Recovery, SickMortality float64
	// Lapses is the share of paying lives that lapse in a year.
	Lapses float64
	// These are the standard deviations of the logarithms of each path's own multipliers.
	SicknessRisk, RecoveryRisk float64
}

// A Basis says what recovery and sick mortality depend on.
type Basis string

// The sickness bases.
const (
	Markov     Basis = "markov"   // age alone
	ByDuration Basis = "duration" // age and the time spent sick
	ByTables   Basis = "tables"   // the office's own rates of starting and ending a claim
)

// Expenses are per policy sold, per year paying, per year claiming and per claim started.
type Expenses struct{ Initial, Paying, Claiming, Claim float64 }

// Economy is the returns and inflation that the portfolio meets.
type Economy struct {
	Kind EconomyKind
	// Return is earned in the fixed economy, and sets the fair premium in all.
	Return                       float64
	Escalation, ExpenseInflation float64
	Inflation                    economy.Inflation
	Wilkie                       economy.Wilkie
	// Source, if set, draws the random economies in place of Wilkie.
	Source economy.Source
}

// An EconomyKind says how much of the economy is random.
type EconomyKind string

// The economies: DAM, SAM1 and SAM2 in 2004 §2.
const (
	Fixed         EconomyKind = "fixed"
	RandomReturns EconomyKind = "returns"
	Full          EconomyKind = "full"
)

// NewBusiness is who joins after the start.
type NewBusiness struct {
	Strategy NewBusinessStrategy
	// Entrants is the first year's intake as a share of the initial size.
	Entrants float64
	Years    int
	Growth   float64
	// Allocation is the share of the assets above reserves that SolvencyLed may spend.
	Allocation float64
	// LikePolicies has entrants buy what the model's Policies were when sold, in place of its blocks.
	LikePolicies bool
}

// A NewBusinessStrategy says how many entrants are accepted.
type NewBusinessStrategy string

// The new-business strategies.
const (
	Closed      NewBusinessStrategy = "closed"
	Steady      NewBusinessStrategy = "steady"
	SolvencyLed NewBusinessStrategy = "solvency-led"
)

// Reserves is the valuation basis, and the rate at which profit is discounted.
type Reserves struct {
	Basis              ReserveBasis
	Interest, Discount float64
	// Floor holds each life's reserve at zero or more.
	Floor bool
}

// A ReserveBasis says which sick time the reserve pays benefit on.
type ReserveBasis string

// The reserve bases.
const (
	Consistent  ReserveBasis = "consistent"
	AllSickness ReserveBasis = "all-sickness"
)

// Risk is what counts as ruin, and the probability of it that capital aims for.
type Risk struct {
	Test   RuinTest
	Target float64
	// Horizon, if not zero, limits the test against reserves to so many years.
	Horizon int
}

// A RuinTest says when ruin is judged.
type RuinTest string

// The tests of ruin.
const (
	AtEnd           RuinTest = "final"
	AgainstReserves RuinTest = "reserves"
)

// An Engine is a way to simulate the lives.
type Engine string

// The engines.
const (
	Auto   Engine = "auto"
	Exact  Engine = "exact"
	Pooled Engine = "pooled"
)

// Default returns 1,000 lives aged 30 on the study's basis (2001 §3.3 and §3.4; 2004 Table 1).
func Default() *Model {
	return &Model{
		Block:   Block{EntryAge: 30, Size: 1000, Benefit: 8000, DeferredWeeks: 13, Premium: Premium{Rule: Fair}},
		Loading: 0.05, EndAge: 65, Review: Review{Cap: 0.2},
		Lives:    Lives{Basis: Markov, Sickness: 1, Mortality: 1, Recovery: 1, SickMortality: 1},
		Expenses: Expenses{Initial: 200, Paying: 25, Claiming: 95, Claim: 200},
		Economy: Economy{
			Kind: RandomReturns, Return: 0.107, Escalation: 0.03, ExpenseInflation: 0.04,
			Inflation: economy.Independent, Wilkie: economy.Wilkie1995(),
		},
		Investment:  strategy.Investment{Strategy: strategy.Static, EquityShare: 0.5},
		NewBusiness: NewBusiness{Strategy: Closed, Entrants: 0.1, Years: 10, Growth: 0.03, Allocation: 0.4},
		Reserves:    Reserves{Basis: Consistent, Interest: 0.065, Discount: 0.15},
		Risk:        Risk{Test: AtEnd, Target: 0.05},
		Engine:      Auto,
		Own:         OwnRates{Mortality: mortality.Source{Name: mortality.AM92}},
	}
}

func (m *Model) blocks() []Block {
	if len(m.Blocks) > 0 {
		return m.Blocks
	}
	return []Block{m.Block}
}
