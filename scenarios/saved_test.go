package scenarios

import (
	"strings"
	"testing"

	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/lifeoffice"
)

func reopened(t *testing.T, file []byte) *Resolved {
	t.Helper()
	r, err := resolve(parse("saved.toml", file))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestASavedValuationBasisKeepsItsOwnFigures(t *testing.T) {
	valuation := func(r *Resolved) lifeoffice.Valuation { return r.Model.(*lifeoffice.Model).Valuation }
	first := reopened(t, []byte("format = 1\nmodel = \"life-office\"\n\n[valuation]\nbasis = \"cautious\"\n"))
	want := lifeoffice.Valuation{Name: "cautious", Mortality: 1.21, Interest: 0.036, Zillmer: 102.28, Scope: lifeoffice.NewBusinessOnly}
	if valuation(first) != want || len(first.KeyedNotes().Warnings()) != 1 || valuation(reopened(t, first.TOML(".", false))) != want {
		t.Errorf("the first release's file gives %v, with %v", valuation(first), first.Notes)
	}
	for _, comments := range []bool{false, true} {
		today := reopened(t, must(t, "life-office", "valuation.basis=cautious").TOML(".", comments))
		if valuation(today) != lifeoffice.Cautious.Valuation() || len(today.Notes) > 0 {
			t.Errorf("today's file gives %v, with %v", valuation(today), today.Notes)
		}
	}
}

func TestASavedReviewStaysOnTheFundAndSoDoesItsCommand(t *testing.T) {
	saved := reopened(t, []byte("format = 1\nmodel = \"income-protection\"\n[policy]\nreview_years = 5\n"))
	saved.origin = nil
	if !strings.Contains(saved.Command(), "policy.review_basis=fund") {
		t.Errorf("without its file, the command is %s", saved.Command())
	}
	for _, name := range Presets() {
		if m, ok := Base(name).Model.(*incomeprotection.Model); ok && m.Review.Basis != incomeprotection.OnExperience {
			t.Errorf("%s reviews on the fund", name)
		}
	}
}
