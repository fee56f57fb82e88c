package scenarios

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Keys that the premium knob turns.
const (
	PremiumKey = "policy.premium"
	LoadingKey = "policy.loading"
	// BookLoadingKey takes the place of both for a book from a file.
	BookLoadingKey = "portfolio.loading"
)

const sizeKey, scaleKey = "portfolio.size", "portfolio.scale"

// A Knob is one of the keys that the app always shows.
type Knob struct{ Label, Key string }

// Knobs returns the headline knobs under the present settings.
func (r *Resolved) Knobs() []Knob { return r.model().knobs() }

func firstKnobs(size, premium string, rest ...Knob) []Knob {
	return append([]Knob{{"Entry age", "portfolio.entry_age"}, {"Portfolio size", size}, {"Premium", premium}}, rest...)
}

func (r *Resolved) premiumKnob() string {
	for _, k := range r.Knobs() {
		if k.Key == PremiumKey || k.Key == BookLoadingKey {
			return k.Key
		}
	}
	return LoadingKey
}

// SetPremium sets the premium knob from typed text. A percentage or a fraction
// is the loading; money or a word is the premium itself.
func (r *Resolved) SetPremium(typed string) (Scenario, error) {
	x, isNumber := r.Number(typed)
	_, hasPremium := r.Find(PremiumKey)
	hasSymbol := strings.ContainsAny(typed, "£$€") || strings.Contains(typed, r.Currency())
	isShare := isNumber && (strings.Contains(typed, "%") || math.Abs(x) < 1 && !hasSymbol)
	switch {
	case isShare && r.premiumKnob() == BookLoadingKey:
		return r.Set(BookLoadingKey, typed)
	case isShare && r.premiumKnob() == PremiumKey:
		return r.Without(PremiumKey).Set(LoadingKey, typed)
	case isShare:
		return r.Set(LoadingKey, typed)
	case !hasPremium:
		return r.Scenario, sim.Invalid(LoadingKey, "this model calculates its premium; type a loading such as 5%%")
	case r.premiumKnob() == BookLoadingKey && r.Contents.Premiums > 0:
		return r.Scenario, sim.Invalid(BookLoadingKey, "the file states the premiums; type a loading such as 5%%")
	case isNumber:
		return r.Without(LoadingKey).Set(PremiumKey, typed)
	}
	return r.Set(PremiumKey, typed)
}

// Turn moves a knob by some steps, stopping at its ends. If the key holds a
// word in place of a number, current is the number that the word comes to, or NaN.
func (r *Resolved) Turn(key string, steps int, current float64) (Scenario, error) {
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
	case p.Accepts&param.KindNumber != 0 && !math.IsNaN(current):
		return r.With(key, param.NumberValue(stepped(p, math.Round(current/p.Step)*p.Step, steps)))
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
	ladder := p.Ladder()
	rung, onRung := slices.BinarySearch(ladder, x)
	if !onRung && steps > 0 {
		rung--
	}
	// A stride is a factor of ten, however many steps it is elsewhere.
	rung += max(min(steps, 3), -3)
	return min(max(ladder[min(max(rung, 0), len(ladder)-1)], p.Min), p.Max)
}

// CurrentValue returns a key's number, or the number that its word came to in a result, or NaN.
func (r *Resolved) CurrentValue(key string, result *sim.Result) float64 {
	p, _ := r.Find(key)
	if p.Get().Kind == param.KindNumber {
		return p.Get().Number
	}
	if m, ok := result.Measure(r.kindOf().measureOf[key]); ok {
		return m.Value
	}
	return math.NaN()
}

// Standing is another name for CurrentValue.
func (r *Resolved) Standing(key string, result *sim.Result) float64 {
	return r.CurrentValue(key, result)
}

// Measure returns one of the model's measures. An unknown key gives an error that suggests the nearest.
func (r *Resolved) Measure(key string) (sim.Quantity, error) {
	var keys []string
	for _, q := range r.model().Measures() {
		if q.Key == key {
			return q, nil
		}
		keys = append(keys, q.Key)
	}
	return sim.Quantity{}, sim.Invalid("", "%.60q is not a measure of this scenario; did you mean %s? The measures are %s",
		key, text.Nearest(key, keys), strings.Join(keys, ", "))
}
