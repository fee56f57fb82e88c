package economy

import (
	"math"
	"slices"
)

// Tabulate lists the first futures that a source gives a model. Drawing from the table gives them again.
// wanted is a path as the model asks for it, in which an index with no levels rises steadily at its mean.
func Tabulate(source Source, wanted Path, seed uint64, scenarios int) *Table {
	years := len(wanted.Equities)
	t := &Table{Years: years}
	if source == nil || years == 0 {
		return t
	}
	path := Path{
		Equities: make([]float64, years), Gilts: slices.Clone(wanted.Gilts), IndexLinked: slices.Clone(wanted.IndexLinked),
		RealWages: slices.Clone(wanted.RealWages), Escalation: wanted.Escalation,
		Prices: wanted.Prices.over(years), Expenses: wanted.Expenses.over(years),
	}
	for number := range scenarios {
		source.Draw(seed, number, &path)
		t.add(&path)
	}
	if t.keepsGap(math.Exp(path.Expenses.MeanForce - path.Prices.MeanForce)) {
		t.Expenses = nil
	}
	return t
}

// over returns the index with room for the end of every year, if it is wanted at all.
func (index Index) over(years int) Index {
	if len(index.Levels) > 0 {
		index.Levels = slices.Repeat([]float64{1}, years+1)
	}
	return index
}

func (index *Index) rate(year int) float64 {
	if len(index.Levels) == 0 {
		// Rounding gives back the rate that the force was made from.
		const scale = 1e14
		return math.Round(math.Expm1(index.MeanForce)*scale) / scale
	}
	return index.Levels[year+1]/index.Levels[year] - 1
}

func (t *Table) add(path *Path) {
	bonds := path.Gilts
	if len(bonds) == 0 {
		bonds = path.IndexLinked
	}
	for year, growth := range bonds {
		inflation := path.Prices.rate(year)
		t.Equities = append(t.Equities, path.Equities[year]-1)
		t.Bonds = append(t.Bonds, growth-1)
		t.Inflation = append(t.Inflation, inflation)
		t.Expenses = append(t.Expenses, path.Expenses.rate(year))
		if len(path.RealWages) > 0 {
			t.Wages = append(t.Wages, (1+path.RealWages[year])*(1+inflation)-1)
		}
	}
}

// keepsGap reports whether expenses always outgrow prices by one factor, so that they need no series of their own.
func (t *Table) keepsGap(factor float64) bool {
	const rounding = 1e-9
	for i, expenses := range t.Expenses {
		if math.Abs((1+t.Inflation[i])*factor-1-expenses) > rounding {
			return false
		}
	}
	return true
}
