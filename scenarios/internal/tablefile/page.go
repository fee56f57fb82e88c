package tablefile

import (
	"errors"
	"slices"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A page is a plain table as it stands in a sheet, perhaps among titles, footnotes and other tables.
type page struct {
	*sheet.Sheet
	titles, header, body []row
	columns              []*column
	// ageColumn is where the ages were first found.
	ageColumn int
	// across holds the file's row for each column, if the ages ran across the page.
	across []int
}

// A noTableError is a sheet, such as one of contents, with nothing like a table on it.
type noTableError struct{ error }

func (e noTableError) Unwrap() error { return e.error }

func isNoTable(err error) bool { return errors.As(err, new(noTableError)) }

func findPage(s *sheet.Sheet, rows []row) (*page, error) {
	const needs = "a table needs an age column with qx, mx or lx beside it"
	if len(rows) == 0 {
		return nil, noTableError{sim.Invalid(s.Path, "it is empty; "+needs)}
	}
	rows = unpacked(rows)
	p := &page{Sheet: s}
	f, sound, ok := findNamedFrame(rows)
	if !sound {
		if turned, across := transposed(rows); across != nil {
			rows, p.across = turned, across
			f, _, ok = findNamedFrame(rows)
		} else if !ok {
			f, ok = findUnnamedFrame(rows)
		}
	}
	if !ok {
		return nil, noTableError{sim.Invalid(s.Path, `no column is headed "age" or counts up in years; `+needs)}
	}
	p.titles, p.header, p.body = rows[:f.top], rows[f.top:f.start], rows[f.start:]
	p.ageColumn = f.ageColumn
	p.describeColumns(p.header)
	p.unfold()
	return p, nil
}

func (p *page) describeColumns(header []row) {
	width := 0
	for _, r := range slices.Concat(header, p.body[:min(len(p.body), 2*oldestAge)]) {
		width = max(width, len(r.cells))
	}
	p.columns = readColumns(keep(header, func(r row) bool { return len(r.cells) > 1 }), max(width, p.ageColumn+1))
}

// origin returns where a cell is in the file.
func (p *page) origin(r row, column int) (fileRow, fileColumn int) {
	if p.across != nil {
		return p.across[min(column, len(p.across)-1)], r.number
	}
	return r.number, column + r.shift
}

func (p *page) placeOf(r row, column int) string {
	fileRow, fileColumn := p.origin(r, column)
	return p.Place(fileRow) + ", column " + sheet.ColumnName(fileColumn)
}

func (p *page) placeOfRow(r row) string {
	if p.across != nil {
		return p.placeOf(r, 0)
	}
	return p.Place(r.number)
}

func (p *page) placeOfHeader() string {
	if len(p.header) == 0 || p.across != nil {
		return p.Path
	}
	return p.Place(p.header[0].number)
}
