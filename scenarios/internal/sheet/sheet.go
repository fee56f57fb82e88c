// Package sheet turns delimited text and workbooks into rows of cells.
package sheet

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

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

// UnsavedError says how to mend a cell that is Unsaved.
func UnsavedError(place string) error {
	return sim.Invalid(place, "the cell is a formula with no saved value; open the workbook in a spreadsheet program and save it again")
}

// IsNumber reports whether a cell of a visited row is stored as a number, so that its text is as
// strconv.ParseFloat reads it, whatever the decimal mark of other cells. Columns count from 0.
func (s *Sheet) IsNumber(row, column int) bool { return s.worksheet.kind(row, column) != textCell }

// IsPercent reports whether a cell is a stored number that is shown as a percentage. Its text is the fraction: 0.05 for 5%.
func (s *Sheet) IsPercent(row, column int) bool { return s.worksheet.kind(row, column) == percentCell }

// IsNamed reports whether a setting names the sheet.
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

// Place names a row for a message.
func (s *Sheet) Place(row int) string {
	if s.Name != "" {
		return fmt.Sprintf("%s, sheet %q, row %d", s.Path, s.Name, row)
	}
	return fmt.Sprintf("%s, row %d", s.Path, row)
}

// ColumnName returns a spreadsheet's letters for a column counted from 0.
func ColumnName(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return ColumnName(column/26-1) + letter
}

// Open returns the sheets in a file's bytes, whatever its extension. limit is
// the most that a workbook may unpack to.
func Open(path string, data []byte, limit int64) ([]*Sheet, error) {
	switch {
	case IsWorkbook(data):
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

// IsWorkbook reports whether the bytes are a zip archive, as an XLSX file is.
func IsWorkbook(data []byte) bool { return text.IsArchive(data) }

// Choose returns what try makes of the named sheet or, with no name, of the
// only sheet that it accepts. key is the setting that names one.
func Choose[T any](sheets []*Sheet, name, key string, try func(*Sheet) (T, error)) (chosen T, err error) {
	var names, accepted []string
	var firstError error
	for _, s := range sheets {
		names = append(names, s.Name)
		if name != "" && s.Name != "" && !s.IsNamed(name) {
			continue
		}
		result, err := try(s)
		switch {
		case err == nil:
			chosen = result
			accepted = append(accepted, s.Name)
		case IsDamage(err):
			return chosen, err
		case firstError == nil:
			firstError = err
		}
	}
	switch {
	case len(accepted) == 1:
		return chosen, nil
	case len(accepted) > 1:
		err = sim.Invalid(sheets[0].Path, "the sheets %q could each be meant; name one with %s", accepted, key)
		return chosen, sim.SettledBy(key, err, candidates(accepted)...)
	case firstError != nil:
		return chosen, firstError
	}
	err = sim.Invalid(key, "%s has no sheet %q; use one of %q", sheets[0].Path, name, names)
	return chosen, sim.SettledBy(key, err, candidates(names)...)
}

func candidates(sheets []string) (all []sim.Candidate) {
	for _, name := range sheets {
		all = append(all, sim.Candidate{Value: name, Label: "the sheet " + name})
	}
	return all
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

// Cell returns a cell, or "" if the row stops short of it.
func Cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// IsRemark reports whether a row is a comment, or a line of words on its own.
func IsRemark(cells []string) bool {
	first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	cell := cells[first]
	alone := first == len(cells)-1 && cell != Unsaved
	words := strings.Contains(cell, " ") && strings.ContainsAny(strings.ToLower(cell), "aeiou") && !strings.ContainsAny(cell, "\n\t")
	return strings.HasPrefix(cell, "# ") || alone && (words || cell[0] == '#')
}

// IsPlainUnits reports whether a row only gives units that are assumed anyway.
func IsPlainUnits(cells []string) bool {
	plain := []string{"", "years", "year", "yrs", "weeks", "gbp", "usd", "eur", "date", "text", "number", "unit", "units"}
	return !slices.ContainsFunc(cells, func(cell string) bool {
		return strings.ContainsAny(cell, "%‰") || !slices.Contains(plain, text.Fold(cell))
	})
}

// IsTotalLabel reports whether a cell names a row of totals.
func IsTotalLabel(cell string) bool {
	folded := text.Fold(cell)
	return strings.Contains(folded, "total") ||
		slices.Contains([]string{"sum", "sums", "summe", "gesamt", "somme", "totaal", "average", "mean"}, folded)
}
