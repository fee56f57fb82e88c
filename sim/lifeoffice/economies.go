package lifeoffice

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/cascade"
	"ruinlab/sim/internal/random"
)

const firstWageGrowth = 0.015

// conditions are one year of the economy.
type conditions struct {
	year                      int
	prices, costs, wageGrowth float64
	equities, gilts           float64
}

// A forecaster is one worker's means of drawing economies.
type forecaster struct {
	Economy
	path                        *cascade.Path
	gilts, wages, prices, costs []float64
}

func newForecaster(e Economy, years int) *forecaster {
	series := func() []float64 { return make([]float64, years) }
	f := &forecaster{Economy: e, path: cascade.NewPath(e.Wilkie, years), gilts: series(), wages: make([]float64, years+1), prices: series(), costs: series()}
	f.wages[0], f.prices[0], f.costs[0] = firstWageGrowth, 1+e.Prices, 1+e.Expenses
	return f
}

func (f *forecaster) draw(seed uint64, path int, years []conditions) {
	f.path.Draw(seed, path)
	f.path.Gilts(f.gilts)
	f.path.RealWages(f.wages[1:])
	f.path.Index(f.prices, f.Prices, f.Inflation, random.Prices)
	f.path.Index(f.costs, f.Expenses, f.Inflation, random.Expenses)
	for t := range years {
		now := &years[t]
		now.year, now.prices, now.costs, now.wageGrowth = t, f.prices[t], f.costs[t], f.wages[t]
		now.equities, now.gilts = f.path.Equities[t], f.gilts[t]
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

func (e *economies) path(number int) []conditions { return e.all[number*e.years:][:e.years] }

// keptEconomies returns the previous run's economies if they hold, or else room
// for this run's if it is one of many, or else nil.
func keptEconomies(m *Model, options sim.Options) (kept *economies, drawn bool) {
	if options.Previous != nil {
		if e, ok := options.Previous.Kept.(*economies); ok && e.economy == m.Economy && e.seed == options.Seed && e.years == m.Years && e.paths >= options.Paths {
			return e, true
		}
	}
	if !options.MeasuresOnly || options.Paths*m.Years > mostYearsKept {
		return nil, false
	}
	return &economies{m.Economy, options.Seed, m.Years, options.Paths, make([]conditions, options.Paths*m.Years)}, false
}
