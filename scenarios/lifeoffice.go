package scenarios

import (
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/param"
)

var lifeOffice = &kind{
	name:      lifeoffice.Name,
	title:     "Life office",
	fresh:     func() model { return officeModel{lifeoffice.Default()} },
	maxBlocks: lifeoffice.MaxBlocks,
	askFor: func(_ model, o *policyfile.Options) {
		o.Required = []policyfile.Field{policyfile.EntryAge, policyfile.Term, policyfile.SumAssured}
		o.Optional = []policyfile.Field{policyfile.Count, policyfile.Kind, policyfile.Premium}
		o.Sold = []string{string(lifeoffice.Term), string(lifeoffice.Endowment)}
	},
	newExtract: func() extract { return &officeExtract{identical: blockSums{}, similar: blockSums{}} },
	fileKeys:   []string{"portfolio.entry_age", "portfolio.size", "policy.term"},
	tableKey:   "lives.table",
	measureOf:  map[string]string{PremiumKey: "premium"},
	migrate:    keepFirstValuation,
	isAlwaysSaved: func(m model, key string) bool {
		_, hasChanged := firstZillmer[m.(officeModel).Valuation.Name]
		return hasChanged && (key == zillmerKey || key == scopeKey)
	},
}

const zillmerKey, scopeKey = "valuation.zillmer", "valuation.scope"

// In the first release, these bases had a Zillmer allowance and applied to new business alone.
var firstZillmer = map[lifeoffice.ValuationName]float64{lifeoffice.Optimistic: 125.01, lifeoffice.Cautious: 102.28}

func keepFirstValuation(s *Scenario) sim.Notes {
	basis := s.settings["valuation.basis"].value.Text
	allowance, hasChanged := firstZillmer[lifeoffice.ValuationName(basis)]
	_, hasAllowance := s.settings[zillmerKey]
	_, hasScope := s.settings[scopeKey]
	if !hasChanged || hasAllowance && hasScope {
		return nil
	}
	if !hasAllowance {
		s.settings[zillmerKey] = setting{value: param.NumberValue(allowance)}
	}
	if !hasScope {
		s.settings[scopeKey] = setting{value: param.WordValue(string(lifeoffice.NewBusinessOnly))}
	}
	return sim.Notes{sim.Warning(scopeKey,
		"The file names the %s basis without both %s and %s, so it keeps the figures that such a file has always given: "+
			"an allowance of %g and a scope of %s. To compare the bases as the thesis does, set %[2]s to 0 and %[3]s to all.",
		basis, zillmerKey, scopeKey, s.settings[zillmerKey].value.Number, s.settings[scopeKey].value.Text)}
}

type officeModel struct{ *lifeoffice.Model }

func (m officeModel) bare() sim.Model { return m.Model }

func (m officeModel) addBlocks(n int) { m.Blocks = slices.Repeat([]lifeoffice.Block{m.Block}, n) }

// managementKeys manage one office: the industry, or the company within it.
type managementKeys struct{ solvency, pricing, investment, allocation string }

// management returns the keys of the office that the results describe.
func (m officeModel) management() managementKeys {
	if m.Company.Enabled {
		return managementKeys{"company.solvency_ratio", "company.strategy", "company.investment.strategy", "company.allocation"}
	}
	return managementKeys{"assets.solvency_ratio", "new_business.strategy", "investment.strategy", "new_business.allocation"}
}

func (m officeModel) knobs() []Knob {
	keys := m.management()
	knobs := firstKnobs(sizeKey, LoadingKey,
		Knob{"Initial solvency", keys.solvency},
		Knob{"New business", keys.pricing},
		Knob{"Investment", keys.investment},
		Knob{"Allocation", keys.allocation},
		Knob{"Company", "company.enabled"},
	)
	if m.Company.Enabled {
		knobs[1].Label = "Market size"
	}
	return knobs
}

func (m officeModel) views(*sim.Result) []View {
	keys := m.management()
	allocations := numberAxis(keys.allocation, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
	solvencies := numberAxis(keys.solvency, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2)
	pricings := wordAxis(keys.pricing, lifeoffice.Expand, lifeoffice.Consolidate, lifeoffice.Discount, lifeoffice.Surcharge)
	return []View{
		{
			Key: "ruin_by_allocation", Title: "Ruin probability against allocation", Axes: []Axis{allocations},
			Help: "The more capital goes into new business, the less is left to absorb bad years.",
		},
		{
			Key: "ruin_map", Title: "Ruin by initial solvency and allocation", Axes: []Axis{solvencies, allocations},
			Help: "Each band of colour is a range of the chance of ruin. The marker is your scenario.",
		},
		{Key: "pricing_strategies", Title: "Ruin by new-business strategy", Help: sameLuck, Axes: []Axis{pricings}, Curve: "ruin_by_year"},
		investmentView(keys.investment, "ruin_by_year"),
	}
}
