package tablefile

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A record is a row with an age.
type record struct {
	row
	ageLabel
	section *section
}

// A section is one of the tables that are stacked down a page, each starting again from the youngest age. It may repeat the header.
type section struct {
	name   string
	header []row
}

// records returns the rows that have ages, passing over remarks, totals and footnotes.
func (p *page) records(ageColumn int) (records []record, err error) {
	last := len(p.body)
	for i, r := range slices.Backward(p.body) {
		if last == len(p.body) && isRecord(r, ageColumn) {
			last = i
		}
	}
	between := slices.Concat(p.titles, tabular.Keep(p.header, func(r row) bool { return len(r.Cells) == 1 }))
	var sections []*section
	var seen map[int]bool
	names := map[string]bool{"": true}
	for i, r := range p.body {
		label, ok := readAge(r.Cell(ageColumn))
		switch {
		case i > last && isFootnote(r, ageColumn):
			continue
		case !ok && isAside(r, ageColumn):
			between = append(between, r)
			continue
		case !ok:
			_, err := parseAge(r.Cell(ageColumn), p.placeOf(r, ageColumn))
			return nil, err
		case sections == nil || seen[label.age] && (len(between) > 0 || len(seen) > 1 && countsYears(p.body[i:], ageColumn)):
			sections, seen = append(sections, newSection(between, ageColumn, sections == nil)), map[int]bool{}
			names[tabular.Typable(sections[len(sections)-1].name)] = true
		}
		between, seen[label.age] = nil, true
		records = append(records, record{r, label, sections[len(sections)-1]})
	}
	for i, s := range sections {
		if len(names) <= len(sections) || names["?"] {
			s.name = strconv.Itoa(i + 1)
		}
	}
	return records, p.check(records)
}

var calendarYear = text.Pattern(`^(19|20)\d\d$`)

// isFootnote reports whether a row after the table is no part of it. A note may have a number in place of an age.
func isFootnote(r row, ageColumn int) bool {
	if isAge(r.Cell(ageColumn)) {
		return r.Has(func(cell string) bool { return len(tabular.Words(cell)) > 1 && !isAge(cell) })
	}
	isFigure := func(cell string) bool { return tabular.IsNumeric(cell) && !calendarYear().MatchString(cell) }
	return r.Cell(ageColumn) != sheet.Unsaved && !slices.ContainsFunc(r.Cells[1:], isFigure)
}

// isAside reports whether a row with no age is a remark, a label, totals, the header again, or part of a longer table beside this.
func isAside(r row, ageColumn int) bool {
	cell := r.Cell(ageColumn)
	isLabel := cell == "UNK" || cell == "Y_OPEN" || strings.HasPrefix(r.Cell(0), "#") || r.Filled() == 1 || namesAge(cell)
	isBeside := cell == "" && (r.Cell(ageColumn+1) == "" && r.Cell(ageColumn-1) == "" || !r.Has(tabular.IsFraction))
	return cell != sheet.Unsaved && (isLabel || isBeside || r.Has(tabular.IsTotalLabel) || !r.Has(tabular.IsNumeric))
}

// newSection names a table by the last label on its own among the rows before it.
func newSection(before []row, ageColumn int, isFirst bool) *section {
	s := new(section)
	for i, r := range before {
		if r.Filled() == 1 {
			s.name = tabular.OneLine(r.Cells[len(r.Cells)-1])
		} else if !isFirst && s.header == nil && namesAge(r.Cell(ageColumn)) {
			s.header = before[layout.Top(before, i, ageColumn):min(len(before), i+tabular.DeepestHeader)]
		}
	}
	return s
}

// check catches a number such as 0,002 that a comma has split in two, a mistyped age, and rows that are mostly for several years each.
func (p *page) check(records []record) error {
	if p.Separator == ',' && len(p.header) == 1 && p.across == nil {
		header := p.header[0].Cells
		i := slices.IndexFunc(records, func(r record) bool { return tabular.IsNumeric(r.Cell(len(header))) && r.section.header == nil })
		if i >= 0 && !slices.Contains(header[min(p.ageColumn+1, len(header)):], "") {
			return sim.Invalid(p.Place(records[i].Number), "the row has more cells than the header; use decimal points, or semicolons between cells")
		}
	}
	for i := 2; i+2 < len(records); i++ {
		due := records[i-1].age + 1
		if records[i].age != due && records[i-2].age == due-2 && records[i+1].age == due+1 && records[i+2].age == due+2 {
			return sim.Invalid(p.placeOf(records[i].row, p.ageColumn), "age %d stands where %d is due; correct it", records[i].age, due)
		}
	}
	err := refuseAbridged(p.Path, tabular.Map(records, func(r record) int { return r.age }))
	if err == nil && 2*len(tabular.Keep(records, func(r record) bool { return r.band })) > len(records) {
		return sim.Invalid(p.Path, "the ages are in bands, as in an abridged table; use a table with a rate for every age")
	}
	return err
}

// withoutSummaries drops the rows for bands of ages, and for "85 and over" where the single years go on past it.
func withoutSummaries(records []record) []record {
	oldestSingle := -1
	for _, r := range records {
		if !r.open && !r.band {
			oldestSingle = max(oldestSingle, r.age)
		}
	}
	return tabular.Keep(records, func(r record) bool { return !r.band && (!r.open || r.age > oldestSingle) })
}
