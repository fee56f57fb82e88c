package tablefile

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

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

// sectionName is what table.where calls the tables that are stacked down a page with no column to tell them apart.
const sectionName = "section"

// A dimension is something by which rows are told apart, such as the year or the sex.
type dimension struct {
	name string
	of   func(record) string
}

// values returns the distinct values in the file's order, stopping once there are more than most.
func (d dimension) values(records []record, most int) (values []string) {
	seen := map[string]bool{}
	for i := 0; i < len(records) && len(values) <= most; i++ {
		if value := d.of(records[i]); !seen[value] {
			seen[value], values = true, append(values, value)
		}
	}
	return values
}

func (d dimension) only(records []record, values ...string) []record {
	return tabular.Keep(records, func(r record) bool { return slices.Contains(values, d.of(r)) })
}

func (d dimension) candidates(pairs []param.Pair, values []string) []sim.Candidate {
	return tabular.Map(values, func(value string) sim.Candidate {
		return sim.Candidate{Value: tabular.With(pairs, d.name, tabular.Typable(value)), Label: d.name + " " + tabular.Typable(value)}
	})
}

func (r *plainReader) dimensions(records []record) (all []dimension) {
	isTaken := map[string]bool{"": true, sectionName: true}
	for _, c := range r.columns {
		if c == r.ages || c.exact && (c.role == deathRate || c.role == survivors) {
			continue
		}
		// A label, such as the year, may be written only on the first row of its table.
		for i := 1; i < len(records) && c.Index < r.ages.Index; i++ {
			if cell := &records[i].Cells[c.Index]; *cell == "" && records[i].section == records[i-1].section {
				*cell = records[i-1].Cells[c.Index]
			}
		}
		name := tabular.Typable(c.title)
		if isTaken[text.Fold(name)] {
			name = "column " + c.Letter()
		}
		isTaken[text.Fold(name)] = true
		all = append(all, dimension{name, func(in record) string { return in.Cell(c.Index) }})
	}
	return append(all, dimension{sectionName, func(in record) string { return in.section.name }})
}

// chooseRows returns the rows of one table, by table.where or, where that can say no more, by asking.
func (r *plainReader) chooseRows(records []record) ([]record, error) {
	dimensions := r.dimensions(records)
	pairs, _ := tabular.ReadPairs(r.Where)
	for n, pair := range pairs {
		at := slices.IndexFunc(dimensions, func(d dimension) bool { return text.Fold(d.name) == text.Fold(pair.Name) })
		if at < 0 {
			d, values := firstOpen(records, dimensions)
			return nil, r.misnamed(WhereKey, d.candidates(pairs[:n], values), "%s has no column %.80q to choose rows by", r.Path, pair.Name)
		}
		d := dimensions[at]
		values := d.values(records, len(records))
		if records = d.only(records, tabular.Condition(pair.Value).Among(values)...); records == nil {
			return nil, r.misnamed(WhereKey, d.candidates(pairs[:n], values), "%s has no rows whose %s is %.80q", r.Path, d.name, pair.Value)
		}
	}
	for {
		d, values := firstOpen(records, dimensions)
		if single := withoutSummaries(records); values == nil || countTables(single) < 2 {
			return single, nil
		}
		if values = r.narrow(d, ofSex(&r.BySex, r.Options.Sex, values, tabular.SexOf)); len(values) > 1 {
			return nil, tabular.Ask(WhereKey, d.candidates(pairs, values), r.placeOfHeader(), "there is a table for each %s", d.name)
		}
		records = d.only(records, values[0])
	}
}

// tableNumber reads a setting as the number of one of so many tables, and returns it counted from 0.
func tableNumber(setting string, tables int) (int, bool) {
	n, err := strconv.Atoi(setting)
	return n - 1, err == nil && n >= 1 && n <= tables
}

// narrow keeps the values that table.holds or a table's number asks for. Of a life table's functions, it keeps the best.
func (r *plainReader) narrow(d dimension, values []string) []string {
	if i, isNumber := tableNumber(r.Column, len(values)); d.name == sectionName && isNumber && named(r.columns, r.Column) == nil {
		r.Column = ""
		return values[i : i+1]
	}
	risingPreference := []role{centralRate, survivalRate, survivors, deathRate}
	best := tabular.Best(values, func(value string) int {
		if role := readHeading(value).role; role != roleOf[r.Holds] {
			return 1 + slices.Index(risingPreference, role)
		}
		return 1 + len(risingPreference)
	})
	if len(best) != 1 || slices.ContainsFunc(values, func(value string) bool { return readHeading(value).role == unknown }) {
		return values
	}
	r.Remark("The rows for %s %.80q were read.", d.name, best[0])
	return best
}

func countTables(records []record) int {
	var rowsOfAge [oldestAge + 1]int
	for _, r := range records {
		rowsOfAge[r.age]++
	}
	return slices.Max(rowsOfAge[:])
}

// firstOpen returns the first dimension that parts rows into tables, and does not merely mark some ages or one stray row.
func firstOpen(records []record, dimensions []dimension) (dimension, []string) {
	tables := countTables(records)
	for _, d := range dimensions {
		// A column with more values than there are tables holds figures, not labels.
		values := d.values(records, tables)
		if len(values) < 2 || len(values) > tables || slices.ContainsFunc(values, tabular.IsFraction) {
			continue
		}
		valueAt, parted := map[int]string{}, map[int]bool{}
		for _, r := range records {
			if before, seen := valueAt[r.age]; seen && before != d.of(r) {
				parted[r.age] = true
			}
			valueAt[r.age] = d.of(r)
		}
		if len(parted) > 1 {
			return d, values
		}
	}
	return dimension{}, nil
}
