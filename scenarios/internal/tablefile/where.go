package tablefile

import (
	"slices"
	"strconv"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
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

// candidates adds each of some values to the pairs so far.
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

// countTables returns the most rows that share an age.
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
