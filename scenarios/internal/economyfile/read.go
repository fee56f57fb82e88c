// Package economyfile reads economic scenarios as generators write them.
package economyfile

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/economy"
)

// FileKey names the file, and Section has the keys that settle how it is read.
const (
	FileKey                 = "economy.file"
	Section tabular.Section = "economy"
)

const MaxBytes = 512 * text.Megabyte

type field int

// The series come first, so that they can index an array. A part is the month or the quarter.
const (
	equities field = iota
	bonds
	inflation
	wages
	expenses
	scenario
	year
	part
	series = scenario
)

const yieldWords = "yield* spot forward zcb curve* maturit* tenor* swap* discount* deflator* ust treasury"

func growth(names, hints string) tabular.Field {
	return tabular.Field{Sort: tabular.Growth, Names: names, Hints: hints,
		Not: yieldWords + " vol* dividend* spread* excess price prices short duration",
		Takes: "returns return ret tr rate growth total index indices idx level levels tri factor factors accumulation cumulative cum " +
			"real nominal log linked government value"}
}

var form = &tabular.Form[field]{
	Section: Section, OnMissing: missing, Required: []field{scenario, year, equities, bonds, inflation},
	Wanted:      []field{scenario, year, part, equities, bonds, inflation, wages, expenses},
	HasOtherWay: func(t *tabular.Table[field], f field) bool { return f == year && t.Has(part) },
	Fields: []tabular.Field{
		equities:  growth("equities equity shares stocks stock", "equit* eq share* stock* aktien"),
		bonds:     growth("bonds bond gilts gilt fixedincome", "bond* gilt* govt"),
		inflation: growth("inflation priceinflation prices cpi rpi infl cpiinflation rpiinflation", "infl* cpi* rpi hicp"),
		wages:     growth("wages wage wageinflation earnings salary", "wage* salar*"),
		expenses:  growth("expense_inflation expenses", "expense*"),
		scenario: {Sort: tabular.Labels, Names: "scenario scen simulation sim trial path ? iteration run", Takes: "id no number nr",
			Hints: "scen* szenario sim simul* trial* path* iter* run"},
		year: {Names: "year yr projectionyear calendaryear ? time t timestep step period date", Hints: "year* time* step* period* jahr"},
		part: {Names: "month mth projectionmonth quarter qtr"},
	},
}

// missing says why a file is no set of scenarios, where that is the reason for a missing column.
func missing(t *tabular.Table[field], f field) error {
	candidates, said := t.Suggest(f), tabular.Words(strings.Join(t.Header.Cells, " ")+" "+t.Title+" "+t.Name)
	tenors := tabular.Keep(t.Header.Cells, func(cell string) bool { return timeLabel().MatchString(cell) })
	reason := ""
	switch isOfYields := tabular.Listed(yieldWords, said...) || len(tenors) > 2; {
	case isOfYields && (!t.Has(equities) || f == bonds) && len(t.Suggest(bonds)) == 0:
		reason = ". The file holds yields, but a run needs the total returns of equities and bonds, and inflation"
	case f == scenario && len(candidates) == 0:
		reason = ". The file looks like one history, but a run needs many scenarios, one for each path"
	}
	return t.Missing(f, candidates, reason)
}

type File struct {
	tabular.Findings
	Table *economy.Table
	// end says where the first scenario ends.
	end string
}

// A row is one step of one scenario. A blank is NaN.
type row struct {
	time             float64
	values           [series]float64
	number, scenario int32
	// marked tells the values that were written as percentages, and are fractions already.
	marked [series]bool
}

// A listing is a file's rows. Once they are arranged, each scenario has so many steps, of which perYear make a year.
type listing struct {
	*tabular.Table[field]
	rows []row
	// names are the scenarios', and places where each is among them.
	names  []string
	places map[string]int32
	order  tabular.DateOrder
	unit   tabular.Period
	// countsOn is set if the months count on through the years, and startsAtOne if the first time is one step.
	countsOn, startsAtOne bool
	steps, perYear        int
}

func Parse(path string, data []byte, settings tabular.Settings) (*File, error) {
	sheets, err := sheet.Open(path, data, MaxBytes)
	if err == nil {
		sheets, err = lengthened(sheets, settings)
	}
	// Growing by steps would hold a large file twice.
	l := &listing{places: map[string]int32{}, rows: make([]row, 0, min(bytes.Count(data, []byte("\n")), sheet.MaxRows))}
	if err == nil {
		l.Table, err = form.Open(sheets, settings)
	}
	for _, step := range []func() error{l.readRows, l.arrange, l.toRates} {
		if err == nil {
			err = step()
		}
	}
	if err != nil {
		return nil, err
	}
	end := l.rows[l.steps-1]
	file := &File{end: fmt.Sprintf("%s: scenario %.40s ends", l.Place(int(end.number)), l.names[end.scenario])}
	if file.Table, err = l.yearly(); err != nil {
		return nil, err
	}
	l.Finish()
	file.Findings = l.Findings
	return file, nil
}

func (l *listing) series() []field {
	return tabular.Keep(l.Present(), func(f field) bool { return f < series })
}

func (l *listing) readRows() error {
	if !l.Has(year) {
		l.Bound[year], l.Bound[part] = l.Bound[part], l.Bound[year]
	}
	var dates tabular.DateEvidence
	for _, cell := range l.Cells(l.Bound[year].Index) {
		dates.Add(cell)
	}
	l.order = dates.Order(tabular.FromTheFile)
	// No step is as short as the day between 1/1/2026 and 2/1/2026.
	if l.order == tabular.FromTheFile && strings.Contains(strings.Replace(dates.Doubtful, "/01/", "/1/", 1), "/1/") {
		l.order = tabular.MonthFirst
	}
	l.countsOn = slices.ContainsFunc(l.Cells(l.Bound[part].Index), func(cell string) bool {
		steps, _, _ := tabular.ReadSpan(cell)
		return steps > float64(l.Bound[part].Period) || steps == 0
	})
	present := l.series()
	err := l.Records(func(written tabular.Row) (err error) {
		r, name := row{number: int32(written.Number)}, l.Cell(written, scenario)
		if r.time, err = l.timeOf(written); err != nil {
			return err
		} else if name == "" {
			return sim.Invalid(l.Place(written.Number), "the scenario is blank; give its number on every row")
		}
		for _, f := range present {
			cell := l.Cell(written, f)
			value, ok := tabular.ReadRate(cell, 0)
			r.marked[f] = strings.Contains(cell, "%") || l.IsPercent(written.Number, l.Bound[f].Index)
			if tabular.IsBlank(cell) {
				value = math.NaN()
			} else if !ok {
				return sim.Invalid(l.Place(written.Number), "%s: %.120q is not a number; write it like 0.05 or 5%%", l.NameOf(f), cell)
			}
			r.values[f] = value
		}
		r.scenario = l.placeOf(name)
		l.rows = append(l.rows, r)
		return nil
	})
	named := tabular.Keep(l.names, func(name string) bool { return !tabular.IsNumeric(name) })
	if named != nil && 2*len(named) < len(l.names) {
		without := tabular.With(l.Where, "scenario", "not "+strings.Join(tabular.Map(named, tabular.Typable), "|"))
		l.Query(l.WhereKey(), []sim.Candidate{{Value: without}}, "%s were taken for scenarios among numbered ones.", tabular.Quoted(named...))
	}
	if err == nil && len(l.names) < sim.MinPaths {
		return sim.Invalid(l.Path, "the file is one history, but a run has a path for each scenario and needs at least 2; "+
			"for one certain economy, repeat it under as many scenario numbers as you want paths")
	}
	return err
}

func (l *listing) placeOf(name string) int32 {
	place, known := l.places[name]
	if !known {
		// A copy lets go of the rest of the row.
		name, place = strings.Clone(name), int32(len(l.names))
		l.places[name] = place
		l.names = append(l.names, name)
	}
	return place
}

func (f *File) CheckYears(years int) error {
	if years <= f.Table.Years {
		return nil
	}
	return sim.Invalid(FileKey, "%s after %d years, but the run lasts %d; add %d years to every scenario, or shorten the run",
		f.end, f.Table.Years, years, years-f.Table.Years)
}
