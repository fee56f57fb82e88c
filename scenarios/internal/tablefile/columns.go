package tablefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A layout is a plain table: an age column, and rates or survivors beside it.
type layout struct {
	*sheet.Sheet
	header   row
	body     []row
	headings []heading
}

func (l *layout) with(r role) (found []heading) {
	for _, h := range l.headings {
		if h.role == r && h.text != "" {
			found = append(found, h)
		}
	}
	return found
}

func findLayout(s *sheet.Sheet, rows []row) (*layout, error) {
	for i, r := range rows[:min(len(rows), 100)] {
		l := &layout{Sheet: s, header: r, body: rows[i+1:]}
		if _, err := parseAge(r.cells[0], ""); err == nil && i == 0 && len(r.cells) == 2 {
			l.header = row{1, []string{"age", "qx"}}
			l.body = rows
		}
		for column, cell := range l.header.cells[:min(len(l.header.cells), 500)] {
			l.headings = append(l.headings, readHeading(column, cell))
		}
		if len(l.with(age)) > 0 && len(l.header.cells) > 1 {
			return l, nil
		}
	}
	return nil, sim.Invalid(s.Path, `no column is headed "age"; a table needs an age column with qx or lx beside it`)
}

// ultimateColumn returns the column of ultimate rates, which a select table may lack.
func (l *layout) ultimateColumn(named string) (heading, error) {
	if named != "" {
		i := slices.IndexFunc(l.headings, func(h heading) bool { return text.Fold(h.text) == text.Fold(named) })
		if i < 0 {
			return heading{}, unsettled(ColumnKey, ColumnKey, "%s has no column %q; use one of %.40q", l.Path, named, l.header.cells)
		}
		return l.headings[i], nil
	}
	for _, r := range []role{deathRate, survivors, survivalRate, other} {
		switch found := l.with(r); {
		case r == other && len(l.with(selectRate)) > 0:
			return heading{column: -1}, nil
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return heading{}, unsettled(ColumnKey, l.Place(l.header.number),
				"%.40q and %.40q could each be the rates; name one with table.column", found[0].text, found[1].text)
		}
	}
	return heading{}, sim.Invalid(l.Place(l.header.number), "there is no qx or lx column; add one")
}

func readColumns(s *sheet.Sheet, rows []row, o Options) (*draft, error) {
	if len(rows) == 0 {
		return nil, sim.Invalid(s.Path, "it is empty; a table needs an age column with qx or lx beside it")
	}
	l, err := findLayout(s, rows)
	if err != nil {
		return nil, err
	}
	ultimate, err := l.ultimateColumn(o.Column)
	if err != nil {
		return nil, err
	}
	selects := slices.DeleteFunc(l.with(selectRate), func(h heading) bool { return h.column == ultimate.column })
	// With two age columns, select rates go by the entry age and ultimate rates by the attained age.
	ages := l.with(age)
	rowAge, ultimateAge := ages[0], ages[0]
	for _, h := range ages[1:] {
		if h.selectBy == EntryAge {
			rowAge = h
		} else if h.selectBy == AttainedAge || ultimateAge.selectBy == EntryAge {
			ultimateAge = h
			ultimate.years = 0
		}
	}
	if len(l.body) > 0 && sheet.IsPlainUnits(l.body[0].cells) {
		l.body = l.body[1:]
	}
	l.body = slices.DeleteFunc(l.body, func(r row) bool { return isAside(r.cells, l.header.cells, rowAge.column) })
	d := &draft{scale: ultimate.scale, selectBy: rowAge.selectBy}
	if ultimate.role == other && ultimate.column >= 0 && o.Column == "" {
		d.notes = append(d.notes, sim.Warning(ColumnKey, "Column %.40q was read as the death rate.", ultimate.text))
	}
	for _, h := range selects {
		d.scale = cmp.Or(d.scale, h.scale)
		d.selectBy = cmp.Or(h.selectBy, d.selectBy)
	}
	if d.selected, err = l.lines(rowAge, selects, parseRate); err != nil || ultimate.column < 0 {
		return d, err
	}
	d.ultimate, err = l.ultimate(ultimateAge, ultimate)
	return d, err
}

func (l *layout) lines(ages heading, columns []heading, parse func(cell, place string) (float64, error)) (lines []line, err error) {
	if len(columns) == 0 {
		return nil, nil
	}
	var rows []cellRow
	for _, r := range l.body {
		out := cellRow{line: line{place: l.Place(r.number)}}
		if out.age, err = parseAge(sheet.Cell(r.cells, ages.column), out.place+", column "+sheet.ColumnName(ages.column)); err != nil {
			return nil, err
		}
		if _, numeric := number.ParseEither(sheet.Cell(r.cells, len(l.header.cells))); numeric && l.Separator == ',' {
			return nil, sim.Invalid(out.place, "the row has more cells than the header; use decimal points, or semicolons between cells")
		}
		for _, h := range columns {
			c := cell{duration: h.years}
			if c.rate, err = parse(sheet.Cell(r.cells, h.column), out.place+", column "+sheet.ColumnName(h.column)); err != nil {
				return nil, err
			}
			out.cells = append(out.cells, c)
		}
		rows = append(rows, out)
	}
	return layOut(rows), nil
}

func (l *layout) ultimate(ages, column heading) ([]line, error) {
	if column.role == survivors {
		return l.fromSurvivors(ages, column)
	}
	lines, err := l.lines(ages, []heading{column}, parseRate)
	for i := range lines {
		switch column.role {
		case deathRate:
			lines[i].age += column.years
		case survivalRate:
			lines[i].rates[0] = 1 - lines[i].rates[0]
		}
	}
	return lines, err
}

func (l *layout) fromSurvivors(ages, column heading) ([]line, error) {
	var evidence number.Evidence
	for _, r := range l.body {
		evidence.Add(sheet.Cell(r.cells, column.column))
	}
	// Survivors run to thousands, so a mark that is always before three digits groups them.
	mark := cmp.Or(evidence.Mark(), evidence.DoubtfulMark().Other())
	lines, err := l.lines(ages, []heading{column}, func(cell, place string) (float64, error) {
		if isBlank(cell) {
			return math.NaN(), nil
		}
		alive, ok := number.Parse(cell, mark)
		if !ok || alive < 0 {
			return 0, sim.Invalid(place, "%.40q is not a number of survivors; write it like 98765%c4", cell, mark)
		}
		return alive, nil
	})
	if err == nil {
		err = sortAges(l.Path, &lines)
	}
	for i := 0; err == nil && i < len(lines); i++ {
		alive := lines[i].rates[0]
		if i == len(lines)-1 || alive == 0 {
			return lines[:i], nil
		}
		if later := lines[i+1].rates[0]; later > alive {
			return nil, sim.Invalid(lines[i+1].place, "survivors rise from %g to %g; they can only fall", alive, later)
		}
		lines[i].rates[0] = (alive - lines[i+1].rates[0]) / alive
	}
	return nil, err
}
