package app

import (
	"strings"
	"testing"
)

func TestEachVisitorSeesTheirOwnCurrency(t *testing.T) {
	visitor := newHarness(t, Config{Guest: true, MaxPaths: 200}).finish()
	neighbour := newHarness(t, Config{Guest: true, MaxPaths: 200, Theme: visitor.Theme}).finish()
	changed, err := visitor.scenario.Set("currency", "CHF")
	if err != nil {
		t.Fatal(err)
	}
	s, err := visitor.resolve(changed)
	if err != nil {
		t.Fatal(err)
	}
	visitor.adopt(s)
	view := visitor.tap("j").finish().View()
	if !strings.Contains(view, "CHF") || strings.Contains(view, "£") {
		t.Errorf("the visitor sees\n%s", view)
	}
	visitor.checkFits()
	if view := neighbour.View(); strings.Contains(view, "CHF") || !strings.Contains(view, "£") {
		t.Errorf("the neighbour sees\n%s", view)
	}
}
