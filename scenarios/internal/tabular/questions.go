package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// check refuses a header that lacks a column, or has two for a field that is needed.
func (t *Table[F]) check() error {
	key := t.ColumnsKey()
	for n, m := range t.mappings {
		if len(t.Find(m.heading)) > 0 || m.field != Absent && (!t.Wants(m.field) || !t.Lacks(m.field) && m.heading == Lifelong) {
			continue
		}
		t.mappings = slices.Delete(slices.Clone(t.mappings), n, n+1)
		candidates := []sim.Candidate{{Value: typed(t.pairsWithout(Absent)), Label: "leave out " + m.Name + ":" + m.Value}}
		if m.field != Absent && len(t.Suggest(m.field)) > 0 {
			candidates = t.Suggest(m.field)
		}
		return Ask(key, candidates, key, "%s has no column %q among %s", t.Place(t.Header.Number), m.heading, Quoted(t.Header.Cells...))
	}
	for _, f := range t.Required {
		if all := t.contenders(f); t.Bound[f].isTied {
			return Ask(key, t.asEach(f, all), t.Place(t.Header.Number), "the columns %s could each be %s", t.quoted(all), t.NameOf(f))
		}
	}
	if lacking := Keep(t.Required, t.Lacks); len(lacking) > 0 {
		return t.OnMissing(t, lacking[0])
	}
	return nil
}

func (t *Table[F]) contenders(f F) []int {
	return append([]int{t.Bound[f].Index}, t.Bound[f].rivals...)
}

// Missing is the error for a field that has no column. It lists the columns, and adds any reason.
func (t *Table[F]) Missing(f F, candidates []sim.Candidate, reason string) error {
	if len(candidates) == 0 {
		reason += fmt.Sprintf("; if one is, name it in %s as %s:HEADER", t.ColumnsKey(), t.NameOf(f))
	}
	err := Ask(t.ColumnsKey(), candidates, t.Place(t.Header.Number), "no column is %s among %s%s",
		t.NameOf(f), Quoted(t.Header.Cells...), reason)
	return Unguessed(err, t.asEach(f, Keep(t.listed(), func(i int) bool { return t.holds(f, i) })))
}

// listed returns as many columns as a list can usefully offer.
func (t *Table[F]) listed() []int {
	const most = 100
	return Map(t.Columns[:min(len(t.Columns), most)], func(c Column) int { return c.Index })
}

func (t *Table[F]) holds(f F, i int) bool {
	return t.Mostly(i, func(cell string) bool { return t.Fields[f].couldBe(cell, t.Headings[i]) })
}

// supports reports whether a column's name and its values both suggest a field.
func (t *Table[F]) supports(f F, i int) bool {
	return t.Fields[f].isHintedBy(t.Headings[i]) && t.holds(f, i)
}

// Suggest offers the columns that support a field, and are spare or only vaguely another's.
func (t *Table[F]) Suggest(f F) []sim.Candidate {
	return t.asEach(f, Keep(t.listed(), func(i int) bool {
		owner, isUsed := t.FieldAt(i)
		return t.uses[i] == "" && (!isUsed || t.Bound[owner].Rank == Vague && !slices.Contains(t.Required, owner)) && t.supports(f, i)
	}))
}

// Confirm warns of how a field's column was read, unless a key has named it. It offers other fields or, with none, to do without.
func (t *Table[F]) Confirm(f F, reading string, others ...F) {
	b := &t.Bound[f]
	if b.Rank == Mapped || b.Index == Absent {
		return
	}
	candidates := Map(slices.Insert(others, 0, f), func(f F) sim.Candidate { return t.As(f, b.Index) })
	if len(others) == 0 && !slices.Contains(t.Required, f) {
		candidates = append(candidates, t.Ignoring(b.Index))
	}
	t.Query(t.ColumnsKey(), candidates, "Column %.40q was read as %s.", b.Text, reading)
}

func (t *Table[F]) unbound() []int {
	return Keep(Map(t.Columns, func(c Column) int { return c.Index }), func(i int) bool {
		return t.Header.Cell(i) != "" && !slices.ContainsFunc(t.Bound, func(b Binding) bool { return b.Index == i })
	})
}

func (t *Table[F]) Spare() []int {
	rivals := slices.Concat(Map(t.Bound, func(b Binding) []int { return b.rivals })...)
	return Keep(t.unbound(), func(i int) bool { return t.uses[i] == "" && !slices.Contains(rivals, i) })
}

// Finish follows the rows. It says what each column was used for, and asks about every word or column that was passed over.
func (t *Table[F]) Finish() {
	described := Map(t.Present(), func(f F) string {
		return strings.TrimSpace(fmt.Sprintf("%.40q as %s %s", t.Bound[f].Text, t.NameOf(f), t.UnitOf(f)))
	})
	said := sim.Notes{sim.Remark("Columns used: %s.", Join(described))}
	if ignored := t.quoted(Keep(t.unbound(), func(i int) bool { return t.uses[i] != Read })); ignored != "" {
		said = append(said, sim.Remark("Columns ignored: %s.", ignored))
	}
	t.Notes = append(said, t.Notes...)
	t.NoteHiddenRows(t.Sheet)
	for _, f := range t.Present() {
		t.questionHeading(f)
	}
	const mostQuestions = 20
	for spare := t.Spare(); len(spare) > 0 && len(t.Choices) < mostQuestions; spare = spare[1:] {
		t.questionSpare(spare[0])
	}
	// The sheet may hold a whole file.
	t.Sheet = &sheet.Sheet{Path: t.Path, Name: t.Name}
}

func (t *Table[F]) questionHeading(f F) {
	b, field := &t.Bound[f], &t.Fields[f]
	if len(b.rivals) > 0 {
		t.Query(t.ColumnsKey(), t.asEach(f, t.contenders(f)), "Column %.40q was read as %s, which %s could also be.",
			b.Text, field.Name(), t.quoted(b.rivals))
	}
	passedOver := Keep(b.asides, func(word string) bool { return !Listed(plainWords, word) })
	if field.rankOf(b.whole) > Unrecognised || b.reordered != b.spelled && field.rankOf(b.reordered) > Unrecognised {
		passedOver = nil
	}
	said := b.words
	if field.Sort == Rate || field.Sort == Growth {
		said = slices.Concat(said, Keep(Words(t.TitleOver(b.Index)), func(word string) bool { return !b.Says(word) }))
	}
	passedOver = append(passedOver, Keep(said, func(word string) bool { return Listed(qualifiers[field.Sort], word) })...)
	passedOver = Keep(slices.Compact(passedOver), func(word string) bool { return !b.Says(word) || !Listed(field.Takes, word) })
	if len(passedOver) > 0 && field.Sort.IsNumber() && b.Stated.Text == "" {
		t.Query(t.UnitsKey(), nil, "Column %.40q was read as plain %s, though the file also says %q. Its unit may be among %q.",
			b.Text, field.Name(), strings.Join(passedOver, " "), unitNames[field.Sort])
	}
}

// qualifiers change a sort's figures wherever they stand in a header or, for rates, in a title.
var qualifiers = map[Sort]string{
	Age: "next nearest anb", Money: "total semi bi units", Rate: "cumulative cum intensit* force hazard central",
	Growth: "cumulative cum excess excluding continuous* logret force adjusted",
}

// questionSpare warns of a column that may be a field, or that holds dates, durations or frequencies.
func (t *Table[F]) questionSpare(i int) {
	h, cells := t.Headings[i], t.Cells(i)
	if len(t.Sample) < sampled && !slices.ContainsFunc(cells, func(cell string) bool { return Code(cell) != "0" }) {
		return
	}
	fields := Keep(t.Wanted, func(f F) bool {
		isOpen := !t.Has(f) && !t.IsLifelong(f) || t.Bound[f].Rank == Mapped && t.Fields[f].Rank(h) == Unrecognised
		return isOpen && t.supports(f, i)
	})
	isConstant := !slices.ContainsFunc(cells, func(cell string) bool { return cell != cells[0] })
	isAkin := func(f F) bool {
		field := &t.Fields[f]
		return h.Says(field.Hints) && (field.Sort == Money && t.Lacks(f) || field.Sort == Rate && !h.Says(field.Not))
	}
	what := ""
	switch {
	case len(fields) > 0:
		what = "may be " + strings.Join(Map(fields, t.NameOf), " or ")
	case h.Says("valuation val valued extract* report* run asat asof snapshot updated modified") && isConstant:
	case h.Says("date dob") || t.Mostly(i, IsDate):
		what = "holds dates"
	case h.Says("freq* mode payments") || t.Mostly(i, statesUnit):
		what = "holds frequencies or units"
	case h.Says("term duration dur period years yrs months mths weeks days") || h.letter != "" && h.as(Span).Period != 0:
		what = "holds durations"
	case slices.ContainsFunc(t.Wanted, isAkin), h.whole == "n", h.Says("currency ccy weight* loading probability") && !isConstant:
		what = "may change the figures"
	}
	if what != "" {
		candidates := append(Map(fields, func(f F) sim.Candidate { return t.As(f, i) }), t.Ignoring(i))
		t.Query(t.ColumnsKey(), candidates, "Column %.40q is not used, but %s.", h.Text, what)
	}
}

// UseOf says what a column was used for: its field and any unit, or else why it has no field.
func (t *Table[F]) UseOf(column int) (field, remark string) {
	if f, isUsed := t.FieldAt(column); isUsed {
		return t.NameOf(f), t.UnitOf(f)
	}
	return "", cmp.Or(t.uses[column], "not used")
}

// otherReadings lists every meaning that each column's values allow, and every unit of each field.
func (t *Table[F]) otherReadings() []sim.Choice {
	var meanings, units []sim.Candidate
	for _, i := range t.listed() {
		for _, f := range Keep(t.Wanted, func(f F) bool { return t.holds(f, i) }) {
			meanings = append(meanings, t.As(f, i))
		}
		meanings = append(meanings, t.Ignoring(i))
	}
	for _, f := range t.Present() {
		units = append(units, t.InUnits(f, unitNames[t.Fields[f].Sort]...)...)
	}
	return []sim.Choice{{Key: t.ColumnsKey(), Candidates: meanings}, {Key: t.UnitsKey(), Candidates: units}}
}
