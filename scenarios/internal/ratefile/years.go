package ratefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
)

// A band is what a cell stands for, from its first step to its last, in its field's own unit. It is zero where there is no such column.
type band struct{ first, last, step float64 }

const (
	// No policy lasts so long, so later years are left out.
	mostYears = 60
	instant   = 0.01
	sameLives = "row %d gives a rate for the same lives already"
)

var (
	bandDash = text.Pattern(`\s*(-|–|\bto\b)\s*`)
	andOver  = text.Pattern(`(?i)\b(and|or) (over|more|later|after)\b`)
)

// band reads such cells as 40, 5+, 30-34, Ultimate, 13 weeks, D13 and 0-6 months.
func (r *reader) band(row tabular.Row, f field) (band, error) {
	cell, own := r.Cell(row, f), cmp.Or(r.Fields[f].Own, tabular.Year)
	if !r.Has(f) {
		return band{}, nil
	} else if f == year && tabular.Listed("ultimate ult thereafter", text.Fold(cell)) {
		return band{math.Inf(1), math.Inf(1), 1}, nil
	}
	ends := bandDash().Split(andOver().ReplaceAllString(cell, ""), 2)
	first, firstPeriod, isFirstRead := tabular.ReadSpan(ends[0])
	last, lastPeriod, isLastRead := tabular.ReadSpan(ends[len(ends)-1])
	step := cmp.Or(lastPeriod, r.Bound[f].Period, own).In(own)
	b := band{first * cmp.Or(firstPeriod, lastPeriod, r.Bound[f].Period, own).In(own), last * step, step}
	isWhole := first == math.Trunc(first) && last == math.Trunc(last)
	isInRange := b.first <= b.last && b.last <= 130 && (f == year || b.first >= 0.5) && (f != deferredWeeks || last == first)
	if !isFirstRead || !isLastRead || !isWhole || !isInRange {
		return b, r.Fault(row, r.Bound[f].Index, "%.40q is not allowed; use whole %ss up to 130, or give the unit in %s", cell, own, r.UnitsKey())
	}
	return b, nil
}

func (r *reader) byYear() (rows []ip.RateRow, err error) {
	r.readShortBands()
	groups := map[ip.RateRow][]entry{}
	var lives []ip.RateRow
	for _, e := range r.entries {
		key := ip.RateRow{Class: e.Class, Age: e.Age}
		if groups[key] == nil {
			lives = append(lives, key)
		}
		groups[key] = append(groups[key], e)
	}
	fromZero := r.Has(year) && slices.ContainsFunc(r.entries, func(e entry) bool { return e.years.first == 0 })
	if fromZero {
		r.Remark("The durations count from 0, which was taken as the start of the first year.")
	}
	for _, key := range lives {
		group := groups[key]
		slices.SortStableFunc(group, func(a, b entry) int { return cmp.Compare(a.years.first, b.years.first) })
		if !r.Has(year) && len(group) > 1 {
			return nil, r.Twice(group[1].row, sameLives, group[0].row)
		} else if !r.Has(year) {
			rows = append(rows, group[0].RateRow)
		} else if rows, err = r.addYears(rows, group, fromZero); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// readShortBands asks what period the rates are for, if a table has rows for less than a year and does not say.
func (r *reader) readShortBands() {
	isShort := func(e entry) bool {
		return e.years.last > e.years.first && e.years.last-e.years.first+e.years.step < 1-instant
	}
	isStepped := len(r.entries) > 1 && r.Has(year) && r.entries[1].years.first-r.entries[0].years.first < 0.3 && r.entries[0].years.step < 1 &&
		r.entries[0].years.first == r.entries[0].years.last
	per := tabular.Year
	if isStepped {
		per = tabular.Period(math.Round(1 / r.entries[0].years.step))
	} else if !slices.ContainsFunc(r.entries, isShort) {
		return
	}
	for _, f := range tabular.Keep([]field{rate, death}, func(f field) bool { return r.Has(f) && r.Bound[f].Period == 0 }) {
		for i := range r.entries {
			q := map[field]*float64{rate: &r.entries[i].Rate, death: &r.entries[i].Death}[f]
			*q = tabular.Yearly(*q, per)
		}
		r.Query(r.UnitsKey(), r.InUnits(f, slices.Compact([]string{per.String(), "year"})...),
			"Column %.40q gives no period, and was read as the chance in a %s.", r.Bound[f].Text, per)
	}
}

// addYears compounds the rates of some lives over each year. Their last rate carries on.
func (r *reader) addYears(rows []ip.RateRow, group []entry, fromZero bool) ([]ip.RateRow, error) {
	// Bands from 0 share their ends, as 0-1 and 1-2 do, unless they run like 0-11 and 12-23.
	first := group[0].years
	endsMidYear := first.step == 1 || math.Abs(first.last-math.Round(first.last)) > instant
	sharesEnds := fromZero && !(len(group) > 1 && group[1].years.first > first.last+instant && first.last > 0 && endsMidYear)
	start, reached := len(rows), 0.0
	for i, e := range group {
		from, to := e.years.first, e.years.last+e.years.step
		switch {
		case math.IsInf(from, 1):
			from, to = reached, reached
		case !fromZero:
			from, to = from-e.years.step, to-e.years.step
		case sharesEnds && e.years.last > from:
			to = e.years.last
		}
		if from < reached-instant/10 {
			return nil, r.Twice(e.row, sameLives, group[i-1].row)
		} else if from > reached+min(e.years.step, 0.25)+instant {
			return nil, sim.Invalid(r.Place(e.row), "these lives have no row for year %d; give one for each year up to their last", int(reached)+1)
		}
		if i == len(group)-1 {
			to = max(math.Ceil(to-instant), math.Ceil(from-instant)+1)
		}
		for ; reached < min(to, mostYears)-instant/10; reached = min(to, math.Floor(reached+instant)+1) {
			year := int(reached + instant)
			if start+year == len(rows) {
				rows = append(rows, ip.RateRow{Class: e.Class, Age: e.Age, Year: year + 1})
			}
			row, share := &rows[start+year], min(to, float64(year+1))-reached
			row.Rate, row.Death = compounded(row.Rate, e.Rate, share), compounded(row.Death, e.Death, share)
		}
		reached = to
	}
	return rows, nil
}

// compounded returns the chance so far in a year, after a further share of it at a yearly rate.
func compounded(soFar, yearly, share float64) float64 {
	if share > 1-instant {
		return yearly
	}
	return 1 - (1-soFar)*math.Pow(1-yearly, share)
}
