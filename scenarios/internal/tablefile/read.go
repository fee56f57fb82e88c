// Package tablefile reads mortality tables from text files and workbooks as
// they are published, and from the Society of Actuaries' XTbML and its CSV export.
package tablefile

import (
	"bytes"
	"cmp"
	"errors"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

const MaxBytes = 32 * text.Megabyte

// The scenario keys that settle how a table is read. Auto leaves a setting to the file, as leaving it empty does.
const (
	RatesKey, SelectByKey, HoldsKey, CloseKey = "table.rates", "table.select_by", "table.holds", "table.close"
	SheetKey, WhereKey, ColumnKey, AgeKey     = "table.sheet", "table.where", "table.column", "table.age"
	Auto                                      = "auto"
)

type Options struct {
	Scale    Scale
	SelectBy SelectBy
	Holds    Holds
	// Column names the rates, by header, Group/header, group or letter, or is the number of a table in a file of several.
	// Age names the ages in the same ways, and Where chooses rows, as in "Year:2017,Sex:Female".
	Column, Age, Sheet, Where string
	// Close ends a table that stops early with a rate of 1.
	Close bool
	// Sex chooses among the sheets, rows, columns or tables that the other options leave, if they are of both sexes.
	Sex string
}

func isSet[S ~string](setting S) bool { return setting != Auto && setting != "" }

type Reading struct {
	tabular.Findings
	Table *mortality.Table
	// BySex is set if the file holds both sexes and Options.Sex chose one.
	BySex bool
	// Sex is the one that the rates' own column or rows are labelled with, if any.
	Sex string
}

func Parse(path string, data []byte, o Options) (Reading, error) {
	if !text.IsArchive(data) {
		if decoded, _ := text.Decode(data); bytes.HasPrefix(bytes.TrimSpace(decoded), []byte("<")) {
			d := &draft{Options: o, path: path}
			return d.finish(d.readXTbML(bytes.TrimSpace(decoded)))
		}
	}
	sheets, err := sheet.Open(path, data, 4*MaxBytes)
	if err != nil {
		return Reading{}, err
	}
	var bySex bool
	if o.Sheet == "" {
		sheets = ofSex(&bySex, o.Sex, sheets, func(s *sheet.Sheet) string { return tabular.SexOf(s.Name) })
	}
	read, findings, err := tabular.ChooseSheet(sheets, o.Sheet, SheetKey, func(s *sheet.Sheet) tabular.Attempt[Reading] {
		a := readSheet(s, o)
		if a.Fit == tabular.Unlike && s.Separator != 0 {
			// Text with no table in it may have columns that are aligned by spaces.
			if aligned := readSheet(sheet.Aligned(path, data), o); aligned.Fit > tabular.Unlike {
				return aligned
			}
		}
		return a
	})
	findings.Add(read.Findings)
	read.Notes, read.Choices, read.BySex = findings.Notes, findings.Choices, read.BySex || bySex
	return read, err
}

func readSheet(s *sheet.Sheet, o Options) (a tabular.Attempt[Reading]) {
	const maxRows = 300_000
	d := &draft{Options: o, path: s.Path, fit: tabular.Slightly}
	rows, err := tabular.Head(s, maxRows+1)
	switch {
	case err != nil:
	case len(rows) > maxRows:
		err = sim.Invalid(s.Path, "the table is past the limit of 300,000 rows; keep the years and places that you need")
	case isExport(rows):
		err = d.readExport(s, rows)
	default:
		err = d.readPlain(s, rows)
	}
	d.NoteHiddenRows(s)
	a.Result, a.Err = d.finish(err)
	if open, isOpen := errors.AsType[*sim.UnsettledError](a.Err); isOpen && len(open.Candidates) > 0 && !d.isMisnamed {
		d.fit = tabular.Wholly
	}
	a.Fit = d.fit
	return a
}

// ofSex keeps the items of the wanted sex if both sexes are among them, and otherwise keeps them all.
func ofSex[T any](hasChosen *bool, wanted string, items []T, sexOf func(T) string) []T {
	of := func(sex string) []T { return tabular.Keep(items, func(item T) bool { return sexOf(item) == sex }) }
	if wanted == "" || len(of(tabular.Male)) == 0 || len(of(tabular.Female)) == 0 {
		return items
	}
	*hasChosen = true
	return of(wanted)
}

var tableMarks = text.Pattern(`(?i)<XTbML|row\\column|\b[qlm]_?\(?x\b`)

// LooksLikeTable reports whether a file is meant as a mortality table, even one with a fault or an open question.
func LooksLikeTable(path string, data []byte) bool {
	const mostQuestions = 8
	var o Options
	for range mostQuestions {
		_, err := Parse(path, data, o)
		// A question of scale is no sign of a table, since any column of numbers would raise it.
		open, _ := errors.AsType[*sim.UnsettledError](err)
		open = cmp.Or(open, new(sim.UnsettledError))
		answer := map[string]*string{SheetKey: &o.Sheet, WhereKey: &o.Where, ColumnKey: &o.Column}[open.Key]
		if answer == nil || len(open.Candidates) == 0 {
			decoded, _ := text.Decode(data[:min(len(data), 1<<14)])
			return err == nil || !text.IsArchive(data) && tableMarks().Match(decoded)
		}
		*answer = open.Candidates[0].Value
	}
	return false
}
