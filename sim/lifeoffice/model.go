// Package lifeoffice models an office that keeps selling policies, and prices
// and invests by how solvent it is. It follows P. O. Apere, "Modelling life
// insurance new business risk" (City University, 2005), whose sections and
// equations the comments cite; those like 3A.9 are in its appendices.
// docs/life-office.md sets out the mathematics.
package lifeoffice

import (
	"ruinlab/sim/economy"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
	"ruinlab/sim/stress"
)

// Name is the model's name in scenarios and results.
const Name = "life-office"

// Model is a market and, if enabled, a company inside it. Start from Default.
type Model struct {
	// Block is the portfolio, unless Blocks lists several.
	Block
	Blocks []Block
	// Loading is the share added to every premium.
	Loading float64

	Market  Management
	Company Company
	Demand  Demand
	// ShareCap limits sales to a share of demand.
	ShareCap float64
	// WindUp is the solvency ratio below which an office stops for good.
	WindUp Limit

	Valuation Valuation
	// These two apply to new business only, and to the company alone if there is one.
	Underwriting Underwriting
	Reinsurance  Reinsurance

	Economy Economy
	Makeham mortality.Makeham
	Years   int
	Risk    Risk
	// Cohort is the year of the sales whose own cash flow is charted: 2 if left out. 0 is the year before the start.
	Cohort param.Optional

	Readings Readings
	Slips    Slips

	// Stress strikes the market and any company alike.
	Stress stress.Stress
	// BondDuration is that of the gilts held, in years: 10 if left out.
	BondDuration param.Optional
}

// A Block is one product sold at one age.
type Block struct {
	Product
	EntryAge int
	// Size is the number written in the year before the start.
	Size int
	// CompanyShare is the company's share of this block at the start.
	CompanyShare float64
	// OwnUnderwriting stands in for the model's.
	OwnUnderwriting OwnUnderwriting
}

// A Setting is a word that stands in place of a number.
type Setting string

// The settings.
const (
	Off      Setting = "off"      // of a Limit: there is none
	Dynamic  Setting = "dynamic"  // of an allocation: it rises with solvency
	Standard Setting = "standard" // of an elasticity: 3, or 3.1 for the constant curve
)

// A Limit is its Value, unless it has a Setting.
type Limit struct {
	Setting Setting
	Value   float64
}

// LimitAt returns a limit that is a number: a wind-up ratio, a cap on growth, an allocation or an elasticity.
func LimitAt(value float64) Limit { return Limit{Value: value} }

// or returns the limit's value, or the one given if it has a setting.
func (l Limit) or(none float64) float64 {
	if l.Setting != "" {
		return none
	}
	return l.Value
}

// Management is how an office is capitalised and run.
type Management struct {
	// SolvencyRatio is assets over liabilities at the start.
	SolvencyRatio float64
	Strategy      Pricing
	// Allocation is the share of free assets that may be spent on new business each year.
	Allocation Limit
	Investment strategy.Investment
	// Pivot is the solvency ratio at which the base premium is charged. Left out, it is 1, or 1.25 for Discount and Surcharge.
	Pivot   param.Optional
	Dynamic DynamicAllocation
}

// Pricing is how the premium responds to solvency.
type Pricing string

// The pricing strategies: NBS-1 to NBS-4 in §2.2.2.
const (
	Expand      Pricing = "expand"
	Consolidate Pricing = "consolidate"
	Discount    Pricing = "discount"
	Surcharge   Pricing = "surcharge"
)

// A Company has random deaths and lapses, and competes for the market's demand (§2.4).
type Company struct {
	Enabled bool
	Management
	// Response is the strength of its pricing strategy, for all its products.
	Response float64
	Control  Control
	// ShareLimit is the most of the market's demand that it can win.
	ShareLimit float64
	// Elasticity is that of its share to its price. Left out, it is 4, or 4.1 for the constant curve.
	Elasticity param.Optional
}

// Control says who decides the company's share of demand.
type Control string

// The kinds of control.
const (
	ByManagement Control = "management"
	ByRegulator  Control = "regulator"
)

// Demand is how customers respond to price and wages.
type Demand struct {
	Curve DemandCurve
	Wages bool
	// GrowthCap limits the yearly rise in demand.
	GrowthCap Limit
	// With Wages, demand grows by WageIntercept + WageSlope × the rise in real wages: 0.98 and 6 if left out.
	WageIntercept, WageSlope param.Optional
	// Lapses are the table's times 1 - LapseSlope × that rise: 2 if left out.
	LapseSlope param.Optional
}

// A DemandCurve is the form of the response to price.
type DemandCurve string

// The demand curves.
const (
	Exponential DemandCurve = "exponential"
	Constant    DemandCurve = "constant"
)

// Underwriting at a positive Level takes healthier lives, and fewer of them.
type Underwriting struct {
	Level float64
	// Expense scales the expense at issue.
	Expense float64
}

// OwnUnderwriting is one block's. What it leaves out is as in the model's Underwriting.
type OwnUnderwriting struct{ Level, Expense param.Optional }

func (m *Model) underwritingOf(b *Block) Underwriting {
	own := b.OwnUnderwriting
	return Underwriting{Level: own.Level.Or(m.Underwriting.Level), Expense: own.Expense.Or(m.Underwriting.Expense)}
}

// Reinsurance cedes a Share of new business under a Treaty.
type Reinsurance struct {
	Treaty Treaty
	Share  float64
}

// A Treaty is a form of reinsurance.
type Treaty string

// The treaties (§4.6.2 and §4.6.3).
const (
	NoTreaty        Treaty = "none"
	QuotaCommission Treaty = "quota-commission"
	QuotaRebate     Treaty = "quota-rebate"
	DeficitAccount  Treaty = "deficit-account"
)

// Economy is the source of returns, with the mean forces of the price and expense indices.
type Economy struct {
	Prices, Expenses float64
	Inflation        economy.Inflation
	Wilkie           economy.Wilkie
	// Source, if set, draws the economies in place of Wilkie.
	Source economy.Source
}

// Default returns the thesis's base market: ten-year term cover at age 55.
// It follows Table 2.1, §2.5.2.7 and, for the company, §2.5.3.6.
func Default() *Model {
	management := Management{
		SolvencyRatio: 1.5, Strategy: Expand, Allocation: Limit{Value: 0.4},
		Investment: strategy.Investment{Strategy: strategy.Matched, EquityShare: 0.5},
	}
	return &Model{
		Block:    Block{Product: PT1.Product(), EntryAge: 55, Size: 10_000, CompanyShare: 0.25},
		Market:   management,
		Company:  Company{Management: management, Response: 0.4, Control: ByManagement, ShareLimit: 0.4},
		Demand:   Demand{Curve: Exponential, GrowthCap: Limit{Setting: Off}},
		ShareCap: 1, WindUp: Limit{Setting: Off},
		Valuation: Base.Valuation(), Underwriting: Underwriting{Expense: 1},
		Reinsurance: Reinsurance{Treaty: NoTreaty, Share: 0.25},
		Economy:     Economy{Prices: 0.03, Expenses: 0.047, Inflation: economy.Independent, Wilkie: economy.Wilkie1995()},
		Makeham:     mortality.DefaultMakeham(), Years: 20, Risk: Risk{Target: defaultTarget},
	}
}

func (m *Model) blocks() []Block {
	if len(m.Blocks) > 0 {
		return m.Blocks
	}
	return []Block{m.Block}
}
