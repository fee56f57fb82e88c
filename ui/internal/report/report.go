// Package report lays out a run or a study as tables, charts and JSON, and
// writes them as text, CSV, JSON or a workbook.
package report

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/build"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// A Report is what one command found.
type Report struct {
	Title string
	// Lead is the answer in words, which the warnings among the Notes follow.
	Lead  []string
	Notes sim.Notes
	// Tables are for reading.
	Tables []Table
	// Figures are all the charts; a text report draws the first Shown.
	Figures []figure.Figure
	Shown   int
	// mainKeys, if there are any, pick a handover's charts.
	mainKeys []string

	// Scenarios, Seed and Commands are what reproduces the report.
	Scenarios []*scenarios.Resolved
	Seed      uint64
	Commands  []string

	// briefTables, if any, take the place of Tables outside a workbook. In text, the first comes before the warnings.
	briefTables []Table
	// followsOpening leaves out of text what Opening has.
	followsOpening bool
	// runs are those whose balance sheets a handover shows.
	runs []study.Run
	// files say how the files were read, which text leaves until last.
	files []string
	// views are the sweeps behind the charts that needed many runs.
	views []*study.Sweep

	// These are laid out only when they are written, so they have the final commands and notes.
	// document is for JSON, data is the one table of a CSV file, and sheets, if not nil, are a workbook's further tables.
	document func() object
	data     func() Table
	sheets   func() []Table
}

// A Table is rows under headed columns.
type Table struct {
	Name    string
	Columns []Column
	Rows    [][]Cell
	// IsList has each row written as its first cell, with the others wrapped beside it.
	IsList bool
	// Note follows the table in text.
	Note string
	// paths, in a table of paths, stand in for Rows.
	paths pathRows
}

// A Column has a key for programs and a label for people.
type Column struct {
	Key, Label string
	// WithError makes it two columns in a data file: the value and its standard error.
	WithError bool
}

// A Cell is text, or a figure.
type Cell struct {
	Text     string
	IsFigure bool
	sim.Measure
	// Signed shows the sign of a difference.
	Signed bool
	// phrase, if set, stands for Text in a report for a person.
	phrase string
}

func text(s string) Cell { return Cell{Text: s} }

func measured(m sim.Measure) Cell { return Cell{IsFigure: true, Measure: m} }

func estimate(value, se float64, unit sim.Unit) Cell {
	return measured(sim.Measure{Quantity: sim.Quantity{Unit: unit}, Value: value, SE: se})
}

func exact(x float64, unit sim.Unit) Cell { return estimate(x, 0, unit) }

func count(n int) Cell { return exact(float64(n), sim.Count) }

// ifFinite leaves a blank for a rate that is missing, or a check with no bound.
func ifFinite(x float64) Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{}
	}
	return exact(x, sim.Plain)
}

func setting(v param.Value, unit sim.Unit) Cell {
	if v.Kind == param.KindNumber {
		return exact(v.Number, unit)
	}
	return text(v.String())
}

// choice is setting for a cell that text gives in words, and a file as it is spelt.
func choice(p param.Param, v param.Value) Cell {
	cell := setting(v, p.Unit)
	if v.Kind == param.KindWord {
		cell.phrase = p.Phrase(v.Text)
	}
	return cell
}

func columns(keys ...string) (list []Column) {
	for _, key := range keys {
		list = append(list, Column{Key: key, Label: strings.ToUpper(key[:1]) + strings.ReplaceAll(key[1:], "_", " ")})
	}
	return list
}

// about starts a report on one scenario. verb and arguments complete the command that reproduces it.
func about(s *scenarios.Resolved, verb string, arguments ...string) *Report {
	command := strings.Replace(s.Command(), " run ", " "+verb+" ", 1)
	for _, argument := range arguments {
		command += " " + scenarios.ShellWord(argument)
	}
	r := &Report{Title: s.Name, Scenarios: []*scenarios.Resolved{s}, Seed: s.Seed, Commands: []string{command}, Shown: 1}
	if s.Description != "" {
		r.Lead = []string{s.Description}
	}
	if s.Read != nil {
		r.files = []string{Reading(s.Read)}
	}
	for _, note := range s.KeyedNotes() {
		if note.Key == "" {
			r.files = append(r.files, note.Text)
		}
	}
	r.Notes = s.KeyedNotes()
	return r
}

// Reading says what a policy file held.
func Reading(read *scenarios.Reading) string {
	decimals := 0
	if read.Policies != math.Trunc(read.Policies) {
		decimals = 2
	}
	return fmt.Sprintf("Read %s from %s, with a total %s of %s.",
		counted(format.Grouped(read.Policies, decimals), "policy", "policies"), counted(format.Count(read.Rows), "row", "rows"),
		read.TotalOf, format.Full(read.Total, sim.Money))
}

func counted(number, one, many string) string {
	if number == "1" {
		return number + " " + one
	}
	return number + " " + many
}

// Currency is that of the first scenario, if there is one.
func (r *Report) Currency() format.Currency {
	if len(r.Scenarios) == 0 {
		return ""
	}
	return format.Currency(r.Scenarios[0].Currency())
}

// Record is the line that says which program and random numbers made the report.
func (r *Report) Record() string { return fmt.Sprintf("ruinlab %s, seed %d", build.Version, r.Seed) }

// mostRepeats is the most rows that a report's record is repeated beside.
const mostRepeats = 3000

// recordCells end with the data files' checksums, if there are any.
func (r *Report) recordCells() []Cell {
	cells := []Cell{text(r.Title), exact(float64(r.Seed), sim.Plain), text(build.Version), text(strings.Join(r.Commands, "; "))}
	if checksums := r.checksumLines(); checksums != nil {
		cells = append(cells, text(strings.Join(checksums, "; ")))
	}
	return cells
}

// withRecord returns a table with the report's record beside its rows, or
// beside the first only if there are many.
func (r *Report) withRecord(t Table) Table {
	record := r.recordCells()
	keys := []string{"scenario", "seed", "version", "command", "files"}[:len(record)]
	out := Table{Name: t.Name, Columns: slices.Concat(t.Columns, columns(keys...)), paths: t.paths}
	for i, row := range t.Rows {
		if i == 1 && len(t.Rows) > mostRepeats {
			record = make([]Cell, len(record))
		}
		out.Rows = append(out.Rows, slices.Concat(row, record))
	}
	return out
}

// setData makes a table, with the record beside it, that of a CSV file.
func (r *Report) setData(t Table) { r.data = func() Table { return r.withRecord(t) } }

// ChooseCharts keeps the charts that a user has named, and shows them all.
func (r *Report) ChooseCharts(keys []string) (err error) {
	r.Figures, err = figure.Choose(r.Figures, keys)
	r.Shown = len(r.Figures)
	r.mainKeys = nil
	r.Commands[0] += " --chart " + strings.Join(keys, ",")
	return err
}

// ShowTail puts the probability of ruin on a logarithmic scale in every chart of it.
func (r *Report) ShowTail() {
	r.Figures = slices.Clone(r.Figures)
	for i := range r.Figures {
		r.Figures[i].ShowTail(r.Figures[i].Paths)
	}
	r.Commands = slices.Clone(r.Commands)
	r.Commands[0] += " --log"
}

const bufferSize = 64 << 10

// put writes text. The buffer keeps any error for its Flush.
func put(out *bufio.Writer, s string) { _, _ = out.WriteString(s) }
