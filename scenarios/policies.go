package scenarios

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Contents is a policy file as it was understood. Its size is the Reading.
type Contents struct {
	Path    string
	Columns []FileColumn
	// Premiums is the total for a year of those that the file gives and that are still being paid.
	Premiums float64
	// ByAge holds the number of policies at each age last birthday today, from 0.
	ByAge    []float64
	SetAside []SetAside
}

// A FileColumn is the meaning that was given to one column.
type FileColumn struct {
	Letter, Header string
	// Field is empty for a column that is not used, and Remark then says why. Otherwise it gives any unit.
	Field, Remark string
}

// SetAside is the rows that were left out for one reason.
type SetAside struct {
	Reason string
	Rows   int
	// Policies and Total are 0 for rows that are not policies.
	Policies, Total float64
	// First holds the numbers of the first few rows.
	First []int
}

// readPolicies makes the policy file the model's portfolio.
func (r *Resolved) readPolicies(c *common, m model) error {
	if r.blocks > 0 {
		return sim.Invalid(FileKey, "a policy file and blocks both list the portfolio; keep one")
	}
	read, err := r.files.policyFile(r.kind, c, m)
	if err != nil {
		return err
	}
	notes, err := read.extract.apply(m)
	if err != nil {
		return fmt.Errorf("%s: %w", c.file, err)
	}
	report := &read.report
	amount := report.Table.Required[len(report.Table.Required)-1]
	r.Read = &Reading{report.Rows, report.Policies, report.Total, strings.ReplaceAll(amount.String(), "_", " ")}
	r.Contents = &Contents{Path: text.NameOf(c.file), Premiums: report.Premiums, ByAge: slices.Clone(report.ByAge[:])}
	for i, column := range report.Table.Columns {
		header := report.Table.Header.Cell(i)
		if field, remark := report.Table.UseOf(i); header != "" || field != "" {
			r.Contents.Columns = append(r.Contents.Columns, FileColumn{column.Letter(), header, field, remark})
		}
	}
	for _, aside := range report.Asides {
		r.Contents.SetAside = append(r.Contents.SetAside, SetAside(aside))
	}
	r.report = report
	r.record("", report.Findings)
	r.found.Notes = r.found.Notes.With(notes...)
	return nil
}

// policyParams declares the policy file, and how it is read.
func (c *common) policyParams(m model) []param.Param {
	o := &c.policies
	like := keyExamples{"sum_assured:Cover", "term:months, sum_assured:thousands", "Office:Leeds|York, Product:not WL"}
	params := append(sectionParams(policyfile.Section, "Policy", &o.Settings, like),
		pairsParam(policyfile.KindsKey, "Kind codes", &o.Kinds, "Gives the kind that each of an office's codes stands for, as in T10:term."),
		pairsParam(policyfile.CodesKey, "Other codes", &o.Codes,
			"Gives the meaning of a code for a status, a sex or a frequency, as in sex 2:female."),
		param.Choice(policyfile.PremiumPerKey, "Premium period", &o.PremiumPer,
			policyfile.AsHeaded, policyfile.PerYear, policyfile.PerMonth, policyfile.PerInstalment).
			Says("Whether the file's premiums are for a year, a month, or one instalment at each row's frequency."),
		textParam(policyfile.ValuationDateKey, "Valuation date", &o.ValuationDate,
			"Today, for a file that gives dates of issue, as in 2025-12-31."),
		param.Choice(policyfile.DateOrderKey, "Date order", &o.DateOrder,
			tabular.FromTheFile, tabular.DayFirst, tabular.MonthFirst).
			Says("Whether 03/04/2020 is day first (dmy) or month first (mdy), when the file does not show."),
		param.Choice(policyfile.DecimalKey, "Decimal mark", &c.decimal, tablefile.Auto, "point", "comma").
			Says("Which mark is the decimal one, when the file does not show."),
	)
	if _, hasGroups := m.(breakUpModel); hasGroups {
		params = append(params, textParam(policyfile.GroupByKey, "Group by", &o.GroupBy,
			"A column of the policy file. The liability and the reserve are also given for each of its values."))
	}
	file := textParam(FileKey, "Policy file", &c.file, "A CSV, TSV or XLSX file with a row for each policy or group.")
	return append([]param.Param{file}, param.AllIdleIf(c.file == "", "there is no portfolio.file", params...)...)
}

// inRange checks one of a row's figures, if it is given.
func inRange(row *policyfile.Row, f policyfile.Field, low, high float64) error {
	x := row.Or(f, low)
	if x < low || x > high {
		return sim.Invalid(f.String(), "%g is out of range; use %.0f to %.0f", x, low, math.Floor(high))
	}
	return nil
}
