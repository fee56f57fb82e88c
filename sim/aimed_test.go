package sim_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
)

func capitalAt(t *testing.T, target float64, isAimed bool, paths int, seed uint64) sim.Measure {
	m := incomeprotection.Default()
	m.Risk.Target = target
	m.IsAimed = isAimed
	return simtest.Measure(t, simtest.RunWith(t, m, sim.Options{Paths: paths, Seed: seed, MeasuresOnly: true, Once: true}), "capital_amount")
}

func TestAimedPathsSharpenTheTail(t *testing.T) {
	plain, aimed := capitalAt(t, 0.005, false, 10_000, 1), capitalAt(t, 0.005, true, 10_000, 1)
	if aimed.SE > plain.SE/3 {
		t.Errorf("the error at 0.5%% is %g, against %g", aimed.SE, plain.SE)
	}
	if rare := capitalAt(t, 0.0001, true, 10_000, 1); stats.Z95*rare.SE > 0.03*rare.Value {
		t.Errorf("the capital at 0.01%% is %g ±%g", rare.Value, rare.SE)
	}
}

func TestAimedIntervalsCoverALongPlainRun(t *testing.T) {
	long := capitalAt(t, 0.005, false, effort.Trials(500_000), 1000)
	seeds, covered, sum := effort.Trials(200), 0, 0.0
	estimates := make([]sim.Measure, seeds)
	for seed := range estimates {
		estimates[seed] = capitalAt(t, 0.005, true, 1000, uint64(seed))
		sum += estimates[seed].Value
	}
	// The long run has an error of its own, so it judges the mean, and the mean judges each interval.
	mean := sum / float64(seeds)
	simtest.Near(t, "the mean", mean, estimates[0].SE/math.Sqrt(float64(seeds)), long.Value, long.SE)
	for _, e := range estimates {
		if math.Abs(e.Value-mean) <= stats.Z95*e.SE {
			covered++
		}
	}
	simtest.Close(t, "the share covered", float64(covered)/float64(seeds), 0.95, 3*math.Sqrt(0.95*0.05/float64(seeds)))
}

func TestAimingMovesOnlyTheTailAndThatWithinItsError(t *testing.T) {
	eachTrial(t, 20, 0, func(t *testing.T, random *rand.Rand, _ func(sim.Model) *sim.Result) {
		m := randomIncomeProtection(random)
		m.Lives.Basis = oneOf(random, incomeprotection.Markov, incomeprotection.Markov, incomeprotection.ByDuration)
		m.Premium.Rule = oneOf(random, incomeprotection.Fair, incomeprotection.Fair, incomeprotection.BreakEven)
		m.InitialAssets = oneOf(random, 0, 500.0)
		options := sim.Options{Paths: 1000, Seed: random.Uint64()}
		plain := simtest.RunWith(t, m, options)
		m.IsAimed = true
		aimed := simtest.RunWith(t, m, options)
		for _, key := range []string{"premium", "break_even_premium", "mean_residual", "sd_residual", "profit_npv", "risk_share_lives"} {
			a, b := simtest.Measure(t, aimed, key), simtest.Measure(t, plain, key)
			if a.Value != b.Value && !math.IsNaN(b.Value) {
				t.Errorf("%s is %g, not %g", key, a.Value, b.Value)
			}
		}
		same := func(r *sim.Result) string {
			return simtest.Fingerprint(&sim.Result{Distributions: r.Distributions, PerPath: r.PerPath, Outcome: r.Outcome})
		}
		if same(aimed) != same(plain) || !reflect.DeepEqual(aimed.Ruined, plain.Ruined) {
			t.Error("the boxes or the paths differ")
		}
		for _, key := range []string{"ruin_probability", "capital_amount", "risk_loading", "value_at_risk", "own_funds_at_risk"} {
			if a, b := simtest.Measure(t, aimed, key), simtest.Measure(t, plain, key); !math.IsNaN(a.Value + b.Value) {
				simtest.Near(t, key, a.Value, a.SE, b.Value, b.SE)
			}
		}
		options.RuinOnly = true
		simtest.Close(t, "ruin alone", simtest.RunWith(t, m, options).Measures[0].Value, aimed.Measures[0].Value, 1e-6)
	})
}

func TestAnAimedRunIsTheSameOnAnyCores(t *testing.T) {
	m := incomeprotection.Default()
	m.IsAimed = true
	m.Economy.Kind = incomeprotection.Full
	simtest.SameOnAnyCores(t, m)
}

func TestAThinTailOffersAimingOnlyWhereThereIsSomethingToAim(t *testing.T) {
	notesOf := func(m *incomeprotection.Model) string {
		return strings.Join(simtest.RunWith(t, m, sim.Options{Paths: 1000, MeasuresOnly: true}).Notes, " ")
	}
	m := incomeprotection.Default()
	m.Risk.Target = 0.005
	if notes := notesOf(m); !strings.Contains(notes, `simulation.sampling to "aimed"`) {
		t.Errorf("it is not offered: %s", notes)
	}
	m.Economy.Kind = incomeprotection.Fixed
	m.Size = 50
	if notes := notesOf(m); !strings.Contains(notes, "Too few paths") || strings.Contains(notes, "aimed") {
		t.Errorf("it is offered for the exact engine in a fixed economy: %s", notes)
	}
	m.IsAimed = true
	if notes := notesOf(m); !strings.Contains(notes, "Too few paths") || !strings.Contains(notes, "used plain paths") {
		t.Errorf("the run does not say that it was plain: %s", notes)
	}
}

// A few large policies carry the risk here, and no shock aims at them.
func TestAimingThatMissesTheRiskClaimsNoMoreThanPlainPaths(t *testing.T) {
	m := incomeprotection.Default()
	m.Economy.Wilkie.YSD /= 10
	m.Risk = incomeprotection.Risk{Test: incomeprotection.AgainstReserves, Horizon: 1, Target: 0.0001}
	for row := range 100 {
		m.Policies = append(m.Policies, incomeprotection.Policy{Count: 1, EntryAge: 55, Elapsed: 3, Benefit: 1000 * float64(1+row%10*(row%10))})
	}
	for seed := range uint64(max(effort.Trials(10), 3)) {
		options := sim.Options{Paths: 500, Seed: seed, MeasuresOnly: true}
		m.IsAimed, m.InitialAssets = false, 20_000
		plain := simtest.RunWith(t, m, options)
		m.IsAimed = true
		aimed := simtest.RunWith(t, m, options)
		for _, key := range []string{"ruin_probability", "capital_amount", "own_funds_at_risk", "tail_value_at_risk"} {
			if a, b := simtest.Measure(t, aimed, key), simtest.Measure(t, plain, key); !(a.SE > b.SE/2) {
				t.Errorf("on seed %d, %s is %g ±%g, and plain %g ±%g", seed, key, a.Value, a.SE, b.Value, b.SE)
			}
		}
		if notes := strings.Join(aimed.Notes, " "); !strings.Contains(notes, "does not reach the 0.01% tail") {
			t.Errorf("there is no warning: %s", notes)
		}
	}
}
