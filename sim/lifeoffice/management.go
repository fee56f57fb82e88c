package lifeoffice

import (
	"cmp"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/fast"
	"ruinlab/sim/param"
)

// NDF, the solvency ratio at which an office charges its base premium (§2.2.2.5).
const (
	// decisionFactor is for NBS-1 and NBS-2.
	decisionFactor = 1
	// turningDecisionFactor is for NBS-3 and NBS-4, as in §3.4.4.
	turningDecisionFactor = 1.25
)

func (g *Management) turnsAtPivot() bool { return g.Strategy == Discount || g.Strategy == Surcharge }

func (g *Management) pivot() float64 {
	if g.turnsAtPivot() {
		return g.Pivot.Or(turningDecisionFactor)
	}
	return g.Pivot.Or(decisionFactor)
}

// A DynamicAllocation rises in a line from Least at the solvency ratio WeakRatio to Most at StrongRatio.
// Left out, it is that of §3.3.3: from 5% at 1.05 to 40% at 1.4.
type DynamicAllocation struct{ Least, Most, WeakRatio, StrongRatio param.Optional }

const (
	leastAllocation = 0.05
	mostAllocation  = 0.4
	weakRatio       = 1.05
	strongRatio     = 1.4
)

// at is ρ at a solvency ratio.
func (d *DynamicAllocation) at(ratio float64) float64 {
	least := d.Least.Or(leastAllocation)
	weak := d.WeakRatio.Or(weakRatio)
	strength := fast.Clamp((ratio-weak)/(d.StrongRatio.Or(strongRatio)-weak), 0, 1)
	return least + strength*(d.Most.Or(mostAllocation)-least)
}

// managementKeys are what the market's keys, or the company's, start with.
type managementKeys struct{ assets, newBusiness, investment string }

var (
	marketKeys  = managementKeys{"assets.", "new_business.", ""}
	companyKeys = managementKeys{"company.", "company.", "company."}
)

func (g *Management) params(keys managementKeys) []param.Param {
	d := &g.Dynamic
	bound := func(field *param.Optional, key, label string, standard float64) param.Param {
		return field.Param(keys.newBusiness+"dynamic."+key, label, param.NumberValue(standard))
	}
	return slices.Concat([]param.Param{
		param.Number(keys.assets+"solvency_ratio", "Initial solvency", &g.SolvencyRatio).In(sim.Plain, leastSolvency, mostSolvency, 0.1).
			Says("Assets over liabilities today. More absorbs losses, but finances more sales."),
		param.Choice(keys.newBusiness+"strategy", "New business", &g.Strategy, Expand, Consolidate, Discount, Surcharge).
			Reads("cheap if strong", "dear if strong", "always cheaper", "always dearer").
			Says("How the price of a new policy follows your solvency."),
		limit(keys.newBusiness+"allocation", "Allocation", &g.Allocation, Dynamic).In(sim.Share, 0, 1, 0.05).
			Says("The share of free assets that may be spent on new business each year. Dynamic rises with solvency."),
		g.Pivot.Param(keys.newBusiness+"pivot", "Pricing pivot", param.WordValue(string(Standard))).In(sim.Plain, 0.5, 5, 0.05).
			Says("The solvency ratio at which the base premium is charged. Standard is 1, or 1.25 to discount or surcharge."),
	}, param.AllIdleIf(g.Allocation.Setting != Dynamic, keys.newBusiness+"allocation is not dynamic",
		bound(&d.Least, "least", "Allocation when weak", leastAllocation).In(sim.Share, 0, 1, 0.05).
			Says("The share of its free assets that a weak office may spend on new business."),
		bound(&d.Most, "most", "Allocation when strong", mostAllocation).In(sim.Share, 0, 1, 0.05).
			Says("The share of its free assets that a strong office may spend on new business."),
		bound(&d.WeakRatio, "weak_ratio", "Weak, for allocation", weakRatio).In(sim.Plain, 0, 10, 0.05).
			Says("The solvency ratio from which a dynamic allocation starts to rise."),
		bound(&d.StrongRatio, "strong_ratio", "Strong, for allocation", strongRatio).In(sim.Plain, 0, 10, 0.05).
			Says("The solvency ratio at which a dynamic allocation stops rising. The higher, the less the office sells."),
	), g.Investment.Params(keys.investment))
}

func (g *Management) check(keys managementKeys) error {
	var err error
	weak := g.Dynamic.WeakRatio.Or(weakRatio)
	if strong := g.Dynamic.StrongRatio.Or(strongRatio); strong <= weak {
		err = sim.Invalid(keys.newBusiness+"dynamic.strong_ratio", "%g is not above %sdynamic.weak_ratio; use more than %g",
			strong, keys.newBusiness, weak)
	}
	return cmp.Or(err, g.Investment.Check(keys.investment))
}
