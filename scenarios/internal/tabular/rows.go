package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Condition is the value of one pair of a key for rows: a value, or several parted by |, with "not " before them to leave those out.
type Condition string

// Passes compares codes, and also meanings, so that "female" finds F. meaning gives a cell's standard word, or "".
func (c Condition) Passes(cell string, meaning func(cell string) string) bool {
	isSame := func(value string) bool {
		value = strings.TrimSpace(value)
		return Code(value) == Code(cell) || value == Typable(cell) || meaning(value) != "" && meaning(value) == meaning(cell)
	}
	values, isNegated := strings.CutPrefix(string(c), "not ")
	if isNegated && meaning(string(c)) != "" && meaning(string(c)) != meaning(values) {
		// "Not in force" is a value in itself.
		values, isNegated = string(c), false
	}
	return Code(string(c)) == Code(cell) || slices.ContainsFunc(strings.Split(values, "|"), isSame) != isNegated
}

// Among returns the values that pass. One that is written just so comes alone, and failing all else a sex may be mentioned.
func (c Condition) Among(values []string) []string {
	return Best(values, func(value string) int {
		switch {
		case Typable(value) == string(c):
			return 3
		case c.Passes(value, Sexes.Word):
			return 2
		case Sexes.Word(string(c)) != "" && Sexes.Word(string(c)) == SexOf(value):
			return 1
		}
		return 0
	})
}

type condition struct {
	Condition
	column  int
	meaning func(cell string) string
	known   Memo[bool]
}

func (c *condition) passes(cell string) bool {
	return c.known.Of(cell, func(cell string) bool { return c.Passes(cell, c.meaning) })
}

// ColumnNamed finds a column by its header, its letter or its field. replace gives the key's value with another name.
func (t *Table[F]) ColumnNamed(key, name string, replace func(name string) string) (int, error) {
	found := t.Find(name)
	if f, ok := t.Named(name); ok && t.Has(f) && (len(found) != 1 || key == t.UnitsKey()) {
		return t.Bound[f].Index, nil
	}
	if len(found) == 1 {
		return found[0], nil
	}
	named := func(i int) sim.Candidate {
		return sim.Candidate{Value: replace(t.reference(i)), Label: fmt.Sprintf("%.40q (column %s)", t.Header.Cell(i), t.Columns[i].Letter())}
	}
	err := Ask(key, Map(found, named), key, "%s has %d columns named %q; use one of %s",
		t.Place(t.Header.Number), len(found), name, Quoted(t.Header.Cells...))
	return Absent, Unguessed(err, Map(t.listed(), named))
}

func (t *Table[F]) chooseRows() error {
	key := t.WhereKey()
	for _, pair := range t.Where {
		i, err := t.ColumnNamed(key, pair.Name, func(name string) string { return With(without(t.Where, pair), name, pair.Value) })
		if err != nil {
			return err
		}
		if slices.ContainsFunc(t.conditions, func(other condition) bool { return other.column == i }) {
			return Ask(key, nil, key, "%q is named twice; give its values together, parted by |", pair.Name)
		}
		t.conditions = append(t.conditions, condition{Condition(pair.Value), i, Sexes.Word, Memo[bool]{}})
		t.Use(i, "chooses the rows")
	}
	return nil
}

// Means gives the conditions on a field's column the meanings of its codes.
func (t *Table[F]) Means(f F, meaning func(cell string) string) {
	for i, c := range t.conditions {
		if c.column == t.Bound[f].Index {
			t.conditions[i].meaning = meaning
		}
	}
}

func (t *Table[F]) IsChosen(r Row) bool {
	for i := range t.conditions {
		if c := &t.conditions[i]; !c.passes(r.Cell(c.column)) {
			return false
		}
	}
	return true
}

// NoRows is the error for a table that has none to read. It blames a condition that no value passes, if there is one.
func (t *Table[F]) NoRows() error {
	key := t.WhereKey()
	if len(t.conditions) == 0 || len(t.Sample) == 0 {
		return sim.Invalid(t.Place(t.Header.Number), "there is nothing below the header; add the rows")
	}
	for n, c := range t.conditions {
		if values := t.values(c.column); !slices.ContainsFunc(values, c.passes) {
			return Ask(key, t.byValue(c.column, without(t.Where, t.Where[n])), key,
				"no row of %s has %q in column %.40q, which holds %s", t.Path, c.Condition, t.Header.Cell(c.column), Quoted(values...))
		}
	}
	return Ask(key, nil, key, "no row of %s meets all of %q; leave a condition out", t.Path, typed(t.Where))
}

// Twice is the error for a row that repeats another. It offers to choose rows by a spare column that has a few values.
func (t *Table[F]) Twice(row int, format string, args ...any) error {
	const few = 20
	for _, i := range t.Spare() {
		if candidates := t.byValue(i, t.Where); len(candidates) > 1 && len(candidates) <= few && !t.Mostly(i, IsFraction) {
			return Ask(t.WhereKey(), candidates, t.Place(row), format, args...)
		}
	}
	return sim.Invalid(t.Place(row), format+"; remove one", args...)
}

// values lists the first different values of a column.
func (t *Table[F]) values(column int) (values []string) {
	const most = 100
	// A fault in the rows is reported when they are read.
	_ = t.Each(func(r Row) error {
		if cell := r.Cell(column); cell != "" && len(values) < most && !slices.Contains(values, cell) && t.WhyAside(r) == "" {
			values = append(values, strings.Clone(cell))
		}
		return nil
	})
	return values
}

// byValue offers to choose the rows with each of a column's values, as well as by some pairs.
func (t *Table[F]) byValue(column int, pairs []param.Pair) []sim.Candidate {
	return Map(t.values(column), func(value string) sim.Candidate {
		return sim.Candidate{Value: With(pairs, t.reference(column), Typable(value)), Label: fmt.Sprintf("%.40q", value)}
	})
}

// Each visits the rows under the header until there is an error. A row's cells are overwritten by the next.
func (t *Table[F]) Each(visit func(Row) error) (fault error) {
	seen := 0
	err := t.Rows(func(number int, cells []string) bool {
		seen++
		if seen > t.frame.Start {
			fault = visit(Row{Number: number, Cells: cells})
		}
		return fault == nil
	})
	return cmp.Or(err, fault)
}

func (t *Table[F]) WhyAside(r Row) string {
	switch {
	case slices.EqualFunc(r.Cells, t.Header.Cells, strings.EqualFold):
		return "the header again"
	case r.IsRemark():
		return "a remark"
	}
	return ""
}

// CheckShape catches a row whose cells have slipped, which could otherwise pass as other figures.
func (t *Table[F]) CheckShape(r Row) error {
	width := len(t.Header.Cells)
	if t.Separator == 0 {
		return nil
	}
	if len(r.Cells) > width {
		if _, endsUsed := t.FieldAt(width - 1); !endsUsed || IsNumeric(r.Cells[len(r.Cells)-1]) {
			return sim.Invalid("", "the row has %d cells and the header has %d; put quotation marks round a value that holds %q",
				len(r.Cells), width, t.Separator)
		}
	}
	for _, cell := range r.Cells {
		if _, later, wraps := strings.Cut(cell, "\n"); wraps && strings.Count(later, string(t.Separator)) >= width-1 {
			return sim.Invalid("", "a quotation mark is not closed, so the next rows ran into this one; close it")
		}
	}
	return nil
}

func (t *Table[F]) Fault(r Row, column int, format string, args ...any) error {
	place := fmt.Sprintf("%s, column %s (%.40q)", t.Place(r.Number), sheet.ColumnName(column), t.Header.Cell(column))
	if r.Cell(column) == sheet.Unsaved {
		return sheet.UnsavedError(place)
	}
	return sim.Invalid(place, format, args...)
}

// Records visits the rows that are chosen, for a reader that stops at the first fault. A row that is no record is passed over.
func (t *Table[F]) Records(visit func(Row) error) error {
	taken := 0
	err := t.Each(func(r Row) error {
		if !t.IsChosen(r) || strings.HasPrefix(r.Cell(0), "#") && r.IsRemark() {
			return nil
		}
		err := t.CheckShape(r)
		if err != nil {
			err = fmt.Errorf("%s: %w", t.Place(r.Number), err)
		} else if err = visit(r); err == nil {
			taken++
		}
		if err != nil && (t.WhyAside(r) != "" || IsTotalLabel(r.Cell(0)) || IsTotalLabel(r.Cell(1)) && !IsNumeric(r.Cell(0))) {
			return nil
		}
		return err
	})
	if err == nil && taken == 0 {
		return t.NoRows()
	}
	return err
}
