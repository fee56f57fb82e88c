package tablefile

import (
	"slices"
	"strconv"
)

// chooseAges finds the column of ages. With two, select rates go by the entry age and ultimate rates by the attained age.
func (r *plainReader) chooseAges() error {
	able := keep(r.columns, func(c *column) bool { return c.index == r.ageColumn || r.mostlyAges(c) })
	if r.Age != "" {
		found := r.named(able, r.Age)
		if found == nil {
			return mismatch(AgeKey, r.candidates(able, able), "%s has no column of ages called %.80q", r.Path, r.Age)
		}
		r.ages = found[0]
		return nil
	}
	named := keep(able, func(c *column) bool { return c.role == age })
	if counted := keep(named, func(c *column) bool { return !r.numbersTheRows(c) }); counted != nil {
		named = counted
	}
	if slices.ContainsFunc(named, func(c *column) bool { return c.exact }) {
		named = keep(named, func(c *column) bool { return c.exact || c.selectBy == AttainedAge })
	}
	if named == nil {
		r.guessAges(able)
		return nil
	}
	r.ages = named[0]
	for _, c := range named[1:] {
		if c.selectBy == EntryAge {
			r.ages = c
		} else if c.selectBy == AttainedAge || named[0].selectBy == EntryAge {
			r.attainedAges = c
		}
	}
	if r.attainedAges == nil && r.ages != named[0] {
		r.attainedAges = named[0]
	}
	rivals := keep(named, func(c *column) bool { return c.title != r.ages.title && c != r.attainedAges && !r.sameAges(c, r.ages) })
	if rivals != nil && r.attainedAges == nil {
		candidates := r.candidates(slices.Insert(rivals, 0, r.ages), able)
		r.doubt(AgeKey, candidates, "Column %.40q was read as the age, but another may be.", r.ages.title)
	}
	return nil
}

// guessAges takes ages that have no name. They are in doubt unless they are written like "40 years", or are all that a bare pair can be.
func (r *plainReader) guessAges(able []*column) {
	r.ages = r.columns[r.ageColumn]
	counting := keep(able, func(c *column) bool { return countsYears(r.body, c.index) })
	if others := keep(counting, func(c *column) bool { return !r.numbersTheRows(c) }); others != nil {
		r.ages = others[0]
	}
	barePair := len(r.header) == 0 && len(r.columns) == 2
	if !barePair && isNumeric(r.body[0].cell(r.ages.index)) {
		rivals := keep(counting, func(c *column) bool { return c != r.ages })
		r.doubt(AgeKey, r.candidates(slices.Insert(rivals, 0, r.ages), able), "Column %s was read as the age.", r.ages.letter())
	}
}

// sample is enough of the body to judge a column by.
func (p *page) sample() []row { return p.body[:min(len(p.body), 2*oldestAge)] }

func (p *page) mostlyAges(c *column) bool {
	filled := keep(p.sample(), func(r row) bool { return r.cell(c.index) != "" && r.filled() > 1 })
	return 2*len(keep(filled, func(r row) bool { return isAge(r.cell(c.index)) })) > len(filled)
}

// numbersTheRows reports whether a column is the 1, 2, 3 that R writes, and calls X when it reads the file back.
func (p *page) numbersTheRows(c *column) bool {
	for i, r := range p.sample() {
		if r.cell(c.index) != strconv.Itoa(i+1) && r.filled() > 1 {
			return false
		}
	}
	return c.title == "X" || c.title == "x" || c.role != age
}

func (p *page) sameAges(a, b *column) bool {
	return !slices.ContainsFunc(p.sample(), func(r row) bool {
		first, _ := readAge(r.cell(a.index))
		second, _ := readAge(r.cell(b.index))
		return first.age != second.age
	})
}

// ownAges returns the ages of a table that stands beside the first, with a column of ages of its own.
func (r *plainReader) ownAges(rates *column) *column {
	for _, c := range slices.Backward(r.columns[:rates.index]) {
		if r.Age == "" && c.role == age && c.title == r.ages.title && c.index > r.ages.index {
			return c
		}
	}
	return r.ages
}
