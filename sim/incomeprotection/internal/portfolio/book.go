package portfolio

import (
	"slices"

	"ruinlab/sim/incomeprotection/internal/inforce"
	"ruinlab/sim/incomeprotection/internal/reserve"
	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

type solvedBook struct{ catalogue *reuse.Made[catalogue] }

func solveBook(cache *reuse.Cache, s *Spec) (solution, error) {
	contracts := make([]Contract, len(s.Lines))
	for i := range s.Lines {
		contracts[i] = s.Lines[i].Contract
	}
	made, err := reuse.Get(cache, cataloguePlan{s.Basis, reuse.Intern(cache, contracts)})
	return solvedBook{made}, err
}

func (solved solvedBook) fairPremiums(s *Spec) []float64 {
	fair := make([]float64, len(s.Lines))
	prices := map[*inforce.Cover]inforce.Price{}
	for i, cover := range solved.catalogue.Value().sold {
		price, isKnown := prices[cover]
		if !isKnown {
			price = cover.Price(s.Return, s.InitialExpense)
			prices[cover] = price
		}
		fair[i] = price.For(s.Lines[i].Benefit)
	}
	return fair
}

// book is the engine that pools all the lines as one.
type book struct {
	// rows are today's policies, of which there are so many, and then the entrants.
	rows      []inforce.Row
	today     int
	portfolio *Portfolio
	// pools are by time, if the entrants wait to be admitted. The first has all the lives whose number is certain.
	pools []*inforce.Pool
}

func (solved solvedBook) newEngine(s *Spec) engine {
	covers := solved.catalogue.Value()
	e := &book{rows: make([]inforce.Row, 0, len(s.Lines))}
	add := func(l *Line, cover *inforce.Cover, lives float64, joins int) {
		if lives > 0 {
			cohort := reserve.Cohort{Lives: lives, Joins: joins, Age: cover.Age, Years: cover.Years(), IsInForce: l.IsInForce && joins == 0}
			e.rows = append(e.rows, inforce.Row{Cover: cover, Cohort: cohort, Benefit: l.Benefit, Premium: l.Premium})
		}
	}
	for i := range s.Lines {
		add(&s.Lines[i], covers.today[i], s.Lines[i].Today, 0)
	}
	e.today = len(e.rows)
	for i := range s.Lines {
		for t, entrants := range s.Entrants[i] {
			add(&s.Lines[i], covers.sold[i], float64(entrants), t+1)
		}
	}
	for i := range e.rows {
		e.rows[i].Cohort.Life = &e.rows[i]
	}
	return e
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
