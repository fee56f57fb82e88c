package report

import (
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"ruinlab/sim"
	"ruinlab/ui/internal/build"
	"ruinlab/ui/internal/format"
)

var numberFormats = map[sim.Unit]string{
	sim.Plain: "General", sim.Money: `"£"#,##0.00`, sim.Share: "0.00%", sim.Probability: "0.00%",
	sim.Count: "#,##0", sim.Years: "General", sim.Multiple: "0.000",
}

// WriteWorkbook writes each table to its own sheet, and then what reproduces them.
func (r *Report) WriteWorkbook(w io.Writer) (err error) {
	// With nowhere to put temporary files, which an interruption could leave behind, excelize works in memory.
	book := excelize.NewFile(excelize.Options{TmpDir: os.DevNull})
	defer func() { err = errors.Join(err, book.Close()) }()
	var styles [sim.Multiple + 1]int
	for unit := range styles {
		pattern := strings.Replace(numberFormats[sim.Unit(unit)], "£", r.Currency().Symbol(), 1)
		if styles[unit], err = book.NewStyle(&excelize.Style{CustomNumFmt: &pattern}); err != nil {
			return err
		}
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	var sheets []Table
	if r.sheets != nil {
		sheets = r.sheets()
	}
	tables := slices.Concat(r.Tables, sheets, r.recordTables())
	for i, t := range tables {
		name := sheetName(t.Name, book.GetSheetList())
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), name)
		} else {
			_, err = book.NewSheet(name)
		}
		if err != nil {
			return err
		}
		if err := writeSheet(book, name, t, styles[:], bold); err != nil {
			return err
		}
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return splicePaths(w, packed.Bytes(), tables, styles[:])
}

// sheetName fits Excel's rules: 31 characters, no colon, and no two alike.
func sheetName(name string, taken []string) string {
	if _, after, found := strings.Cut(name, ": "); found {
		name = after
	}
	name = strings.Trim(name[:min(len(name), 28)], "' ")
	if slices.Contains(taken, name) {
		name += " " + strconv.Itoa(len(taken))
	}
	return name
}

func writeSheet(book *excelize.File, name string, t Table, styles []int, bold int) error {
	headers, cells := t.flatten()
	// Readers that stream a sheet stop at its stated size, which excelize writes first and leaves at one cell.
	corner, err := excelize.CoordinatesToCellName(len(headers), 1+len(t.Rows)+t.paths.count)
	if err != nil {
		return err
	}
	if err := book.SetSheetDimension(name, "A1:"+corner); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	// excelize takes a row as a slice of any.
	values := make([]any, len(headers))
	for i, header := range headers {
		width := max(len(header), 12)
		for row := range min(len(t.Rows), 200) {
			width = max(width, min(len(cells(row)[i].Text), 90))
		}
		values[i] = excelize.Cell{StyleID: bold, Value: header}
		err = errors.Join(err, sheet.SetColWidth(i+1, i+1, float64(width+4)))
	}
	frozenHeader := &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	err = errors.Join(err, sheet.SetPanes(frozenHeader), sheet.SetRow("A1", values))
	for row := 0; row < len(t.Rows) && err == nil; row++ {
		for i, cell := range cells(row) {
			values[i] = nil
			switch {
			case cell.IsFigure && !math.IsNaN(cell.Value):
				values[i] = excelize.Cell{StyleID: styles[cell.Unit], Value: cell.Value}
			case cell.Text != "":
				// A string is stored as text, never as a formula, whatever it starts with.
				values[i] = format.Clean(cell.Text)
			}
		}
		err = sheet.SetRow("A"+strconv.Itoa(row+2), values)
	}
	return errors.Join(err, sheet.Flush())
}

func (r *Report) recordTables() []Table {
	record := Table{
		Name:    "About",
		Columns: columns("item", "value"),
		Rows:    [][]Cell{{text("title"), text(r.Title)}, {text("version"), text(build.Version)}},
	}
	add := func(item string, values []string) {
		for _, value := range values {
			record.Rows = append(record.Rows, []Cell{text(item), text(value)})
		}
	}
	if len(r.Commands) > 0 {
		record.Rows = append(record.Rows, []Cell{text("seed"), exact(float64(r.Seed), sim.Plain)})
	}
	add("command", r.Commands)
	add("file", r.checksumLines())
	for _, note := range slices.Concat(r.Lead, r.Notes.Texts()) {
		add("note", []string{r.Currency().Spell(note)})
	}
	tables := []Table{record}
	for _, s := range r.Scenarios {
		t := Table{Name: "Scenario", Columns: columns("key", "value", "meaning")}
		for _, p := range s.Params {
			t.Rows = append(t.Rows, []Cell{text(p.Key), setting(p.Get(), p.Unit), text(p.Help)})
		}
		tables = append(tables, t)
	}
	return tables
}
