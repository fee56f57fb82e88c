package app

import "testing"

func TestTheClassicalTabHasAllThatTheOthersHave(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: 400, Width: 100, Height: 30})
	h.typed("4", "[Classical]", "▸Portfolio size", "Ruin, ever 15.7%", "Retention no limit").checkFits()
	h.typed(" ", "Net premiums £120", "Lowest").typed("⎋csawtooth\r", "claim by claim").checkFits()
	h.typed("⎋↓↓g\r", "Initial assets").typed("S", "no stresses")
	if _, hasFiles := h.session().Scenario().Find("portfolio.file"); hasFiles {
		t.Error("it has a key for a file")
	}
}
