package app

import (
	"testing"

	"ruinlab/ui/internal/format"
)

func TestAnyRowFigureOrFindingOfThePapersOpensAsAScenario(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: sized(fewPaths, 200)})
	h.typed("P3.20\r", "solvency 1.0, de-risk 60% 88.1%")
	h.typed("1.2, de-risk 60\r", "prints 76.7% for solvency 1.2, de-risk 60%", "Initial solvency 1.2", "safer when weak")
	h.typed("", "Ours is "+format.Measure(h.session().Shown().Measure("ruin_probability")))
	if most, _ := h.session().Scenario().Find("investment.most_equities"); most.Get().Number != 0.6 {
		t.Errorf("the row's own key is %v", most.Get())
	}
	h.typed("PTable 4.5\r\r", "prints 192 for MP2, year 1, mean", "Deaths", "Ours is 1")
	h.typed("PTable 3.26\r\r", "has this allocation, 23%, give ruin of 10%")
	h.typed("P4.13\r", "Underwriting expense")
	h.typed("P\r\r", "Now: 0.6. Pinned: 0.3.", "pinned")
}
