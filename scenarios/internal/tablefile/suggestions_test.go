package tablefile

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

func (o Options) with(key, value string) Options {
	*map[string]*string{
		RatesKey: (*string)(&o.Scale), SelectByKey: (*string)(&o.SelectBy), HoldsKey: (*string)(&o.Holds),
		ColumnKey: &o.Column, AgeKey: &o.Age, SheetKey: &o.Sheet, WhereKey: &o.Where,
	}[key] = value
	return o
}

// follow takes every suggestion, and those that follow from it, and collects the tables that are read with no question left.
func follow(t *testing.T, data string, o Options, depth int, tables map[string]bool) {
	t.Helper()
	r, err := Parse("table", []byte(data), o)
	said := strings.Join(r.Notes.Warnings().Texts(), " ")
	open, isOpen := errors.AsType[*sim.UnsettledError](err)
	switch {
	case depth > 6 || err != nil && (!isOpen || len(open.Candidates) == 0):
		t.Errorf("%+v settles nothing: %v %s", o, err, said)
		return
	case isOpen:
		said = err.Error()
		r.Choices = []sim.Choice{open.Choice}
	case len(r.Choices) == 0:
		rates, _, _ := strings.Cut(summary(r), " 0 []")
		tables[rates] = true
		return
	}
	choice := sim.Choice{Key: r.Choices[0].Key}
	for _, other := range tabular.Keep(r.Choices, func(c sim.Choice) bool { return c.Key == choice.Key }) {
		choice.Candidates = append(choice.Candidates, other.Candidates...)
	}
	for _, c := range choice.Candidates {
		if !strings.Contains(said, choice.Key+"=") || !strings.Contains(said, tabular.ForShell(c.Value)) {
			t.Errorf("%q does not offer %s=%s", said, choice.Key, c.Value)
		}
		follow(t, data, o.with(choice.Key, c.Value), depth+1, tables)
	}
}

func TestEverySuggestedSettingGivesItsTable(t *testing.T) {
	sexes := []string{men, women}
	years := []string{men, women, "50 [0.011 0.021]", "50 [0.006 0.009]"}
	for _, c := range []struct {
		name, data string
		options    Options
		want       []string
	}{
		{"groups", sideBySide, Options{}, sexes},
		{"a header in both groups", sideBySide, Options{Column: "qx"}, sexes},
		{"a mistyped column", sideBySide, Options{Column: "Mails"}, sexes},
		{"long headers", french, Options{}, sexes},
		{"status letters", germanOffice, Options{}, sexes},
		{"qy", symbols, Options{}, sexes},
		{"headers that are letters", "age,B,B,C\n50,0.01,0.005,0.011\n51,0.02,0.008,0.021\n", Options{}, years[:3]},
		{"select columns", selectGroups, Options{SelectBy: EntryAge}, []string{
			"51 [0.01 0.02] 50 [[0.009 0.01] [0.018 0.02]]", "51 [0.005 0.008] 50 [[0.004 0.005] [0.007 0.008]]",
		}},
		{"survivors", radixes, Options{}, sexes},
		{"no names", unnamedFunctions, Options{}, []string{"98 [0.3333 0.4]", "98 [0.2979 0.3333]"}},
		{"years and sexes", stacked, Options{}, years},
		{"a mistyped value", stacked, Options{Where: "Year:2017,Sex:X"}, sexes},
		{"a mistyped header", stacked, Options{Where: "Yr:2017"}, years},
		{"marks in the labels", "\"a,b\",age,qx\n\"x, y:1\",50,0.01\n\"x, y:1\",51,0.02\nz=2,50,0.005\nz=2,51,0.008\n", Options{}, sexes},
		{"sections", sections, Options{}, sexes},
		{"sections with no names", "age,qx\n50,0.01\n51,0.02\n50,0.005\n51,0.008\n", Options{}, sexes},
		{"aligned", aligned, Options{}, sexes},
		{"XTbML", twoTables, Options{}, sexes},
		{"sheets", yearlyBook, Options{}, []string{men, women, "50 [0.01 0.021]"}},
		{"a mistyped sheet", bookBySex, Options{Sheet: "Man"}, sexes},
		{"ages", "age last,age nearest,qx\n50,51,0.01\n51,52,0.02\n", Options{}, []string{men, "51 [0.01 0.02]"}},
		{"mistyped ages", "age,qx\n50,0.01\n51,0.02\n", Options{Age: "years"}, []string{men}},
		{"a scale", "age,qx\n50,100\n51,200\n", Options{}, []string{"50 [0.001 0.002]"}},
		{"central rates", "age,rate\n104,0.5\n105,1.2\n", Options{}, []string{"104 [0.4 0.75]"}},
		{"rates called survivors", "age,lx\n98,0.4\n99,0.5\n", Options{}, []string{"98 [0.4 0.5]", "98 [0.3333 0.4]"}},
		{"ultimate rates by entry age", document("", issueSelect, issueRest), Options{}, []string{
			"48 [0.01 0.02 0.04] 48 [[0.004 0.008]]", "48 [0.01 0.02 0.04] 48 [[0.004 NaN]]", "50 [0.01 0.02 0.04] 48 [[0.004 0.008]]",
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tables := map[string]bool{}
			follow(t, c.data, c.options, 0, tables)
			if got := slices.Sorted(maps.Keys(tables)); !slices.Equal(got, slices.Sorted(slices.Values(c.want))) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func FuzzPublished(f *testing.F) {
	for _, c := range shapes {
		f.Add(c.data, c.options.Column, c.options.Where, c.options.Age, uint8(0))
	}
	f.Fuzz(func(t *testing.T, data, column, where, age string, rest uint8) {
		o := Options{
			Column: column, Where: where, Age: age, Close: rest&1 > 0, Sex: []string{"", tabular.Female}[rest>>1&1],
			Holds:    []Holds{Auto, Probabilities, CentralRates, Survivors}[rest>>2&3],
			SelectBy: []SelectBy{Auto, EntryAge, AttainedAge, EntryAgeThroughout}[rest>>4&3],
			Scale:    []Scale{Auto, "per-one", "percent", "per-thousand"}[rest>>6],
		}
		r, err := Parse("table", []byte(data), o)
		if err != nil && !errors.As(err, new(*sim.InputError)) || err == nil && r.Table.Validate() != nil {
			t.Errorf("got %v and %v", r.Table, err)
		}
		for _, choice := range r.Choices {
			if !slices.ContainsFunc(r.Notes, func(note sim.Note) bool { return note.Key == choice.Key }) {
				t.Errorf("%v has no warning", choice)
			}
		}
	})
}
