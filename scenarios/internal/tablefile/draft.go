package tablefile

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

// A line is the rates at one age, by duration, with where it was written. NaN is a blank.
type line struct {
	age   int
	rates []float64
	place string
	// skipped is how many durations come before the first that is written.
	skipped int
}

func (l *line) set(duration int, rate float64) {
	if l.rates == nil || duration < l.skipped {
		l.skipped = duration
	}
	for len(l.rates) <= duration {
		l.rates = append(l.rates, math.NaN())
	}
	l.rates[duration] = rate
}

// fromFirstDuration drops the durations that no line has, since they may be counted from 0 or from 1.
func fromFirstDuration(lines []line) []line {
	lines = tabular.Keep(lines, func(l line) bool { return l.rates != nil })
	first := slices.Min(append(tabular.Map(lines, func(l line) int { return l.skipped }), oldestAge))
	for i := range lines {
		lines[i].rates = lines[i].rates[first:]
	}
	return lines
}

// A draft is a table as its file lays it out.
type draft struct {
	Options
	Reading
	path               string
	fit                tabular.Fit
	ultimate, selected []line
	holds              role
	// unit and selectBy are what the file itself says, if anything, and authority how selectBy is known otherwise.
	unit      tabular.Unit
	selectBy  SelectBy
	authority string
	// isPlain is set unless the file is the Society's, and isOpenEnded if the last row is for an age and all above it.
	isPlain, isBritish, isOpenEnded, mayBeCounts, isMisnamed bool
}

// misnamed is the error for a setting that names something which the file lacks.
func (d *draft) misnamed(key string, candidates []sim.Candidate, format string, args ...any) error {
	d.fit, d.isMisnamed = tabular.Slightly, true
	if len(candidates) == 0 {
		format += "; leave it out"
	}
	return tabular.Ask(key, candidates, key, format, args...)
}

func (d *draft) holdsNoRates() error {
	return sim.Invalid(d.path, "the file holds no rates; give an age column and a qx, mx or lx column")
}

// rate reads a cell, or NaN for a blank. A workbook stores 0.2% as 0.002, whatever the header says.
func (d *draft) rate(cell, place string, isFraction bool) (float64, error) {
	power := d.power()
	if isFraction {
		power = 0
	}
	switch rate, ok := tabular.ReadRate(cell, power); {
	case ok:
		return tabular.Yearly(rate, d.unit.Period), nil
	case tabular.IsBlank(cell):
		return math.NaN(), nil
	case cell == sheet.Unsaved:
		return 0, sheet.UnsavedError(place)
	}
	return 0, sim.Invalid(place, "%.40q is not a rate; write it like 0.00123, or leave the cell blank", cell)
}

func (d *draft) finish(err error) (Reading, error) {
	sortAll := func() error { return cmp.Or(d.sortAges(&d.ultimate), d.sortAges(&d.selected)) }
	for _, step := range []func() error{sortAll, d.checkScale, d.convert} {
		if err == nil {
			err = step()
		}
	}
	if err != nil || len(d.ultimate)+len(d.selected) == 0 {
		return Reading{}, cmp.Or(err, d.holdsNoRates())
	}
	t := &mortality.Table{Name: filepath.Base(d.path), Ultimate: tabular.Map(d.ultimate, func(l line) float64 { return l.rates[0] })}
	t.FirstAge = append(d.ultimate, line{})[0].age
	d.Table = t
	if len(d.selected) > 0 {
		d.addSelect()
	}
	d.warnOfShape()
	const usualEnd = 100
	switch n := len(t.Ultimate); {
	case n > 0 && d.Close && t.Ultimate[n-1] < 1:
		t.Ultimate = append(t.Ultimate, 1)
		d.Remark("The table was closed with a rate of 1 at age %d.", t.FirstAge+n)
	case n > 0 && d.isOpenEnded && t.FirstAge+n <= usualEnd:
		d.Remark("The last row is for age %d and over, and was read as the one year of age.", t.FirstAge+n-1)
	}
	return d.Reading, nil
}

// sortAges puts the lines in order, drops blank ones at the ends, and checks that the ages step by one.
func (d *draft) sortAges(lines *[]line) error {
	all := slices.SortedStableFunc(slices.Values(*lines), func(a, b line) int { return a.age - b.age })
	isBlank := func(l line) bool {
		return !slices.ContainsFunc(l.rates, func(q float64) bool { return !math.IsNaN(q) })
	}
	for len(all) > 0 && isBlank(all[0]) {
		all = all[1:]
	}
	for len(all) > 0 && isBlank(all[len(all)-1]) {
		all = all[:len(all)-1]
	}
	err := refuseAbridged(d.path, tabular.Map(all, func(l line) int { return l.age }))
	for i := 1; i < len(all) && err == nil; i++ {
		if all[i].age == all[i-1].age {
			err = sim.Invalid(all[i].place, "age %d appears twice; keep one row for each age, or add a column that tells them apart", all[i].age)
		} else if all[i].age > all[i-1].age+1 {
			err = sim.Invalid(all[i].place, "age %d follows age %d; give a row for every age", all[i].age, all[i-1].age)
		}
	}
	*lines = all
	return err
}

func (d *draft) convert() error {
	switch d.holds {
	case survivors:
		return d.fromSurvivors()
	case centralRate:
		d.Remark("The central rates m were turned into chances of dying by q = m / (1 + m/2).")
		for _, l := range slices.Concat(d.ultimate, d.selected) {
			copy(l.rates, tabular.Map(l.rates, fromCentralRate))
		}
	case survivalRate:
		for _, l := range d.ultimate {
			l.rates[0] = 1 - l.rates[0]
		}
	}
	return nil
}

func (d *draft) fromSurvivors() error {
	lines := d.ultimate
	for i := 1; i < len(lines); i++ {
		switch before, now := lines[i-1].rates[0], lines[i].rates[0]; {
		case before == 0:
			lines = lines[:i]
		case now > before && seriesOf(d.ultimate).looksLikeRates():
			return tabular.Ask(HoldsKey, kindsOfRates, lines[i].place, "survivors rise from %g to %g, so these are rates", before, now)
		case now > before:
			return sim.Invalid(lines[i].place, "survivors rise from %g to %g at age %d; they can only fall", before, now, lines[i].age)
		}
	}
	last := len(lines) - 1
	if last < 0 {
		return nil
	}
	// The last year has a rate only if no one outlives it: the row says so, or no more are left than died the year before.
	left := lines[last].rates[0]
	isExtinct := left > 0 && (d.isOpenEnded || last > 0 && 2*left <= lines[last-1].rates[0])
	for i, l := range lines[:last] {
		l.rates[0] = (l.rates[0] - lines[i+1].rates[0]) / l.rates[0]
	}
	lines[last].rates[0] = 1
	d.ultimate = lines[:last]
	if isExtinct {
		d.Remark("The last survivors, at age %d, were taken to die within the year.", lines[last].age)
		d.ultimate = lines
	}
	return nil
}
