package tablefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

// SelectBy says which age a row of select rates is for.
type SelectBy string

// The ways to lay out select rates. The last labels even the ultimate rates by the age at which their lives entered.
const EntryAge, AttainedAge, EntryAgeThroughout SelectBy = "entry-age", "attained-age", "entry-age-throughout"

var (
	byEntryAge    = sim.Candidate{Value: string(EntryAge), Label: "select rows by age at entry"}
	byAttainedAge = sim.Candidate{Value: string(AttainedAge), Label: "select rows by attained age"}
	allByEntryAge = sim.Candidate{Value: string(EntryAgeThroughout), Label: "select and ultimate rates both by age at entry"}
)

func selectPeriod(lines []line) int {
	return slices.Max(tabular.Map(lines, func(l line) int { return len(l.rates) }))
}

func (d *draft) addSelect() {
	t, layout, period := d.Table, d.SelectBy, selectPeriod(d.selected)
	if !isSet(layout) {
		layout = d.guessLayout()
	}
	t.FirstEntryAge = d.selected[0].age
	for i := range d.selected {
		rates := slices.Repeat([]float64{math.NaN()}, period)
		for duration, row := 0, i; duration < period && row < len(d.selected); duration++ {
			if duration < len(d.selected[row].rates) {
				rates[duration] = d.selected[row].rates[duration]
			}
			if layout == AttainedAge {
				row++
			}
		}
		t.Select = append(t.Select, rates)
	}
	switch {
	case len(t.Ultimate) == 0 && d.isPlain && period > 1 && d.selectBy != EntryAge:
		d.Remark("There is no column of ultimate rates, so those of the last duration were used.")
		t.Ultimate = tabular.Map(d.selected, func(l line) float64 { return l.rates[period-1] })
		t.FirstAge = t.FirstEntryAge
		if layout != AttainedAge {
			t.FirstAge += period - 1
		}
	case layout == EntryAgeThroughout && t.FirstAge < t.FirstEntryAge+period:
		t.FirstAge += period
	default:
		d.warnOfJumpToUltimate(period)
	}
}

// guessLayout decides which age the select rows are for, and says so when the file does not.
func (d *draft) guessLayout() SelectBy {
	// By entry age, some later durations would pass the ultimate rate of their own row.
	passesUltimate := slices.ContainsFunc(d.selected, func(l line) bool {
		ultimate, err := d.Table.UltimateRate(l.age)
		return err == nil && l.age >= 45 && slices.ContainsFunc(l.rates, func(q float64) bool { return q > ultimate })
	})
	switch {
	case d.selectBy == AttainedAge:
		d.Remark("The select rows were read by attained age, %s.", cmp.Or(d.authority, "as the file says"))
	case d.selectBy != "" || len(d.selected[0].rates) < 2:
	case d.isPlain && d.selectionWouldHarm():
		d.Query(SelectByKey, []sim.Candidate{byAttainedAge, byEntryAge},
			"The select rows were read by attained age, since by entry age new lives would die faster than those a year in.")
		return AttainedAge
	case d.isBritish || !passesUltimate:
		d.Query(SelectByKey, []sim.Candidate{byEntryAge, byAttainedAge},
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

// warnOfJumpToUltimate looks at the end of the select period, where most entry ages jump if the ultimate rates are mislabelled.
func (d *draft) warnOfJumpToUltimate(period int) {
	var ratios []float64
	for i, rates := range d.Table.Select {
		entryAge := d.Table.FirstEntryAge + i
		next, err := d.Table.UltimateRate(entryAge + period)
		if last := rates[period-1]; err == nil && entryAge >= firstSmoothAge && last > 0 && next < 1 {
			ratios = append(ratios, next/last)
		}
	}
	slices.Sort(ratios)
	ratio := append(ratios, 1)[len(ratios)/2]
	switch said := fmt.Sprintf("The rates jump by a factor of %.2g where the select period ends.", ratio); {
	case ratio <= leastJump && ratio >= 1.0/leastJump:
	case isSet(d.SelectBy):
		d.Remark("%s", said)
	case ratio > 1 && d.Table.FirstAge < d.Table.FirstEntryAge+period:
		d.Query(SelectByKey, []sim.Candidate{byEntryAge, allByEntryAge}, "%s The ultimate rates may be labelled by age at entry.", said)
	default:
		d.Warn(ColumnKey, "%s Check that the select and ultimate rates are of one table.", said)
	}
}
