// Package sheet turns delimited text and workbooks into rows of cells.
package sheet

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// MaxRows is the most rows that a file may hold, beside a title and a header.
const MaxRows = 2_000_000

// A Visitor sees each row that is not empty, with its number from 1. The cells
// are trimmed, and are overwritten by the next row. It returns false to stop.
type Visitor func(row int, cells []string) bool

// A Sheet is a text file, or one sheet of a workbook.
type Sheet struct {
	Path string
	// Separator is for text, and the rest for a workbook. HiddenRows counts those among the rows visited so far.
	Separator          rune
	Name               string
	Date1904, IsHidden bool
	HiddenRows         int
	// Rows visits the rows from the top, and may be called again.
	Rows func(Visitor) error

	worksheet *worksheet
}

// Unsaved is the text of a workbook's cell whose formula has no saved value, so that it is never taken for a blank.
const Unsaved = "(formula with no saved value)"

func UnsavedError(place string) error {
	return sim.Invalid(place, "the cell is a formula with no saved value; open the workbook in a spreadsheet program and save it again")
}

// IsNumber reports whether a cell of a visited row is stored as a number, so that its text is as
// strconv.ParseFloat reads it, whatever the decimal mark of other cells. Columns count from 0.
func (s *Sheet) IsNumber(row, column int) bool { return s.worksheet.kind(row, column) != textCell }

// IsPercent reports whether a cell is a stored number that is shown as a percentage. Its text is the fraction: 0.05 for 5%.
func (s *Sheet) IsPercent(row, column int) bool { return s.worksheet.kind(row, column) == percentCell }

func (s *Sheet) IsNamed(name string) bool {
	return strings.EqualFold(text.Trim(name), text.Trim(s.Name))
}

// Day returns the date that a spreadsheet's count of days stands for.
func (s *Sheet) Day(count int) time.Time {
	if s.Date1904 {
		return time.Date(1904, 1, 1+count, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, 12, 30+count, 0, 0, 0, 0, time.UTC)
}

func (s *Sheet) Place(row int) string {
	if s.Name != "" {
		return fmt.Sprintf("%s, sheet %q, row %d", s.Path, s.Name, row)
	}
	return fmt.Sprintf("%s, row %d", s.Path, row)
}

// ColumnName returns a spreadsheet's letters for a column counted from 0.
func ColumnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

// Open returns the sheets in a file's bytes, whatever its extension. limit is
// the most that a workbook may unpack to.
func Open(path string, data []byte, limit int64) ([]*Sheet, error) {
	switch {
	case text.IsArchive(data):
		return openWorkbook(path, data, limit)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, sim.Invalid(path, "this is an old .xls or a password-protected workbook; save it as .xlsx or .csv")
	}
	decoded, _ := text.Decode(data)
	if bytes.Count(decoded[:min(len(decoded), 256)], []byte{0}) > 4 {
		return nil, sim.Invalid(path, "this is not a text file or a workbook; save it as .csv or .xlsx")
	}
	sheet, err := openText(path, decoded)
	return []*Sheet{sheet}, err
}

// tidy trims the cells and drops the empty ones at the end.
func tidy(cells []string) []string {
	last := 0
	for i, cell := range cells {
		cells[i] = text.Trim(cell)
		if cells[i] != "" {
			last = i + 1
		}
	}
	return cells[:last]
}
