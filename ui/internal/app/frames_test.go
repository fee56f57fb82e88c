package app

import (
	"testing"
	"time"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/figure"
)

// showSlowStart shows the first few paths of the run that is under way, as a slow machine would.
func (h *harness) showSlowStart() *harness {
	h.t.Helper()
	few, err := study.WithPaths(h.scenario, 100)
	if err != nil {
		h.t.Fatal(err)
	}
	run, err := (&study.Runner{Context: h.Context}).Run(few)
	if err != nil {
		h.t.Fatal(err)
	}
	h.shown = study.Run{Scenario: h.scenario, Result: run.Result}
	h.took = time.Minute
	h.redraw()
	return h
}

func (h *harness) topOfAssets() float64 {
	return h.asSeen(&h.figures[figure.Find(h.figures, figure.AssetsKey)]).Y.High
}

func TestAFinishedPictureIsTheSameOnASlowMachine(t *testing.T) {
	for _, keys := range []string{"oincome-protection-fixed\r", "↓\r300%\r"} {
		quick := small(t).typed("cassets\r").typed(keys)
		slow := small(t).typed("cassets\r").tap(keys).showSlowStart().finish()
		if got, want := slow.topOfAssets(), quick.topOfAssets(); got != want {
			t.Errorf("after %q the axis ends at %g, and on a quick machine at %g", keys, got, want)
		}
	}
}

func TestASlowRunCanBeReadBeforeItEnds(t *testing.T) {
	h := small(t).typed("cassets\r")
	start := h.topOfAssets()
	if top := h.tap("↓\r300%\r").showSlowStart().topOfAssets(); top < 3*start {
		t.Errorf("the axis ends at %g, from %g", top, start)
	}
}

func TestTurningAKnobHoldsTheAxesOfAnUnfinishedRun(t *testing.T) {
	h := small(t).typed("cassets\r").tap("oincome-protection-fixed\r").showSlowStart()
	start := h.topOfAssets()
	if top := h.typed("←").topOfAssets(); top != start {
		t.Errorf("the axis moved from %g to %g", start, top)
	}
}
