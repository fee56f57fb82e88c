package app

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/lesson"
)

func (h *harness) redCells() (count int) {
	c := h.draw()
	for y := range c.Height {
		for x := range c.Width {
			if ink := c.InkAt(x, y); c.At(x, y) != ' ' && (ink == canvas.Ruin || ink == canvas.RuinFill) {
				count++
			}
		}
	}
	return count
}

func TestOnlyChartsThatShowRuinHaveRed(t *testing.T) {
	showRuin := map[string][]string{
		"1": {"outcome_by_knob", "assets", "assets_today", "futures", "sample_paths", "residual"},
		"2": {"outcome_by_knob", "solvency_ratio", "market_solvency_ratio", "futures", "sample_paths"},
		"3": {"outcome_by_knob", "assets", "assets_today", "futures", "sample_paths", "liability"},
		// Under the test against reserves, final assets below zero are not what ruins.
		"oincome-protection-managed\r": {"outcome_by_knob", "surplus", "futures"},
	}
	for opening, keys := range showRuin {
		h := newIdleHarness(t, Config{MaxPaths: 100}).typed(opening)
		for _, f := range h.session().Charts() {
			if f.Group == figure.ManyRuns {
				continue
			}
			if red := h.typed("c" + f.Key + "\r").redCells(); (red > 0) != slices.Contains(keys, f.Key) {
				t.Errorf("%s has %d red cells:\n%s", f.Key, red, h.View())
			}
		}
	}
}

func TestTwentyFuturesAreRuinedInTheTrueProportionAndEndWhereTheyFail(t *testing.T) {
	h := withPaths(t, sized(200, 1000))
	for _, model := range []string{"1", "2", "3"} {
		ruin := h.typed(model).session().Shown().Measure("ruin_probability").Value
		h.typed("cfutures\r", fmt.Sprintf("20 futures, %.0f ruined", math.Round(20*ruin)), "×")
		f := h.session().Chart(figure.FuturesKey)
		for _, line := range f.Lines {
			last := len(line.X) - 1
			if f.IsRuin(line.X[last], line.Y[last]) != (line.Role == figure.Ruined) {
				t.Errorf("a future in the role %d ends at %g in year %g", line.Role, line.Y[last], line.X[last])
			}
		}
	}
}

func TestARangeIsRefinedToTheRunsOwnPathsAndDrawsNoNoise(t *testing.T) {
	h := newIdleHarness(t, Config{}).tap("obreak-up\r")
	h.until(h.session().IsRefining)
	if !strings.Contains(h.View(), "error") {
		t.Errorf("a rough range does not show its error:\n%s", h.View())
	}
	f := h.finish().session().Chart(figure.RuinByKnobKey)
	line := f.Lines[0]
	if f.Paths != 10_000 || strings.Contains(h.View(), "error") {
		t.Errorf("the range has %d paths:\n%s", f.Paths, h.View())
	}
	if ruin := h.session().Shown().Measure("ruin_probability").Value; math.Abs(line.At(1000)-ruin) > 1e-9 {
		t.Errorf("the line is at %g, and the run at %g", line.At(1000), ruin)
	}
	falls := func(a, b float64) int { return int(math.Round((b - a) * 1e9)) }
	if !slices.IsSortedFunc(line.Y, falls) || slices.IsSortedFunc(line.Estimates, falls) {
		t.Errorf("the estimates %v are drawn as %v", line.Estimates, line.Y)
	}
}

func TestATurnSaysWhatElseItHasMoved(t *testing.T) {
	h := small(t).typed("↑→", "The premium follows: £182 → £185.")
	h.typed("obreak-up\r").typed("↑↓←", "Initial assets follow the reserve: £4,016 → £7,291.")
	h.typed("2←", "Initial assets follow the liabilities: £")
	for _, keys := range []string{"1↓→", "↓→", "obreak-up-classroom\r←"} {
		if view := h.typed(keys).View(); strings.Contains(view, "follow") {
			t.Errorf("nothing has followed %q, in\n%s", keys, view)
		}
	}
}

func TestFourStepsOfThePremiumRaiseNoWarning(t *testing.T) {
	if view := withPaths(t, 1000).typed("↓→→→→").View(); strings.Contains(view, "warning") {
		t.Errorf("there is one in\n%s", view)
	}
}

func TestAKeyThatCanDoNothingSaysSo(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 100, Guest: true})
	for _, c := range [][2]string{
		{"r", "already as it was"}, {"a", "already fit"}, {"1", "on show already"}, {"9", "does nothing here"}, {"⎋", "first screen"},
		{"T", "no colour"}, {"↓↓←", "no further"}, {"\r0\r", "has that value already"}, {"u", "nothing to undo"},
		{"creserves\rz", "none is on show"}, {"b", "none is on show"}, {"⇟→", "Choose a knob first"},
	} {
		scenario, style, theme := h.session().Scenario(), h.tabs.Style, h.desk.Theme
		if h.typed(c[0], c[1]); h.session().Scenario() != scenario || h.tabs.Style != style || h.desk.Theme != theme {
			t.Errorf("%q changed something", c[0])
		}
	}
	h.typed("Lpooling\ro", "does nothing in a lesson").typed("→", "prediction first")
}

func TestLinesAreNamedAtTheirEndsAndSayWhenTheyCoincide(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 200, Width: 160, Height: 50, Theme: themeFor(termenv.ANSI256, false)})
	h.typed("cinvestment_strategies\r", "fixed mix", "spare in equities", "safer when weak", "bolder when weak")
	h.typed("oincome-protection-fixed\r", "fixed mix = spare in equities = safer when weak = bolder when weak")
}

func TestTabGoesThroughSixChartsAndTheRestAreInGroups(t *testing.T) {
	h := small(t)
	for _, model := range []string{"1", "2", "3"} {
		seen := 0
		for h.typed(model).typed("\t"); h.tab().Gallery.Chosen() != "" && seen <= 6; h.typed("\t") {
			seen++
		}
		listed := 0
		for _, group := range h.tab().Gallery.Catalogue() {
			listed += len(group.Items)
		}
		if all := len(h.session().Charts()); seen != 6 || listed != all+1 {
			t.Errorf("%s: tab shows %d charts, and the list %d of %d", h.tab().Title, seen, listed-1, all)
		}
	}
	h.typed("c", "Main charts", "Year by year").typed("⎋o", "Start here", "break-up-classroom")
}

func TestTheOtherResultsAndKeysAreBehindOneKeyEach(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 200, Width: 160, Height: 50})
	if view := h.View(); strings.Contains(view, "Fair premium") {
		t.Errorf("more than four results lead in\n%s", view)
	}
	h.typed("v", "Balance sheet", "Price", "Fair premium", "Risk from returns")
	if view := h.View(); strings.Contains(view, "Risk from inflation") {
		t.Errorf("a result that is nil is listed in\n%s", view)
	}
	h.typed("→", "Portfolio size 2,000").typed("\r⎋", "•Assets held")
	if view := h.typed("?", "play one future").View(); strings.Contains(view, "tornado") {
		t.Errorf("the first page of help is\n%s", view)
	}
	h.typed("\t", "tornado")
}

func TestNoLessonShowsAnotherSettingOrAnExplanationBeforeThePrediction(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: 50, Width: 160, Height: 50})
	for _, name := range lesson.Names() {
		h.typed("L" + name + "\r")
		for more := true; more && !t.Failed(); more, _ = h.class().Next() {
			if h.class().Step().Kind != lesson.Prediction {
				continue
			}
			h.typed("\tc.", "prediction first")
			shown := h.tab().Gallery.Figures()
			if len(shown) != 1 || !shown[0].IsByYear() || len(h.class().Exercise().Measures) != 1 {
				t.Errorf("%s shows too much:\n%s", name, h.View())
			}
		}
	}
}

func TestTheNotesNameTheEngineOnce(t *testing.T) {
	for _, preset := range []string{"income-protection", "life-office"} {
		h := newHarness(t, Config{MaxPaths: 200}).open(preset).finish().tap("n")
		if count := strings.Count(h.View(), "Engine: "); count != 1 {
			t.Errorf("the notes on %s name the engine %d times", preset, count)
		}
	}
}
