package economy

import (
	"math"

	"ruinlab/sim"
)

// A Table lists futures of the economy, such as an office's own scenarios. *Table is a Source
// whose path n is scenario n under any seed, so a run may have one path for each and no more.
//
// Each series holds yearly effective rates, scenario after scenario: year t of scenario n is at n*Years + t.
type Table struct {
	Years int
	// Bonds stand for whichever kind a model holds.
	Equities, Bonds, Inflation []float64
	// Wages, if empty, are left as the model has them.
	Wages []float64
	// Expenses is their inflation. If it is empty, they keep the model's gap above prices.
	Expenses []float64
}

// Scenarios is the number of futures that every series holds in full.
func (t *Table) Scenarios() int {
	if t == nil || t.Years < 1 {
		return 0
	}
	rates := min(len(t.Equities), len(t.Bonds), len(t.Inflation))
	for _, optional := range [...][]float64{t.Wages, t.Expenses} {
		if len(optional) > 0 {
			rates = min(rates, len(optional))
		}
	}
	return rates / t.Years
}

// Check returns an *sim.InputError if the table is too small for a run.
func (t *Table) Check(paths, years int) error {
	switch scenarios := t.Scenarios(); {
	case paths > scenarios || scenarios == 0:
		return sim.Invalid("paths", "%d are more than the economy's %d scenarios; use one path for each at most", paths, scenarios)
	case years > t.Years:
		return sim.Invalid("economy", "its scenarios last %d years, but the run lasts %d; lengthen them", t.Years, years)
	}
	return nil
}

// Draw copies a scenario into the path. Rather than repeat or invent one, it panics where Check would fail,
// which a run returns as an error.
func (t *Table) Draw(_ uint64, number int, path *Path) {
	if t == nil || path == nil || len(path.Equities) == 0 {
		return
	}
	if err := t.Check(number+1, len(path.Equities)); err != nil {
		panic(err)
	}
	first := number * t.Years
	inflation := t.Inflation[first:]
	grow(path.Equities, t.Equities[first:])
	grow(path.Gilts, t.Bonds[first:])
	grow(path.IndexLinked, t.Bonds[first:])
	if len(t.Wages) > 0 {
		for year := range path.RealWages {
			path.RealWages[year] = (1+t.Wages[first+year])/(1+inflation[year]) - 1
		}
	}
	path.Prices.compound(inflation, 1)
	if len(t.Expenses) > 0 {
		path.Expenses.compound(t.Expenses[first:], 1)
	} else {
		path.Expenses.compound(inflation, math.Exp(path.Expenses.MeanForce-path.Prices.MeanForce))
	}
}

func grow(growth, rates []float64) {
	for year := range growth {
		growth[year] = 1 + rates[year]
	}
}

// compound raises the index by each year's rate, and by a further factor.
func (index *Index) compound(rates []float64, factor float64) {
	for year := 1; year < len(index.Levels); year++ {
		index.Levels[year] = index.Levels[year-1] * (1 + rates[year-1]) * factor
	}
}
