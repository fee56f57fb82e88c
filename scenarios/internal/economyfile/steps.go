package economyfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

var (
	yearAndPart = text.Pattern(`^((?:19|2\d)\d\d)[-/ ]?([MQ]?)(\d\d?)$`)
	monthAlone  = text.Pattern(`^\pL{3,}[- ]\d+$`)
)

// timeOf reads a count of steps, a calendar year, a year and a month, or a date. It keeps any unit that the cell itself shows.
func (l *listing) timeOf(r tabular.Row) (float64, error) {
	const latestYear = 9999
	cell := l.Cell(r, year)
	time, unit, ok := tabular.ReadSpan(cell)
	if l.Has(part) {
		steps, _, isRead := tabular.ReadSpan(l.Cell(r, part))
		unit, ok = l.Bound[part].Period, isRead && ok
		// Months may count on through the years, or start again in each.
		if l.countsOn {
			time = 0
		}
		time = time*float64(unit) + steps
	} else if len(cell) > 4 && yearAndPart().MatchString(cell) {
		found := yearAndPart().FindStringSubmatch(cell)
		whole, _ := strconv.ParseFloat(found[1], 64)
		steps, _ := strconv.ParseFloat(found[3], 64)
		unit = cmp.Or(map[string]tabular.Period{"Q": tabular.Quarter}[found[2]], tabular.Month)
		time, ok = whole*float64(unit)+steps, true
	} else if !ok || time > latestYear {
		date, isDate := tabular.ReadDate(l.Sheet, monthAlone().ReplaceAllString(cell, "1 $0"), l.order, 2099)
		// The end of one month is the start of the next.
		date = date.AddDate(0, 0, 5)
		time, unit, ok = float64(date.Year()*12+int(date.Month())), tabular.Month, isDate
	}
	if !ok || time < 0 {
		return 0, sim.Invalid(l.Place(r.Number), "%.40q is not a time; count from 0 or 1, or give calendar years or dates", cell+l.Cell(r, part))
	}
	l.unit = cmp.Or(l.unit, unit)
	return time, nil
}

// arrange puts the rows in order, and checks that every scenario has every step once.
func (l *listing) arrange() error {
	// Numbered scenarios go in their own order, so that the order of the rows cannot change a result. Named ones keep the file's.
	numbers := tabular.Map(l.names, func(name string) float64 {
		x, _ := number.Parse(name, number.Point)
		return x
	})
	slices.SortFunc(l.rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(numbers[a.scenario], numbers[b.scenario]), int(a.scenario-b.scenario),
			cmp.Compare(a.time, b.time), int(a.number-b.number))
	})
	first, last, stride := math.Inf(1), 0.0, math.Inf(1)
	for i, r := range l.rows {
		first, last = min(first, r.time), max(last, r.time)
		if i > 0 && r.time > l.rows[i-1].time {
			stride = min(stride, r.time-l.rows[i-1].time)
		}
	}
	l.unit = l.chooseTimeUnit(last-first+1, stride)
	perUnit := float64(l.unit)
	l.perYear = slices.MinFunc([]int{1, 2, 4, 12, 52}, func(a, b int) int {
		return cmp.Compare(math.Abs(math.Log(min(stride/perUnit, 1)*float64(a))), math.Abs(math.Log(min(stride/perUnit, 1)*float64(b))))
	})
	stride = perUnit / float64(l.perYear)
	l.startsAtOne = math.Abs(first-stride) < stride/4
	l.steps = int(math.Round((last-first)/stride)) + 1
	for i := 0; i <= len(l.rows); i++ {
		step, r := i%l.steps, l.rows[min(i, len(l.rows)-1)]
		due := first + float64(step)*stride
		if step > 0 && (i == len(l.rows) || r.scenario != l.rows[i-1].scenario) {
			r = l.rows[i-1]
			r.time = math.Inf(1)
		}
		switch isAgain := i > 0 && r.scenario == l.rows[i-1].scenario && r.time < l.rows[i-1].time+stride/2; {
		case i == len(l.rows) && step == 0:
		case isAgain:
			return l.Twice(int(r.number), "scenario %.40s has %s %g already, in row %d", l.names[r.scenario], l.unit, r.time, l.rows[i-1].number)
		case math.Abs(r.time-due) > stride/4:
			return sim.Invalid(l.Place(int(r.number)), "scenario %.40s has no %s %.6g; give every scenario each from %g to %g, or the unit in %s",
				l.names[r.scenario], l.unit, due, first, last, l.UnitsKey())
		}
	}
	return nil
}

// chooseTimeUnit takes the unit from the cells, the header, the title, or else the number of steps and what is earned in each.
func (l *listing) chooseTimeUnit(span, stride float64) tabular.Period {
	const mostYears, fewestMonths, mostInAMonth = 150, 24, 0.012
	if b := l.Bound[year]; l.unit != 0 || b.Period != 0 || stride < 1 {
		return cmp.Or(l.unit, b.Period, tabular.Year)
	}
	unit := max(tabular.ReadTitle(l.Title, tabular.Rate).Period, l.Bound[equities].Period, l.Bound[bonds].Period)
	if unit <= tabular.Year && (span > mostYears && l.rows[0].time < 2 || span >= fewestMonths && l.earnsLess(mostInAMonth)) {
		unit = tabular.Month
	}
	if unit > tabular.Year {
		l.Query(l.UnitsKey(), l.InUnits(year, unit.String()+"s"), "Column %.40q gives no unit. Its %g steps were read as %ss.",
			l.Bound[year].Text, span, unit)
	}
	return max(unit, tabular.Year)
}

// earnsLess looks at inflation and the return on bonds, which together come to about 0.5% in a month, and ten times that in a year.
func (l *listing) earnsLess(than float64) bool {
	earned := l.mean(bonds, false) + l.mean(inflation, false)
	return earned > 0 && earned < than && l.mean(equities, false) < 1.5*than
}

// mean is that of a series' values as they stand, or of their sizes.
func (l *listing) mean(f field, ofSizes bool) float64 {
	var sum, count float64
	for i := range l.rows {
		if x := l.rows[i].values[f]; ofSizes && !l.rows[i].marked[f] && !math.IsNaN(x) {
			sum, count = sum+math.Abs(x), count+1
		} else if !ofSizes && !math.IsNaN(x) {
			sum, count = sum+x, count+1
		}
	}
	return sum / max(count, 1)
}
