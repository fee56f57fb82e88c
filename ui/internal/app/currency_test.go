package app

import (
	"strings"
	"testing"
)

func TestEachVisitorSeesTheirOwnCurrency(t *testing.T) {
	visitor := newHarness(t, Config{Guest: true, MaxPaths: 200}).finish()
	neighbour := newHarness(t, Config{Guest: true, MaxPaths: 200, Theme: visitor.desk.Theme}).finish()
	view := visitor.typed("/currency\r\r⌧CHF\r⎋j").View()
	if !strings.Contains(view, "CHF") || strings.Contains(view, "£") {
		t.Errorf("the visitor sees\n%s", view)
	}
	visitor.checkFits()
	if view := neighbour.View(); strings.Contains(view, "CHF") || !strings.Contains(view, "£") {
		t.Errorf("the neighbour sees\n%s", view)
	}
}
