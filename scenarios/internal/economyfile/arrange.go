package economyfile

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
	"ruinlab/sim/economy"
)

// arrange puts the rows in order, and checks that every scenario has every year once.
func (l *listing) arrange() (*File, error) {
	l.sort()
	l.dropStartingPosition()
	first, last := l.span()
	for start, end := 0, 0; start < len(l.rows); start = end {
		for end < len(l.rows) && l.rows[end].scenario == l.rows[start].scenario {
			end++
		}
		if err := l.checkScenario(l.rows[start:end], first, last); err != nil {
			return nil, err
		}
	}
	table := &economy.Table{
		Years: last - first + 1, Equities: l.series(equities), Bonds: l.series(bonds), Inflation: l.series(inflation),
		Wages: l.series(wages), Expenses: l.series(expenses),
	}
	end := l.rows[table.Years-1]
	return &File{table, l.notes, fmt.Sprintf("%s: scenario %.40s ends", l.Place(end.number), l.names[end.scenario])}, nil
}

// sort puts numbered scenarios in their own order, so that the order of the rows cannot change a result. Named ones keep the file's.
func (l *listing) sort() {
	numbers := make([]float64, len(l.names))
	for i, name := range l.names {
		numbers[i], _ = number.Parse(name, number.Point)
	}
	slices.SortFunc(l.rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(numbers[a.scenario], numbers[b.scenario]), a.scenario-b.scenario, a.year-b.year, a.number-b.number)
	})
}

func (l *listing) span() (first, last int) {
	byYear := func(a, b row) int { return a.year - b.year }
	return slices.MinFunc(l.rows, byYear).year, slices.MaxFunc(l.rows, byYear).year
}

// dropStartingPosition leaves out a year 0 in which nothing is earned, as many generators write one.
func (l *listing) dropStartingPosition() {
	earns := func(r row) bool { return r.rates[equities] != 0 || r.rates[bonds] != 0 }
	starts := 0
	for _, r := range l.rows {
		if r.year == 0 && earns(r) {
			return
		}
		if r.year == 0 {
			starts++
		}
	}
	if starts == len(l.names) && slices.ContainsFunc(l.rows, earns) {
		l.rows = slices.DeleteFunc(l.rows, func(r row) bool { return r.year == 0 })
		l.notes = append(l.notes, sim.Warning(FileKey,
			"The economy's year 0 earns nothing in any scenario, so it was taken for the start and left out. To keep it, count from 1."))
	}
}

func (l *listing) checkScenario(rows []row, first, last int) error {
	name := l.names[rows[0].scenario]
	gap := func(beside row, missing int) error {
		return sim.Invalid(l.Place(beside.number), "scenario %.40s has no year %d; give every scenario a row for each year from %d to %d",
			name, missing, first, last)
	}
	for i, r := range rows {
		switch {
		case r.year < first+i:
			return sim.Invalid(l.Place(r.number), "scenario %.40s has year %d already, in row %d; remove or renumber one of the two",
				name, r.year, rows[i-1].number)
		case r.year > first+i:
			return gap(r, first+i)
		}
	}
	if end := rows[len(rows)-1]; end.year < last {
		return gap(end, end.year+1)
	}
	return nil
}

func (l *listing) series(field int) []float64 {
	if !l.has(field) {
		return nil
	}
	series := make([]float64, len(l.rows))
	for i := range l.rows {
		series[i] = l.rows[i].rates[field]
	}
	return series
}
