package tablefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

// A line is the rates at one age, with where it was written. NaN is a blank.
type line struct {
	age   int
	rates []float64
	place string
}

// A draft is a table as its file lays it out.
type draft struct {
	findings
	ultimate, selected []line
	holds              role
	// power and selectBy are what the file itself says, if anything. The rates are already scaled.
	power    int
	selectBy SelectBy
	// authority says how selectBy is known, if not from the file.
	authority string
	// plain is set unless the file is the Society's, and usual if it is simply a header over ages and rates.
	plain, usual bool
	british      bool
	// openEnded is set if the last row is for an age and all above it.
	openEnded bool
}

func holdsNoRates(path string) error {
	return sim.Invalid(path, "the file holds no rates; give an age column and a qx, mx or lx column")
}

func (d *draft) finish(path string, o Options) (*mortality.Table, error) {
	if err := cmp.Or(sortAges(path, &d.ultimate), sortAges(path, &d.selected)); err != nil {
		return nil, err
	}
	if err := d.checkScale(o.Scale); err != nil {
		return nil, err
	}
	if err := d.convert(); err != nil {
		return nil, err
	}
	if len(d.ultimate)+len(d.selected) == 0 {
		return nil, holdsNoRates(path)
	}
	table := new(mortality.Table)
	for _, l := range d.ultimate {
		table.FirstAge = d.ultimate[0].age
		table.Ultimate = append(table.Ultimate, l.rates[0])
	}
	if len(d.selected) > 0 {
		d.addSelect(table, o.SelectBy)
	}
	d.warnOfJumps(table)
	d.end(table, o.Close)
	return table, nil
}

// end closes the table if that is asked for, and says so if the file itself closes it early.
func (d *draft) end(table *mortality.Table, closing bool) {
	const usualEnd = 100
	n := len(table.Ultimate)
	if n == 0 {
		return
	}
	switch last := table.FirstAge + n - 1; {
	case closing && table.Ultimate[n-1] < 1:
		table.Ultimate = append(table.Ultimate, 1)
		d.remark("The table was closed with a rate of 1 at age %d.", last+1)
	case d.openEnded && last < usualEnd:
		d.remark("The last row is for age %d and over, and was read as the one year of age.", last)
	}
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
	var ages []int
	for _, l := range all {
		ages = append(ages, l.age)
	}
	if step := usualStep(slices.Compact(ages)); step > 1 {
		return abridged(path, step)
	}
	for i := 1; i < len(all); i++ {
		switch step := all[i].age - all[i-1].age; {
		case step == 0:
			return sim.Invalid(all[i].place, "age %d appears twice; keep one row for each age, or add a column that tells them apart", all[i].age)
		case step > 1:
			return sim.Invalid(all[i].place, "age %d follows age %d; give a row for every age", all[i].age, all[i-1].age)
		}
	}
	return nil
}
