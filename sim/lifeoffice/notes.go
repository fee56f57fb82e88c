package lifeoffice

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
)

func (r *run) notes(sold salesRecord) sim.Notes {
	notes := slices.Concat(r.ignored, r.plan.slipWarnings(), r.salesNotes(sold), r.plan.fundNotes())
	if r.plan.Company.Enabled && r.liabilities == 0 {
		notes = append(notes, sim.Warning("portfolio.size",
			"At this portfolio.size and company.share the company has no whole policy, "+
				"so it is closed from the start and cannot be ruined."))
	}
	return notes
}

// salesNotes warn of sales that lose money. Whatever limits those lowers ruin, which nobody would guess.
func (r *run) salesNotes(sold salesRecord) sim.Notes {
	const oftenShort = 0.25
	if r.detail == want.Ruin {
		return nil
	}
	notes := r.lossNote(sold.margin.Value)
	if !(sold.shortYears.Value >= oftenShort) {
		return notes
	}
	limited := fmt.Sprintf("Capital limits sales in %.0f%% of years, so only %.0f%% of demand is met.",
		100*sold.shortYears.Value, 100*sold.demandMet.Value)
	if len(notes.Warnings()) == 0 {
		return append(notes, sim.Note{Text: limited})
	}
	key := r.plan.ownKey("new_business.allocation", "company.allocation")
	return append(notes, sim.Warning(key,
		"%s Whatever makes a sale dearer then lowers ruin, because fewer are sold. %s sets the limit.", limited, key))
}

func (m *Model) ownKey(ofMarket, ofCompany string) string {
	if m.Company.Enabled {
		return ofCompany
	}
	return ofMarket
}

// lossNote only remarks on a small loss that comes from cutting prices, since free assets earn more than the margin assumes.
func (r *run) lossNote(achieved float64) sim.Notes {
	// A margin that would be written as zero is no loss.
	const leastLoss, largeLoss = 0.0005, 0.05
	_, tested := r.plan.pricing()
	simulated := r.plan.simulatedMargin().Value
	byStrategy := fmt.Sprintf("The base premium makes a margin of %.1f%%, but the pricing strategy cuts prices so that sales lose %.1f%%.",
		100*simulated, -100*achieved)
	key := r.plan.ownKey("new_business.strategy", "company.strategy")
	switch {
	case math.IsNaN(simulated):
		return sim.Notes{sim.Warning("policy.premium", "Sales lose money, as they bring in no premium. Set policy.premium.")}
	case simulated < -leastLoss:
		return sim.Notes{sim.Warning("policy.loading",
			"Sales lose money: %.1f%% of the base premium in the simulation, where the profit test, with tax relief, shows a margin of %.1f%%. "+
				"Raise policy.loading, or lower commission.initial.", -100*simulated, 100*tested.Value)}
	case achieved < -largeLoss:
		return sim.Notes{sim.Warning(key, "%s Change %s to stop that.", byStrategy, key)}
	case achieved < -leastLoss:
		return sim.Notes{{Text: byStrategy}}
	}
	return nil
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
