package incomeprotection

import (
	"cmp"
	"slices"

	"ruinlab/sim/economy"
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/future"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/portfolio"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/balance"
	"ruinlab/sim/strategy"
)

// This file hands each part of a valid model to the package that works on it.

func (m *Model) basis() (b portfolio.Basis, err error) {
	l, e := &m.Lives, &m.Expenses
	b = portfolio.Basis{
		Rates: sickness.Rates{
			ByDuration: l.Basis == ByDuration, Sickness: l.Sickness, Mortality: l.Mortality, Recovery: l.Recovery, SickMortality: l.SickMortality,
		},
		Terms: inforce.Terms{
			DeathBenefit: m.DeathBenefit, WhilePaying: e.Paying, WhileClaiming: e.Claiming, PerClaim: e.Claim,
			Interest: m.Reserves.Interest, Escalation: m.Economy.Escalation, ExpenseInflation: m.Economy.ExpenseInflation,
		},
		ReservesAllSickness: m.Reserves.Basis == AllSickness,
	}
	if b.Lapses, err = m.lapses(); err == nil {
		b.Tables, err = m.ownTables()
	}
	return b, err
}

// With more rows than this, a file is quicker as a book.
const mostRowsAsBlocks = 8

// request asks only for today's reserves.
func (m *Model) request() portfolio.Request {
	r := m.Reinsurance
	return portfolio.Request{
		Spec: m.portfolioSpec(), Loading: m.Loading, Stress: m.Stress, IsReviewed: m.Review.on(OnExperience).Years > 0,
		Treaty: portfolio.Treaty{Share: r.Share, Retention: r.Retention, Loading: r.Loading.Or(defaultReinsuranceLoading)},
	}
}

func (m *Model) portfolioSpec() portfolio.Spec {
	// A longer horizon is sampled as the whole run is.
	const longestShortHorizon = 5
	basis, _ := m.basis()
	s := portfolio.Spec{
		Basis: basis, IntakeYears: m.intakeYears(), SellsBySolvency: m.NewBusiness.Strategy == SolvencyLed,
		Return: m.Economy.Return, InitialExpense: m.Expenses.Initial, HasFloor: m.Reserves.Floor, MostBlocks: MaxBlocks,
		Spread: sickness.Pair{Sickness: m.Lives.SicknessRisk, Recovery: m.Lives.RecoveryRisk},
	}
	s.Lines, s.Entrants, s.Size = m.lines()
	if len(m.Policies) > 0 {
		s.MostBlocks = mostRowsAsBlocks
	}
	if m.Risk.Test == AgainstReserves && m.Risk.Horizon <= longestShortHorizon {
		s.Horizon = m.Risk.Horizon
	}
	switch {
	case m.Slips.RestartedThinning:
		s.Method = portfolio.Restarted
	case m.Engine == Exact:
		s.Method = portfolio.Exact
	case m.Engine == Pooled:
		s.Method = portfolio.Pooled
	}
	return s
}

func (m *Model) isLikeLives() bool {
	s := m.portfolioSpec()
	return s.IsLikeLives()
}

// lines are today's policies, scaled, and those that entrants buy. A block is both, and so is a row of a short file.
func (m *Model) lines() (lines []portfolio.Line, entrants map[int][]int, size float64) {
	lineOf := func(p *Policy, today float64) portfolio.Line {
		return portfolio.Line{
			Contract: portfolio.Contract{Life: p.life(), Claiming: p.Claiming, ClaimYears: p.ClaimYears, IsLevel: p.Level},
			Benefit:  p.Benefit, Premium: p.Premium, IsStated: p.PremiumGiven, Today: today, IsInForce: p.InForce,
		}
	}
	lines = make([]portfolio.Line, 0, len(m.Policies)+1)
	for p := range m.today() {
		if lives := p.Count * m.scale(); lives > 0 {
			lines = append(lines, lineOf(&p, lives))
			size += lives
		}
	}
	onSale := m.onSale()
	sizes := make([]float64, len(onSale))
	for i, p := range onSale {
		sizes[i] = p.Count * m.scale()
	}
	if len(m.Blocks) == 0 && len(sizes) == 1 {
		sizes[0] = size
	}
	entrants = map[int][]int{}
	isSoldAsListed := len(m.Policies) == 0 || m.NewBusiness.LikePolicies && len(onSale) == len(lines) && len(lines) <= mostRowsAsBlocks
	for i, intake := range m.intakes(sizes) {
		if isSoldAsListed {
			entrants[i] = intake
		} else if slices.Max(intake) > 0 {
			entrants[len(lines)] = intake
			lines = append(lines, lineOf(&onSale[i], 0))
		}
	}
	return lines, entrants, size
}

// Forecast says which engine a run will use and how long it will take, if that is more than a moment.
func (m *Model) Forecast(paths int) string {
	if m.Validate() != nil {
		return ""
	}
	request := m.request()
	request.IsDrawn = true
	return portfolio.Forecast(request, paths)
}

func (m *Model) economy() future.Economy {
	e := m.Economy
	plan := future.Economy{
		Source: &e.Wilkie, Escalation: e.Escalation, ExpenseInflation: e.ExpenseInflation,
		IsInflationRandom: e.Kind == Full, Inflation: e.Inflation, RaisesToPowers: m.Slips.PowerEscalation, ReturnShift: m.Stress.Interest,
	}
	if e.Kind == Fixed {
		plan.Source = future.Certain(1 + e.Return)
	} else if e.Source != nil {
		plan.Source = e.Source
	}
	return plan
}

// EconomyInUse returns the source of a valid model's economies, and an empty path such as it asks that to fill.
func (m *Model) EconomyInUse() (economy.Source, economy.Path) {
	// The model is valid, so this finds no fault.
	years, _ := m.checkPolicies()
	e := m.economy()
	return e.Source, future.NewMarkets(e, years).Path
}

func (e *Economy) isTable() bool {
	_, ok := e.Source.(*economy.Table)
	return ok
}

// on returns the review if it has this basis, or else one that is never due.
func (r *Review) on(basis ReviewBasis) flow.Review {
	if r.Years == 0 || cmp.Or(r.Basis, OnFund) != basis {
		return flow.Review{}
	}
	return flow.Review{Years: r.Years, Cap: r.Cap}
}

func (m *Model) management() fund.Management {
	return fund.Management{
		Review: m.Review.on(OnFund), Investment: m.Investment,
		SellsBySolvency: m.NewBusiness.Strategy == SolvencyLed, Allocation: m.NewBusiness.Allocation,
	}
}

// decidesRuin is as much of a path as the test of ruin reads.
func (m *Model) decidesRuin() portfolio.Extent {
	if m.Risk.Test == AgainstReserves {
		return portfolio.Extent{Years: m.Risk.Horizon}
	}
	management := m.management()
	return portfolio.Extent{IsCashOnly: !management.Responds()}
}

func (m *Model) fundRules(made portfolio.Answer) fund.Rules {
	lives := made.Stressed.Value()
	r := fund.Rules{
		Years: lives.Years, Entries: lives.Entries, Floor: lives.Floor, Management: m.management(),
		FirstTested: lives.Years, LastTested: lives.Years, Discount: m.Reserves.Discount, Interest: m.Reserves.Interest + m.Stress.Interest,
		Shock:       balance.NewShock(m.Stress, m.Reserves.Interest, m.BondDuration),
		EntryBefore: made.Before.Entries[0], FloorBefore: made.Before.Floor,
	}
	r.Shock.Cost = made.StressCost
	if m.Economy.Kind == Fixed && !r.Shock.MovesMarkets() {
		// Every asset earns the same.
		r.Investment.Strategy = strategy.Static
	}
	if m.Risk.Test == AgainstReserves {
		r.FirstTested = 1
		r.LastTested = min(cmp.Or(m.Risk.Horizon, lives.Years), lives.Years)
	}
	return r
}
