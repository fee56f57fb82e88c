package tablefile

import (
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

const maxRows = 5000

type row struct {
	number int
	cells  []string
}

func allRows(s *sheet.Sheet) (rows []row, err error) {
	err = s.Rows(func(number int, cells []string) bool {
		rows = append(rows, row{number, slices.Clone(cells)})
		return len(rows) <= maxRows
	})
	if err == nil && len(rows) > maxRows {
		err = sim.Invalid(s.Path, "the table is past the limit of 5,000 rows; keep one table, with one row for each age")
	}
	return rows, err
}

// isAside reports whether a row below the header is a remark, totals or the header again.
func isAside(cells, header []string, ageColumn int) bool {
	if _, err := parseAge(sheet.Cell(cells, ageColumn), ""); err == nil {
		return false
	}
	return sheet.IsRemark(cells) || slices.ContainsFunc(cells, sheet.IsTotalLabel) || slices.EqualFunc(cells, header, strings.EqualFold)
}

func isBlank(cell string) bool {
	return slices.Contains([]string{"", "-", "–", "—", ".", "na", "n/a"}, strings.ToLower(cell))
}

// parseRate reads a rate, or NaN for a blank. Rates are small, so a mark in one is a decimal mark.
func parseRate(cell, place string) (float64, error) {
	if isBlank(cell) {
		return math.NaN(), nil
	}
	digits, power := cell, 0
	if before, found := strings.CutSuffix(cell, "%"); found {
		digits, power = before, -2
	} else if before, found := strings.CutSuffix(cell, "‰"); found {
		digits, power = before, -3
	}
	rate, ok := number.ParseEither(digits)
	if !ok {
		return 0, sim.Invalid(place, "%.40q is not a rate; write it like 0.00123, or leave the cell blank", cell)
	}
	return number.Shift(rate, power), nil
}
