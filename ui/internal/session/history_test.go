package session

import "testing"

func (h *harness) size() float64 { return h.Number(h.knob("portfolio.size")) }

func TestAnEditClearsRedo(t *testing.T) {
	h := small(t).set("portfolio.size", "200").set("portfolio.size", "300")
	if !h.Undo() || !h.Redo() || h.size() != 300 || !h.Undo() {
		t.Fatalf("undo and redo lead to a size of %g", h.size())
	}
	if h.set("policy.loading", "9%").Redo() || h.size() != 200 {
		t.Errorf("redo after an edit leads to a size of %g", h.size())
	}
}

func TestResetGoesBackToTheValueThatWasOpened(t *testing.T) {
	h := newHarness(t, "life-office-classroom", 100)
	reset := func(want float64) {
		t.Helper()
		changed, err := h.AsOpened(h.knob("portfolio.size"))
		h.must(err)
		_, err = h.Change(h.knob("portfolio.size"), changed)
		h.must(err)
		if h.size() != want {
			t.Errorf("the size is %g, and opened as %g", h.size(), want)
		}
	}
	reset(1000)
	if h.Undo() {
		t.Error("resetting an untouched knob made a change")
	}
	h.set("portfolio.size", "50")
	reset(1000)
	h.set("portfolio.size", "50").open("life-office").set("portfolio.size", "20")
	reset(10_000)
	for h.size() != 50 {
		h.Undo()
	}
	reset(1000)
}
