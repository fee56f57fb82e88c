// Package tablefile reads mortality tables from CSV and XLSX files, and from
// the Society of Actuaries' XTbML and its CSV export.
package tablefile

import (
	"bytes"
	"path/filepath"
	"regexp"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

const maxBytes = 16 * text.Megabyte

// The scenario keys that settle how a table is read.
const (
	RatesKey    = "table.rates"
	SelectByKey = "table.select_by"
	ColumnKey   = "table.column"
	SheetKey    = "table.sheet"
)

// Auto leaves a setting to the file.
const Auto = "auto"

// A Scale says what the rates are out of.
type Scale string

// The scales.
const (
	PerOne      Scale = "per-one"
	Percent     Scale = "percent"
	PerThousand Scale = "per-thousand"
)

// SelectBy says which age a row of select rates is for.
type SelectBy string

// The ways to lay out select rates.
const (
	EntryAge    SelectBy = "entry-age"
	AttainedAge SelectBy = "attained-age"
)

// Options settle what a file leaves open.
type Options struct {
	Scale    Scale
	SelectBy SelectBy
	// Column is the header of the rates to use, or the number of a table in a file of several.
	Column string
	Sheet  string
}

// Read returns the table in a file, with notes on how it was understood.
func Read(path string, options Options) (*mortality.Table, sim.Notes, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return nil, nil, err
	}
	return Parse(path, data, options)
}

// Parse is Read for a file's bytes.
func Parse(path string, data []byte, options Options) (*mortality.Table, sim.Notes, error) {
	d, err := parseDraft(path, data, options)
	if err != nil {
		return nil, nil, err
	}
	table, err := d.finish(path, options)
	if err != nil {
		return nil, nil, err
	}
	table.Name = filepath.Base(path)
	return table, d.notes, nil
}

func parseDraft(path string, data []byte, options Options) (*draft, error) {
	if !sheet.IsWorkbook(data) {
		if decoded, _ := text.Decode(data); bytes.HasPrefix(bytes.TrimSpace(decoded), []byte("<")) {
			return readXTbML(path, bytes.TrimSpace(decoded), options)
		}
	}
	sheets, err := sheet.Open(path, data, 4*maxBytes)
	if err != nil {
		return nil, err
	}
	return sheet.Choose(sheets, options.Sheet, SheetKey, func(s *sheet.Sheet) (*draft, error) {
		rows, err := allRows(s)
		switch {
		case err != nil:
			return nil, err
		case isExport(rows):
			return readExport(s, rows, options)
		}
		return readColumns(s, rows, options)
	})
}

var tableMarks = regexp.MustCompile(`(?i)<XTbML|row\\column|\b[ql]_?\(?x\b`)

// LooksLikeTable reports whether a file is meant as a mortality table, even one with a fault.
func LooksLikeTable(path string) bool {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return false
	}
	decoded, _ := text.Decode(data)
	_, _, err = Parse(path, data, Options{Scale: Auto, SelectBy: Auto})
	return err == nil || !sheet.IsWorkbook(data) && tableMarks.Match(decoded[:min(len(decoded), 1<<14)])
}
