package tabular

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A pair starts at a name and a colon or an equals sign, so that a value may hold commas.
var pairStart = text.Pattern(`(?:^|[,;])([^,;:=]+)[:=]`)

// ReadPairs reads a list such as "Year:2017, Sex:Female".
func ReadPairs(typed string) (pairs []param.Pair, ok bool) {
	starts := pairStart().FindAllStringSubmatchIndex(typed, -1)
	for i, start := range starts {
		end := len(typed)
		if i+1 < len(starts) {
			end = starts[i+1][0]
		}
		pairs = append(pairs, param.Pair{Name: strings.Trim(typed[start[2]:start[3]], `"' `), Value: strings.Trim(typed[start[1]:end], `"' `)})
	}
	return pairs, typed == "" || len(starts) > 0 && starts[0][0] == 0
}

// With returns a list of pairs as it is typed, with one in place of any of the same name.
func With(pairs []param.Pair, name, value string) string {
	others := Keep(pairs, func(p param.Pair) bool { return !strings.EqualFold(p.Name, name) })
	return typed(append(others, param.Pair{Name: name, Value: value}))
}

func without(pairs []param.Pair, pair param.Pair) []param.Pair {
	return Keep(pairs, func(p param.Pair) bool { return p != pair })
}

func typed(pairs []param.Pair) string {
	return param.Value{Kind: param.KindPairs, Pairs: pairs}.String()
}

// These stand for a field in HEADER:ignore, and for a header in term:lifelong.
const (
	ignore   = "ignore"
	Lifelong = "lifelong"
)

// A mapping is one pair of the key for columns. Its field is Absent if it sets a column aside.
type mapping[F ~int] struct {
	param.Pair
	field   F
	heading string
}

func (form *Form[F]) Named(name string) (F, bool) {
	f := slices.IndexFunc(form.Fields, func(field Field) bool { return field.Name() == name })
	return F(f), f >= 0 && name != ""
}

func (form *Form[F]) NameOf(f F) string { return form.Fields[f].Name() }

func (form *Form[F]) Wants(f F) bool { return slices.Contains(form.Wanted, f) }

// mappings reads pairs that may be written either way round.
func (form *Form[F]) mappings(pairs []param.Pair) (all []mapping[F], err error) {
	for _, pair := range pairs {
		named, isNamed := form.Named(pair.Name)
		reversed, isReversed := form.Named(pair.Value)
		switch key := form.ColumnsKey(); {
		case pair.Value == ignore:
			all = append(all, mapping[F]{pair, Absent, pair.Name})
		case pair.Name == ignore:
			all = append(all, mapping[F]{pair, Absent, pair.Value})
		case isNamed:
			all = append(all, mapping[F]{pair, named, pair.Value})
		case isReversed:
			all = append(all, mapping[F]{pair, reversed, pair.Name})
		default:
			return nil, Ask(key, nil, key, "%q is not a field; write HEADER:ignore, or FIELD:HEADER with a field from %s",
				pair.Name, strings.Join(Map(form.Wanted, form.NameOf), ", "))
		}
	}
	return all, nil
}

func (t *Table[F]) applyMappings() (taken []int, mapped []F) {
	for _, m := range t.mappings {
		columns := t.Find(m.heading)
		taken, mapped = append(taken, columns...), append(mapped, m.field)
		if t.Wants(m.field) {
			t.Drop(m.field, "")
		}
		for _, i := range columns {
			if t.Wants(m.field) {
				t.offer(m.field, i, Mapped)
			} else {
				t.Use(i, "set aside")
			}
		}
	}
	return taken, mapped
}

// IsLifelong reports whether a key gives a field that word in place of a column.
func (t *Table[F]) IsLifelong(f F) bool {
	return !t.Has(f) && slices.ContainsFunc(t.mappings, func(m mapping[F]) bool { return m.field == f && m.heading == Lifelong })
}

func (t *Table[F]) Find(name string) []int {
	return Map(Best(t.Columns, func(c Column) int { return c.Answers(name) }), func(c Column) int { return c.Index })
}

// reference names a column by its header or, if that would be mistaken, by its letter.
func (t *Table[F]) reference(i int) string {
	name := Typable(t.Header.Cell(i))
	if !slices.Equal(t.Find(name), []int{i}) || name == ignore || name == Lifelong {
		return "column " + t.Columns[i].Letter()
	}
	return name
}

// pairsWithout returns the key for columns, less its pairs for a field and for some columns.
func (t *Table[F]) pairsWithout(f F, columns ...int) []param.Pair {
	kept := Keep(t.mappings, func(m mapping[F]) bool {
		found := t.Find(m.heading)
		return (m.field != f || f == Absent) && (len(found) != 1 || !slices.Contains(columns, found[0]))
	})
	return Map(kept, func(m mapping[F]) param.Pair { return m.Pair })
}

// As returns the whole of the key for columns, with a column given to a field.
func (t *Table[F]) As(f F, i int) sim.Candidate {
	label := fmt.Sprintf("%.40q (column %s) is %s", t.Header.Cell(i), t.Columns[i].Letter(), t.NameOf(f))
	return sim.Candidate{Value: With(t.pairsWithout(f, i), t.NameOf(f), t.reference(i)), Label: label}
}

// AsLifelong is As for the word that stands in place of a column.
func (t *Table[F]) AsLifelong(f F) sim.Candidate {
	return sim.Candidate{Value: With(t.pairsWithout(f), t.NameOf(f), Lifelong), Label: "every policy is for life"}
}

// Ignoring returns the whole of that key, with some columns set aside.
func (t *Table[F]) Ignoring(columns ...int) sim.Candidate {
	pairs := t.pairsWithout(Absent, columns...)
	for _, i := range columns {
		pairs = append(pairs, param.Pair{Name: t.reference(i), Value: ignore})
	}
	return sim.Candidate{Value: typed(pairs), Label: "set aside " + t.quoted(columns)}
}

func (t *Table[F]) quoted(columns []int) string { return Quoted(Map(columns, t.Header.Cell)...) }

func (t *Table[F]) asEach(f F, columns []int) []sim.Candidate {
	return Map(columns, func(i int) sim.Candidate { return t.As(f, i) })
}
