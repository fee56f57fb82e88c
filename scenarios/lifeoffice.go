package scenarios

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/param"
)

var lifeOffice = &kind{
	name:       lifeoffice.Name,
	title:      "Life office",
	fresh:      func() model { return officeModel{lifeoffice.Default()} },
	maxBlocks:  lifeoffice.MaxBlocks,
	required:   []policyfile.Field{policyfile.EntryAge, policyfile.Term, policyfile.SumAssured},
	optional:   []policyfile.Field{policyfile.Count, policyfile.Kind, policyfile.Premium},
	sold:       []string{string(lifeoffice.Term), string(lifeoffice.Endowment)},
	newExtract: func() extract { return new(officeExtract) },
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

type officeExtract struct{ grouping }

func (e *officeExtract) add(row *policyfile.Row) error {
	kind := lifeoffice.Kind(row.Words[policyfile.Kind])
	if kind != "" && kind != lifeoffice.Term && kind != lifeoffice.Endowment {
		return sim.Invalid(policyfile.Kind.String(), "the life office sells term and endowment policies, not %s; leave it out with %s",
			kind, policyfile.Section.WhereKey())
	}
	if math.IsInf(row.Numbers[policyfile.Term], 1) {
		return sim.Invalid(policyfile.Term.String(), "the life office sells no policy for life; leave it out with portfolio.where")
	}
	err := cmp.Or(
		inRange(row, policyfile.EntryAge, 0, 100),
		inRange(row, policyfile.Term, 1, 60),
		isWhole(row, policyfile.Term),
		inRange(row, policyfile.SumAssured, 1, 1e9),
		inRange(row, policyfile.Premium, 0, 1e9),
	)
	if err != nil {
		return err
	}
	term := int(math.Round(row.Numbers[policyfile.Term]))
	e.grouping.add(row, term, row.Numbers[policyfile.SumAssured], lifeoffice.MaxBlocks)
	return nil
}

func (e *officeExtract) apply(to model) (sim.Notes, error) {
	m := to.(officeModel)
	tariffed := false
	notes, err := e.eachBlock(m, func(key blockKey, policies int, sumAssured, premium float64) {
		block := m.Block
		block.Product = productOfKind(lifeoffice.Kind(key.kind), block.Product)
		if key.priced {
			block.Premium = lifeoffice.FixedPremium(premium)
		} else if block.Premium.Rule == "" {
			block.Premium = lifeoffice.FixedPremium(block.Premium.At(float64(key.age)) * sumAssured / block.SumAssured)
			tariffed = true
		}
		block.EntryAge = key.age
		block.Size = policies
		block.Term = key.length
		block.SumAssured = sumAssured
		m.Blocks = append(m.Blocks, block)
	})
	if tariffed {
		notes = append(notes, sim.Warning(PremiumKey, "Premiums are the tariff's, scaled to each sum assured but not to the term. "+
			`Set policy.premium to "profit-test" to price each block.`))
	}
	return append(notes, sim.Remark("The file is taken as one year's sales.")), err
}

// productOfKind returns the scenario's own product if it is of that kind, and otherwise the thesis's.
func productOfKind(kind lifeoffice.Kind, own lifeoffice.Product) lifeoffice.Product {
	switch kind {
	case "", own.Kind:
		return own
	case lifeoffice.Endowment:
		return lifeoffice.PT3.Product()
	}
	return lifeoffice.PT1.Product()
}
