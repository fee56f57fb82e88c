package scenarios

import (
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
)

// An Axis is a key and the values that it takes in turn.
type Axis struct {
	Key    string
	Values []param.Value
}

// A View is a chart that needs a run for each of several settings.
type View struct {
	Key, Title, Help string
	Axes             []Axis
	// Curve, if set, is drawn once for each value. Otherwise the chart is of ruin probability.
	Curve string
}

// Views returns the model's standard charts over several runs.
func (r *Resolved) Views() []View {
	if r.kind.views == nil {
		return nil
	}
	return r.kind.views(r.Model.(model))
}

func wordAxis[W ~string](key string, words ...W) Axis {
	axis := Axis{Key: key}
	for _, word := range words {
		axis.Values = append(axis.Values, param.WordValue(string(word)))
	}
	return axis
}

func numberAxis(key string, numbers ...float64) Axis {
	axis := Axis{Key: key}
	for _, x := range numbers {
		axis.Values = append(axis.Values, param.NumberValue(x))
	}
	return axis
}

const sameLuck = "Each strategy meets the same luck, so the gaps between them are its own doing."

func investmentView(key, curve string) View {
	return View{"investment_strategies", "Ruin by investment strategy", sameLuck,
		[]Axis{wordAxis(key, strategy.Static, strategy.Matched, strategy.DeRisk, strategy.Gamble)}, curve}
}

func incomeViews(model) []View {
	return []View{investmentView("investment.strategy", "ruin_by_assets")}
}

func officeViews(m model) []View {
	solvency, pricing, investment, allocation := officeKeys(m)
	allocations := numberAxis(allocation, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
	return []View{
		{"ruin_by_allocation", "Ruin probability against allocation", "The more capital goes into new business, the less is left to absorb bad years.", []Axis{allocations}, ""},
		{"ruin_map", "Ruin by initial solvency and allocation", "The stronger the shade, the riskier. The marker is your scenario.",
			[]Axis{numberAxis(solvency, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2), allocations}, ""},
		{"pricing_strategies", "Ruin by new-business strategy", sameLuck,
			[]Axis{wordAxis(pricing, lifeoffice.Expand, lifeoffice.Consolidate, lifeoffice.Discount, lifeoffice.Surcharge)}, "ruin_by_year"},
		investmentView(investment, "ruin_by_year"),
	}
}
