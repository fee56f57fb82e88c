package tablefile

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// A record is a row with an age.
type record struct {
	row
	ageLabel
	section *section
}

// A section is one of the tables that are stacked down a page, each starting again from the youngest age.
type section struct {
	name string
	// header is its own, if it repeats one.
	header []row
}

// records returns the rows that have ages, passing over remarks, totals and footnotes.
func (p *page) records(ageColumn int) (records []record, err error) {
	last := p.lastRecord(ageColumn)
	between := slices.Concat(p.titles, keep(p.header, func(r row) bool { return len(r.cells) == 1 }))
	var sections []*section
	var seen map[int]bool
	for i, r := range p.body {
		label, ok := readAge(r.cell(ageColumn))
		switch {
		case i > last && isFootnote(r, ageColumn):
			continue
		case !ok && isAside(r, ageColumn):
			between = append(between, r)
			continue
		case !ok:
			return nil, notAnAge(r.cell(ageColumn), p.placeOf(r, ageColumn))
		}
		if sections == nil || seen[label.age] && (len(between) > 0 || len(seen) > 1 && countsYears(p.body[i:], ageColumn)) {
			sections = append(sections, newSection(between, ageColumn, sections == nil))
			seen = map[int]bool{}
		}
		between = nil
		seen[label.age] = true
		records = append(records, record{r, label, sections[len(sections)-1]})
	}
	nameApart(sections)
	return records, nil
}

func (p *page) lastRecord(ageColumn int) int {
	for i, r := range slices.Backward(p.body) {
		if isRecord(r, ageColumn) {
			return i
		}
	}
	return len(p.body)
}

var calendarYear = text.Pattern(`^(19|20)\d\d$`)

// isFootnote reports whether a row after the table is no part of it. A note may have a number in place of an age.
func isFootnote(r row, ageColumn int) bool {
	if r.cell(ageColumn) == sheet.Unsaved {
		return false
	}
	if isAge(r.cell(ageColumn)) {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return len(words(cell)) > 1 && !isAge(cell) })
	}
	return !slices.ContainsFunc(r.cells[1:], func(cell string) bool { return isNumeric(cell) && !calendarYear().MatchString(cell) })
}

// isAside reports whether a row with no age is a remark, a label, totals, the header again, or part of a longer table beside this.
func isAside(r row, ageColumn int) bool {
	cell := r.cell(ageColumn)
	switch {
	case cell == sheet.Unsaved:
		return false
	case cell == "UNK", cell == "Y_OPEN", strings.HasPrefix(r.cell(0), "#"), r.filled() == 1, namesAge(cell):
		return true
	case cell == "" && (r.cell(ageColumn+1) == "" && r.cell(ageColumn-1) == "" || !slices.ContainsFunc(r.cells, isFraction)):
		return true
	}
	return slices.ContainsFunc(r.cells, sheet.IsTotalLabel) || !slices.ContainsFunc(r.cells, isNumeric)
}

// newSection names a table by the last label on its own among the rows before it.
func newSection(before []row, ageColumn int, first bool) *section {
	s := new(section)
	for i, r := range before {
		if r.filled() == 1 {
			s.name = oneLine(r.cells[len(r.cells)-1])
		} else if !first && s.header == nil && namesAge(r.cell(ageColumn)) {
			s.header = before[headerTop(before, i, ageColumn):min(len(before), i+deepestHeader)]
		}
	}
	return s
}

// nameApart numbers the sections unless each has a name of its own.
func nameApart(sections []*section) {
	names := map[string]bool{"": true}
	for _, s := range sections {
		names[asPairValue(s.name)] = true
	}
	for i, s := range sections {
		if len(names) <= len(sections) {
			s.name = strconv.Itoa(i + 1)
		}
	}
}

// checkDecimalCommas catches a number such as 0,002 that a comma has split in two.
func (p *page) checkDecimalCommas(records []record) error {
	if p.Separator != ',' || len(p.header) != 1 || p.across != nil {
		return nil
	}
	header := p.header[0].cells
	if slices.Contains(header[min(p.ageColumn+1, len(header)):], "") {
		return nil
	}
	for _, r := range records {
		if _, numeric := number.ParseEither(r.cell(len(header))); numeric && r.section.header == nil {
			return sim.Invalid(p.Place(r.number), "the row has more cells than the header; use decimal points, or semicolons between cells")
		}
	}
	return nil
}

// refuseAbridged returns an error if the rows are mostly for several years each.
func (p *page) refuseAbridged(records []record) error {
	var ages []int
	bands := 0
	for _, r := range records {
		ages = append(ages, r.age)
		if r.band {
			bands++
		}
	}
	slices.Sort(ages)
	if step := usualStep(slices.Compact(ages)); step > 1 {
		return abridged(p.Path, step)
	}
	if 2*bands > len(records) {
		return sim.Invalid(p.Path, "the ages are in bands, as in an abridged table; use a table with a rate for every age")
	}
	return nil
}

// withoutSummaries drops the rows for bands of ages, and for "85 and over" where the single years go on past it.
func withoutSummaries(records []record) []record {
	oldestSingle := -1
	for _, r := range records {
		if !r.open && !r.band {
			oldestSingle = max(oldestSingle, r.age)
		}
	}
	return keep(records, func(r record) bool { return !r.band && (!r.open || r.age > oldestSingle) })
}
