package session

import (
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
)

// A Knob is a key that is being turned.
type Knob struct {
	param.Param
	// IsPremium marks the headline knob that stands for both the premium and its loading.
	IsPremium bool
}

// keys are those that the knob may set.
func (k Knob) keys() []string {
	if k.IsPremium && k.Key != scenarios.BookLoadingKey {
		return []string{scenarios.PremiumKey, scenarios.LoadingKey}
	}
	return []string{k.Key}
}

// IsLoading reports whether the knob is the premium, and turns it by a percentage.
func (k Knob) IsLoading() bool { return k.IsPremium && k.Key != scenarios.PremiumKey }

func (k Knob) axisLabel() string {
	if k.IsLoading() {
		return "Premium loading"
	}
	return k.Label
}

func (k Knob) differsBetween(a, b *scenarios.Resolved) bool {
	return slices.ContainsFunc(k.keys(), func(key string) bool {
		inA, _ := a.Find(key)
		inB, _ := b.Find(key)
		return !inA.Get().Equal(inB.Get())
	})
}

// Knobs returns the headline ones, and then those of any stress.
func (s *Session) Knobs() (knobs []Knob) {
	for _, k := range s.Scenario().Knobs() {
		p, _ := s.Scenario().Find(k.Key)
		p.Label = k.Label
		isPremium := slices.Contains([]string{scenarios.PremiumKey, scenarios.LoadingKey, scenarios.BookLoadingKey}, k.Key)
		knobs = append(knobs, Knob{p, isPremium})
	}
	for _, key := range s.stressKeys {
		if p, ok := s.Scenario().Find(key); ok {
			knobs = append(knobs, Knob{Param: p})
		}
	}
	return knobs
}

// Stress adopts the scenario under some shocks, in place of any that it had. What it was is left as the ghost.
func (s *Session) Stress(shocks []study.Shock) error {
	stressed, err := study.Under(s.Scenario(), shocks, 1)
	if err != nil {
		return err
	}
	p, _ := stressed.Find(shocks[0].Key)
	s.stressKeys = nil
	s.TurnTo(Knob{Param: p}, stressed)
	return nil
}

// FindKnob returns the place among some knobs of the one with a key, or -1.
func FindKnob(knobs []Knob, key string) int {
	return slices.IndexFunc(knobs, func(k Knob) bool { return k.Key == key })
}

// Number is where a knob stands or, if it holds a word such as "fair", what that came to. It may be NaN.
func (s *Session) Number(k Knob) float64 { return s.Scenario().CurrentValue(k.Key, s.Shown().Result) }

// Change adopts a scenario in which a knob has been changed. It must need no file that has not been read.
func (s *Session) Change(k Knob, changed scenarios.Scenario) (differs bool, err error) {
	scenario, err := s.limits.resolve(changed)
	if err != nil || !k.differsBetween(s.Scenario(), scenario) {
		return false, err
	}
	s.TurnTo(k, scenario)
	return true, nil
}

// AlsoMoved says which amounts that follow a rule have moved with the present turning of a knob, or is empty.
func (s *Session) AlsoMoved() string {
	g := s.comparison.ghost
	if g == nil || g.Result == nil || g.knob.Key != s.wanted.Knob.Key {
		return ""
	}
	var said []string
	for _, f := range s.Scenario().Briefing().Followers {
		from, to := format.Short(f.Amount(g.Result), sim.Money), format.Short(f.Amount(s.Shown().Result), sim.Money)
		if from != to && from != format.Undefined && to != format.Undefined && !slices.Contains(f.Keys, g.knob.Key) {
			said = append(said, f.Says+": "+from+" → "+to+".")
		}
	}
	return strings.Join(said, " ")
}

// TurnTo adopts a scenario as a turn of a knob, which leaves a ghost unless the knob has no effect.
func (s *Session) TurnTo(k Knob, scenario *scenarios.Resolved) {
	if k.Idle == "" {
		s.beginTurn(k)
	}
	s.Adopt(scenario)
}

// AsOpened returns the scenario with a knob as it was when that was opened.
func (s *Session) AsOpened(k Knob) (changed scenarios.Scenario, err error) {
	changed = s.Scenario().Scenario
	for _, key := range k.keys() {
		changed = changed.Without(key)
		// A key that was left to its default is left so again, as that may follow other keys.
		if opened := s.history.present.opened; !opened.DiffersOnlyIn(opened.Without(key)) {
			p, _ := opened.Find(key)
			if changed, err = changed.With(key, p.Get()); err != nil {
				return changed, err
			}
		}
	}
	return changed, nil
}
