package economyfile

import (
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A row is one year of one scenario.
type row struct {
	number, scenario, year int
	rates                  [rates]float64
	// marked tells the rates that were written with a percent sign.
	marked [rates]bool
}

// A listing is a file's rows, before they are put in order.
type listing struct {
	*header
	rows []row
	// names are the scenarios', and places where each is among them.
	names  []string
	places map[string]int
	notes  sim.Notes
}

func readRows(h *header) (*listing, error) {
	l := &listing{header: h, places: map[string]int{}}
	if len(h.ignored) > 0 {
		l.notes = append(l.notes, sim.Warning(FileKey, "Columns of the economy that were ignored: %.40q.", h.ignored[:min(len(h.ignored), 10)]))
	}
	var fault error
	err := h.Rows(func(at int, cells []string) bool {
		if at > h.row {
			fault = l.add(at, cells)
		}
		return fault == nil
	})
	switch {
	case err != nil:
		return nil, err
	case fault == nil && len(l.names) < sim.MinPaths:
		return nil, sim.Invalid(h.Path, "a run has one path for each scenario and needs at least 2, but the file has %d; "+
			"for one certain economy, repeat it under as many scenario numbers as you want paths", len(l.names))
	}
	return l, fault
}

// isAside reports whether a row is a comment, a total, units or the header again.
func (l *listing) isAside(cells []string) bool {
	return sheet.IsRemark(cells) || sheet.IsPlainUnits(cells) || slices.Equal(cells, l.cells) ||
		slices.ContainsFunc(cells, sheet.IsTotalLabel)
}

func (l *listing) add(at int, cells []string) error {
	const latestYear = 9999
	name := sheet.Cell(cells, l.column[scenario])
	written := sheet.Cell(cells, l.column[year])
	when, isNumber := number.ParseEither(written)
	switch {
	case !isNumber && l.isAside(cells), strings.HasPrefix(cells[0], "#") && sheet.IsRemark(cells):
		return nil
	case !isNumber || when != math.Trunc(when) || when < 0 || when > latestYear:
		return sim.Invalid(l.Place(at), "%.40q is not a year; count whole years from 0 or 1, or give calendar years", written)
	case name == "":
		return sim.Invalid(l.Place(at), "the scenario is blank; give its number on every row")
	case len(cells) > len(l.cells):
		return sim.Invalid(l.Place(at), "there are %d cells under %d headings; head every column, and quote any decimal commas",
			len(cells), len(l.cells))
	}
	r := row{number: at, scenario: l.placeOf(name), year: int(when)}
	for field := range rates {
		if !l.has(field) {
			continue
		}
		cell := sheet.Cell(cells, l.column[field])
		r.rates[field], r.marked[field], isNumber = parseRate(cell)
		if !isNumber {
			return sim.Invalid(l.Place(at), "%s: %.40q is not a rate; write it like 0.05 or 5%%", spellings[field][0], cell)
		}
	}
	l.rows = append(l.rows, r)
	return nil
}

// parseRate takes a lone comma for a decimal mark, as no rate runs to thousands.
func parseRate(cell string) (rate float64, marked, ok bool) {
	marked = strings.Count(cell, "%") == 1
	if marked {
		cell = strings.Replace(cell, "%", "", 1)
	}
	rate, ok = number.ParseEither(cell)
	if ok && marked {
		rate = number.Shift(rate, -2)
	}
	return rate, marked, ok
}

func (l *listing) placeOf(name string) int {
	place, known := l.places[name]
	if !known {
		// A copy lets go of the rest of the row.
		name = strings.Clone(name)
		place = len(l.names)
		l.places[name] = place
		l.names = append(l.names, name)
	}
	return place
}
