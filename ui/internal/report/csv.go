package report

import (
	"encoding/csv"
	"io"
	"strings"

	"ruinlab/ui/internal/format"
)

// errorHeader is "se" for the column "value". The first release cut value_at_risk's in the same way, so that stays.
func errorHeader(key string) string {
	if key == "value" || key == "value_at_risk" {
		return strings.TrimPrefix(key+"_se", "value_")
	}
	return key + "_se"
}

// flatten gives each column of estimates a second column, for the standard error.
func (t Table) flatten() (headers []string, cells func(row int) []Cell) {
	for _, column := range t.Columns {
		headers = append(headers, column.Key)
		if column.WithError {
			headers = append(headers, errorHeader(column.Key))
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
	data := r.data()
	headers, cells := data.flatten()
	lines := [][]string{headers}
	for row := range data.Rows {
		lines = append(lines, csvFields(cells(row)))
	}
	if err := csv.NewWriter(w).WriteAll(lines); err != nil {
		return err
	}
	// An economy is to be read back, so it has no record beside it.
	if data.paths.years > 0 {
		return data.paths.writeCSV(w, nil)
	}
	return data.paths.writeCSV(w, r.recordCells())
}

// csvEnding is the rest of a line that already has some fields.
func csvEnding(cells []Cell) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{append([]string{""}, csvFields(cells)...)})
	return line.String()
}

func csvFields(cells []Cell) []string {
	fields := make([]string, len(cells))
	for i, cell := range cells {
		if cell.IsFigure {
			fields[i] = string(appendCSVNumber(nil, cell.Value))
		} else {
			fields[i] = format.InCSV(cell.Text)
		}
	}
	return fields
}
