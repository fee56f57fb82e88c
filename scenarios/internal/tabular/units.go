package tabular

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
)

var (
	timeUnits = []string{"years", "months", "days", "weeks", "quarters"}
	scales    = []string{"fractions", "percent", "per 1000", "per 10000", "per 100000"}
	// unitNames are those that each sort is offered. The first five can be told apart by their values.
	unitNames = map[Sort][]string{
		Span: timeUnits, Age: timeUnits[:2], Count: {"ones", "thousands"},
		Money:  {"ones", "thousands", "millions", "pence", "a year", "a quarter", "a month", "a week"},
		Rate:   append(scales, "a year", "a quarter", "a month", "a week", "intensity"),
		Growth: {"fractions", "percent", "basis points", "factors", "index", "real", "percent real", "log", "cumulative", "a year"},
	}
)

// readUnits takes in the key for units. Its pairs name a field or a column.
func (t *Table[F]) readUnits() error {
	key := t.UnitsKey()
	for _, pair := range t.Units {
		i, err := t.ColumnNamed(key, pair.Name, func(name string) string { return With(without(t.Units, pair), name, pair.Value) })
		f, isUsed := t.FieldAt(i)
		if err != nil || !isUsed {
			return cmp.Or(err, Ask(key, nil, key, "column %q is not used; give it a field in %s first", pair.Name, t.ColumnsKey()))
		}
		field, h := &t.Fields[f], ReadHeading(pair.Value)
		if !field.Sort.IsNumber() || field.refuses(h) || !h.SaysOnly(field.Takes) {
			t.Units = without(t.Units, pair)
			problem := Ask(key, nil, key, "%q is not a unit of %s; use one of %q", pair.Value, field.Name(), unitNames[field.Sort])
			return Unguessed(problem, t.InUnits(f, unitNames[field.Sort]...))
		}
		t.Bound[f].Stated = h
	}
	for _, f := range t.Present() {
		t.FindUnit(f, &t.Bound[f])
	}
	return nil
}

// InUnits returns the whole of the key for units, for each of some units of a field. A scale keeps the period that is stated, and so on.
func (t *Table[F]) InUnits(f F, names ...string) []sim.Candidate {
	return Map(names, func(name string) sim.Candidate {
		if sort := t.Fields[f].Sort; sort != Growth && !Listed(t.Fields[f].Takes, name) {
			name = ReadHeading(name).Over(t.Bound[f].Stated.Unit).nameFor(sort)
		}
		return sim.Candidate{Value: With(t.Units, t.NameOf(f), name), Label: fmt.Sprintf("%.40q is %s", t.Bound[f].Text, name)}
	})
}

// TitleOver returns the words that stand above a column's own header.
func (t *Table[F]) TitleOver(column int) string {
	return strings.TrimSuffix(t.Columns[column].Path(), OneLine(t.Header.Cell(column))) + " " + t.Title
}

// titleUnit is the unit that the title gives a field. Unless that is a rate, a title about other fields gives none.
func (t *Table[F]) titleUnit(f F, column int) Unit {
	sort, title := t.Fields[f].Sort, t.TitleOver(column)
	isAbout := func(f F) bool { return t.Fields[f].Sort == sort && Listed(t.Fields[f].Hints, Words(title)...) }
	switch u := ReadTitle(title, sort); {
	case sort == Rate || isAbout(f) && (sort == Money || sort == Span):
		return u
	case sort == Span && !slices.ContainsFunc(t.Wanted, isAbout):
		return u
	case sort == Money && !slices.ContainsFunc(t.Wanted, isAbout):
		return Unit{Power: u.Power, HasScale: u.HasScale}
	}
	return Unit{}
}

// FindUnit settles a column's unit from the key, its header, the title and its values, in that order. The last two are guesses, and warn.
func (t *Table[F]) FindUnit(f F, b *Binding) {
	field := &t.Fields[f]
	headed := b.Stated.Over(b.Unit)
	asWritten := headed.Over(Unit{HasScale: !field.Sort.isTime(), Period: cmp.Or(field.Own, Year)})
	values := t.plainNumbers(b.Index)
	usual := func(u Unit) float64 { return field.share(values, u, field.Usual) }
	var units []Unit
	why := "as the title has it"
	switch titled := headed.Over(t.titleUnit(f, b.Index)); {
	case titled != headed && usual(titled) >= usual(headed):
		units = []Unit{titled, asWritten}
	case titled != headed:
		units, why = []Unit{asWritten, titled}, "though the title gives another unit"
	case b.Stated.Text == "" && usual(headed) < 0.75 && (headed.Period == 0 || field.Sort == Rate):
		others := Map(unitNames[field.Sort][:len(scales)], func(name string) Unit { return ReadHeading(name).Over(headed) })
		likeliest := slices.MaxFunc(others, func(a, b Unit) int { return cmp.Compare(usual(a), usual(b)) })
		isPossible := field.share(values, headed, Between(0, field.Most)) == 1
		switch {
		case usual(likeliest) < 0.5 || usual(likeliest) <= usual(headed):
		case isPossible || headed.HasScale || usual(headed) >= 0.5:
			units, why = []Unit{asWritten, likeliest}, "though its values suggest another unit"
		default:
			units, why = []Unit{likeliest}, "as its values suggest"
		}
	}
	t.SetUnit(f, b, append(units, headed)[0])
	if names := Map(units, func(u Unit) string { return u.nameFor(field.Sort) }); len(names) > 0 {
		t.Query(t.UnitsKey(), t.InUnits(f, names...), "Column %.40q was read as %s, %s.", b.Text, names[0], why)
	}
}

// plainNumbers returns those in a column's sample that have no unit of their own. Zeros and fillers show nothing.
func (t *Table[F]) plainNumbers(column int) (values []float64) {
	for _, r := range t.Sample {
		if x, ok := number.ParseEither(r.Cell(column)); ok && x > 0 && x != 999 && x != 9999 && !t.IsPercent(r.Number, column) {
			values = append(values, x)
		}
	}
	return values
}

// share returns how many of some values pass a test when they are read in a unit.
func (f *Field) share(values []float64, u Unit, test func(float64) bool) float64 {
	if test == nil || len(values) == 0 {
		return 1
	}
	return float64(len(Keep(values, func(x float64) bool { return test(f.convert(x, u)) }))) / float64(len(values))
}

// convert brings a number from a unit to the field's own.
func (f *Field) convert(x float64, u Unit) float64 {
	own := cmp.Or(f.Own, Year)
	switch {
	case f.Sort == Rate:
		return Yearly(number.Shift(x, u.RatePower()), u.Period)
	case f.Sort.isTime():
		return x * cmp.Or(u.Period, own).In(own)
	}
	return x * float64(cmp.Or(u.Period, Year)) * math.Pow10(u.Power)
}

// Yearly returns the chance in a year, given that in each period. What is no chance is left to be refused.
func Yearly(q float64, per Period) float64 {
	if per <= Year || q < 0 || q > 1 {
		return q
	}
	return -math.Expm1(float64(per) * math.Log1p(-q))
}

func (t *Table[F]) SetUnit(f F, b *Binding, u Unit) {
	b.Unit = u
	b.factor = t.Fields[f].convert(1, u)
}

// UnitOf names the unit that a field was read in, if it is not the plain one.
func (t *Table[F]) UnitOf(f F) string {
	b, sort := &t.Bound[f], t.Fields[f].Sort
	u := b.Unit
	u.HasScale = u.Power != 0
	if !sort.IsNumber() || sort != Money && u.Period == cmp.Or(t.Fields[f].Own, Year) {
		u.Period = 0
	}
	if name := u.nameFor(sort); name == "" || strings.HasPrefix(name, "a ") || strings.HasPrefix(name, "per ") {
		return name
	}
	return "in " + u.nameFor(sort)
}

// Number reads a cell of a field's column in the field's own unit. One that a workbook stores as a number has no decimal mark to guess.
func (t *Table[F]) Number(r Row, f F, b *Binding) (x float64, ok bool) {
	cell, field := r.Cell(b.Index), &t.Fields[f]
	switch {
	case field.Sort == Rate:
		power := b.RatePower()
		if t.IsPercent(r.Number, b.Index) {
			power = 0
		}
		x, ok = ReadRate(cell, power)
		return Yearly(x, b.Period), ok
	case t.IsNumber(r.Number, b.Index):
		x, err := strconv.ParseFloat(cell, 64)
		return x * b.factor, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
	}
	if x, ok = number.Parse(cell, cmp.Or(b.Mark, number.Point)); ok || !field.Sort.isTime() {
		return x * b.factor, ok
	}
	x, period, ok := ReadSpan(cell)
	return field.convert(x, Unit{Period: period}), ok && period != 0
}
