package lifeoffice

import (
	"context"
	"math"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/stress"
)

// The office has no lives who fall sick.
var unusedStresses = []string{stress.SicknessKey, stress.RecoveryKey, stress.ClaimsTodayKey}

// stressed is a yearly rate whose force is multiplied by 1 + x.
func stressed(q, x float64) float64 {
	if x == 0 {
		return q
	}
	return 1 - math.Pow(1-q, 1+x)
}

// An opening is an office's policies at the start: before the stress, and as they are then held.
type opening struct {
	before, held inForce
	shock        balance.Shock
}

// An inForce is some policies' liabilities, the part of those that carries on, and next year's premiums and expenses.
type inForce struct{ liabilities, unexpired, premiums, expenses float64 }

// add counts a line's policies that have just ended year d of their term. A share of those that would carry on have left.
func (h *inForce) add(l *line, d int, policies, left float64) {
	ended := &l.existing.years[d]
	held, expiring := policies*ended.liability, policies*ended.expiringLiability
	if d == l.Term-1 {
		expiring = held
	}
	h.liabilities += held - left*(held-expiring)
	h.unexpired += (1 - left) * (held - expiring)
	h.premiums += (1 - left) * policies * l.premium * ended.nextKept
	h.expenses += (1 - left) * policies * ended.nextExpense
}

// strike takes today's deaths and lapses from some policies, pays for them, and returns how many stay. A company keeps whole ones.
func (o *opening) strike(l *line, d int, policies float64, x *stress.Stress, isWhole bool) (staying float64) {
	ended := &l.existing.years[d]
	lapses := (1 - x.DeathsToday) * x.LapsesToday
	o.shock.Cost += policies * (x.DeathsToday*ended.nextOnDeath + lapses*ended.nextOnLapse)
	staying = policies * (1 - x.DeathsToday - lapses)
	if isWhole {
		staying = math.Round(staying)
	}
	o.held.add(l, d, policies, over(policies-staying, policies))
	return staying
}

// startFrom gives each fund, on one path, what the stress leaves of an initial solvency ratio.
// The initial assets are that ratio times the liabilities (§2.3.1).
func (o *office) startFrom(lane int, ratio float64) {
	o.assets[lane], o.solvencyRatio[lane] = 0, ratio
	for _, f := range o.funds {
		before, held := &f.opening.before, &f.opening.held
		assets := ratio * before.liabilities
		f.solvencyRatio[lane] = ratio
		if o.isStressed && held.liabilities > 0 {
			assets = f.opening.shock.After(assets, o.management.Investment.Share(assets, assets-before.unexpired, ratio))
			f.solvencyRatio[lane] = assets / held.liabilities
		}
		f.assets[lane] = assets
		o.assets[lane] += assets
	}
	if _, held := o.openingLiabilities(); o.isStressed && held > 0 {
		o.solvencyRatio[lane] = o.assets[lane] / held
	}
}

// openingLiabilities are those before the stress, and as they are then held.
func (o *office) openingLiabilities() (before, held float64) {
	for _, f := range o.funds {
		before += f.opening.before.liabilities
		held += f.opening.held.liabilities
	}
	return before, held
}

// today returns the assets and the liabilities of the office that the results describe.
func (p *plan) today() (assets, liabilities float64) {
	o := newOffice(p.marketPlan, nil)
	if p.Company.Enabled {
		o = newOffice(p, o)
	}
	_, liabilities = o.openingLiabilities()
	return o.atStart.assets[0], liabilities
}

var balanceSheet = balance.Measures("")

// BalanceSheet returns a result with only assets_held, reserves_held and own_funds. It draws no paths.
func (m *Model) BalanceSheet(ctx context.Context, options sim.Options) (*sim.Result, error) {
	if _, err := batch.Start(ctx, options, m.checkInputs); err != nil {
		return nil, err
	}
	p, err := newPlan(m)
	if err != nil {
		return nil, err
	}
	return balance.Result(Name, options, balanceSheet, balance.Today(p.today()), nil), nil
}
