package tablefile

import (
	"math"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

const oldestAge = 150

// A line is the rates at one age, with where it was written. NaN is a blank.
type line struct {
	age   int
	rates []float64
	place string
}

// A draft is a table as its file lays it out.
type draft struct {
	ultimate, selected []line
	// scale and selectBy are what the file itself says, if anything.
	scale    Scale
	selectBy SelectBy
	british  bool
	notes    sim.Notes
}

func (d *draft) finish(path string, o Options) (*mortality.Table, error) {
	for _, lines := range []*[]line{&d.ultimate, &d.selected} {
		if err := sortAges(path, lines); err != nil {
			return nil, err
		}
	}
	if len(d.ultimate)+len(d.selected) == 0 {
		return nil, sim.Invalid(path, "the file holds no rates; give an age column and a qx or lx column")
	}
	if err := d.rescale(o.Scale); err != nil {
		return nil, err
	}
	table := new(mortality.Table)
	for _, l := range d.ultimate {
		table.FirstAge = d.ultimate[0].age
		table.Ultimate = append(table.Ultimate, l.rates[0])
	}
	if len(d.selected) == 0 {
		return table, nil
	}
	byAttainedAge := d.settleLayout(table, o.SelectBy) == AttainedAge
	width := 0
	for _, l := range d.selected {
		width = max(width, len(l.rates))
	}
	table.FirstEntryAge = d.selected[0].age
	for i := range d.selected {
		rates := slices.Repeat([]float64{math.NaN()}, width)
		for duration := range rates {
			row := i
			if byAttainedAge {
				row += duration
			}
			if row < len(d.selected) && duration < len(d.selected[row].rates) {
				rates[duration] = d.selected[row].rates[duration]
			}
		}
		table.Select = append(table.Select, rates)
	}
	return table, nil
}

func allBlank(l line) bool {
	return !slices.ContainsFunc(l.rates, func(q float64) bool { return !math.IsNaN(q) })
}

// sortAges puts the lines in order, drops blank ones at the ends, and checks that the ages step by one.
func sortAges(path string, lines *[]line) error {
	all := *lines
	slices.SortStableFunc(all, func(a, b line) int { return a.age - b.age })
	for len(all) > 0 && allBlank(all[0]) {
		all = all[1:]
	}
	for len(all) > 0 && allBlank(all[len(all)-1]) {
		all = all[:len(all)-1]
	}
	*lines = all
	for i := 1; i < len(all); i++ {
		last := len(all) - 1
		lastStep := all[last].age - all[last-1].age
		switch step := all[i].age - all[i-1].age; {
		case step == 0:
			return sim.Invalid(all[i].place, "age %d appears twice; keep one table in the file, with one row for each age", all[i].age)
		case step > 1 && last > 1 && lastStep > 1:
			return sim.Invalid(path, "the ages step by %d years, as in an abridged table; use a table with a rate for every age", lastStep)
		case step > 1:
			return sim.Invalid(all[i].place, "age %d follows age %d; give a row for every age", all[i].age, all[i-1].age)
		}
	}
	return nil
}

// rescale turns the rates into probabilities, refusing to guess what they are out of.
func (d *draft) rescale(scale Scale) error {
	stated := scale != Auto
	if !stated {
		scale = d.scale
	}
	power := map[Scale]int{Percent: -2, PerThousand: -3}[scale]
	for _, l := range slices.Concat(d.ultimate, d.selected) {
		for i, written := range l.rates {
			if math.IsNaN(written) {
				continue
			}
			q := number.Shift(written, power)
			// No table of ordinary lives loses a sixth of its young adults in a year.
			implausible := !stated && power == 0 && i == 0 && l.age >= 10 && l.age <= 50 && q > 0.15 && q < 1
			l.rates[i] = q
			switch {
			case q < 0:
				return sim.Invalid(l.place, "the rate at age %d is %g; rates cannot be negative", l.age, written)
			case q > 1 || implausible:
				return unsettled(RatesKey, l.place, "the rate at age %d is %g, so the rates may be per thousand; "+
					"set table.rates to per-thousand, percent or per-one, or correct the rate", l.age, written)
			}
		}
	}
	if power != 0 && !stated {
		d.notes = append(d.notes, sim.Remark("The rates were read as %s, as the file says.", scale))
	}
	return nil
}

// unsettled returns an error at a place, which setting the key would mend.
func unsettled(key, place, format string, args ...any) error {
	return sim.SettledBy(key, sim.Invalid(place, format, args...))
}

// settleLayout decides which age the select rows are for, and says so when the file does not.
func (d *draft) settleLayout(table *mortality.Table, setting SelectBy) SelectBy {
	switch {
	case setting != Auto:
		return setting
	case d.selectBy == AttainedAge:
		d.notes = append(d.notes, sim.Remark("The select rows were read by attained age, as the file says."))
	case d.selectBy == "" && len(d.selected[0].rates) > 1 && (d.british || d.staysBelowUltimate(table)):
		d.notes = append(d.notes, sim.Warning(SelectByKey,
			"The select rows were read by entry age, but may be by attained age, as in some UK tables. "+
				"Set table.select_by to attained-age or entry-age to settle it."))
	}
	return d.selectBy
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

// parseAge reads an age, which may be the last of an open table, as in "110+".
func parseAge(cell, place string) (int, error) {
	if n := len(cell); n > 1 && cell[n-1] == '+' {
		cell = cell[:n-1]
	}
	age, ok := number.ParseEither(cell)
	if !ok || age != math.Trunc(age) || age < 0 || age > oldestAge {
		return 0, sim.Invalid(place, "%.40q is not an age; use one whole age from 0 to 150 on each row", cell)
	}
	return int(age), nil
}
