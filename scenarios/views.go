package scenarios

import (
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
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
	// Measure, if set, is charted in place of ruin probability.
	Measure string
}

// Views returns the model's standard charts over several runs.
func (r *Resolved) Views() []View { return r.ViewsAround(nil) }

// ViewsAround is Views with each range fitted to a full run of the scenario, if there is one.
func (r *Resolved) ViewsAround(result *sim.Result) []View {
	if v, ok := r.model().(viewer); ok {
		return v.views(result)
	}
	return nil
}

func wordAxis[W ~string](key string, words ...W) Axis {
	return Axis{key, tabular.Map(words, func(word W) param.Value { return param.WordValue(string(word)) })}
}

func numberAxis(key string, numbers ...float64) Axis {
	return Axis{key, tabular.Map(numbers, param.NumberValue)}
}

const sameLuck = "Each strategy meets the same luck, so the gaps between them are its own doing."

func investmentView(key, curve string) View {
	return View{
		Key: "investment_strategies", Title: "Ruin by investment strategy", Help: sameLuck, Curve: curve,
		Axes: []Axis{wordAxis(key, strategy.Static, strategy.Matched, strategy.DeRisk, strategy.Gamble)},
	}
}
