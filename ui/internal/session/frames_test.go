package session

import (
	"testing"
	"time"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/figure"
)

func small(t *testing.T) *harness { return newHarness(t, "income-protection", 1000) }

// showSlowStart shows the first few paths of the scenario, as a slow machine would.
func (h *harness) showSlowStart() *harness {
	h.t.Helper()
	few, err := study.WithPaths(h.Scenario(), 100)
	h.must(err)
	run, err := new(study.Runner).Run(few)
	h.must(err)
	h.show(study.Run{Scenario: h.Scenario(), Result: run.Result}, time.Minute)
	return h
}

func (h *harness) topOfAssets() float64 {
	framed, _ := h.Framed(h.Chart(figure.AssetsKey))
	return framed.Y.High
}

func TestAFinishedPictureIsTheSameOnASlowMachine(t *testing.T) {
	for name, change := range map[string]func(*harness) *harness{
		"opening": func(h *harness) *harness { return h.open("income-protection-fixed") },
		"turning": func(h *harness) *harness { return h.set("policy.loading", "300%") },
	} {
		quick := change(small(t)).finish()
		slow := change(small(t)).showSlowStart().finish()
		if got, want := slow.topOfAssets(), quick.topOfAssets(); got != want {
			t.Errorf("after %s the axis ends at %g, and on a quick machine at %g", name, got, want)
		}
	}
}

func TestASlowRunCanBeReadBeforeItEnds(t *testing.T) {
	h := small(t)
	start := h.topOfAssets()
	if top := h.set("policy.loading", "300%").showSlowStart().topOfAssets(); top < 3*start {
		t.Errorf("the axis ends at %g, from %g", top, start)
	}
}

func TestTurningAKnobHoldsTheAxesOfAnUnfinishedRun(t *testing.T) {
	h := small(t).open("income-protection-fixed").showSlowStart()
	start := h.topOfAssets()
	if top := h.set("portfolio.size", "500").finish().topOfAssets(); top != start {
		t.Errorf("the axis moved from %g to %g", start, top)
	}
}
