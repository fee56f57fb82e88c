package portfolio

import (
	"cmp"
	"slices"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

// A Portfolio is ready to be drawn at any average premium. Its money is per policy today.
type Portfolio struct {
	Years int
	Size  float64
	// Entries are today's policies, and then all who may join in each year.
	Entries []flow.Entry
	Floor   *reserve.Floor
	Work    Work
	Treaty  TreatyValues
	// Steady has the indices at the fixed rates of escalation.
	Steady []flow.Index

	spec     *Spec
	engine   engine
	cohorts  []*reserve.Cohort
	expected *expectation
	// payments are those of the treaty, by the time at which the lives join.
	payments []payments
	hasLevel bool
}

// An assembly is all that a Portfolio is made from.
type assembly struct {
	solved solution
	// lines are the spec's.
	lines *reuse.Made[[]Line]
	spec  Spec
	// expected is nil if nothing depends on it.
	expected *reuse.Made[*expectation]
	// Unless it isDrawn, the portfolio has only today's reserves.
	isDrawn bool
}

func (a assembly) Compute(runner batch.Runner) (p *Portfolio, err error) {
	s := &a.spec
	s.Lines = a.lines.Value()
	p = &Portfolio{
		Size: s.Size, Entries: make([]flow.Entry, s.IntakeYears+1), spec: s, expected: new(expectation),
		hasLevel: slices.ContainsFunc(s.Lines, func(l Line) bool { return l.IsLevel }),
	}
	if p.engine, err = a.solved.newEngine(runner, s, a.isDrawn); err != nil {
		return nil, err
	}
	p.cohorts = p.engine.cohorts()
	for _, c := range p.cohorts {
		p.Years = max(p.Years, c.Joins+c.Years)
		p.Entries[c.Joins].Add(c.Lives/p.Size, s.entryOf(c))
	}
	if a.expected != nil {
		p.expected = a.expected.Value()
	}
	if slices.ContainsFunc(s.Lines, func(l Line) bool { return l.ceded > 0 }) {
		p.addTreaty()
	}
	if !a.isDrawn {
		p.Floor = p.newFloor(0)
		return p, nil
	}
	p.Years = min(p.Years, cmp.Or(s.Drawn.Years, p.Years))
	p.Steady = p.indices(p.Years)
	p.Floor = p.newFloor(p.Years)
	p.Work, err = p.engine.prepare(runner, p)
	return p, err
}

func (p *Portfolio) newFloor(years int) *reserve.Floor {
	if !p.spec.HasFloor {
		return nil
	}
	return reserve.NewFloor(p.cohorts, p.Size, p.indices(years))
}

func (p *Portfolio) indices(years int) (steady []flow.Index) {
	prices, costs := p.steady(years)
	for t := range prices {
		steady = append(steady, flow.Index{Prices: float32(prices[t]), Costs: float32(costs[t])})
	}
	return steady
}

func (p *Portfolio) steady(years int) (prices, costs []float64) {
	return flow.Steady(p.spec.Terms.Escalation, years), flow.Steady(p.spec.Terms.ExpenseInflation, years)
}

// isCertain reports whether the number who join at a time does not depend on the fund.
func (s *Spec) isCertain(joins int) bool { return joins == 0 || !s.SellsBySolvency }

// entryOf is that of one of a cohort's policies.
func (s *Spec) entryOf(c *reserve.Cohort) flow.Entry {
	_, v := c.Opening()
	entry := flow.Entry{Premiums: v.Premiums, Benefits: v.Benefits, Expenses: v.Expenses}
	if !c.IsInForce {
		entry.Cost = s.InitialExpense
	}
	return entry
}
