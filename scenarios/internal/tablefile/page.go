package tablefile

import (
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
)

const widestHeader = 500

type row = tabular.Row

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

var layout = tabular.Layout{
	IsKey: namesAge,
	Spreads: func(label string, isLowest bool) bool {
		role := readHeading(label).role
		return (role != age || len(tabular.Words(label)) > 3) && (!isLowest || role == unknown)
	},
	Continues: func(r row, ageColumn int) bool {
		cell := r.Cell(ageColumn)
		return tabular.NumbersTheColumns(r) || namesAge(cell) || cell == "" && !r.Has(tabular.IsFraction) ||
			!isAge(cell) && !r.Has(tabular.IsNumeric)
	},
}

// Eurostat follows a value with letters, such as p for provisional.
var statusFlag = text.Pattern(`^([\d.,]+|:) [bcdefnprsuz]{1,3}$`)

// findPage returns nil for a sheet, such as one of contents, with nothing like a table on it.
func findPage(s *sheet.Sheet, rows []row) *page {
	// Eurostat packs several columns into the first, under a header like "freq,sex,age,geo\TIME_PERIOD".
	names, _, isPacked := strings.Cut(append(rows, row{})[0].Cell(0), `\`)
	for i, r := range rows {
		if first, _, _ := strings.Cut(r.Cells[0], `\`); isPacked && strings.Contains(names, ",") {
			rows[i].Cells = append(strings.SplitN(first, ",", widestHeader), r.Cells[1:]...)
		}
		for j, cell := range rows[i].Cells {
			if strings.Contains(cell, " ") {
				rows[i].Cells[j] = statusFlag().ReplaceAllString(cell, "$1")
			}
		}
	}
	p := &page{Sheet: s}
	f, isSound, isFound := findNamedFrame(rows)
	if !isSound {
		rows, p.across = transposed(rows)
	}
	if p.across != nil {
		f, _, isFound = findNamedFrame(rows)
	} else if !isFound {
		f, isFound = findUnnamedFrame(rows)
	}
	if !isFound {
		return nil
	}
	p.titles, p.header, p.body, p.ageColumn = rows[:f.Top], rows[f.Top:f.Start], rows[f.Start:], f.KeyColumn
	p.describeColumns(p.header)
	p.unfold()
	return p
}

func top(rows []row) []row { return rows[:min(len(rows), tabular.MostTitleRows)] }

// sample is enough of the body to judge a column by.
func (p *page) sample() []row { return p.body[:min(len(p.body), 2*oldestAge)] }

// findNamedFrame looks for a header that names a column of ages. Failing one with ages below it, it returns
// the first with the exact name, so that what is wrong below it can be reported.
func findNamedFrame(rows []row) (found tabular.Frame, isSound, isFound bool) {
	for i, r := range top(rows) {
		for column, cell := range r.Cells[:min(len(r.Cells), widestHeader)] {
			if !namesAge(cell) {
				continue
			}
			f := layout.Around(rows, i, column)
			holdsAges := slices.ContainsFunc(top(rows[f.Start:]), func(r row) bool { return isRecord(r, column) })
			if holdsAges && slices.ContainsFunc(rows[f.Top:f.Start], func(r row) bool { return len(r.Cells) > 1 }) {
				return f, true, true
			} else if !isFound && len(r.Cells) > 1 && readHeading(cell).exact {
				found, isFound = tabular.Frame{Top: i, Start: i + 1, KeyColumn: column}, true
			}
		}
	}
	return found, false, isFound
}

func isRecord(r row, ageColumn int) bool {
	return isAge(r.Cell(ageColumn)) &&
		(slices.ContainsFunc(r.Cells[:ageColumn], tabular.IsNumeric) || slices.ContainsFunc(r.Cells[ageColumn+1:], tabular.IsNumeric))
}

// findUnnamedFrame looks for ages that count up or down, under whatever header.
func findUnnamedFrame(rows []row) (tabular.Frame, bool) {
	for start, r := range top(rows) {
		for column := range min(len(r.Cells), widestHeader) {
			isBarePair := start == 0 && column == 0 && len(r.Cells) == 2 && isAge(r.Cells[0])
			// Two figures may differ by one by chance, so a third must agree.
			thirdAgrees := start+2 >= len(rows) || !isRecord(rows[start+2], column) || countsYears(rows[start+1:], column)
			if !isBarePair && (!thirdAgrees || !countsYears(rows[start:], column)) {
				continue
			}
			// A label on its own, such as the year, may stand between the header and the ages.
			for named := start - 1; named >= 0; named-- {
				if len(rows[named].Cells) > 1 {
					return tabular.Frame{Top: layout.Top(rows, named, column), Start: start, KeyColumn: column}, true
				}
			}
			return tabular.Frame{Top: start, Start: start, KeyColumn: column}, true
		}
	}
	return tabular.Frame{}, false
}

func countsYears(rows []row, column int) bool {
	if len(rows) < 2 || !isRecord(rows[0], column) {
		return false
	}
	first, _ := readAge(rows[0].Cell(column))
	second, ok := readAge(rows[1].Cell(column))
	return ok && (second.age == first.age+1 || second.age == first.age-1 || first.band)
}

// transposed turns a table whose ages run across the page, further than any durations would. It gives the file's row for each new column.
func transposed(rows []row) (turned []row, across []int) {
	const fewestAges = 30
	for i, r := range top(rows) {
		first := len(r.Cells) - 1
		for ; first > 0; first-- {
			this, isThis := readAge(r.Cells[first])
			if before, isBefore := readAge(r.Cells[first-1]); !isThis || !isBefore || before.age != this.age-1 {
				break
			}
		}
		// Dropping rows would hide tables, so a longer file is not turned at all.
		if len(r.Cells)-first < fewestAges || len(rows)-i > widestHeader {
			continue
		}
		for column := range r.Cells {
			turned = append(turned, row{Number: column, Cells: tabular.Map(rows[i:], func(from row) string { return from.Cell(column) })})
		}
		if first == 0 {
			turned = slices.Insert(turned, 0, row{Cells: []string{"", "rate"}})
		}
		for _, header := range turned[:max(first, 1)] {
			header.Cells[0] = "age"
		}
		return turned, tabular.Map(rows[i:], func(from row) int { return from.Number })
	}
	return rows, nil
}

// unfold joins a table that is printed in blocks side by side, each carrying on from the last.
func (p *page) unfold() {
	ages := tabular.Keep(p.columns, func(c *column) bool { return c.role == age && c.Path() == p.columns[p.ageColumn].Path() })
	if len(ages) < 2 || ages[0].Index != 0 || len(p.body) == 0 || p.across != nil {
		return
	}
	width := ages[1].Index
	differs := slices.ContainsFunc(p.columns, func(c *column) bool { return c.Path() != p.columns[c.Index%width].Path() })
	var body []row
	isStart := map[int]bool{}
	for _, block := range ages {
		label, ok := readAge(p.body[0].Cell(block.Index))
		if differs || !ok || isStart[label.age] {
			return
		}
		isStart[label.age] = true
		for _, r := range tabular.Keep(p.body, func(r row) bool { return r.Cell(block.Index) != "" }) {
			body = append(body, row{Number: r.Number, Cells: r.Cells[block.Index:min(len(r.Cells), block.Index+width)], Shift: block.Index})
		}
	}
	p.body, p.columns = body, p.columns[:width]
}

func (p *page) origin(r row, column int) (fileRow, fileColumn int) {
	if p.across != nil {
		return p.across[min(column, len(p.across)-1)], r.Number
	}
	return r.Number, column + r.Shift
}

func (p *page) placeOf(r row, column int) string {
	fileRow, fileColumn := p.origin(r, column)
	return p.Place(fileRow) + ", column " + sheet.ColumnName(fileColumn)
}

func (p *page) placeOfHeader() string {
	if len(p.header) == 0 || p.across != nil {
		return p.Path
	}
	return p.Place(p.header[0].Number)
}
