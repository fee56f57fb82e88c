package portfolio

import (
	"math"
	"slices"

	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

type solvedBook struct{ catalogue *reuse.Made[*catalogue] }

func solveBook(cache *reuse.Cache, s *Spec) (solution, error) {
	plan := cataloguePlan{basis: s.Basis, deferredWeeks: map[int]bool{}}
	for i := 0; i < len(s.Lines) && s.Tables == nil; i++ {
		plan.endAge = max(plan.endAge, s.Lines[i].EndAge)
		plan.deferredWeeks[s.Lines[i].DeferredWeeks] = true
	}
	made, err := reuse.Get(cache, plan)
	return solvedBook{made}, err
}

func (solved solvedBook) fairPremiums(runner batch.Runner, s *Spec, wantsAll bool) ([]float64, error) {
	var lines []int
	for i := range s.Lines {
		if wantsAll || !s.Lines[i].IsStated {
			lines = append(lines, i)
		}
	}
	covers, err := solved.catalogue.Value().covers(runner, len(lines), func(i int) Contract { return s.Lines[lines[i]].asSold() }, true)
	if err != nil {
		return nil, err
	}
	fair := slices.Repeat([]float64{math.NaN()}, len(s.Lines))
	prices := map[*inforce.Cover]inforce.Price{}
	for i, cover := range covers {
		price, isKnown := prices[cover]
		if !isKnown {
			price = cover.Price(s.Return, s.InitialExpense)
			prices[cover] = price
		}
		fair[lines[i]] = price.For(s.Lines[lines[i]].Benefit)
	}
	return fair, nil
}

func (solvedBook) draws(wanted Extent) Extent { return wanted }

// book is the engine that pools all the lines as one.
type book struct {
	// rows are today's policies, of which there are so many, and then the entrants.
	rows      []inforce.Row
	today     int
	portfolio *Portfolio
	// pools are by time, if the entrants wait to be admitted. The first has all the lives whose number is certain.
	pools []*inforce.Pool
	// entries are those of all who join at each time.
	entries []flow.Entry
}

func (solved solvedBook) newEngine(runner batch.Runner, s *Spec, withYears bool) (engine, error) {
	e := &book{rows: make([]inforce.Row, 0, len(s.Lines))}
	contracts := make([]Contract, 0, len(s.Lines))
	add := func(l *Line, contract Contract, lives float64, joins int) {
		if lives > 0 {
			e.rows = append(e.rows, inforce.Row{Cohort: l.cohort(lives, joins), Benefit: l.kept(), Premium: l.Premium})
			contracts = append(contracts, contract)
		}
	}
	for i := range s.Lines {
		add(&s.Lines[i], s.Lines[i].Contract, s.Lines[i].Today, 0)
	}
	e.today = len(e.rows)
	for i := range s.Lines {
		for t, entrants := range s.Entrants[i] {
			add(&s.Lines[i], s.Lines[i].asSold(), float64(entrants), t+1)
		}
	}
	covers, err := solved.catalogue.Value().covers(runner, len(contracts), func(i int) Contract { return contracts[i] }, withYears)
	for i, cover := range covers {
		e.rows[i].Cover = cover
		e.rows[i].Cohort.Life = &e.rows[i]
	}
	return e, err
}

func (e *book) cohorts() []*reserve.Cohort {
	all := make([]*reserve.Cohort, len(e.rows))
	for i := range e.rows {
		all[i] = &e.rows[i].Cohort
	}
	return all
}

func (e *book) charted() ([]*reserve.Cohort, bool) { return e.portfolio.cohorts[:e.today], false }

func (e *book) prepare(runner batch.Runner, p *Portfolio) (work Work, err error) {
	s := p.spec
	e.portfolio = p
	e.entries = make([]flow.Entry, s.IntakeYears+1)
	for _, c := range p.cohorts[e.today:] {
		e.entries[c.Joins].Add(c.Lives/p.Size, s.entryOf(c))
	}
	sampling := inforce.Sampling{Horizon: s.Horizon, HasLongTail: s.Rates.ByDuration}
	threshold, isEnough := sampling.Threshold(e.rows)
	if s.Method.isExact() {
		threshold = 0
	}
	groups := [][]inforce.Row{e.rows}
	if s.SellsBySolvency {
		groups[0] = e.rows[:e.today]
		for t := 1; t <= s.IntakeYears; t++ {
			groups = append(groups, slices.DeleteFunc(slices.Clone(e.rows[e.today:]), func(r inforce.Row) bool { return r.Cohort.Joins != t }))
		}
	}
	work = Work{manner: "as one book", IsExact: threshold == 0, isThin: !isEnough}
	for _, rows := range groups {
		pool := inforce.NewPool(rows, p.Years, p.Floor.Classes(), sampling, threshold)
		if s.Spread != (sickness.Pair{}) && err == nil {
			err = pool.SolveGrids(runner, s.Spread)
		}
		e.pools = append(e.pools, pool)
		work.Followed += pool.Followed()
	}
	return work, err
}
