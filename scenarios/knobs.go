package scenarios

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/param"
)

// Keys that the premium knob turns.
const (
	PremiumKey = "policy.premium"
	LoadingKey = "policy.loading"
)

// A Knob is one of the keys that the app always shows.
type Knob struct{ Label, Key string }

// Knobs returns the headline knobs under the present settings.
func (r *Resolved) Knobs() []Knob { return r.kind.knobs(r.Model.(model)) }

func firstKnobs(premiumKey string, rest ...Knob) []Knob {
	return append([]Knob{{"Entry age", "portfolio.entry_age"}, {"Portfolio size", "portfolio.size"}, {"Premium", premiumKey}}, rest...)
}

func incomeKnobs(m model) []Knob {
	own, premiumKey := m.(*incomeprotection.Model), LoadingKey
	if own.Premium.Rule == "" {
		premiumKey = PremiumKey
	}
	return firstKnobs(premiumKey, Knob{"Initial assets", "assets.initial"}, Knob{"New business", "new_business.strategy"},
		Knob{"Investment", "investment.strategy"}, Knob{"Equity share", "investment.equity_share"}, Knob{"Economy", "economy.kind"})
}

// officeKeys are the keys that manage the office that the results describe.
func officeKeys(m model) (solvency, pricing, investment, allocation string) {
	if m.(*lifeoffice.Model).Company.Enabled {
		return "company.solvency_ratio", "company.strategy", "company.investment.strategy", "company.allocation"
	}
	return "assets.solvency_ratio", "new_business.strategy", "investment.strategy", "new_business.allocation"
}

func officeKnobs(m model) []Knob {
	solvency, pricing, investment, allocation := officeKeys(m)
	return firstKnobs(LoadingKey, Knob{"Initial solvency", solvency}, Knob{"New business", pricing},
		Knob{"Investment", investment}, Knob{"Allocation", allocation}, Knob{"Company", "company.enabled"})
}

func breakUpKnobs(model) []Knob {
	return firstKnobs(LoadingKey, Knob{"Initial assets", "assets.initial"}, Knob{"Term", "policy.term"},
		Knob{"Interest volatility", "interest.variance"}, Knob{"Kind", "policy.kind"})
}

// SetPremium sets the premium knob from typed text. A percentage or a fraction
// is the loading; money or a word is the premium itself.
func (r *Resolved) SetPremium(typed string) (Scenario, error) {
	x, isNumber := Number(typed)
	premium, hasPremium := r.Find(PremiumKey)
	isShare := isNumber && (strings.Contains(typed, "%") || math.Abs(x) < 1 && !strings.ContainsAny(typed, "£$€"))
	switch {
	case isShare && r.kind.name == incomeprotection.Name && premium.Get().Kind == param.KindNumber:
		return r.Without(PremiumKey).Set(LoadingKey, typed)
	case isShare:
		return r.Set(LoadingKey, typed)
	case !hasPremium:
		return r.Scenario, sim.Invalid(LoadingKey, "this model calculates its premium; type a loading such as 5%%")
	case isNumber:
		return r.Without(LoadingKey).Set(PremiumKey, typed)
	}
	return r.Set(PremiumKey, typed)
}

// Turn moves a knob by some steps, stopping at its ends. If the key holds a
// word in place of a number, standing is the number that the word comes to, or NaN.
func (r *Resolved) Turn(key string, steps int, standing float64) (Scenario, error) {
	p, known := r.Find(key)
	if !known {
		return r.Set(key, "")
	}
	switch v := p.Get(); {
	case v.Kind == param.KindFlag:
		v.Flag = !v.Flag
		return r.With(key, v)
	case v.Kind == param.KindNumber && v.Number == p.Min && steps < 0 && len(p.Words) > 0:
		return r.With(key, param.WordValue(p.Words[0]))
	case v.Kind == param.KindNumber:
		return r.With(key, param.NumberValue(stepped(p, v.Number, steps)))
	case v.Kind == param.KindList:
		v.List = slices.Clone(v.List)
		for i := range v.List {
			v.List[i] = stepped(p, v.List[i], steps)
		}
		return r.With(key, v)
	case p.Accepts&param.KindNumber != 0 && !math.IsNaN(standing):
		return r.With(key, param.NumberValue(stepped(p, math.Round(standing/p.Step)*p.Step, steps)))
	case p.Accepts&param.KindNumber != 0 && v.Kind == param.KindWord:
		return r.With(key, param.NumberValue(stepped(p, p.Min, 8)))
	case p.Accepts&param.KindNumber == 0 && len(p.Words) > 0:
		next := slices.Index(p.Words, v.Text) + max(min(steps, 1), -1) + len(p.Words)
		return r.With(key, param.WordValue(p.Words[next%len(p.Words)]))
	}
	return r.Scenario, sim.Invalid(key, "this has no steps; press enter to type a value")
}

func stepped(p param.Param, x float64, steps int) float64 {
	if p.Step > 0 {
		// Rounding keeps sums such as 0.1 + 0.2 as they would be typed.
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x+float64(steps)*p.Step, 'f', 10, 64), 64)
		return min(max(x, p.Min), p.Max) + 0
	}
	var ladder []float64
	for decade := 1.0; decade <= p.Max; decade *= 10 {
		ladder = append(ladder, decade, 2*decade, 5*decade)
	}
	rung, on := slices.BinarySearch(ladder, x)
	if !on && steps > 0 {
		rung--
	}
	// A stride is a factor of ten, however many steps it is elsewhere.
	rung += max(min(steps, 3), -3)
	return min(max(ladder[min(max(rung, 0), len(ladder)-1)], p.Min), p.Max)
}

// Standing returns a key's number, or the number that its word came to in a result, or NaN.
func (r *Resolved) Standing(key string, result *sim.Result) float64 {
	if p, known := r.Find(key); known && p.Get().Kind == param.KindNumber {
		return p.Get().Number
	}
	if result != nil {
		if m, ok := result.Measure(map[string]string{PremiumKey: "premium", "assets.initial": "reserve_per_policy"}[key]); ok {
			return m.Value
		}
	}
	return math.NaN()
}

// Measure returns one of the model's measures. An unknown key gives an error that suggests the nearest.
func (r *Resolved) Measure(key string) (sim.Quantity, error) {
	var keys []string
	for _, q := range r.Model.Measures() {
		if keys = append(keys, q.Key); q.Key == key {
			return q, nil
		}
	}
	return sim.Quantity{}, sim.Invalid("", "%.60q is not a measure of this scenario; did you mean %s? The measures are %s",
		key, text.Nearest(key, keys), strings.Join(keys, ", "))
}
