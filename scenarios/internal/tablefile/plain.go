package tablefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A plainReader reads a page in three steps: it chooses the ages, then the rows, and then the column of rates.
type plainReader struct {
	*page
	Options
	findings
	// attainedAges is set if the ultimate rates have ages of their own.
	ages, attainedAges *column
	// chosen is the rows of one table, in order of age.
	chosen []record
}

func readPlain(s *sheet.Sheet, rows []row, o Options) (*draft, error) {
	p, err := findPage(s, rows)
	if err != nil {
		return nil, err
	}
	r := &plainReader{page: p, Options: o}
	if err := r.chooseAges(); err != nil {
		return nil, err
	}
	if err := r.gather(); err != nil {
		return nil, err
	}
	figures := r.figures()
	rates, alone, err := r.chooseRates(figures)
	if err != nil {
		return nil, err
	}
	if own := r.ownAges(rates); own != r.ages {
		r.ages = own
		if err := r.gather(); err != nil {
			return nil, err
		}
	}
	selects := selectsBeside(rates, figures)
	if rates.role == selectRate && !alone {
		return r.draft(nil, selects)
	}
	return r.draft(rates, keep(selects, func(c *column) bool { return c != rates }))
}

func (r *plainReader) gather() error {
	records, err := r.records(r.ages.index)
	if err != nil {
		return err
	}
	if err := cmp.Or(r.checkDecimalCommas(records), r.refuseAbridged(records)); err != nil {
		return err
	}
	if r.chosen, err = r.chooseRows(records); err != nil {
		return err
	}
	if len(r.chosen) == 0 {
		return holdsNoRates(r.Path)
	}
	if own := r.chosen[0].section.header; own != nil {
		r.describeColumns(own)
		r.ages = r.columns[min(r.ages.index, len(r.columns)-1)]
	}
	slices.SortStableFunc(r.chosen, func(a, b record) int { return a.age - b.age })
	return nil
}

func (r *plainReader) draft(ultimate *column, selects []*column) (d *draft, err error) {
	d = &draft{holds: r.Holds.role(), selectBy: r.ages.selectBy, plain: true, openEnded: r.chosen[len(r.chosen)-1].open}
	d.usual = len(r.header) <= 1 && r.Where == "" && (r.ages.exact || len(r.header) == 0)
	if ultimate != nil {
		d.power = ultimate.power
		d.usual = d.usual && ultimate.role != centralRate
	}
	for _, c := range selects {
		d.power = cmp.Or(d.power, c.power)
		d.selectBy = cmp.Or(c.selectBy, d.selectBy)
	}
	parse := r.rateParser(r.Scale.power(d.power))
	if d.selected, err = r.lines(r.ages, selects, parse); err != nil {
		return nil, err
	}
	if ultimate != nil {
		d.holds = cmp.Or(d.holds, r.holdsOf(ultimate))
		if d.holds == survivors {
			parse = r.survivorParser(ultimate)
		}
		d.ultimate, err = r.ultimateLines(ultimate, parse)
	}
	d.findings = r.findings
	return d, err
}

// holdsOf returns what a column holds, trusting its values over its name where they can only be survivors.
func (r *plainReader) holdsOf(c *column) role {
	switch {
	case c.role == survivors && !c.guessed, c.role == survivalRate:
		return c.role
	case r.series(c).looksLikeSurvivors():
		r.remark("Column %s falls from a radix, so it was read as survivors.", c.letter())
		return survivors
	case c.role == centralRate:
		return centralRate
	}
	return deathRate
}

func (r *plainReader) ultimateLines(c *column, parse parser) ([]line, error) {
	lines, err := r.lines(cmp.Or(r.attainedAges, r.ages), []*column{c}, parse)
	if r.attainedAges == nil && c.role == deathRate {
		for i := range lines {
			lines[i].age += c.years
		}
	}
	return lines, err
}

// A parser reads a row's cell in a column, or NaN for a blank.
type parser func(r row, c *column) (float64, error)

func (r *plainReader) lines(ages *column, columns []*column, parse parser) (lines []line, err error) {
	if len(columns) == 0 {
		return nil, nil
	}
	var rows []cellRow
	for _, rec := range r.chosen {
		out := cellRow{line: line{place: r.placeOfRow(rec.row)}}
		if out.age, err = parseAge(rec.cell(ages.index), r.placeOf(rec.row, ages.index)); err != nil {
			return nil, err
		}
		for _, c := range columns {
			rate, err := parse(rec.row, c)
			if err != nil {
				return nil, err
			}
			out.cells = append(out.cells, cell{c.years, rate})
		}
		rows = append(rows, out)
	}
	return layOut(rows), nil
}

func (p *page) rateParser(power int) parser {
	return func(r row, c *column) (float64, error) {
		// A workbook stores 0.2% as 0.002, whatever the header says.
		if p.IsPercent(p.origin(r, c.index)) {
			return parseRate(r.cell(c.index), p.placeOf(r, c.index), 0)
		}
		return parseRate(r.cell(c.index), p.placeOf(r, c.index), power)
	}
}

func (r *plainReader) survivorParser(c *column) parser {
	var evidence number.Evidence
	for _, rec := range r.chosen {
		if !r.IsNumber(r.origin(rec.row, c.index)) {
			evidence.Add(withoutFlag(rec.cell(c.index)))
		}
	}
	// Survivors run to thousands, so a mark that is always before three digits groups them.
	textMark := cmp.Or(evidence.Mark(), evidence.DoubtfulMark().Other())
	return func(in row, c *column) (float64, error) {
		cell := withoutFlag(in.cell(c.index))
		mark := textMark
		if r.IsNumber(r.origin(in, c.index)) {
			mark = number.Point
		}
		alive, ok := number.Parse(cell, mark)
		switch {
		case isBlank(cell):
			return math.NaN(), nil
		case cell == sheet.Unsaved:
			return 0, sheet.UnsavedError(r.placeOf(in, c.index))
		case !ok || alive < 0:
			return 0, sim.Invalid(r.placeOf(in, c.index), "%.40q is not a number of survivors; write it like 98765%c4", cell, mark)
		}
		return alive, nil
	}
}
