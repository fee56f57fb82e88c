package economyfile

import (
	"regexp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// The fields. The rates come first, so that they can index an array.
const (
	equities = iota
	bonds
	inflation
	wages
	expenses
	scenario
	year
	fields
	rates = scenario
)

// spellings are folded, and the first is the one that messages use.
var spellings = [fields][]string{
	equities:  {"equities", "equity", "shares", "stocks"},
	bonds:     {"bonds", "bond", "gilts", "gilt"},
	inflation: {"inflation", "priceinflation", "prices", "cpi", "rpi"},
	wages:     {"wages", "wage", "wageinflation", "earnings", "salary"},
	expenses:  {"expense_inflation", "expenseinflation", "expenses"},
	scenario:  {"scenario", "scen", "simulation", "sim", "trial", "path"},
	year:      {"year", "yr", "projectionyear", "calendaryear", "time", "t"},
}

var required = []int{scenario, year, equities, bonds, inflation}

var (
	// trimmings are the units and the words around a name that do not change its meaning.
	inBrackets = regexp.MustCompile(`\(.*\)|\[.*\]`)
	trimmings  = regexp.MustCompile(`((total)?returns?|rate|growth|id|no|number)?(pct|percent)?(pa)?$`)
	inPercent  = regexp.MustCompile(`(?i)%|pct|per ?cent`)
)

func fieldOf(heading string) int {
	name := text.Fold(inBrackets.ReplaceAllString(heading, ""))
	bare := trimmings.ReplaceAllString(name, "")
	return slices.IndexFunc(spellings[:], func(names []string) bool { return slices.Contains(names, name) || slices.Contains(names, bare) })
}

// A header says where each field is in a sheet.
type header struct {
	*sheet.Sheet
	row   int
	cells []string
	// column is -1 for a field that is absent.
	column  [fields]int
	ignored []string
}

func (h *header) has(field int) bool { return h.column[field] >= 0 }

func (h *header) missing() (names []string) {
	for _, field := range required {
		if !h.has(field) {
			names = append(names, spellings[field][0])
		}
	}
	return names
}

func newHeader(s *sheet.Sheet, row int, cells []string) (h *header, err error) {
	h = &header{Sheet: s, row: row, cells: slices.Clone(cells)}
	for field := range h.column {
		h.column[field] = -1
	}
	for column, cell := range cells {
		switch field := fieldOf(cell); {
		case cell == "":
		case field < 0:
			h.ignored = append(h.ignored, cell)
		case h.has(field):
			err = sim.Invalid(s.Place(row), "%.40q and %.40q could each be %s; rename or remove one",
				cells[h.column[field]], cell, spellings[field][0])
		default:
			h.column[field] = column
		}
	}
	return h, err
}

// findHeader looks past any title for the row that names the most fields.
func findHeader(s *sheet.Sheet) (*header, error) {
	const rowsSearched = 100
	best, doubt := newHeader(s, 1, nil)
	err := s.Rows(func(row int, cells []string) bool {
		h, err := newHeader(s, row, cells)
		if len(h.missing()) < len(best.missing()) {
			best = h
			doubt = err
		}
		return len(best.missing()) > 0 && row < rowsSearched
	})
	if err != nil {
		return nil, err
	}
	if missing := best.missing(); len(missing) > 0 {
		return nil, sim.Invalid(s.Place(best.row),
			"there is no column for %s; head the columns scenario, year, equities, bonds, inflation and, if you have it, wages",
			strings.Join(missing, ", "))
	}
	return best, doubt
}
