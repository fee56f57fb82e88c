package app

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
)

// plots is the inside of each chart on the screen, without the titles and legends on its frame.
func (h *harness) plots() (all string) {
	for _, p := range h.visiblePanes() {
		c := canvas.New(h.Theme, p.width, p.height)
		chart.Draw(c, h.asSeen(p.figure))
		all += c.Part(1, 1, c.Width-2, c.Height-3).String()
	}
	return all
}

var looks = map[string]*canvas.Theme{"colour": themeFor(termenv.ANSI256, false), "no colour": themeFor(termenv.Ascii, false)}

func (h *harness) plotsInEachLook() map[string]string {
	plots := map[string]string{}
	for name, theme := range looks {
		h.Theme = theme
		plots[name] = h.plots()
	}
	return plots
}

func (h *harness) checkThatPlotsChange(what, keys string) {
	h.t.Helper()
	before := h.plotsInEachLook()
	for look, after := range h.typed(keys).plotsInEachLook() {
		if after == before[look] {
			h.t.Errorf("%s changes no chart in %s:\n%s", what, look, h.View())
		}
	}
}

func TestOneStepOfEachHeadlineKnobChangesAChart(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 300})
	for _, model := range []string{"1", "2", "3"} {
		for _, k := range h.typed(model + "↑").knobs() {
			h.checkThatPlotsChange(h.title+": "+k.Label, "→")
			h.typed("u⎋↓")
		}
	}
}

func TestHalvingThePortfolioChangesAChartInEachEconomy(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 300})
	for _, economy := range []string{"fixed", "returns", "full"} {
		h.typed("oincome-protection-"+economy+"\r").typed("\r1000\r⎋", "◂ 1,000 ▸").checkThatPlotsChange(economy, "←")
	}
}

func TestTheFirstScreenShowsPoolingAndItsFloor(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 1000}).typed("", "Final assets per policy", "[1k]", "100k")
	p := h.visiblePanes()[0]
	c := canvas.New(h.Theme, p.width, p.height)
	chart.Draw(c, h.asSeen(p.figure))
	// Each box's rightmost column holds its whisker.
	var shapes []string
	for x := 7; x < c.Width-1; x += 3 {
		shape := ""
		for y := 1; y < c.Height-2; y++ {
			shape += strings.TrimSpace(string(c.At(x, y)))
		}
		shapes = append(shapes, shape)
	}
	rows := func(box int) int { return len([]rune(shapes[box])) }
	if len(shapes) != 13 || rows(0) <= rows(3) || rows(0) < 2*rows(12) || shapes[10] != shapes[12] || rows(12) < 2 {
		t.Errorf("the boxes are %q in\n%s", shapes, c.String())
	}
}

func TestTheRangeIsNotRunAgainWhileItsKnobTurns(t *testing.T) {
	h := small(t)
	sweep, jobs := h.ranges["portfolio.size"].sweep, h.followJob.number
	h.typed("←←←", "[100]").typed("→→→→→", "[5k]")
	if h.ranges["portfolio.size"].sweep != sweep || h.followJob.number != jobs {
		t.Error("the range was run again")
	}
	h.typed("↓→").typed("↑")
	if h.ranges["portfolio.size"].sweep == sweep {
		t.Error("the range outlived a change of premium")
	}
	h.typed("\r5m\r", "[5m]", "axes refitted").typed("↓\r300%\r", "[300%]").typed("↑↑>>>>", "◂ 64 ▸")
}

func TestAxesHoldStillUntilThePictureCannotBeRead(t *testing.T) {
	h := small(t).typed("cassets\r")
	top := func() float64 { return h.asSeen(h.visiblePanes()[0].figure).Y.High }
	start := top()
	if h.typed("←").typed("←").typed("←"); top() != start || strings.Contains(h.View(), "refitted") {
		t.Errorf("the axis moved from %g to %g", start, top())
	}
	h.typed("", "▲", "before").typed("a", "axes refitted")
	if top() <= start {
		t.Error("the key did not refit the axis")
	}
	start = top()
	if h.typed("↓").typed("\r300%\r", "axes refitted"); top() < 3*start {
		t.Errorf("the axis ends at %g", top())
	}
	if strings.Contains(h.typed("↓").View(), "refitted") {
		t.Error("the tag outlasted a key")
	}
}

func TestTheGhostIsWhereTheTurningBegan(t *testing.T) {
	h := small(t)
	start := h.shown.Measure("ruin_probability").Value
	h.typed("←").typed("←", "○ before", fmt.Sprintf("was %.0f%%", 100*start))
	second := h.shown.Measure("ruin_probability").Value
	if change := h.changes["ruin_probability"].Value; change != second-start {
		t.Errorf("the change is %g, from %g to %g", change, start, second)
	}
	h.typed("↓→", fmt.Sprintf("was %.0f%%", 100*second))
	if h.typed("←").changes != nil || h.typed("→⎋").changes != nil {
		t.Error("there is a ghost of the present, or one that Esc left")
	}
	// The second knob is turned before the first one's run has begun.
	if h.typed("→↑←"); h.ghost.Result.Paths != h.scenario.Paths || h.ghost.Scenario.CurrentValue("policy.loading", nil) != 0.07 {
		t.Errorf("the ghost is %s", h.ghost.Scenario.Command())
	}
}

func TestAPinShowsOnTheRangeOfAnotherKnob(t *testing.T) {
	small(t).typed("p↓→→→").typed("↑", "○ pinned", "░ pinned")
}

func TestEveryChoiceOfAStrategyIsNamed(t *testing.T) {
	small(t).typed("2↓↓↓→", "(expand)", "[conso", "] discount surcha")
}

func TestTheAppOpensOnNoWarning(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 4000})
	for _, model := range []string{"1", "2", "3"} {
		if warnings := h.typed(model).notes().Warnings(); len(warnings) > 0 {
			t.Errorf("%s: %v", h.title, warnings)
		}
	}
}

func TestTheCursorReadsAPointWithItsError(t *testing.T) {
	h := small(t).typed(".", "Portfolio size 1,000: ruin probability", "±", "median £").typed(",,", "Portfolio size 200: ruin")
	h.Deliver(tea.MouseMsg{X: 41, Y: 4, Button: tea.MouseButtonLeft})
	h.typed("", "Portfolio size 10: ruin").typed("⎋", "ends in debt").typed("cassets\r.,", "Year 34: median")
}

func TestTheScaleTheMoneyAndThePenEachHaveAKey(t *testing.T) {
	h := small(t).typed("z", "log", "1%").typed("$", "Assets in today's money").typed("$", "Assets per policy, £")
	isDot := func(r rune) bool { return r > '⠀' && r <= '⣿' }
	if !strings.ContainsFunc(h.typed("⎋").View(), isDot) || strings.ContainsFunc(h.typed("b").View(), isDot) {
		t.Errorf("b does not change dots to lines:\n%s", h.View())
	}
}

func TestAWarningStaysInTheHeaderUntilItIsRead(t *testing.T) {
	h := small(t)
	header := func() string { return strings.SplitN(h.View(), "\n", 2)[0] }
	h.typed("/target\r\r0.1%\r", "! warning (n)").typed("⎋↓", "! warning (n)").typed("n").typed("⎋→")
	if strings.Contains(header(), "warning") {
		t.Errorf("the warning came back: %s", header())
	}
}

func TestAPredictionIsMadeWithoutSeeingTheRange(t *testing.T) {
	h := small(t)
	if len(h.typed("Lpooling\r").knobFigures) > 0 || len(h.typed("1").knobFigures) == 0 {
		t.Error("the range should show once the prediction is made, and not before")
	}
	if view := h.typed("Lfair-premium\r", "Take the margin off").View(); strings.Contains(view, "against premium") {
		t.Errorf("a ruin curve gives the answer away:\n%s", view)
	}
}

func TestALessonCanBePresentedAndAnEarlyEnterWaits(t *testing.T) {
	h := small(t).typed("Lpooling\rf2", "Spread of residual", "█")
	if strings.Contains(h.View(), "Entry age") {
		t.Errorf("the knobs are still there:\n%s", h.View())
	}
	if h.tap("\r10k\r\r").overlay != nil {
		t.Error("the second Enter asked for another value")
	}
	h.typed("", "The spread fell").typed("\r", "step 2 of 2").typed("f", "Entry age")
}

func TestOpeningBrowsesFoldersAndSaysWhenNothingMatches(t *testing.T) {
	h := small(t)
	if err := os.MkdirAll("books/2025", 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("books/2025/mine.toml", []byte("model = 'break-up'\npolicy.term = 33"), 0o644); err != nil {
		t.Fatal(err)
	}
	h.typed("o", "books/").typed("books\r", "Open from books").typed("2025\r", "mine.toml").typed("..\r", "2025/").
		typed("2025/mine.toml\r", "Term 33")
	h.typed("ozzz", "nothing here matches").typed("⎋czzz", "Nothing matches").typed("⎋/zzz\r", "no key of this model matches")
}

func TestTheGoalOffersTheScenariosTarget(t *testing.T) {
	small(t).typed("/target\r\r10%\r⎋↓↓g", "Target for ruin probability: 10%").typed("\r", "Initial assets £59 ±9")
}

func TestTheChartsOnTheScreenAreTheOnesExported(t *testing.T) {
	h := small(t).typed("↓").typed("ze⌧first.svg\r", "Saved").typed("clives\re⌧lives.svg\r", "Saved")
	for file, want := range map[string]string{"first.svg": "--knob policy.loading --log", "lives.svg": "Single lives"} {
		if picture, _ := os.ReadFile(file); !strings.Contains(string(picture), want) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	if h.charts()[0].Key != figure.OutcomeByKnobKey {
		t.Error("exporting changed the order of the charts")
	}
}
