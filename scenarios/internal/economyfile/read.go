// Package economyfile reads economic scenarios from a table with a row for each scenario and year.
package economyfile

import (
	"fmt"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/economy"
)

// The keys that name the file, and the sheet in a workbook.
const (
	FileKey  = "economy.file"
	SheetKey = "economy.sheet"
)

const maxBytes = 512 * text.Megabyte

// A File is an economy as it was understood.
type File struct {
	Table *economy.Table
	Notes sim.Notes
	// end says where the first scenario ends.
	end string
}

// Read reads delimited text or a workbook. sheetName may be empty.
func Read(path, sheetName string) (*File, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, data, sheetName)
}

func parse(path string, data []byte, sheetName string) (*File, error) {
	sheets, err := sheet.Open(path, data, maxBytes)
	if err != nil {
		return nil, err
	}
	h, err := sheet.Choose(sheets, sheetName, SheetKey, findHeader)
	if err != nil {
		return nil, err
	}
	all, err := readRows(h)
	if err != nil {
		return nil, err
	}
	if err := all.settleScale(); err != nil {
		return nil, err
	}
	return all.arrange()
}

// CheckYears refuses a run that outlasts the scenarios.
func (f *File) CheckYears(years int) error {
	if years <= f.Table.Years {
		return nil
	}
	return sim.Invalid(FileKey, "%s after %s, but the run lasts %d; add %s to every scenario, or shorten the run",
		f.end, countYears(f.Table.Years), years, countYears(years-f.Table.Years))
}

func countYears(n int) string {
	if n == 1 {
		return "1 year"
	}
	return fmt.Sprintf("%d years", n)
}
