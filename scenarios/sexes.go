package scenarios

import (
	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/mortality"
)

const maleTableKey, femaleTableKey = "basis.mortality_male", "basis.mortality_female"

// sexWarnings says how many policies are valued on a table that is not for their sex.
func (m breakUpModel) sexWarnings() sim.Notes {
	var none mortality.Source
	basis := &m.Basis
	men, women := m.bySex[breakup.Male], m.bySex[breakup.Female]
	if men+women == 0 {
		return nil
	}
	if basis.Male != none || basis.Female != none {
		if unknown := m.bySex[0]; unknown > 0 {
			return sim.Notes{sim.Warning(breakUp.tableKey, "The file gives no sex for %s, which were valued on %s.",
				policyfile.Policies(unknown), basis.Mortality.Name)}
		}
		return nil
	}
	return sim.Notes{sim.Warning(femaleTableKey, "The file gives a sex for %s, but one table values them all. "+
		"Set %s or %s, or set the column aside in portfolio.columns.", policyfile.Policies(men+women), maleTableKey, femaleTableKey)}
}
