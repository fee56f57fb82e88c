package app

import (
	"strings"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/session"
)

func TestABookOpensOnOwnFundsAndAChosenStressTurnsAsAKnob(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: 100, Width: 120, Height: 40})
	if err := h.tabs.Open(scenarios.Base("income-protection-one-year")); err != nil {
		t.Fatal(err)
	}
	h.typed("S", "▸Premium", "Own funds £2.21m", "Amount at risk", "Cover ratio", "Equities fall: £1.99m", "own funds £2.21m")
	h.typed(strings.Repeat("↓", 7), "Equities fall (equities=-39%): own funds £219k; ruin").checkFits()
	h.tap("\r←")
	if k, _ := h.tab().Panel.Knob(); k.Key != "stress.equities" || k.Get().Number > -0.41 {
		t.Errorf("the knob is %s, at %v", k.Key, k.Get())
	}
	h.typed("uu", "Own funds £2.21m")
}

func TestEveryHeadlineKnobTurnsOnEveryPreset(t *testing.T) {
	h := newIdleHarness(t, Config{Width: 120, Height: 40})
	for _, name := range scenarios.Presets() {
		if err := h.tabs.Open(scenarios.Base(name)); err != nil {
			t.Fatal(err)
		}
		s := h.session().Scenario()
		for _, k := range h.session().Knobs() {
			for _, changed := range turnsOf(t, s, k) {
				if _, err := changed.Resolve(); err != nil {
					t.Errorf("%s refuses %s: %v", name, k.Key, err)
				}
			}
		}
	}
}

// turnsOf returns each of a knob's choices, or else a step each way.
func turnsOf(t *testing.T, s *scenarios.Resolved, k session.Knob) (all []scenarios.Scenario) {
	t.Helper()
	steps := []int{-1, 1}
	for step := 2; step < len(k.Words); step++ {
		steps = append(steps, -step, step)
	}
	for _, step := range steps {
		changed, err := s.Turn(k.Key, step, 100)
		if err != nil {
			t.Errorf("%s cannot turn %s: %v", s.Name, k.Key, err)
		}
		all = append(all, changed)
	}
	return all
}
