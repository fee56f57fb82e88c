package tablefile

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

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
	for _, r := range records {
		if value := d.of(r); !seen[value] {
			seen[value] = true
			if values = append(values, value); len(values) > most {
				break
			}
		}
	}
	return values
}

func (d dimension) only(records []record, value string) []record {
	return keep(records, func(r record) bool { return d.of(r) == value })
}

// A pair starts at a name and a colon, so that a value may hold commas.
var pairStart = text.Pattern(`(?:^|[,;])([^,;:=]+)[:=]`)

// These blank out the marks that would be taken for those of a pair.
var (
	valueMarks = strings.NewReplacer(":", " ", "=", " ", `"`, " ", "{", " ", "}", " ")
	nameMarks  = strings.NewReplacer(",", " ", ";", " ")
)

func asPairValue(value string) string { return strings.Trim(oneLine(valueMarks.Replace(value)), "' ") }

// A selection is the rows that are left, and the pairs that chose them.
type selection struct {
	records []record
	pairs   []string
}

func (s selection) candidates(d dimension, values []string) (all []sim.Candidate) {
	for _, value := range values {
		pairs := append(slices.Clone(s.pairs), d.name+":"+asPairValue(value))
		all = append(all, sim.Candidate{Value: strings.Join(pairs, ","), Label: d.name + " " + cmp.Or(oneLine(value), "blank")})
	}
	return all
}

func (p *page) dimensions(ageColumn int, records []record) (all []dimension) {
	names := map[string]bool{"": true, sectionName: true}
	for _, c := range p.columns {
		isRates := c.exact && (c.role == deathRate || c.role == survivors)
		if c.index == ageColumn || isRates {
			continue
		}
		if c.index < ageColumn {
			fillDown(records, c.index)
		}
		name := asPairValue(nameMarks.Replace(c.title))
		if names[text.Fold(name)] {
			name = "column " + c.letter()
		}
		names[text.Fold(name)] = true
		all = append(all, dimension{name, func(r record) string { return r.cell(c.index) }})
	}
	return append(all, dimension{sectionName, func(r record) string { return r.section.name }})
}

// fillDown repeats a label, such as the year, that is written only on the first row of its table.
func fillDown(records []record, column int) {
	for i := 1; i < len(records); i++ {
		if records[i].cells[column] == "" && records[i].section == records[i-1].section {
			records[i].cells[column] = records[i-1].cells[column]
		}
	}
}

// chooseRows returns the rows of one table, by table.where or, where that can say no more, by asking.
func (r *plainReader) chooseRows(records []record) ([]record, error) {
	dimensions := r.dimensions(r.ages.index, records)
	s, err := r.applyWhere(selection{records: records}, dimensions)
	if err != nil {
		return nil, err
	}
	for {
		single := withoutSummaries(s.records)
		d, values := firstOpen(s.records, dimensions)
		if values == nil || countTables(single) < 2 {
			r.sex = sexOfRows(single)
			return single, nil
		}
		values = ofSex(&r.findings, r.Sex, values, sexOf)
		values = r.narrow(d, values)
		if len(values) > 1 {
			return nil, ask(WhereKey, s.candidates(d, values), r.placeOfHeader(), "there is a table for each %s", d.name)
		}
		s.records = d.only(s.records, values[0])
	}
}

// narrow keeps the values that table.holds or a table's number asks for. Of a life table's functions, it keeps the best.
func (r *plainReader) narrow(d dimension, values []string) []string {
	if i, isNumber := tableNumber(r.Column, len(values)); d.name == sectionName && isNumber && r.named(r.columns, r.Column) == nil {
		r.Column = ""
		return values[i : i+1]
	}
	for _, wanted := range []role{r.Holds.role(), deathRate, survivors, survivalRate, centralRate} {
		found := keep(values, func(value string) bool { return wanted != unknown && readHeading(value).role == wanted })
		if len(found) == 1 && !slices.ContainsFunc(values, func(value string) bool { return readHeading(value).role == unknown }) {
			r.remark("The rows for %s %.80q were read.", d.name, found[0])
			return found
		}
		if len(found) > 0 {
			break
		}
	}
	return values
}

// countTables returns the most rows that share an age.
func countTables(records []record) (tables int) {
	rowsOfAge := map[int]int{}
	for _, r := range records {
		rowsOfAge[r.age]++
		tables = max(tables, rowsOfAge[r.age])
	}
	return tables
}

// firstOpen returns the first dimension that parts rows of the same age, with its values.
func firstOpen(records []record, dimensions []dimension) (dimension, []string) {
	tables := countTables(records)
	if tables < 2 {
		return dimension{}, nil
	}
	for _, d := range dimensions {
		// A column with more values than there are tables holds figures, not labels.
		values := d.values(records, tables)
		if len(values) > 1 && len(values) <= tables && d.makesTables(records, values) {
			return d, values
		}
	}
	return dimension{}, nil
}

// makesTables reports whether the values part the rows into tables, and do not merely mark some ages, or one stray row.
func (d dimension) makesTables(records []record, values []string) bool {
	valueAt := map[int]string{}
	parted := map[int]bool{}
	for _, r := range records {
		if first, seen := valueAt[r.age]; !seen {
			valueAt[r.age] = d.of(r)
		} else if first != d.of(r) {
			parted[r.age] = true
		}
	}
	return len(parted) > 1 && !slices.ContainsFunc(values, isFraction)
}

func (r *plainReader) applyWhere(s selection, dimensions []dimension) (selection, error) {
	starts := pairStart().FindAllStringSubmatchIndex(r.Where, -1)
	if r.Where != "" && (len(starts) == 0 || starts[0][0] > 0) {
		return s, r.noSuchRows(s, dimensions, r.Where)
	}
	for i, start := range starts {
		end := len(r.Where)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		name, wanted := r.Where[start[2]:start[3]], asPairValue(r.Where[start[1]:end])
		at := slices.IndexFunc(dimensions, func(d dimension) bool { return text.Fold(d.name) == text.Fold(name) })
		if at < 0 {
			return s, r.noSuchRows(s, dimensions, oneLine(name))
		}
		d := dimensions[at]
		values := d.values(s.records, len(s.records))
		found := matchingValues(values, wanted)
		if len(found) == 0 {
			return s, mismatch(WhereKey, s.candidates(d, values), "%s has no rows whose %s is %.80q", r.Path, d.name, wanted)
		}
		s.records = keep(s.records, func(rec record) bool { return slices.Contains(found, d.of(rec)) })
		s.pairs = append(s.pairs, d.name+":"+wanted)
	}
	return s, nil
}

func (r *plainReader) noSuchRows(s selection, dimensions []dimension, name string) error {
	d, values := firstOpen(s.records, dimensions)
	candidates := s.candidates(d, values)
	if values == nil && len(s.pairs) > 0 {
		candidates = []sim.Candidate{{Value: strings.Join(s.pairs, ","), Label: "the rows already chosen"}}
	}
	return mismatch(WhereKey, candidates, "%s has no column %.80q to choose rows by", r.Path, name)
}

// matchingValues tries the value as it is written, then without its case and punctuation, and then as a sex.
func matchingValues(values []string, wanted string) []string {
	for _, same := range []func(string) bool{
		func(value string) bool { return asPairValue(value) == wanted },
		func(value string) bool { return !isNumeric(value) && text.Fold(value) == text.Fold(wanted) },
		func(value string) bool {
			return len(words(wanted)) == 1 && sexOf(wanted) != "" && sexOf(value) == sexOf(wanted)
		},
	} {
		if found := keep(values, same); found != nil {
			return found
		}
	}
	return nil
}
