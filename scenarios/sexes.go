package scenarios

import (
	"fmt"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/mortality"
)

const maleTableKey, femaleTableKey = "basis.mortality_male", "basis.mortality_female"

// readTables gives each sex its own table, or its half of a basis.mortality that holds both.
func (m breakUpModel) readTables(r *Resolved, c *common) error {
	basis := &m.Basis
	uncovered := m.bySex[0]
	var half *mortality.Table
	for _, sex := range []struct {
		key      string
		own      *mortality.Source
		half     string
		policies float64
	}{
		{maleTableKey, &basis.Male, tabular.Male, m.bySex[breakup.Male]},
		{femaleTableKey, &basis.Female, tabular.Female, m.bySex[breakup.Female]},
	} {
		source, key := *sex.own, sex.key
		isShared := source.Name == ""
		if isShared {
			source, key = basis.Mortality, breakUp.tableKey
			uncovered += sex.policies
		}
		if source.IsBuiltIn() || isShared && sex.policies == 0 {
			continue
		}
		options := c.tables
		options.Sex = sex.half
		read, err := r.files.table(source.Name, options)
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		if isShared && !read.BySex {
			continue
		}
		// A half has no name, so that the key stays unset.
		sex.own.Table = read.Table
		r.record(read.Table.Name, read.Findings)
		if isShared {
			half = read.Table
			uncovered -= sex.policies
			r.found.Remark("%s: its %s table values the %s lives.", read.Table.Name, sex.half, sex.half)
		}
	}
	if half != nil && uncovered < 1e-9 {
		// No policy is left for the table of both, which could only raise a needless question.
		basis.Mortality.Table = half
	}
	r.warnOfSexes(m)
	return nil
}

// warnOfSexes says how many policies are valued on a table that is not for their sex.
func (r *Resolved) warnOfSexes(m breakUpModel) {
	var none mortality.Source
	basis := &m.Basis
	unknown, known := m.bySex[0], m.bySex[breakup.Male]+m.bySex[breakup.Female]
	switch {
	case known == 0:
	case basis.Male == none && basis.Female == none:
		r.found.Query(policyfile.ColumnsKey, []sim.Candidate{r.report.Without(policyfile.Sex)},
			"The file gives a sex for %s, but one table values them all. %s and %s can give each its own.",
			policyfile.Policies(known), maleTableKey, femaleTableKey)
	case unknown > 0:
		r.found.Warn(breakUp.tableKey, "The file gives no sex for %s, which were valued on %s.",
			policyfile.Policies(unknown), basis.Mortality.Name)
	}
}
