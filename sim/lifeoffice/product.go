package lifeoffice

import (
	"math"

	"ruinlab/sim/mortality"
)

// A Product is a contract, its costs and its customers.
type Product struct {
	// Name is the standard product that the other fields started from.
	Name       ProductName
	Kind       Kind
	Term       int
	SumAssured float64
	Premium    Premium

	Table mortality.Source
	// Mortality multiplies the table.
	Mortality float64
	// Lapses are by policy year; the last stands for all later years.
	Lapses []float64
	// Surrender is the share of the reserve that a lapsing policy is paid.
	Surrender float64

	Commission Commission
	Expenses   Expenses

	// Response is the strength of the market's pricing strategy.
	Response   float64
	Elasticity Limit
}

// A Kind says when the sum assured is paid.
type Kind string

// The kinds of contract.
const (
	Term      Kind = "term"      // on death
	Endowment Kind = "endowment" // on death or at expiry
)

// A Premium is from the profit test if that is its Rule, else from the Tariff
// if there is one, else the Amount.
type Premium struct {
	Rule   PremiumRule
	Tariff []Rate
	Amount float64
}

// FixedPremium returns a premium of an amount a year at every age.
func FixedPremium(amount float64) Premium { return Premium{Amount: amount} }

// A PremiumRule is a way to calculate the premium.
type PremiumRule string

// ProfitTest is the premium at which the monthly profit test gives zero.
const ProfitTest PremiumRule = "profit-test"

// A Rate is the premium at one age. A tariff lists them by rising age.
type Rate struct{ Age, Premium float64 }

// Commission is a share of each premium: Initial for the first Years, then Renewal.
type Commission struct {
	Initial float64
	Years   int
	Renewal float64
}

// Expenses are an amount and a share of the premium at issue, then an amount a year.
type Expenses struct{ Initial, PremiumShare, Renewal float64 }

// A ProductName is one of the thesis's products.
type ProductName string

// The thesis's products.
const (
	PT1 ProductName = "PT1" // term cover
	PT2 ProductName = "PT2" // term cover with all initial commission in the first year
	PT3 ProductName = "PT3" // endowment
	PT4 ProductName = "PT4" // endowment with one year of initial commission
)

// Product returns the named product: PT1 from Table 2.1, PT2 from 4A.1, and PT3 and PT4 from 4A.2.
func (name ProductName) Product() Product {
	tariff := func(at35, at45, at55 float64) Premium {
		return Premium{Tariff: []Rate{{35, at35}, {45, at45}, {55, at55}}}
	}
	p := Product{
		Name: name, Kind: Term, Term: 10, SumAssured: 100_000, Premium: tariff(183.60, 342.96, 874.20),
		Table: mortality.Source{Name: mortality.TM92}, Mortality: 0.7, Lapses: []float64{0.10, 0.05},
		// ICR is 125% of the premium, as in 3A.6. Table 2.1 has 125% of the LAUTRO scale.
		Commission: Commission{Initial: 1.25, Years: 4, Renewal: 0.025},
		Expenses:   Expenses{Initial: 115, PremiumShare: 0.05, Renewal: 15},
		Response:   0.3, Elasticity: Limit{Setting: Standard},
	}
	if name == PT2 {
		p.Commission.Initial = 4.2567
		p.Commission.Years = 1
	}
	if name == PT3 || name == PT4 {
		p.Kind = Endowment
		p.SumAssured = 10_000
		p.Premium = tariff(1281.40, 1294.05, 1340.45)
		p.Table.Name = mortality.AM92
		p.Mortality = 0.9
		p.Lapses = []float64{0.10, 0.08, 0.06, 0.04, 0.02}
		p.Surrender = 0.85
		p.Response = 0.2
		p.Elasticity = Limit{Value: 0.2}
	}
	if name == PT4 {
		p.Commission.Years = 1
		p.Premium = tariff(859.25, 866.00, 890.75)
		p.Expenses.Initial = 150
		p.Expenses.Renewal = 40
	}
	return p
}

// At returns the stated premium at an age: geometric between a tariff's ages and beyond them.
func (p Premium) At(age float64) float64 {
	switch len(p.Tariff) {
	case 0:
		return p.Amount
	case 1:
		return p.Tariff[0].Premium
	}
	i := 1
	for i < len(p.Tariff)-1 && age > p.Tariff[i].Age {
		i++
	}
	younger, older := p.Tariff[i-1], p.Tariff[i]
	return younger.Premium * math.Pow(older.Premium/younger.Premium, (age-younger.Age)/(older.Age-younger.Age))
}

func (p *Product) lapseRate(duration int) float64 { return p.Lapses[min(duration, len(p.Lapses)-1)] }

// commissionRate is equation (3A.14).
func (p *Product) commissionRate(duration int) float64 {
	if duration < p.Commission.Years {
		return p.Commission.Initial
	}
	return p.Commission.Renewal
}

func (p *Product) maturity() float64 {
	if p.Kind == Endowment {
		return p.SumAssured
	}
	return 0
}
