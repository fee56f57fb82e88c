package tablefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

// SelectBy says which age a row of select rates is for.
type SelectBy string

// The ways to lay out select rates.
const (
	EntryAge    SelectBy = "entry-age"
	AttainedAge SelectBy = "attained-age"
	// EntryAgeThroughout labels even the ultimate rates by the age at which their lives entered.
	EntryAgeThroughout SelectBy = "entry-age-throughout"
)

func (s SelectBy) isSet() bool { return s != Auto && s != "" }

func layouts(all ...SelectBy) (candidates []sim.Candidate) {
	labels := map[SelectBy]string{
		EntryAge:           "select rows by age at entry",
		AttainedAge:        "select rows by attained age",
		EntryAgeThroughout: "select and ultimate rates both by age at entry",
	}
	for _, layout := range all {
		candidates = append(candidates, sim.Candidate{Value: string(layout), Label: labels[layout]})
	}
	return candidates
}

func selectPeriod(lines []line) (years int) {
	for _, l := range lines {
		years = max(years, len(l.rates))
	}
	return years
}

// addSelect gives the table its select rates, by entry age.
func (d *draft) addSelect(table *mortality.Table, setting SelectBy) {
	layout := setting
	if !setting.isSet() {
		layout = d.guessLayout(table)
	}
	period := selectPeriod(d.selected)
	table.FirstEntryAge = d.selected[0].age
	for i := range d.selected {
		rates := slices.Repeat([]float64{math.NaN()}, period)
		for duration := range rates {
			row := i
			if layout == AttainedAge {
				row += duration
			}
			if row < len(d.selected) && duration < len(d.selected[row].rates) {
				rates[duration] = d.selected[row].rates[duration]
			}
		}
		table.Select = append(table.Select, rates)
	}
	switch {
	case len(table.Ultimate) == 0 && d.plain && period > 1 && d.selectBy != EntryAge:
		d.takeLastDurationAsUltimate(table, layout)
	case layout == EntryAgeThroughout && table.FirstAge < table.FirstEntryAge+period:
		table.FirstAge += period
	default:
		d.warnOfJumpToUltimate(table, setting)
	}
}

func (d *draft) takeLastDurationAsUltimate(table *mortality.Table, layout SelectBy) {
	last := selectPeriod(d.selected) - 1
	for _, l := range d.selected {
		table.Ultimate = append(table.Ultimate, l.rates[last])
	}
	table.FirstAge = table.FirstEntryAge
	if layout != AttainedAge {
		table.FirstAge += last
	}
	d.remark("There is no column of ultimate rates, so those of the last duration were used.")
}

// guessLayout decides which age the select rows are for, and says so when the file does not.
func (d *draft) guessLayout(table *mortality.Table) SelectBy {
	switch {
	case d.selectBy == AttainedAge:
		d.remark("The select rows were read by attained age, %s.", cmp.Or(d.authority, "as the file says"))
	case d.selectBy != "" || len(d.selected[0].rates) < 2:
	case d.plain && d.selectionWouldHarm():
		d.doubt(SelectByKey, layouts(AttainedAge, EntryAge),
			"The select rows were read by attained age, since by entry age new lives would die faster than those a year in.")
		return AttainedAge
	case d.british || d.staysBelowUltimate(table):
		d.doubt(SelectByKey, layouts(EntryAge, AttainedAge),
			"The select rows were read by entry age, but may be by attained age, as in some UK tables.")
	}
	return d.selectBy
}

// selectionWouldHarm reports whether, by entry age, q[x]+1 would be below q[x+1] at every adult age.
func (d *draft) selectionWouldHarm() bool {
	const adult, fewest = 20, 3
	ages := 0
	for i, l := range d.selected[1:] {
		if before := d.selected[i]; before.age >= adult && l.rates[0] < 1 {
			if !(before.rates[1] < l.rates[0]) {
				return false
			}
			ages++
		}
	}
	return ages >= fewest
}

// staysBelowUltimate reports whether, at older ages, no select rate exceeds the
// ultimate rate of its own row. By entry age, later durations usually would.
func (d *draft) staysBelowUltimate(table *mortality.Table) bool {
	for _, l := range d.selected {
		ultimate, err := table.UltimateRate(l.age)
		if err == nil && l.age >= 45 && slices.ContainsFunc(l.rates, func(q float64) bool { return q > ultimate }) {
			return false
		}
	}
	return true
}
