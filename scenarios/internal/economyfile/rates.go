package economyfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/economy"
)

// The ways to write a series, as economy.units names them.
const fractions, percent, factors, index = "fractions", "percent", "factors", "index"

// No economy's rates are this large on average, so numbers that are must be something else.
const largestRate = 0.5

// usualMost is the highest mean for a year that each series can be believed to have.
var usualMost = [series]float64{0.25, 0.15, 0.15, 0.15, 0.15}

// says reports whether a word of a list is in the key for a series' unit or, with no such key, in its header.
func (l *listing) says(f field, list string) bool {
	b := l.Bound[f]
	return b.Stated.Says(list) || b.Says(list) && !b.Stated.Says("nominal")
}

// stepsIn is how many steps the period of a series' rates lasts.
func (l *listing) stepsIn(f field) float64 {
	return float64(l.perYear) / float64(cmp.Or(int(l.Bound[f].Period), l.perYear))
}

// toRates makes each value the rate earned in its step. It leaves out a first step that is only the starting position.
func (l *listing) toRates() error {
	isInPercent := slices.ContainsFunc(l.series(), func(f field) bool { return l.writing(f, false) == percent })
	writings := tabular.Map(l.series(), func(f field) string { return l.writing(f, isInPercent) })
	hasStart := false
	for n, f := range l.series() {
		l.question(f, writings[n])
		if writings[n] == index {
			hasStart = l.fromIndex(f) || hasStart
			continue
		}
		power := cmp.Or(l.Bound[f].RatePower(), map[string]int{percent: -2}[writings[n]])
		isLog, isCumulative, steps := l.says(f, "log"), l.says(f, "cumulative cum"), l.stepsIn(f)
		for i := range l.rows {
			x := &l.rows[i].values[f]
			if writings[n] == factors {
				*x--
			} else if power != 0 && !l.rows[i].marked[f] && !math.IsNaN(*x) {
				*x = number.Shift(*x, power)
			}
			if isLog {
				*x = math.Expm1(*x)
			}
			if isCumulative {
				*x++
			} else if steps != 1 {
				*x = math.Pow(1+*x, 1/steps) - 1
			}
		}
		hasStart = isCumulative && l.fromIndex(f) || hasStart
	}
	earns := func(r row) bool { return math.Abs(r.values[equities]) > 0 || math.Abs(r.values[bonds]) > 0 }
	start := l.rows[0].time
	isIdle := !slices.ContainsFunc(l.rows, func(r row) bool { return r.time == start && earns(r) }) && slices.ContainsFunc(l.rows, earns)
	if hasStart || isIdle && (!l.startsAtOne || math.IsNaN(l.rows[0].values[equities])) {
		l.Remark("The first row of each scenario earns nothing, so it was taken for the starting position.")
		l.rows = slices.DeleteFunc(l.rows, func(r row) bool { return r.time == start })
		l.steps--
	}
	const leastInAYear, mostYears = 0.022, 150
	if l.perYear == 1 && l.Bound[year].Stated.Period == 0 && (l.earnsLess(leastInAYear) || l.steps > mostYears) {
		l.Query(l.UnitsKey(), l.InUnits(year, "years", "months", "quarters"),
			"Each of the %d steps was read as a year, but they are many, or earn little for that.", l.steps)
	}
	if l.steps < l.perYear {
		return sim.Invalid(l.Path, "the scenarios last less than a year; extend them, or give the unit of time in %s", l.UnitsKey())
	}
	return nil
}

// writing says how a series is written: by the key, or else by its header and its own values.
func (l *listing) writing(f field, isBesidePercent bool) string {
	b, size := l.Bound[f], l.mean(f, true)
	isLevels := size > largestRate && !slices.ContainsFunc(l.rows, func(r row) bool { return r.values[f] <= 0 })
	isUnusual := l.mean(f, false)*float64(l.perYear)/l.stepsIn(f) > usualMost[f]
	switch {
	case b.Stated.Says("index indices level*"):
		return index
	case b.Stated.Says("factor*"):
		return factors
	case b.HasScale, l.says(f, "cumulative cum") && !isLevels && size < 5:
		return fractions
	case isLevels && (l.isHeadedIndex(f) || size > 50 || l.drifts(f)):
		return index
	case isLevels && math.Abs(size-1) < 0.2:
		return factors
	case size > largestRate, tabular.ReadTitle(l.Title, tabular.Rate).RatePower() == -2,
		isUnusual && (isBesidePercent || size*float64(l.perYear) > 1):
		return percent
	}
	return fractions
}

func (l *listing) isHeadedIndex(f field) bool {
	return l.Bound[f].Says("index indices idx level* tri") && !l.Bound[f].Says("linked")
}

// drifts reports whether a series sets out from near 1, and goes further from it in small moves, as growth factors do not.
func (l *listing) drifts(f field) bool {
	var distance, count [2]float64
	var start, moves float64
	for i, r := range l.rows {
		step := i % l.steps
		if step == 0 {
			start += r.values[f] / float64(len(l.names))
		} else {
			moves += math.Abs(math.Log(r.values[f]/l.rows[i-1].values[f])) / float64(len(l.rows)-len(l.names))
		}
		if step > 0 || r.values[f] != 1 {
			distance[2*step/l.steps] += math.Abs(math.Log(r.values[f]))
			count[2*step/l.steps]++
		}
	}
	early, late := distance[0]/count[0], distance[1]/count[1]
	const leastMove = 0.005
	return math.Abs(start-1) < 0.3 && late > 1.5*early && moves < 0.75*late && moves*float64(l.perYear) > leastMove
}

// question warns of a writing that is a guess, or that the values belie.
func (l *listing) question(f field, writing string) {
	b := l.Bound[f]
	isHeaded := writing == index && l.isHeadedIndex(f) || writing == factors && b.Says("factor*")
	switch size := l.mean(f, true) * float64(l.perYear) / l.stepsIn(f); {
	case b.Stated.HasScale || b.Stated.Says("index indices level* factor*"):
	case writing != fractions && !isHeaded:
		l.Query(l.UnitsKey(), l.restated(f, writing), "Column %.40q was read as %s, as its values suggest.", b.Text, writing)
	case b.Power == -2 && size > 0 && size < 0.25:
		l.Query(l.UnitsKey(), l.restated(f, percent, fractions), "Column %.40q was read as percent, which makes it very small.", b.Text)
	}
	for _, word := range []string{"real", "log", "annualised"} {
		title := tabular.Words(strings.ReplaceAll(l.TitleOver(b.Index), "ized", "ised"))
		isInTitle := slices.Contains(title, word) && (word != "real" || !tabular.Listed("world nominal", title...))
		isBeside := word == "real" && f == inflation || word == "annualised" && (l.perYear == 1 || b.Period != 0)
		if isInTitle && !isBeside && !l.says(f, "nominal "+word) {
			l.Query(l.UnitsKey(), l.restated(f, word, "nominal"), "The title says %q, but column %.40q was read as it stands.", word, b.Text)
		}
	}
}

// restated offers some words for a series' unit, beside those that the key has already.
func (l *listing) restated(f field, words ...string) []sim.Candidate {
	return l.InUnits(f, tabular.Map(words, func(word string) string { return strings.TrimSpace(word + " " + l.Bound[f].Stated.Text) })...)
}

// fromIndex turns levels into rates, and reports whether the first row is the base. If not, that is the round number near it.
func (l *listing) fromIndex(f field) (hasBase bool) {
	first := l.rows[0]
	base := math.Pow10(int(math.Round(math.Log10(first.values[f]))))
	isShared := !slices.ContainsFunc(l.rows, func(r row) bool { return r.time == first.time && r.values[f] != base })
	hasBase = isShared || !l.startsAtOne || math.Abs(math.Log(first.values[f]/base)) > 0.6
	for i := range slices.Backward(l.rows) {
		before := base
		if i%l.steps > 0 {
			before = l.rows[i-1].values[f]
		}
		l.rows[i].values[f] = l.rows[i].values[f]/before - 1
	}
	return hasBase
}

// yearly compounds the steps of each whole year, adds inflation to real rates, and holds the results against common sense.
func (l *listing) yearly() (*economy.Table, error) {
	const highest = 20
	t := &economy.Table{Years: l.steps / l.perYear}
	all := [series]*[]float64{&t.Equities, &t.Bonds, &t.Inflation, &t.Wages, &t.Expenses}
	for _, f := range l.series() {
		rates := make([]float64, len(l.names)*t.Years)
		for i := range l.rows {
			r, year := &l.rows[i], i%l.steps/l.perYear
			switch x := r.values[f]; {
			case math.IsNaN(x):
				return nil, sim.Invalid(l.Place(int(r.number)), "%s has no figure for scenario %.40s at time %g; give one",
					l.NameOf(f), l.names[r.scenario], r.time)
			case x <= -1 || x > highest:
				return nil, sim.Invalid(l.Place(int(r.number)), "%s: %.6g%% is out of range; use -100%% to 2,000%%, or give the unit in %s",
					l.NameOf(f), 100*x, l.UnitsKey())
			case year < t.Years:
				rate := &rates[i/l.steps*t.Years+year]
				*rate += x * (1 + *rate)
			}
		}
		*all[f] = rates
	}
	if l.perYear > 1 {
		l.Remark("The %d steps of each year were compounded, for %d whole years.", l.perYear, t.Years)
	}
	for _, f := range l.series() {
		if f != inflation && l.says(f, "real") {
			l.Remark("Column %.40q is real, so inflation was added back.", l.Bound[f].Text)
			for i, rise := range t.Inflation {
				(*all[f])[i] += rise * (1 + (*all[f])[i])
			}
		}
		if mean := stat.Mean(*all[f], nil); math.Abs(mean) > usualMost[f] && l.Bound[f].Stated.Period == 0 && len(*all[f]) > 4 {
			// Short steps may be given as yearly rates. Nothing else is likely enough to suggest.
			l.Query(l.UnitsKey(), l.restated(f, "a year")[:min(l.perYear-1, 1)],
				"Column %.40q averages %.3g%% a year, which no market gives. Check its unit.", l.Bound[f].Text, 100*mean)
		}
	}
	return t, nil
}
