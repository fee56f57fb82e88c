// Package tablefile reads mortality tables from text files and workbooks as
// they are published, and from the Society of Actuaries' XTbML and its CSV export.
package tablefile

import (
	"bytes"
	"errors"
	"path/filepath"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

const maxBytes = 32 * text.Megabyte

// The scenario keys that settle how a table is read.
const (
	RatesKey    = "table.rates"
	SelectByKey = "table.select_by"
	ColumnKey   = "table.column"
	SheetKey    = "table.sheet"
	WhereKey    = "table.where"
	AgeKey      = "table.age"
	HoldsKey    = "table.holds"
	CloseKey    = "table.close"
)

// Auto leaves a setting to the file, as leaving it empty does.
const Auto = "auto"

// Options settle what a file leaves open.
type Options struct {
	Scale    Scale
	SelectBy SelectBy
	Holds    Holds
	// Column names the rates, by header, Group/header, group or letter, or is the number of a table in a file of several.
	Column string
	// Age names the column of ages in the same ways.
	Age   string
	Sheet string
	// Where chooses rows, as in "Year:2017,Sex:Female".
	Where string
	// Close ends a table that stops early with a rate of 1.
	Close bool
	// Sex chooses among the sheets, rows, columns or tables that the other options leave, if they are of both sexes.
	Sex Sex
}

// A Reading is a table, with how its file was understood.
type Reading struct {
	Table *mortality.Table
	Notes sim.Notes
	// Choices are the other ways to read the file. Each has a warning among the notes.
	Choices []sim.Choice
	// BySex is set if the file holds both sexes and Options.Sex chose one.
	BySex bool
	// Sex is the one that the rates' own column or rows are labelled with, if any.
	Sex Sex
}

// Read returns the table in a file.
func Read(path string, options Options) (Reading, error) {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return Reading{}, err
	}
	return Parse(path, data, options)
}

// Parse is Read for a file's bytes.
func Parse(path string, data []byte, options Options) (Reading, error) {
	if !sheet.IsWorkbook(data) {
		if decoded, _ := text.Decode(data); bytes.HasPrefix(bytes.TrimSpace(decoded), []byte("<")) {
			d, err := readXTbML(path, bytes.TrimSpace(decoded), options)
			if err != nil {
				return Reading{}, err
			}
			return d.reading(path, options)
		}
	}
	sheets, err := sheet.Open(path, data, 4*maxBytes)
	switch {
	case err != nil:
		return Reading{}, err
	case sheet.IsWorkbook(data):
		return readWorkbook(sheets, options)
	}
	return readText(sheets[0], data, options)
}

func (d *draft) reading(path string, o Options) (Reading, error) {
	table, err := d.finish(path, o)
	if err != nil {
		return Reading{}, err
	}
	table.Name = filepath.Base(path)
	return Reading{table, d.notes, d.choices, d.bySex, d.sex}, nil
}

var tableMarks = text.Pattern(`(?i)<XTbML|row\\column|\b[qlm]_?\(?x\b`)

// LooksLikeTable reports whether a file is meant as a mortality table, even one with a fault or an open question.
func LooksLikeTable(path string) bool {
	data, err := text.ReadFile(path, maxBytes)
	if err != nil {
		return false
	}
	if decoded, _ := text.Decode(data[:min(len(data), 1<<14)]); !sheet.IsWorkbook(data) && tableMarks().Match(decoded) {
		return true
	}
	const mostQuestions = 8
	var o Options
	for range mostQuestions {
		_, err = Parse(path, data, o)
		open, isOpen := errors.AsType[*sim.UnsettledError](err)
		if !isOpen || len(open.Candidates) == 0 {
			break
		}
		// A question of scale is no sign of a table, since any column of numbers would raise it.
		answer := map[string]*string{SheetKey: &o.Sheet, WhereKey: &o.Where, ColumnKey: &o.Column}[open.Key]
		if answer == nil {
			break
		}
		*answer = open.Candidates[0].Value
	}
	return err == nil
}
