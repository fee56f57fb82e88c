package lifeoffice

import (
	"slices"

	"ruinlab/sim/economy"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/reuse"
)

// firstWageGrowth is RWIR(0), the rise in real wages in the year before the start. It carries on if a source has no wages.
const firstWageGrowth = 0.015

// conditions are one year of the economy, on each path.
type conditions struct {
	year                      int
	prices, costs, wageGrowth byLane
	equities, gilts           byLane
}

func (e *Economy) source() economy.Source {
	if e.Source != nil {
		return e.Source
	}
	return &e.Wilkie
}

// table returns the source if it is a table, or else nil.
func (e *Economy) table() *economy.Table {
	table, _ := e.Source.(*economy.Table)
	return table
}

func (m *Model) checkEconomy(paths int) error {
	if table := m.Economy.table(); table != nil {
		return table.Check(paths, m.Years)
	}
	return nil
}

// EconomyInUse returns the source of a valid model's economies, and an empty path such as it asks that to fill.
func (m *Model) EconomyInUse() (economy.Source, economy.Path) {
	s := newConditionSource(&m.Economy, max(m.Years, 1))
	return s.source, s.path
}

// A conditionSource turns the economy's paths into yearly conditions, for one worker.
type conditionSource struct {
	source economy.Source
	path   economy.Path
	// wages lags the path's by a year, as customers respond to last year's rise: equations (2) and (14).
	wages []float64
	// spare holds years that are not kept.
	spare []conditions
}

func newConditionSource(e *Economy, years int) *conditionSource {
	index := func(meanForce float64) economy.Index {
		levels := make([]float64, years)
		// The first year's step is certain, as in equation (10).
		levels[0] = 1 + meanForce
		return economy.Index{MeanForce: meanForce, Levels: levels}
	}
	wages := slices.Repeat([]float64{firstWageGrowth}, years+1)
	return &conditionSource{
		source: e.source(),
		wages:  wages,
		spare:  make([]conditions, years),
		path: economy.Path{
			Equities: make([]float64, years), Gilts: make([]float64, years), RealWages: wages[1:],
			Prices: index(e.Prices), Expenses: index(e.Expenses), Escalation: e.Inflation,
		},
	}
}

func (s *conditionSource) draw(seed uint64, number int, years []conditions, lane int) {
	p := &s.path
	s.source.Draw(seed, number, p)
	lane &= lanes - 1
	prices, costs, wages := p.Prices.Levels[:len(years)], p.Expenses.Levels[:len(years)], s.wages[:len(years)]
	equities, gilts := p.Equities[:len(years)], p.Gilts[:len(years)]
	for t := range years {
		now := &years[t]
		now.year = t
		now.prices[lane] = prices[t]
		now.costs[lane] = costs[t]
		now.wageGrowth[lane] = wages[t]
		now.equities[lane] = equities[t]
		now.gilts[lane] = gilts[t]
	}
}

// Economies past this many years in all, 12 MB, are drawn again when needed.
const mostYearsKept = 250_000

// An economyPlan is all that a run's economies depend on.
type economyPlan struct {
	economy Economy
	seed    uint64
	years   int
	isKept  bool
}

// economies are a third of a run's work, and the same at every point of a sweep or a solve.
// Each item of the store is the years of a group of paths that go together.
type economies struct {
	economyPlan
	store *reuse.Store[[]conditions]
}

func (p economyPlan) Compute(batch.Runner) (*economies, error) {
	e := &economies{economyPlan: p}
	if p.isKept {
		e.store = reuse.NewStore(mostYearsKept/p.years/lanes, func(groups int) [][]conditions {
			return slices.Collect(slices.Chunk(make([]conditions, groups*p.years), p.years))
		})
	}
	return e, nil
}

// Paths is the number of paths that a later run can reuse.
func (e *economies) Paths() int { return lanes * e.store.Count() }

// load returns the years of so many paths from the first. Lanes beyond them repeat the last, so such a group is not kept.
func (e *economies) load(source *conditionSource, first, paths int) []conditions {
	store := e.store
	if paths < lanes {
		store = nil
	}
	return *store.Load(first/lanes, &source.spare, func(years *[]conditions) bool {
		for lane := range lanes {
			source.draw(e.seed, first+min(lane, paths-1), *years, lane)
		}
		return true
	})
}
