package tabular

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Settings are the values of the keys that every table with a row for each record has.
type Settings struct {
	Sheet                 string
	Columns, Units, Where []param.Pair
}

// A Section is the first part of those keys, such as "portfolio".
type Section string

func (s Section) SheetKey() string   { return string(s) + ".sheet" }
func (s Section) ColumnsKey() string { return string(s) + ".columns" }
func (s Section) UnitsKey() string   { return string(s) + ".units" }
func (s Section) WhereKey() string   { return string(s) + ".where" }

// A Form declares one kind of table. F numbers its fields.
type Form[F ~int] struct {
	Section
	Fields []Field
	// Wanted lists the fields to look for, and Required those that the table cannot do without.
	Wanted, Required []F
	// HasOtherWay, if set, reports whether a table can do without a required field's own column.
	HasOtherWay func(*Table[F], F) bool
	// OnMissing finds a missing field in some other way, or returns the error for it.
	OnMissing func(*Table[F], F) error
}

const (
	// Absent is the index of a column that is not there.
	Absent = -1
	// Read is the use of a column that a reader takes for itself.
	Read = "read"
	// A column is judged by the rows that are sampled, and a header is known by the columns that are searched.
	sampled, searched = 1000, 300
)

type Binding struct {
	Index int
	Heading
	Rank Rank
	// Stated is the unit that a key gives, and Mark the decimal mark, if a reader has settled it.
	Stated Heading
	Mark   number.Mark
	// factor brings a number to the field's own unit.
	factor float64
	// rivals are the other columns that name the field, and isTied means that one does so as surely.
	rivals []int
	isTied bool
}

type Table[F ~int] struct {
	*sheet.Sheet
	*Form[F]
	Findings
	Settings
	Title    string
	Header   Row
	Columns  []Column
	Headings []Heading
	Bound    []Binding
	// Sample is the first rows under the header, by which columns are judged.
	Sample []Row

	frame      Frame
	mappings   []mapping[F]
	conditions []condition
	// uses holds the reason for each column that has no field, but is not to be asked about.
	uses map[int]string
}

// Open returns the table in a file's sheets, with each column's unit chosen.
func (form *Form[F]) Open(sheets []*sheet.Sheet, settings Settings) (*Table[F], error) {
	mappings, err := form.mappings(settings.Columns)
	if err != nil {
		return nil, err
	}
	t, findings, err := ChooseSheet(sheets, settings.Sheet, form.SheetKey(), func(s *sheet.Sheet) Attempt[*Table[F]] {
		t := &Table[F]{Sheet: s, Form: form, Settings: settings, mappings: mappings}
		if err := t.findHeader(); err != nil {
			return Attempt[*Table[F]]{Err: err}
		}
		err := t.check()
		return Attempt[*Table[F]]{Result: t, Fit: t.fit(), Err: err}
	})
	if err != nil {
		return nil, err
	}
	t.Add(findings)
	t.Others = t.otherReadings
	return t, cmp.Or(t.chooseRows(), t.readUnits())
}

func (t *Table[F]) fit() Fit {
	switch lacking := len(Keep(t.Required, t.Lacks)); {
	case lacking == 0:
		return Wholly
	case lacking == 1 && len(t.Present()) > 1:
		return Nearly
	}
	return Fit(min(len(t.Present()), int(Slightly)))
}

// findHeader takes the row near the top that names the most fields.
func (t *Table[F]) findHeader() error {
	rows, err := Head(t.Sheet, MostTitleRows+sampled)
	if err != nil || len(rows) == 0 {
		return cmp.Or(err, sim.Invalid(t.Path, "the file is empty; it needs a header, with rows under it"))
	}
	best, most := 0, 0
	for i, r := range rows[:min(len(rows), MostTitleRows)] {
		t.match([]Row{{Cells: r.Cells[:min(len(r.Cells), searched)]}}, Frame{Start: 1})
		// Where no row names a field, a title is not the header.
		if found := len(t.Present()); found > most || most == 0 && rows[best].Filled() == 1 && r.Filled() > 1 {
			best, most = i, found
		}
		if best == i && !slices.ContainsFunc(t.Required, t.Lacks) {
			break
		}
	}
	first := slices.IndexFunc(rows[best].Cells, func(cell string) bool { return cell != "" })
	t.match(rows, flat.Around(rows, best, first))
	t.Title, t.Sample = TitleOf(t.Sheet, rows[:t.frame.Top]), rows[t.frame.Start:]
	return nil
}

// flat is the layout of a row of names, perhaps with groups above and units below.
var flat = Layout{
	IsKey:     func(string) bool { return false },
	Spreads:   func(_ string, isLowest bool) bool { return !isLowest },
	Continues: func(r Row, _ int) bool { return !r.Has(func(cell string) bool { return !isUnit(cell) }) },
}

// match gives each field its column, for a header in a frame.
func (t *Table[F]) match(rows []Row, frame Frame) {
	t.frame, t.Header, t.uses = frame, rows[frame.Named], map[int]string{}
	t.Columns = flat.Columns(rows[frame.Top:frame.Named+1], len(t.Header.Cells))
	t.Headings = make([]Heading, len(t.Columns))
	for i, cell := range t.Header.Cells {
		if units := Map(rows[frame.Named+1:frame.Start], func(r Row) string { return r.Cell(i) }); len(units) > 0 && cell != "" {
			cell += " (" + strings.Join(units, " ") + ")"
		}
		if !IsNumeric(cell) {
			t.Headings[i] = ReadHeading(cell)
		}
		t.Headings[i].Text = t.Header.Cells[i]
	}
	t.Bound = slices.Repeat([]Binding{{Index: Absent}}, len(t.Fields))
	taken, mapped := t.applyMappings()
	for i, h := range t.Headings {
		for _, f := range t.Wanted {
			if h.whole != "" && !slices.Contains(taken, i) && !slices.Contains(mapped, f) {
				t.offer(f, i, t.Fields[f].Rank(h))
			}
		}
	}
}

// offer gives a field a column, unless it has a surer one. A vague header is no rival to a plain one.
func (t *Table[F]) offer(f F, i int, rank Rank) {
	b := &t.Bound[f]
	switch {
	case rank > b.Rank:
		var rivals []int
		if b.Rank > Vague {
			rivals = append(b.rivals, b.Index)
		}
		*b = Binding{Index: i, Heading: t.Headings[i].as(t.Fields[f].Sort), Rank: rank, rivals: rivals}
	case rank > Vague || rank == Vague && b.Rank == Vague:
		b.rivals = append(b.rivals, i)
		b.isTied = b.isTied || rank == b.Rank
	}
}

func (t *Table[F]) Has(f F) bool { return t.Bound[f].Index != Absent }

func (t *Table[F]) Lacks(f F) bool {
	return !t.Has(f) && (t.HasOtherWay == nil || !t.HasOtherWay(t, f))
}

func (t *Table[F]) Present() []F { return Keep(t.Wanted, t.Has) }

// Drop takes a field's column from it. One with no use given is spare, and may be asked about.
func (t *Table[F]) Drop(f F, use string) {
	if use != "" && t.Has(f) {
		t.Use(t.Bound[f].Index, use)
	}
	t.Bound[f] = Binding{Index: Absent}
}

func (t *Table[F]) Use(column int, use string) { t.uses[column] = use }

func (t *Table[F]) FieldAt(column int) (F, bool) {
	f := slices.IndexFunc(t.Bound, func(b Binding) bool { return b.Index == column })
	return F(f), f >= 0
}

func (t *Table[F]) Cell(r Row, f F) string { return r.Cell(t.Bound[f].Index) }

// Cells returns a column's cells in the sample, apart from blanks and remarks.
func (t *Table[F]) Cells(column int) []string {
	rows := Keep(t.Sample, func(r Row) bool { return !IsBlank(r.Cell(column)) && !r.IsRemark() })
	return Map(rows, func(r Row) string { return r.Cell(column) })
}

func (t *Table[F]) Mostly(column int, test func(cell string) bool) bool {
	cells := t.Cells(column)
	return 2*len(Keep(cells, test)) > len(cells)
}
