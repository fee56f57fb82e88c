package report

import (
	"bufio"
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
	if r.ownCSV != nil {
		return r.ownCSV(w)
	}
	if r.Data.paths.count > 0 {
		return r.writePathsCSV(w)
	}
	out := csv.NewWriter(w)
	headers, cells := r.Data.flatten()
	err := out.Write(headers)
	for row := 0; row < len(r.Data.Rows) && err == nil; row++ {
		err = out.Write(csvFields(cells(row)))
	}
	out.Flush()
	return out.Error()
}

// writePathsCSV puts the record beside the paths, as withRecord does for other rows.
func (r *Report) writePathsCSV(w io.Writer) error {
	record := csvFields(r.recordCells())
	first := "," + csvLine(record)
	if r.Data.paths.count > mostRepeats {
		clear(record)
	}
	headers, _ := r.Data.flatten()
	out := bufio.NewWriterSize(w, bufferSize)
	put(out, csvLine(headers))
	if err := r.Data.paths.writeCSV(out, first, ","+csvLine(record)); err != nil {
		return err
	}
	return out.Flush()
}

func csvLine(fields []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{fields})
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
