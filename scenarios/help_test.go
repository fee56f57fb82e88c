package scenarios

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A claim is some words of help, and the figure that they say moves as the knob is turned up.
type claim struct {
	words  string
	figure func(*sim.Result) float64
	rises  bool
}

func measure(key string) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 {
		m, _ := r.Measure(key)
		return m.Value
	}
}

func meanIn(key string, index int) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 {
		d, _ := r.Distribution(key)
		return d.Values[index].Mean
	}
}

func over(a, b func(*sim.Result) float64) func(*sim.Result) float64 {
	return func(r *sim.Result) float64 { return a(r) / b(r) }
}

// earnings is what the investments bring in the first year or, where that is not recorded, by the end.
func earnings(r *sim.Result) float64 {
	if _, ok := r.Distribution("investment_return"); ok {
		return meanIn("investment_return", 0)(r)
	}
	return -measure("equivalence_premium")(r)
}

func varianceFromLives(r *sim.Result) float64 {
	return measure("risk_share_lives")(r) * r.Outcome.Value.SD * r.Outcome.Value.SD
}

var claims = []claim{
	{"lowers ruin", measure("ruin_probability"), false},
	{"smaller one is riskier", measure("ruin_probability"), false},
	{"pool away sickness", varianceFromLives, false},
	{"never pools away", measure("risk_share_parameters"), true},
	{"Older lives claim more", meanIn("claiming", 0), true},
	{"halve the standard error", func(r *sim.Result) float64 { return r.Outcome.SE.Mean }, false},
	{"A lower rate needs larger reserves", meanIn("reserves", 10), false},
	{"raises the margin", measure("simulated_margin"), true},
	{"raises the strain", over(meanIn("strain", 0), meanIn("sales", 0)), true},
	{"eases the strain", over(meanIn("strain", 0), meanIn("sales", 0)), false},
	{"finances more sales", measure("mean_sales"), true},
	{"turns some customers away", meanIn("demand", 0), false},
	{"lowers lapses", over(meanIn("deaths", 8), meanIn("sales", 0)), true},
	{"raises the return on", earnings, true},
	{"raises their return", earnings, true},
	{"adds to the return", earnings, true},
	{"returns rise with it", earnings, true},
}

var directional = regexp.MustCompile(`\b(raises|lowers|riskier|safer|pools? away|larger|smaller|eases|halve|rises? with|adds to)\b`)

// These have such a word, but say what a setting means, or speak of a step inside the economy.
var definitions = []string{"Dynamic rises with solvency", "How much larger each", "How strongly inflation raises"}

func TestEveryDirectionThatHelpClaimsHoldsInEveryPreset(t *testing.T) {
	// The everyday suite turns a model's knob only in the first preset where it has an effect.
	isTurned := map[[2]string]bool{}
	for _, name := range Presets() {
		base := must(t, name, "simulation.paths=200")
		if base.ModelName() == breakUp.name {
			// sim/breakup turns its own knobs.
			continue
		}
		if base.Read != nil && !effort.IsThorough() {
			// A book takes longer than all the rest together.
			continue
		}
		before := sync.OnceValue(func() *sim.Result { return runFor(t, base) })
		for _, p := range base.Params {
			isIn := func(words string) bool { return strings.Contains(p.Help, words) }
			made := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool { return !isIn(c.words) })
			if len(made) == 0 && directional.MatchString(p.Help) && !slices.ContainsFunc(definitions, isIn) {
				t.Errorf("no test turns %s, whose help claims a direction: %s", p.Key, p.Help)
			}
			knob := [2]string{base.ModelName(), p.Key}
			if len(made) > 0 && p.Idle == "" && p.Get().Kind == param.KindNumber && (effort.IsThorough() || !isTurned[knob]) {
				isTurned[knob] = true
				checkClaims(t, base, before(), p, made)
			}
		}
	}
}

func runFor(t *testing.T, s *Resolved) *sim.Result {
	t.Helper()
	result, err := s.Model.Run(t.Context(), s.Options())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checkClaims(t *testing.T, base *Resolved, before *sim.Result, p param.Param, made []claim) {
	t.Helper()
	const steps = 4
	turned, err := resolve(base.Turn(p.Key, steps, 0))
	if err != nil {
		turned, err = resolve(base.Turn(p.Key, 1, 0))
	}
	if err != nil {
		t.Fatal(err)
	}
	after := runFor(t, turned)
	if p.Key == sizeKey && base.ModelName() == incomeProtection.name {
		// A few paths decide the spread of the residual, so 200 show a direction only in that of profit.
		made = append(made, claim{"pool away sickness", measure("sd_profit_npv"), false})
	}
	for _, c := range made {
		from, to := c.figure(before), c.figure(after)
		if c.words == "lowers ruin" && base.Read != nil {
			// Too few of the example book's paths are ruined to show a fall, so the mean stands in.
			from, to = -before.Outcome.Value.Mean, -after.Outcome.Value.Mean
		}
		// A probability that is already nil cannot fall.
		if (to > from) != c.rises || to == from && from != 0 {
			t.Errorf("%s: %s says %q, but the figure goes from %g to %g", base.Name, p.Key, c.words, from, to)
		}
	}
}
