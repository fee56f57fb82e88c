package report

import (
	"bufio"
	"io"
	"math"
	"strconv"

	"ruinlab/sim"
)

// pathRows are the rows of a table of paths. There may be a million, so they are written straight from
// the result's columns, and without allocating: garbage alone would let the heap double.
type pathRows struct {
	count   int
	columns []sim.Column
	// years is set for an economy's CSV, in which a path has a row for each year.
	years int
}

func pathTable(result *sim.Result) Table {
	t := Table{Name: "Paths", Columns: columns("path"), paths: pathRows{count: result.Paths, columns: result.PerPath}}
	for _, column := range result.PerPath {
		t.Columns = append(t.Columns, Column{Key: column.Key, Label: column.Label})
	}
	return t
}

// writeCSV keeps every digit, and puts the record beside the rows as withRecord does for other tables.
func (p pathRows) writeCSV(w io.Writer, record []Cell) error {
	out := bufio.NewWriterSize(w, bufferSize)
	var line []byte
	ending, rowsPerPath := csvEnding(record), max(p.years, 1)
	for row := range p.count * rowsPerPath {
		if row == 1 && p.count > mostRepeats {
			ending = csvEnding(make([]Cell, len(record)))
		}
		line = strconv.AppendInt(line[:0], int64(1+row/rowsPerPath), 10)
		if p.years > 0 {
			line = strconv.AppendInt(append(line, ','), int64(1+row%p.years), 10)
		}
		for i := range p.columns {
			line = appendCSVNumber(append(line, ','), p.columns[i].Values[row])
		}
		line = append(line, ending...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// writeSheet writes the rows under a worksheet's header, with a style for each unit.
func (p pathRows) writeSheet(out *bufio.Writer, styles []int, letters []string) error {
	var line, row []byte
	cell := func(column int, unit sim.Unit, x float64) {
		if math.IsNaN(x) {
			return
		}
		line = append(line, `<c r="`...)
		line = append(line, letters[column]...)
		line = append(line, row...)
		line = append(line, `" s="`...)
		line = strconv.AppendInt(line, int64(styles[unit]), 10)
		if math.IsInf(x, 0) {
			// A spreadsheet has no such number.
			line = append(line, `" t="str`...)
		}
		line = append(line, `"><v>`...)
		line = appendCSVNumber(line, x)
		line = append(line, `</v></c>`...)
	}
	for path := range p.count {
		row = strconv.AppendInt(row[:0], int64(path+2), 10)
		line = append(line[:0], `<row r="`...)
		line = append(line, row...)
		line = append(line, `">`...)
		cell(0, sim.Count, float64(path+1))
		for i := range p.columns {
			cell(i+1, p.columns[i].Unit, p.columns[i].Values[path])
		}
		line = append(line, `</row>`...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func (p pathRows) node() (o object) {
	for _, column := range p.columns {
		o = append(o, member{column.Key, series(column.Values)})
	}
	return o
}

// A series is a long JSON list of numbers, on one line.
type series []float64

func (s series) write(out *bufio.Writer, _ string) {
	put(out, "[")
	var item []byte
	for _, x := range s {
		item = appendJSONNumber(item, x)
		if _, err := out.Write(item); err != nil {
			return
		}
		item = append(item[:0], ", "...)
	}
	put(out, "]")
}
