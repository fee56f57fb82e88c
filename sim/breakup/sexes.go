package breakup

import (
	"errors"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

// forcesBySex is indexed by Sex.
type forcesBySex [Female + 1]*forces

var tableKeys = [...]string{"basis.mortality", Male: "basis.mortality_male", Female: "basis.mortality_female"}

func isLaw(source mortality.Source) bool {
	return source.Table == nil && source.Name == mortality.MakehamName
}

// source returns the mortality of a sex, and the key that sets it.
func (b *Basis) source(sex Sex) (*mortality.Source, string) {
	own := [...]*mortality.Source{&b.Mortality, Male: &b.Male, Female: &b.Female}[sex]
	if *own == (mortality.Source{}) {
		return &b.Mortality, tableKeys[0]
	}
	return own, tableKeys[sex]
}

// Tables returns the model's sources of mortality, for a reader to fill those that are files.
func (m *Model) Tables() (sources []*mortality.Source) {
	for sex := range Female + 1 {
		if source, _ := m.Basis.source(sex); !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return sources
}

func (m *Model) usesLaw() bool {
	return slices.ContainsFunc(m.Tables(), func(source *mortality.Source) bool { return isLaw(*source) })
}

func (m *Model) sexParam(sex Sex, source *mortality.Source, label, lives string) param.Param {
	p := source.Param(tableKeys[sex])
	p.Label = label
	isUsed := m.Sex == sex
	for i := 0; i < len(m.Policies) && !isUsed; i++ {
		isUsed = m.Policies[i].Sex == sex
	}
	return p.IdleIf(!isUsed, "no policy in portfolio.file is "+lives).
		Says("Replaces basis.mortality for the lives that a policy file gives as " + lives + ".")
}

// check returns an error unless the policy's table has every rate that it needs.
func (all *forcesBySex) check(basis *Basis, p *Policy) (err error) {
	source, key := basis.source(p.Sex)
	if all[p.Sex] == nil {
		all[p.Sex], err = newForces(*source, basis.Makeham)
		if err != nil {
			return sim.Invalid(key, "%v", err)
		}
	}
	f := all[p.Sex]
	if err = f.check(p); err == nil {
		return nil
	}
	if open, ok := errors.AsType[*sim.UnsettledError](err); ok {
		return sim.SettledBy(open.Key, sim.Invalid(key, "%v, or use another table", err), open.Candidates...)
	}
	return sim.Invalid(key, "%v; use another table or change the policy", err)
}
