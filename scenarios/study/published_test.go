package study

import (
	"math"
	"slices"
	"testing"

	"ruinlab/sim"
)

func studies(t *testing.T, name string) []Study {
	t.Helper()
	all, err := Studies(name)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func reproduced(t *testing.T, all []Study, paths int) []Study {
	t.Helper()
	if err := (&Runner{Context: t.Context()}).Reproduce(all, paths, 1); err != nil {
		t.Fatal(err)
	}
	return all
}

func tables(t *testing.T, numbers ...string) []Study {
	t.Helper()
	chosen, err := OnlyTables(studies(t, ""), numbers...)
	if err != nil {
		t.Fatal(err)
	}
	return chosen
}

// Sixteen paths show that every setup runs and has its figure, whatever that comes to.
func TestEveryFigureAndFindingCanBeComputed(t *testing.T) {
	all := studies(t, "")
	for i := range all {
		// A solve takes many runs, so one table of them has a test of its own.
		all[i].Figures = slices.DeleteFunc(all[i].Figures, func(p Published) bool { return p.Setup.reading.Solve != "" })
	}
	for _, s := range reproduced(t, all, 16) {
		for _, p := range s.Figures {
			if math.IsNaN(p.Ours.Value + p.PublishedSE) {
				t.Errorf("%s, %s is %v", p.Exhibit.Source, p.Label, p.Ours)
			}
		}
		for _, f := range s.Findings {
			if len(f.Checks()) == 0 || slices.ContainsFunc(f.Cases, func(c Case) bool { return c.Ours.Label == "" }) {
				t.Errorf("%q has the cases %v", f.Says, f.Cases)
			}
		}
	}
}

func TestEveryExhibitIsHeldDrawnOrExcused(t *testing.T) {
	for _, s := range studies(t, "") {
		for _, e := range s.Exhibits {
			figures := s.FiguresOf(e)
			if len(figures) > 0 != (e.Reason != "") || len(figures) == 0 && !e.IsDrawn() && e.Note == "" {
				t.Errorf("%s has %d figures, the reason %q and the note %q", e.Source, len(figures), e.Reason, e.Note)
			}
			if _, err := e.Setup.Scenario(sim.MinPaths, 1); err != nil {
				t.Errorf("%s: %v", e.Source, err)
			}
			cases := map[string]bool{}
			for _, p := range figures {
				cases[p.Label] = true
			}
			if len(cases) != len(figures) {
				t.Errorf("%s has two cases of one name", e.Source)
			}
		}
	}
}

// The figures that ours are held to are from an independent program, with 20,000 paths.
func TestATablesRowsAndColumnsReachTheRightScenarios(t *testing.T) {
	independent := map[string][2]float64{
		"constant, ruin, 10 years": {0.164, 0.181}, "dynamic, ruin, 20 years": {0.501, 0.472},
		"by level 1.15": {0.446, 0.213}, "by ratio 0.7": {0.216, 0.134},
	}
	for _, p := range reproduced(t, tables(t, "3.1", "2005:3.16"), 2000)[0].Figures {
		if want, ok := independent[p.Label]; ok {
			delete(independent, p.Label)
			if p.Value != want[0] || math.Abs(p.Ours.Value-want[1]) > 4.5*math.Hypot(p.Ours.SE, 0.003) {
				t.Errorf("%s: %g is printed and ours is %v; want %v", p.Label, p.Value, p.Ours.Value, want)
			}
		}
	}
	if len(independent) > 0 {
		t.Errorf("these were not found: %v", independent)
	}
}

func TestASolvedFigureIsTheInputThatMeetsItsTarget(t *testing.T) {
	chosen := tables(t, "3.26")
	chosen[0].Figures = chosen[0].Figures[9:10]
	if p := reproduced(t, chosen, 1000)[0].Figures[0]; p.Label != "response 0.3, expand, for 25%" || p.Differs() {
		t.Errorf("%s is %v, beside %g", p.Label, p.Ours.Value, p.Value)
	}
}

func TestTheSlipsBringTheSpreadsIntoLine(t *testing.T) {
	chosen := tables(t, "2004:3")
	chosen[0].Figures = slices.DeleteFunc(chosen[0].Figures, func(p Published) bool {
		return p.Label != "1,000 lives, full, age 30" || !p.Exhibit.ShowsSlips
	})
	chosen, err := WithSlips(chosen)
	if err != nil {
		t.Fatal(err)
	}
	if p := reproduced(t, chosen, 1000)[0].Figures[0]; !p.Differs() || p.AsComputed.Differs() {
		t.Errorf("%g is printed; ours is %g, and %g with the slips", p.Value, p.Ours.Value, p.AsComputed.Ours.Value)
	}
}

func TestAVerdictNeedsThreePairedErrors(t *testing.T) {
	// The cases share most of their luck, so a gap far inside their own errors is clear.
	paired := func(value, own float64) Case {
		return Case{Ours: sim.Measure{Value: value, SE: 10, Influence: []float64{10 + own, -10 - own}}}
	}
	low, high := 0.9, 1.1
	for _, c := range []struct {
		Finding
		want Verdict
	}{
		{Finding{Cases: []Case{paired(100, 0), paired(101, 0.3)}}, Holds},
		{Finding{Cases: []Case{paired(100, 0), paired(101, 0.4)}}, NotDistinguishable},
		{Finding{Cases: []Case{paired(100, 0), paired(99, 0.3), paired(99, 0), paired(200, 0)}}, Reversed},
		{Finding{Cases: []Case{paired(100, 0), paired(100, 0)}}, NotDistinguishable},
		{Finding{Cases: []Case{paired(100, 0), paired(105, 0.5)}, above: &low, below: &high}, Holds},
		{Finding{Cases: []Case{paired(100, 0), paired(120, 2)}, above: &low, below: &high}, Reversed},
	} {
		if got := c.Verdict(); got != c.want {
			t.Errorf("%v: got %s, want %s", c.Checks(), got, c.want)
		}
	}
}
