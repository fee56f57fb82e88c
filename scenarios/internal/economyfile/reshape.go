package economyfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A timeLabel heads one of the columns that run across a page, as 2026, "Year 1", "t=1" and "Scenario 7" do.
var timeLabel = text.Pattern(`^(\pL*)[ _=.]*(\d[\d.,/-]*) ?(\pL*)$`)

// A grid is a sheet without a column for each series. Its figures are in some columns, and other cells say what each is.
type grid struct {
	*sheet.Sheet
	titles []tabular.Row
	header tabular.Row
	// scenario and time are columns, or Absent if they run across the header.
	scenario, time  int
	labels, figures []int
	// block is the latest title that names a series, where those are stacked down the page.
	block string
}

func isOf(f field, label string) bool {
	h := tabular.ReadHeading(label)
	return form.Fields[f].Rank(h) > tabular.Unrecognised || h.Says(form.Fields[f].Hints) && !h.Says(form.Fields[f].Not)
}

func isSeries(label string) bool {
	return slices.ContainsFunc([]field{equities, bonds, inflation, wages, expenses}, func(f field) bool { return isOf(f, label) })
}

// findGrid looks at the first row that is about as full as those below it.
func findGrid(s *sheet.Sheet) (g grid, ok bool) {
	rows, _ := tabular.Head(s, tabular.MostTitleRows)
	at := slices.IndexFunc(rows, func(r tabular.Row) bool { return r.Filled() > 1 && 2*r.Filled() > rows[len(rows)/2].Filled() })
	if at < 0 {
		return g, false
	}
	g = grid{Sheet: s, titles: rows[:at], header: rows[at], scenario: tabular.Absent, time: tabular.Absent}
	for i, cell := range g.header.Cells {
		switch {
		case timeLabel().MatchString(cell):
			g.figures = append(g.figures, i)
		case g.scenario < 0 && isOf(scenario, cell):
			g.scenario = i
		case g.time < 0 && (isOf(year, cell) || isOf(part, cell)):
			g.time = i
		default:
			g.labels = append(g.labels, i)
		}
	}
	holdsNumbers := func(i int) bool { return tabular.IsNumeric(rows[min(at+1, len(rows)-1)].Cell(i)) }
	numbered := tabular.Keep(g.labels, holdsNumbers)
	g.labels = tabular.Keep(g.labels, func(i int) bool { return !holdsNumbers(i) })
	if g.scenario >= 0 && g.time >= 0 {
		// Each row has one figure, whose series a label or the sheet gives.
		isLone := len(numbered) == 1 && len(g.figures) == 0 && (isSeries(s.Name) || !isSeries(g.header.Cells[numbered[0]]))
		g.figures = numbered
		return g, isLone
	}
	if len(numbered) > 0 && g.scenario < 0 && g.time < 0 && len(g.figures) > 0 {
		if g.scenario = numbered[0]; isOf(scenario, g.header.Cells[g.figures[0]]) {
			g.scenario, g.time = tabular.Absent, numbered[0]
		}
	}
	hasSeries := slices.ContainsFunc(numbered, func(i int) bool { return isSeries(g.header.Cells[i]) })
	return g, len(g.figures) > max(len(numbered), 1) && !hasSeries
}

// A long is the table that grids are gathered into, with a row for each scenario and time.
type long struct {
	sheets       []string
	titles, rows []tabular.Row
	header       []string
	places       map[[2]string]int
}

// seriesOf is the name of a row's series: its labels, or else that of its block, the sheet or the file.
func (g grid) seriesOf(r tabular.Row) string {
	name := cmp.Or(strings.TrimSpace(strings.Join(tabular.Map(g.labels, r.Cell), " ")), g.block, g.Name, filepath.Base(g.Path))
	if lone := g.header.Cells[g.figures[0]]; len(g.figures) == 1 && g.labels != nil && !strings.EqualFold(lone, "value") {
		return name + " (" + lone + ")"
	}
	return name
}

func (l *long) gather(g grid) error {
	if l.places == nil {
		l.places, l.header = map[[2]string]int{}, []string{"scenario", cmp.Or(g.header.Cell(g.time), "time")}
	}
	l.sheets, l.titles = append(l.sheets, g.Name), append(l.titles, g.titles...)
	var fault error
	err := g.Rows(func(at int, cells []string) bool {
		r := tabular.Row{Number: at, Cells: cells}
		if len(cells) == 1 && isSeries(cells[0]) && !isSeries(g.Name) {
			g.block = cells[0]
		}
		isRecord := slices.ContainsFunc(g.figures, func(i int) bool { return tabular.IsNumeric(r.Cell(i)) })
		if at > g.header.Number && isRecord && !tabular.IsTotalLabel(r.Cell(max(g.scenario, g.time))) && !slices.Equal(cells, g.header.Cells) {
			fault = l.add(g, r)
		}
		return fault == nil
	})
	return cmp.Or(err, fault)
}

func (l *long) add(g grid, r tabular.Row) error {
	const mostSeries = 500
	name := g.seriesOf(r)
	prefix := func(i int) string { return timeLabel().ReplaceAllString(g.header.Cells[i], "$1") }
	// Headers such as Equity_1 and Bonds_1 name their own series.
	isHeaded := prefix(g.figures[0]) != prefix(g.figures[len(g.figures)-1])
	for _, i := range g.figures {
		if isHeaded {
			name = prefix(i)
		}
		if !slices.Contains(l.header[2:], name) {
			l.header = append(l.header, strings.Clone(name))
		}
		column := 2 + slices.Index(l.header[2:], name)
		key := [2]string{cmp.Or(r.Cell(g.scenario), strconv.Itoa(r.Number-g.header.Number)), g.header.Cells[i]}
		if g.time >= 0 {
			key = [2]string{cmp.Or(r.Cell(g.scenario), g.header.Cells[i]), r.Cell(g.time)}
		} else if _, _, isTime := tabular.ReadSpan(key[1]); !isTime {
			key[1] = timeLabel().ReplaceAllString(key[1], "$2")
		}
		place, isKnown := l.places[key]
		if !isKnown {
			place = len(l.rows)
			l.places[key] = place
			l.rows = append(l.rows, tabular.Row{Number: r.Number, Cells: key[:]})
		}
		cells := &l.rows[place].Cells
		*cells = append(*cells, make([]string, max(column+1-len(*cells), 0))...)
		switch {
		case len(l.rows) > sheet.MaxRows || column > mostSeries:
			return sim.Invalid(g.Path, "the scenarios are past the limit of 2,000,000 steps or 500 series; keep fewer")
		case (*cells)[column] != "":
			return sim.Invalid(g.Place(r.Number), "%.40q has scenario %.40s at time %.40s already; keep one row for each", name, key[0], key[1])
		}
		(*cells)[column] = g.figure(r, i)
	}
	return nil
}

// figure returns a cell as text that keeps its meaning, and its place if it is no number.
func (g grid) figure(r tabular.Row, i int) string {
	x, isNumber := tabular.ReadRate(r.Cell(i), 0)
	switch {
	case g.IsPercent(r.Number, i):
		return strconv.FormatFloat(number.Shift(x, 2), 'f', -1, 64) + "%"
	case !isNumber && !tabular.IsBlank(r.Cell(i)):
		return fmt.Sprintf("%.40s, in cell %s%d %s", r.Cell(i), sheet.ColumnName(i), r.Number, g.Name)
	}
	return r.Cell(i)
}

func (l *long) sheet(path string) *sheet.Sheet {
	rows := slices.Concat(l.titles, []tabular.Row{{Number: len(l.titles) + 1, Cells: l.header}}, l.rows)
	return &sheet.Sheet{Path: path, Name: strings.Join(l.sheets, " + "), Rows: func(visit sheet.Visitor) error {
		for i := 0; i < len(rows) && visit(rows[i].Number, rows[i].Cells); i++ {
		}
		return nil
	}}
}

// lengthened gives each sheet a row for each scenario and time, and joins those that hold one series each.
func lengthened(sheets []*sheet.Sheet, settings tabular.Settings) (all []*sheet.Sheet, err error) {
	isMapped := func(s *sheet.Sheet) bool {
		return slices.ContainsFunc(settings.Columns, func(p param.Pair) bool { return s.IsNamed(p.Value) })
	}
	var singles []grid
	for _, s := range sheets {
		g, isGrid := findGrid(s)
		switch l := new(long); {
		case !isGrid || s.IsHidden && !isMapped(s) && !s.IsNamed(settings.Sheet):
			all = append(all, s)
		case len(g.labels) == 0 || len(sheets) > 1 && isSeries(s.Name):
			g.labels = nil
			singles = append(singles, g)
		default:
			err = cmp.Or(err, l.gather(g))
			all = append(all, l.sheet(s.Path))
		}
	}
	// Other sheets, such as one of yields, may have other times.
	if known := tabular.Keep(singles, func(g grid) bool { return isSeries(g.Name) || isMapped(g.Sheet) }); len(known) >= 3 {
		singles = known
	}
	joined := new(long)
	for _, g := range singles {
		err = cmp.Or(err, joined.gather(g))
	}
	if len(singles) > 0 {
		all = append(all, joined.sheet(sheets[0].Path))
	}
	return all, err
}
