package scenarios

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
)

func TestEveryMeasureIsInOneGroup(t *testing.T) {
	for _, name := range Presets() {
		r := Base(name)
		var grouped, all []string
		for _, group := range r.Briefing().Groups {
			for _, q := range group.Measures {
				grouped = append(grouped, q.Key)
			}
		}
		for _, q := range r.Model.Measures() {
			all = append(all, q.Key)
		}
		slices.Sort(grouped)
		slices.Sort(all)
		if !slices.Equal(grouped, all) {
			t.Errorf("%s groups %v of %v", name, grouped, all)
		}
	}
}

func TestVolatilityIsAnotherKeyForTheVariance(t *testing.T) {
	r, err := resolve(Base("break-up").SetAll([]string{"interest.variance=0.0009", "interest.volatility=1.5%"}))
	if err != nil {
		t.Fatal(err)
	}
	if saved := string(r.TOML(".", false)); !strings.HasSuffix(saved, "[interest]\nvariance = 0.000225\n") {
		t.Errorf("saved as %s", saved)
	}
	r, _ = resolve(r.Set("interest.variance", "0.0004"))
	r, _ = resolve(r.Turn("interest.volatility", 1, 0))
	if got := r.CurrentValue("interest.volatility", nil); got != 0.0225 {
		t.Errorf("a step up from 2%% is %v", got)
	}
	if r, _ = r.Without("interest.volatility").Resolve(); len(r.Changes()) > 0 {
		t.Errorf("resetting left %v", r.Changes())
	}
	_, err = parse("both.toml", []byte("model = 'break-up'\n[interest]\nvolatility = 0.02\nvariance = 0.0001\n"))
	if err == nil || !strings.Contains(err.Error(), "keep one of the two") {
		t.Errorf("a file with both keys gave %v", err)
	}
}

func TestEveryPresetLeadsWithOneLineAndFourResults(t *testing.T) {
	for _, name := range Presets() {
		b := Base(name).Briefing()
		if len(b.Situation) > 78 || !strings.HasPrefix(b.Situation, "You") || len(b.Groups[0].Measures) != 4 {
			t.Errorf("%s leads with %q and %v", name, b.Situation, b.Groups[0].Measures)
		}
	}
	for want, s := range map[string]*Resolved{
		"1 person aged 64 against sickness, for 1 year.":              must(t, "income-protection", "portfolio.size=1", "portfolio.entry_age=64"),
		"4,000 people against sickness, with ruin tested for 1 year.": must(t, "income-protection-one-year", "portfolio.scale=2"),
	} {
		if got := s.Briefing().Situation; got != "You insure "+want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAChoiceCanBeTypedAsItReads(t *testing.T) {
	for _, model := range Models() {
		base := Base(model.Name)
		for _, p := range base.Params {
			for _, word := range p.Words {
				if got, err := base.Value(p.Key, p.Phrase(word)); err != nil || got.Text != word {
					t.Errorf("%s: %q is read as %v, %v", p.Key, p.Phrase(word), got, err)
				}
			}
		}
	}
}

func TestEachKnobOfTheBreakUpClassroomMovesRuinAsItShould(t *testing.T) {
	for _, fallingRuin := range [][]string{
		{"portfolio.size=100", "portfolio.size=200", "portfolio.size=500", "portfolio.size=1000", "portfolio.size=100k"},
		{"policy.loading=-2%", "policy.loading=0", "policy.loading=2%"},
		{"interest.volatility=1.25%", "interest.volatility=1%", "interest.volatility=0.75%"},
		{"lives.mortality=105%", "lives.mortality=100%"},
	} {
		last := sim.Measure{Value: 1}
		for _, setting := range fallingRuin {
			ruin, _ := runFor(t, must(t, "break-up-classroom", setting)).Measure("ruin_probability")
			if ruin.Value > last.Value-2*math.Hypot(ruin.SE, last.SE) {
				t.Errorf("at %s ruin is %g, after %g", setting, ruin.Value, last.Value)
			}
			last = ruin
		}
	}
}
