package policyfile

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A Column is the meaning that was given to one of the file's columns.
type Column struct {
	Letter, Header string
	// Field is empty for a column that is not used, and Remark then says why. Otherwise it gives any unit.
	Field, Remark string
}

func (r *reader) unitOf(f Field) string {
	_, unit := f.scale(r.heading(f))
	if f != Premium || r.period == AsHeaded {
		return unit
	}
	_, multiple := multipleOf(r.heading(f))
	period := map[Period]string{PerYear: " a year", PerMonth: " a month", PerInstalment: " an instalment"}[r.period]
	return multiple + period
}

func (r *reader) whyUnused(i int) string {
	if n := slices.IndexFunc(r.unused, func(u unused) bool { return u.index == i && u.policies > 0 }); n >= 0 {
		return "not used; would change " + Policies(r.unused[n].policies)
	}
	switch {
	case slices.ContainsFunc(r.conditions, func(c condition) bool { return c.index == i }):
		return "chooses the rows"
	case i == r.groupColumn:
		return "groups the results"
	case slices.Contains(r.ignored, i):
		return "set aside"
	}
	return "not used"
}

// describe says which columns were used as what, which were ignored and which took a default.
func (r *reader) describe() sim.Notes {
	var used, ignored, defaulted []string
	for f := range fields {
		isDerived := f == Elapsed && (r.has(issueDate) || r.has(EntryAge) && r.has(ageNow))
		switch {
		case r.has(f):
			used = append(used, fmt.Sprintf("%.40q as %s%s", r.heading(f), f, r.unitOf(f)))
		case slices.Contains(r.options.Optional, f) && specs[f].otherwise != "" && !isDerived:
			defaulted = append(defaulted, f.String()+" ("+specs[f].otherwise+")")
		}
	}
	for i, cell := range r.cells {
		c := Column{Letter: sheet.ColumnName(i), Header: cell}
		if f, isUsed := r.fieldAt(i); isUsed {
			c.Field = f.String()
			c.Remark = strings.TrimSpace(r.unitOf(f))
		} else if cell != "" {
			c.Remark = r.whyUnused(i)
			ignored = append(ignored, cell)
		} else {
			continue
		}
		r.report.Columns = append(r.report.Columns, c)
	}
	notes := sim.Notes{sim.Remark("Columns used: %s.", strings.Join(used, ", "))}
	if len(ignored) > 0 {
		notes = append(notes, sim.Remark("Columns ignored: %s.", quoteSome(ignored)))
	}
	if len(defaulted) > 0 {
		notes = append(notes, sim.Remark("Not in the file, so at their defaults: %s.", strings.Join(defaulted, ", ")))
	}
	return notes
}

func quoteSome(cells []string) string {
	const most = 20
	if len(cells) > most {
		return fmt.Sprintf("%s, and %d more", quoteAll(cells[:most]), len(cells)-most)
	}
	return quoteAll(cells)
}
