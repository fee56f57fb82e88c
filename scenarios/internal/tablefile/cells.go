package tablefile

import (
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const maxRows = 300_000

type row struct {
	number int
	cells  []string
	// shift is how many columns further right the cells stand in the file.
	shift int
}

func (r row) cell(column int) string { return sheet.Cell(r.cells, column) }

// filled counts the cells that are not empty.
func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

func allRows(s *sheet.Sheet) (rows []row, err error) {
	err = s.Rows(func(number int, cells []string) bool {
		rows = append(rows, row{number: number, cells: slices.Clone(cells)})
		return len(rows) <= maxRows
	})
	if err == nil && len(rows) > maxRows {
		err = sim.Invalid(s.Path, "the table is past the limit of 300,000 rows; keep the years and places that you need")
	}
	return rows, err
}

var blanks = []string{"", "-", "–", "—", ".", "..", "...", "…", ":", "na", "n/a"}

// Eurostat follows a value with letters, such as p for provisional.
var statusFlag = text.Pattern(`^([\d.,]+|:) [bcdefnprsuz]{1,3}$`)

func withoutFlag(cell string) string {
	if before, _, found := strings.Cut(cell, " "); found && statusFlag().MatchString(cell) {
		return before
	}
	return cell
}

func isBlank(cell string) bool { return slices.Contains(blanks, strings.ToLower(withoutFlag(cell))) }

// readNumber reads a number, which is multiplied by 10^power unless it has a sign of its own, such as %.
// Rates are small, so a mark in one is a decimal mark.
func readNumber(cell string, power int) (float64, bool) {
	digits := withoutFlag(cell)
	if before, found := strings.CutSuffix(digits, "%"); found {
		digits, power = before, -2
	} else if before, found := strings.CutSuffix(digits, "‰"); found {
		digits, power = before, -3
	}
	x, ok := number.ParseEither(digits)
	if power == 0 {
		return x, ok
	}
	return number.Shift(x, power), ok
}

// isNumeric reports whether a cell holds a number, or a formula that should have given one.
func isNumeric(cell string) bool {
	_, ok := readNumber(cell, 0)
	return ok || cell == sheet.Unsaved
}

func isFraction(cell string) bool {
	x, ok := readNumber(cell, 0)
	return ok && x != math.Trunc(x) || cell == sheet.Unsaved
}

// parseRate reads a rate, or NaN for a blank.
func parseRate(cell, place string, power int) (float64, error) {
	rate, ok := readNumber(cell, power)
	switch {
	case ok:
		return rate, nil
	case isBlank(cell):
		return math.NaN(), nil
	case cell == sheet.Unsaved:
		return 0, sheet.UnsavedError(place)
	}
	return 0, sim.Invalid(place, "%.40q is not a rate; write it like 0.00123, or leave the cell blank", cell)
}
