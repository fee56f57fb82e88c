package lifeoffice

import (
	"reflect"
	"slices"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/economy"
)

// firstWageGrowth is RWIR(0), the rise in real wages in the year before the start. It carries on if a source has no wages.
const firstWageGrowth = 0.015

// conditions are one year of the economy, on each path.
type conditions struct {
	year                      int
	prices, costs, wageGrowth each
	equities, gilts           each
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

// Economies past this many years in all, 12 MB, are not kept.
const mostYearsKept = 250_000

// economies are a run's paths of the economy. They are a third of its work,
// and the same at every point of a sweep or a solve.
type economies struct {
	economy      Economy
	seed         uint64
	years, paths int
	all          []conditions
}

// Paths is the number of paths that a later run can reuse.
func (e *economies) Paths() int { return e.paths }

// from returns the years of the paths that go together from the given one.
func (e *economies) from(first int) []conditions { return e.all[first/lanes*e.years:][:e.years] }

// crews is how many times a worker takes on paths in a run.
func crews(paths int) int { return (paths + lanes - 1) / lanes }

// fit reports whether these are the paths that a run would draw.
func (e *economies) fit(m *Model, options sim.Options) bool {
	return e.seed == options.Seed && e.years == m.Years && e.paths >= options.Paths && reflect.DeepEqual(e.economy, m.Economy)
}

// keptEconomies returns the previous run's economies if they hold, or else room
// for this run's if it is one of many, or else nil.
func keptEconomies(m *Model, options sim.Options) (kept *economies, drawn bool) {
	if options.Previous != nil {
		e, ok := options.Previous.Kept.(*economies)
		if ok && e.fit(m, options) {
			return e, true
		}
	}
	if options.Once || want.Of(options) > want.Measures || options.Paths*m.Years > mostYearsKept {
		return nil, false
	}
	return &economies{m.Economy, options.Seed, m.Years, options.Paths, make([]conditions, crews(options.Paths)*m.Years)}, false
}
