package portfolio

import (
	"slices"

	"ruinlab/sim"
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
	// Notes are on the policies and their tables.
	Notes sim.Notes
	// Steady has the indices at the fixed rates of escalation.
	Steady []flow.Index

	spec    *Spec
	engine  engine
	cohorts []*reserve.Cohort
	// claims are those expected in each year, of the cohorts whose size is certain.
	claims   []float64
	hasLevel bool
}

// Premiums are averages over today's policies.
type Premiums struct {
	// Charged has the loading on the calculated ones, and Fair is what all would be if none were stated.
	Charged, Fair float64
}

// New makes a portfolio, and finds its premiums. It takes over the spec's lines.
func New(cache *reuse.Cache, s Spec, loading float64) (*reuse.Made[*Portfolio], Premiums, error) {
	solved, err := solve(cache, &s)
	if err != nil {
		return nil, Premiums{}, err
	}
	premiums := s.sharePremiums(solved.fairPremiums(&s), loading)
	lines := reuse.Intern(cache, s.Lines)
	s.Lines = nil
	made, err := reuse.Get(cache, assembly{solved, lines, s})
	return made, premiums, err
}

// sharePremiums makes each line's a multiple of the average, so that the flows do not depend on the loading.
// They do where only some premiums are stated, as it then changes their proportions.
func (s *Spec) sharePremiums(fair []float64, loading float64) (average Premiums) {
	isMixed := slices.ContainsFunc(s.Lines, func(l Line) bool { return l.IsStated != s.Lines[0].IsStated })
	size := s.size()
	var stated, calculated, mean float64
	for i := range s.Lines {
		l := &s.Lines[i]
		share := l.Today / size
		average.Fair += share * fair[i]
		if l.IsStated {
			stated += share * l.Premium
		} else {
			calculated += share * fair[i]
			l.Premium = fair[i]
			if isMixed {
				l.Premium *= 1 + loading
			}
		}
		mean += share * l.Premium
	}
	for i := range s.Lines {
		l := &s.Lines[i]
		l.IsStated = true
		if mean > 0 {
			l.Premium /= mean
		} else {
			l.Premium = 1
		}
	}
	average.Charged = stated + calculated*(1+loading)
	return average
}

// An assembly is all that a Portfolio is made from.
type assembly struct {
	solved solution
	// lines are the spec's.
	lines *reuse.Made[[]Line]
	spec  Spec
}

func (a assembly) Compute(runner batch.Runner) (*Portfolio, error) {
	s := &a.spec
	s.Lines = a.lines.Value()
	p := &Portfolio{
		Size: s.size(), Entries: make([]flow.Entry, s.IntakeYears+1), Notes: s.notes(),
		spec: s, engine: a.solved.newEngine(s), hasLevel: slices.ContainsFunc(s.Lines, func(l Line) bool { return l.IsLevel }),
	}
	p.cohorts = p.engine.cohorts()
	for _, c := range p.cohorts {
		p.Years = max(p.Years, c.Joins+c.Years)
		p.Entries[c.Joins].Add(c.Lives/p.Size, s.entryOf(c))
	}
	p.claims = make([]float64, p.Years)
	for _, c := range p.cohorts {
		for t := 0; t < c.Years && s.isCertain(c.Joins); t++ {
			p.claims[c.Joins+t] += c.Lives * c.Claims(t)
		}
	}
	prices, costs := p.steady(p.Years)
	for t := range prices {
		p.Steady = append(p.Steady, flow.Index{Prices: float32(prices[t]), Costs: float32(costs[t])})
	}
	if s.HasFloor {
		p.Floor = reserve.NewFloor(p.cohorts, p.Size, p.Steady)
	}
	var err error
	p.Work, err = p.engine.prepare(runner, p)
	return p, err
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
