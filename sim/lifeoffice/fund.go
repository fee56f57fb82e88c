package lifeoffice

import (
	"slices"

	"ruinlab/sim/internal/balance"
)

// A fund holds the assets behind some of an office's businesses. It prices by its own solvency, sells from its own
// free assets and invests for itself. An office has just one, unless its funds are by block.
type fund struct {
	key        fundKey
	businesses []*business
	opening    opening
	balances
	atStart balances
	// These are the present year's. free is the assets above the liabilities, once its sales are paid for.
	free, strain byLane
}

// balances are a fund's at a year end.
type balances struct {
	assets, liabilities, solvencyRatio byLane
	// unexpired is the liability for the policies that carry on.
	unexpired byLane
	renewals  renewals
}

// A fundKey is the same for the blocks that share a fund.
type fundKey struct {
	entryAge, term int
	kind           Kind
	product        ProductName
}

func (m *Model) fundOf(b *Block) fundKey {
	if !m.Readings.FundsByBlock {
		return fundKey{}
	}
	return fundKey{b.EntryAge, b.Term, b.Kind, b.Name}
}

// fundFor adds one, if the line is the first of its fund.
func (o *office) fundFor(l *line) *fund {
	if i := slices.IndexFunc(o.funds, func(f *fund) bool { return f.key == l.fundKey }); i >= 0 {
		return o.funds[i]
	}
	f := &fund{key: l.fundKey}
	f.opening.shock = balance.NewShock(o.plan.Stress, o.plan.Valuation.Interest, o.plan.BondDuration)
	o.funds = append(o.funds, f)
	return f
}

// open sets all of the opening balances but the assets, once the policies have been counted.
func (f *fund) open(readings Readings) {
	before, held := &f.opening.before, &f.opening.held
	if readings.OpensOnUnexpired {
		before.liabilities = before.unexpired
		held.liabilities = held.unexpired
	}
	f.liabilities.fill(held.liabilities)
	f.unexpired.fill(held.unexpired)
	f.renewals.premiums.fill(held.premiums)
	f.renewals.expenses.fill(held.expenses)
}
