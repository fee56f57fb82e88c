package lifeoffice

import (
	"reflect"
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
)

func (r *run) notes() sim.Notes {
	notes := slices.Clone(r.ignored)
	if r.Company.Enabled && newOffice(r.plan, newOffice(r.marketPlan, nil)).atStart.stopped {
		notes = append(notes, sim.Warning("portfolio.size",
			"At this portfolio.size and company.share the company has no whole policy, "+
				"so it is closed from the start and cannot be ruined."))
	}
	return notes
}

var defaultParams = sync.OnceValue(Default().Params)

// ignoredInputs warns of the fields that are set to no effect.
func (m *Model) ignoredInputs() sim.Notes {
	warnings := slices.Concat(
		ignored.Idle(m.Params(), defaultParams()),
		m.WindUp.ignoredValue("regulator.wind_up"),
		m.Demand.GrowthCap.ignoredValue("demand.growth_cap"),
		m.Market.Allocation.ignoredValue("new_business.allocation"),
		m.Company.Allocation.ignoredValue("company.allocation"),
		m.Valuation.ignoredName(),
	)
	for i, b := range m.blocks() {
		warnings = append(warnings, b.Premium.ignoredAmount(m.blockKey(i, "policy.premium"))...)
		warnings = append(warnings, b.Elasticity.ignoredValue(m.blockKey(i, "demand.elasticity"))...)
		warnings = append(warnings, b.ignoredName(m.blockKey(i, "policy.product"))...)
	}
	return warnings
}

func (l Limit) ignoredValue(key string) sim.Notes {
	return ignored.Number(key, l.Value, string(l.Setting), "LimitAt")
}

func (p Premium) ignoredAmount(key string) sim.Notes {
	overriddenBy := string(p.Rule)
	if p.Rule == "" && len(p.Tariff) > 0 {
		overriddenBy = "a tariff"
	}
	return ignored.Number(key, p.Amount, overriddenBy, "FixedPremium")
}

// ignoredName warns of a product that is the default one in all but its name.
func (p Product) ignoredName(key string) sim.Notes {
	name := p.Name
	p.Name = PT1
	if name == PT1 || !reflect.DeepEqual(p, PT1.Product()) {
		return nil
	}
	return sim.Notes{sim.Warning(key,
		"%s is %s, but its terms are all those of PT1. In Go, set the field with %[2]s.Product().", key, name)}
}

// ignoredName warns of a basis that is the default one in all but its name.
func (v Valuation) ignoredName() sim.Notes {
	name := v.Name
	v.Name = Base
	if name == Base || v != Base.Valuation() {
		return nil
	}
	return sim.Notes{sim.Warning("valuation.basis",
		"valuation.basis is %s, but its figures are all those of base. In Go, set the field with the name's Valuation method.", name)}
}
