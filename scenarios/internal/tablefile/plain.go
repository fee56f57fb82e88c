package tablefile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A plainReader reads a page in three steps: it chooses the ages, then the rows, and then the column of rates.
type plainReader struct {
	*page
	*draft
	// attainedAges is set if the ultimate rates have ages of their own.
	ages, attainedAges *column
	// chosen is the rows of one table, in order of age.
	chosen []record
}

func (d *draft) readPlain(s *sheet.Sheet, rows []row) error {
	r := &plainReader{page: findPage(s, rows), draft: d}
	if r.page == nil {
		d.fit = tabular.Unlike
		return sim.Invalid(s.Path, `no column is headed "age" or counts up in years; a table needs an age column with qx, mx or lx beside it`)
	}
	if err := r.chooseAges(); err != nil {
		return err
	}
	isSimple := len(r.header) <= 1 && r.Where == "" && (r.ages.exact || len(r.header) == 0)
	// A sheet with these is a table, whatever is wrong further down.
	if isSimple && r.ages.exact && slices.ContainsFunc(r.columns, func(c *column) bool { return c.exact && c.role <= survivors }) {
		d.fit = tabular.Plainly
	}
	if err := r.gather(); err != nil {
		return err
	}
	figures := r.figures()
	rates, isAlone, err := r.chooseRates(figures)
	if err != nil {
		return err
	}
	d.fit = map[bool]tabular.Fit{true: tabular.Plainly, false: tabular.Wholly}[isSimple && rates.role != centralRate]
	if rates.role == unknown && !isAlone && !rates.values.looksLikeRates() {
		d.fit = tabular.Slightly
	}
	d.Reading.Sex = cmp.Or(rates.sex(figures), d.Reading.Sex)
	// A table that stands beside the first may have a column of ages of its own.
	for _, c := range slices.Backward(r.columns[:rates.Index]) {
		if r.Age == "" && c.role == age && c.title == r.ages.title && c.Index > r.ages.Index {
			r.ages = c
			err = r.gather()
		}
	}
	selects := selectsBeside(rates, figures)
	if rates.role == selectRate && !isAlone {
		rates = nil
	}
	if err != nil {
		return err
	}
	return r.fill(rates, tabular.Keep(selects, func(c *column) bool { return c != rates }))
}

func (r *plainReader) gather() error {
	records, err := r.records(r.ages.Index)
	if err == nil {
		r.chosen, err = r.chooseRows(records)
	}
	if err != nil || len(r.chosen) == 0 {
		return cmp.Or(err, r.holdsNoRates())
	}
	if own := r.chosen[0].section.header; own != nil {
		r.describeColumns(own)
		r.ages = r.columns[min(r.ages.Index, len(r.columns)-1)]
	}
	slices.SortStableFunc(r.chosen, func(a, b record) int { return a.age - b.age })
	return nil
}

var otherBasis = text.Pattern(`(?i)(age |\()next birthday|\b[2-9]_?qx?\b|(five|5)[ -]year (prob|death|mort|rate)`)

// fill gives the draft its lines. What the header does not say of the unit, the title may, if that brings the rates nearer to real ones.
func (r *plainReader) fill(ultimate *column, selects []*column) (err error) {
	r.isPlain, r.isOpenEnded, r.selectBy = true, r.chosen[len(r.chosen)-1].open, r.ages.selectBy
	first := cmp.Or(append([]*column{ultimate}, selects...)...)
	r.unit = first.unit
	for _, c := range selects {
		r.unit, r.selectBy = r.unit.Over(c.unit), cmp.Or(c.selectBy, r.selectBy)
	}
	title := tabular.TitleOf(r.Sheet, r.titles)
	if tabular.Listed("central mx", tabular.Words(title)...) && first.role == deathRate && !strings.Contains(first.title, "q") &&
		!isSet(r.Holds) {
		r.Query(HoldsKey, kindsOfRates, "The rates were read as chances of dying, though the title speaks of central rates.")
	}
	if said := otherBasis().FindString(r.ages.Path() + " " + first.Path() + " " + title); said != "" {
		r.Warn(ColumnKey, "The rates were read as for one year from each birthday, though the file says %q.", said)
	}
	if titled := r.unit.Over(tabular.ReadTitle(title, tabular.Rate)); first.values.oddness(titled) < first.values.oddness(r.unit) {
		r.unit = titled
	}
	r.mayBeCounts = (first.role == deaths || first.role == unknown && first.sex(nil) == "") && first.values.isWhole()
	if r.selected, err = r.lines(r.ages, selects, r.rateIn); err != nil || ultimate == nil {
		return err
	}
	parse := r.rateIn
	r.holds = cmp.Or(roleOf[r.Holds], r.holdsOf(ultimate))
	if r.holds == survivors {
		parse = r.survivorParser(ultimate)
	}
	r.ultimate, err = r.lines(cmp.Or(r.attainedAges, r.ages), []*column{ultimate}, parse)
	for i := 0; i < len(r.ultimate) && r.attainedAges == nil && ultimate.role == deathRate; i++ {
		r.ultimate[i].age += ultimate.years
	}
	return err
}

// holdsOf returns what a column holds, trusting its values over its name where they can only be survivors.
func (r *plainReader) holdsOf(c *column) role {
	switch {
	case c.role == survivors && !c.guessed, c.role == survivalRate:
	case c.values.looksLikeSurvivors() && !isSet(r.Holds):
		r.Remark("Column %s falls from a radix, so it was read as survivors.", c.Letter())
		return survivors
	case c.role != centralRate:
		return deathRate
	}
	return c.role
}

// A parser reads a row's cell in a column, or NaN for a blank.
type parser func(in row, c *column) (float64, error)

func (r *plainReader) lines(ages *column, columns []*column, parse parser) (lines []line, err error) {
	for i := 0; i < len(r.chosen) && len(columns) > 0 && err == nil; i++ {
		in := r.chosen[i].row
		l := line{place: r.Place(in.Number)}
		if r.across != nil {
			l.place = r.placeOf(in, columns[0].Index)
		}
		l.age, err = parseAge(in.Cell(ages.Index), r.placeOf(in, ages.Index))
		for _, c := range columns {
			rate, fault := parse(in, c)
			l.set(c.years, rate)
			err = cmp.Or(err, fault)
		}
		lines = append(lines, l)
	}
	return fromFirstDuration(lines), err
}

// series returns a column's numbers as they are written, or none if it is mostly text.
func (r *plainReader) series(c *column) (s series) {
	parse, texts := r.survivorParser(c), 0
	for _, in := range r.chosen {
		value, err := parse(in.row, c)
		if rate, isRate := tabular.ReadRate(in.Cell(c.Index), 0); err != nil && isRate {
			value = rate
		} else if err != nil {
			value, texts = math.NaN(), texts+1
		}
		s = s.with(in.age, value)
	}
	if texts > len(s) {
		return nil
	}
	return s
}

func (r *plainReader) rateIn(in row, c *column) (float64, error) {
	return r.rate(in.Cell(c.Index), r.placeOf(in, c.Index), r.IsPercent(r.origin(in, c.Index)))
}

func (r *plainReader) survivorParser(c *column) parser {
	var evidence number.Evidence
	for _, in := range r.chosen {
		if !r.IsNumber(r.origin(in.row, c.Index)) {
			evidence.Add(in.Cell(c.Index))
		}
	}
	return func(in row, c *column) (float64, error) {
		// Survivors run to thousands, so a mark that is always before three digits groups them.
		cell, mark := in.Cell(c.Index), cmp.Or(evidence.Mark(), evidence.DoubtfulMark().Other())
		if r.IsNumber(r.origin(in, c.Index)) {
			mark = number.Point
		}
		if alive, ok := number.Parse(cell, mark); ok && alive >= 0 {
			return alive, nil
		} else if tabular.IsBlank(cell) || cell == sheet.Unsaved {
			return r.rateIn(in, c)
		}
		return 0, sim.Invalid(r.placeOf(in, c.Index), "%.40q is not a number of survivors; write it like 98765%c4", cell, mark)
	}
}
