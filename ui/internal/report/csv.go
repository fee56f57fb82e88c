package report

import (
	"encoding/csv"
	"io"
	"math"
	"strings"

	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
)

// flatten gives each column of estimates a second column, for the standard error.
func (t Table) flatten() (headers []string, cells func(row int) []Cell) {
	for _, column := range t.Columns {
		headers = append(headers, column.Key)
		if column.WithError {
			headers = append(headers, strings.TrimPrefix(column.Key+"_se", "value_"))
		}
	}
	flat := make([]Cell, 0, len(headers))
	return headers, func(row int) []Cell {
		flat = flat[:0]
		for i, cell := range t.Rows[row] {
			flat = append(flat, cell)
			if t.Columns[i].WithError {
				cell.Value = cell.SE
				flat = append(flat, cell)
			}
		}
		return flat
	}
}

// WriteCSV writes the report's data as one table.
func (r *Report) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	record, cells := r.Data.flatten()
	err := out.Write(record)
	for row := 0; row < len(r.Data.Rows) && err == nil; row++ {
		for i, cell := range cells(row) {
			switch {
			case !cell.IsFigure:
				record[i] = inert(format.Clean(cell.Text))
			case math.IsNaN(cell.Value):
				record[i] = ""
			default:
				record[i] = param.NumberValue(cell.Value).String()
			}
		}
		err = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

// inert stops a spreadsheet from taking text for a formula.
func inert(s string) string {
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}
