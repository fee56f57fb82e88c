package breakup

import (
	"context"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

// The run-off has no sickness, lapses or equities.
var unusedStresses = []string{
	stress.SicknessKey, stress.RecoveryKey, stress.ClaimsTodayKey, stress.LapsesKey, stress.LapsesTodayKey, stress.EquitiesKey,
}

func (m *Model) stressParams(noPremiums string) []param.Param {
	params := m.Stress.Params(unusedStresses...)
	for i, p := range params {
		params[i] = p.IdleIf(p.Key == stress.ExpensesKey && noPremiums != "", noPremiums)
	}
	return append(params, balance.BondDurationParam(&m.BondDuration, m.Stress))
}

// runOffBasis is the model with the stress on its mortality and interest, which no premium depends on.
// The stress is on the yearly rate of interest, and the model's are forces.
func (m *Model) runOffBasis() *Model {
	if m.Stress.Mortality == 0 && m.Stress.Interest == 0 {
		return m
	}
	stressed := *m
	stressed.Mortality *= 1 + m.Stress.Mortality
	for _, force := range []*float64{&stressed.Interest.Start, &stressed.Interest.Mean} {
		*force += math.Log1p(m.Stress.Interest / math.Exp(*force))
	}
	return &stressed
}

// strike takes today's deaths from the policies, and notes what they are paid.
func (p *plan) strike() {
	share := p.Stress.DeathsToday
	if share == 0 {
		return
	}
	p.policies = slices.Clone(p.policies)
	for i := range p.policies {
		policy := &p.policies[i]
		p.paidToday += share * policy.lives() * policy.benefits().death
		whole, fraction := math.Modf((1 - share) * policy.lives())
		policy.Count, policy.Fraction = int(whole), fraction
	}
}

var balanceSheet = balance.Measures("")

// BalanceSheet returns a result with only assets_held, reserves_held and own_funds. It draws no paths.
// The reserves are the mean liability. A later call or run can reuse it.
func (m *Model) BalanceSheet(ctx context.Context, options sim.Options) (*sim.Result, error) {
	r, err := m.newRun(ctx, options)
	if err != nil {
		return nil, err
	}
	return balance.Result(Name, options, balanceSheet, balance.Today(r.assets(), r.valuation.mean), r.kept), nil
}
