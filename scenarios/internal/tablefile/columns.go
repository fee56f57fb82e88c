package tablefile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

type column struct {
	tabular.Column
	heading
	// title is the label that gave the role, or else the lowest.
	title string
	// values are its numbers in the chosen rows, and guessed is set if its role comes from them.
	values  series
	guessed bool
}

func (p *page) describeColumns(header []row) {
	width := p.ageColumn + 1
	for _, r := range slices.Concat(header, p.sample()) {
		width = max(width, len(r.Cells))
	}
	header = tabular.Keep(header, func(r row) bool { return len(r.Cells) > 1 })
	p.columns = tabular.Map(layout.Columns(header, min(width, widestHeader)), newColumn)
	// Capitals tell Lx from lx where a table has both. On its own, either is survivors.
	isCapital := func(c *column) bool { return c.role == survivors && capitalSymbol().MatchString(c.title) }
	if slices.ContainsFunc(p.columns, func(c *column) bool { return c.role == survivors && !isCapital(c) }) {
		for _, c := range tabular.Keep(p.columns, isCapital) {
			c.role = notRates
		}
	}
}

// newColumn takes the role from the lowest label that gives one, or from them all, since a long header may be broken over rows.
func newColumn(labelled tabular.Column) *column {
	c := &column{Column: labelled}
	var unit tabular.Unit
	for _, label := range slices.Backward(c.Labels) {
		h := readHeading(label)
		unit = unit.Over(h.unit)
		if c.title == "" || c.role == unknown && h.role != unknown {
			c.heading, c.title = h, label
		}
	}
	if c.role == unknown && len(c.Labels) > 1 {
		c.role = readHeading(strings.Join(c.Labels, " ")).role
	}
	c.unit = unit
	return c
}

// named returns the columns that a setting names. Failing all else, its parts may say the same as the labels, as "men/qx" may.
func named(columns []*column, name string) []*column {
	if found := tabular.Best(columns, func(c *column) int { return c.Answers(name) }); found != nil {
		return found
	}
	return tabular.Keep(columns, func(c *column) bool {
		return !slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
			role, sex := roleOf[Holds(text.Fold(part))], tabular.Sexes.Word(part)
			return !c.HasLabel(part) && (role == unknown || c.role != role) && (role != unknown || sex == "" || sex != tabular.SexOf(c.Path()))
		})
	})
}

// candidates gives, for each of some columns, the plainest setting that leads to it with no question left.
func candidates(columns, among []*column) []sim.Candidate {
	const longest = 70
	return tabular.Map(columns, func(c *column) sim.Candidate {
		names := slices.Concat([]string{c.title}, c.Labels)
		for _, label := range tabular.Keep(c.Labels, func(label string) bool { return label != c.title }) {
			names = append(names, label+"/"+c.title, label+"/"+symbolOf[c.role])
		}
		names = tabular.Keep(append(names, c.Path(), c.Letter()), func(name string) bool {
			return name != "" && len(name) <= longest && !strings.ContainsFunc(name, unicode.IsControl) && c.standsOut(named(among, name))
		})
		return sim.Candidate{Value: append(names, "column "+c.Letter())[0], Label: strings.TrimSuffix("column "+c.Letter()+", "+c.Path(), ", ")}
	})
}

func (c *column) standsOut(among []*column) bool {
	only := []*column{c}
	// A select column that is named alone is read as the ultimate rates.
	if slices.Equal(among, only) {
		return c.role != selectRate
	}
	return !c.guessed && c.role != unknown && slices.Equal(surest(among), only) && len(withAlternatives(among, only)) == 1
}

// chooseAges finds the column of ages. With two, select rates go by the entry age and ultimate rates by the attained age.
func (r *plainReader) chooseAges() error {
	able := tabular.Keep(r.columns, func(c *column) bool {
		filled := tabular.Keep(r.sample(), func(in row) bool { return in.Cell(c.Index) != "" && in.Filled() > 1 })
		return c.Index == r.ageColumn || 2*len(tabular.Keep(filled, func(in row) bool { return isAge(in.Cell(c.Index)) })) > len(filled)
	})
	if found := named(able, r.Age); r.Age != "" && found == nil {
		return r.misnamed(AgeKey, candidates(able, able), "%s has no column of ages called %.80q", r.Path, r.Age)
	} else if r.Age != "" {
		r.ages = found[0]
		return nil
	}
	all := tabular.Best(able, func(c *column) int {
		if c.role == age && r.numbersTheRows(c) {
			return 1
		}
		return map[role]int{age: 2}[c.role]
	})
	if slices.ContainsFunc(all, func(c *column) bool { return c.exact }) {
		all = tabular.Keep(all, func(c *column) bool { return c.exact || c.selectBy == AttainedAge })
	}
	if all == nil || all[0].title == "X" && r.numbersTheRows(all[0]) {
		r.guessAges(able)
		return nil
	}
	r.ages = all[0]
	for _, c := range all[1:] {
		if c.selectBy == EntryAge {
			r.ages = c
		} else if c.selectBy == AttainedAge || all[0].selectBy == EntryAge {
			r.attainedAges = c
		}
	}
	if r.attainedAges == nil && r.ages != all[0] {
		r.attainedAges = all[0]
	}
	rivals := tabular.Keep(all, func(c *column) bool {
		return c.title != r.ages.title && slices.ContainsFunc(r.sample(), func(in row) bool {
			own, _ := readAge(in.Cell(r.ages.Index))
			other, _ := readAge(in.Cell(c.Index))
			return own.age != other.age
		})
	})
	if rivals != nil && r.attainedAges == nil {
		r.Query(AgeKey, candidates(slices.Insert(rivals, 0, r.ages), able), "Column %.40q was read as the age, but another may be.", r.ages.title)
	}
	return nil
}

// guessAges takes ages that have no name. They are in doubt unless they are written like "40 years", or are all that a bare pair can be.
func (r *plainReader) guessAges(able []*column) {
	counting := tabular.Keep(able, func(c *column) bool { return countsYears(r.body, c.Index) && !r.numbersTheRows(c) })
	r.ages = append(counting, r.columns[r.ageColumn])[0]
	switch {
	case r.isBarePair() || len(r.body) == 0 || !tabular.IsNumeric(r.body[0].Cell(r.ages.Index)):
	case counting == nil && r.numbersTheRows(r.ages):
		r.Query(AgeKey, nil, "Column %s was read as the age, but 1, 2, 3 may only number the rows, as R does. "+
			"Name the column only if the table starts at age 1.", r.ages.Letter())
	default:
		r.Query(AgeKey, candidates(append(counting, r.ages)[:max(len(counting), 1)], able), "Column %s was read as the age.", r.ages.Letter())
	}
}

func (p *page) isBarePair() bool { return len(p.header) == 0 && len(p.columns) == 2 }

// numbersTheRows reports whether a column is the 1, 2, 3 that R writes, and calls X when it reads the file back.
func (p *page) numbersTheRows(c *column) bool {
	for i, r := range p.sample() {
		if r.Cell(c.Index) != strconv.Itoa(i+1) && r.Filled() > 1 {
			return false
		}
	}
	return c.title == "X" || c.title == "x" || c.role != age
}
