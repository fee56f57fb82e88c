package app

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
)

// plots is the inside of each chart on the screen, without the titles and legends on its frame.
func (h *harness) plots() (all string) {
	for _, p := range h.tab().Gallery.Panes() {
		c := canvas.New(h.desk.Theme, p.Width, p.Height)
		chart.Draw(c, h.tab().Gallery.AsSeen(p.Figure))
		all += c.Part(1, 1, c.Width-2, c.Height-3).String()
	}
	return all
}

var looks = map[string]*canvas.Theme{"colour": themeFor(termenv.ANSI256, false), "no colour": themeFor(termenv.Ascii, false)}

func (h *harness) plotsInEachLook() map[string]string {
	plots := map[string]string{}
	h.inEachLook(func(look string) { plots[look] = h.plots() })
	return plots
}

func (h *harness) checkThatPlotsChange(what, keys string) {
	h.t.Helper()
	before := h.plotsInEachLook()
	for look, after := range h.typed(keys).plotsInEachLook() {
		if after == before[look] {
			h.t.Errorf("%s changes no chart at %s:\n%s", what, look, after)
		}
	}
}

func TestOneStepOfEachHeadlineKnobChangesAChart(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(100, 300)})
	for _, model := range []string{"1", "2", "3"} {
		for _, k := range h.typed(model + "↑").session().Knobs() {
			h.checkThatPlotsChange(h.tab().Title+": "+k.Label, "→")
			h.typed("u⎋↓")
		}
	}
}

func TestHalvingThePortfolioChangesAChartInEachEconomy(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: sized(100, 300)})
	for _, economy := range []string{"fixed", "returns", "full"} {
		h.typed("oincome-protection-"+economy+"\r").typed("\r1000\r⎋", "◂ 1,000 ▸").checkThatPlotsChange(economy, "←")
	}
}

func TestTheFirstScreenShowsWhoseMoneyPoolingAndItsFloor(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(2000, sim.DefaultPaths)})
	h.typed("", "You insure 1,000 people aged 30 against sickness, for 35 years.",
		"Final assets per policy, by portfolio size", "● 1,000", "9 in 10 futures", "median")
	var lengths []int
	for _, row := range regexp.MustCompile(`╞[═─▒▇╋]+┤ *[\d.]+%`).FindAllString(h.View(), -1) {
		lengths = append(lengths, slices.Index([]rune(row), '┤'))
	}
	if len(lengths) != 7 || lengths[0] < 2*lengths[2] || lengths[2] <= lengths[4] || lengths[5] != lengths[6] {
		t.Errorf("the boxes are %v long in\n%s", lengths, h.View())
	}
}

func TestTheRangeIsNotRunAgainWhileItsKnobTurns(t *testing.T) {
	h := withPaths(t, sized(200, 1000))
	for _, key := range "←←←→→→→→" {
		if _, isComplete := h.tap(string(key)).session().FollowedKnob(); !isComplete {
			t.Error("the range was run again")
		}
		h.finish()
	}
	if _, isComplete := h.typed("", "● 5,000").typed("↓→").tap("↑").session().FollowedKnob(); isComplete {
		t.Error("the range outlived a change of premium")
	}
	h.typed("\r5m\r", "● 5m", "axes refitted").typed("↓\r300%\r", "● 300%").typed("↑↑>>>>", "◂ 64 ▸")
}

func TestAxesHoldStillUntilThePictureCannotBeRead(t *testing.T) {
	h := withPaths(t, 1000).typed("cassets\r")
	top := func() float64 { return h.tab().Gallery.AsSeen(h.tab().Gallery.Panes()[0].Figure).Y.High }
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
	start := h.session().Shown().Measure("ruin_probability").Value
	h.typed("←").typed("←", "○ before", fmt.Sprintf("was %.0f%%", 100*start))
	second := h.session().Shown().Measure("ruin_probability").Value
	if change := h.session().Changes()["ruin_probability"].Value; change != second-start {
		t.Errorf("the change is %g, from %g to %g", change, start, second)
	}
	h.typed("↓→", fmt.Sprintf("was %.0f%%", 100*second))
	if h.typed("←").session().Changes() != nil || h.typed("→⎋").session().Changes() != nil {
		t.Error("there is a ghost of the present, or one that Esc left")
	}
	// The second knob is turned before the first one's run has begun.
	ghost, _, _ := h.typed("→↑←").session().Earlier()
	if ghost.Result.Paths != h.session().Scenario().Paths || ghost.Scenario.CurrentValue("policy.loading", nil) != 0.07 {
		t.Errorf("the ghost is %s", ghost.Scenario.Command())
	}
}

func TestAPinShowsOnTheRangeOfAnotherKnob(t *testing.T) {
	small(t).typed("p↓→→→").typed("↑", "○ pinned", "░")
}

func TestEveryChoiceOfAStrategyIsNamed(t *testing.T) {
	small(t).typed("2↓↓↓→", "○cheap if strong", "● dear if strong", "always cheaper", "always dearer")
}

func TestTheAppOpensOnNoWarning(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: 4000})
	for _, model := range []string{"1", "2", "3"} {
		// The notes are those of the run, so the knob's range need not be waited for.
		s := h.tap(model).session()
		h.until(s.IsComplete)
		if warnings := s.Notes().Warnings(); len(warnings) > 0 || !s.IsComplete() {
			t.Errorf("%s: %v", h.tab().Title, warnings)
		}
	}
}

func TestTheCursorReadsAPointWithItsError(t *testing.T) {
	h := small(t).typed(".", "Portfolio size 1,000: ruin probability", "±", "median £").typed(",,", "Portfolio size 200: ruin")
	h.Deliver(tea.MouseMsg{X: 41, Y: 4, Button: tea.MouseButtonLeft})
	h.typed("", "Portfolio size 10: ruin").typed("⎋", "More lives pool away").typed("cassets\r.,", "Year 34: median")
}

func TestTheScaleTheMoneyAndThePenEachHaveAKey(t *testing.T) {
	h := withPaths(t, 1000).typed("z", "log", "1%").typed("$", "Assets in today's money").typed("$", "Assets per policy, £")
	isDot := func(r rune) bool { return r > '⠀' && r <= '⣿' }
	if !strings.ContainsFunc(h.typed("⎋").View(), isDot) || strings.ContainsFunc(h.typed("b").View(), isDot) {
		t.Errorf("b does not change dots to lines:\n%s", h.View())
	}
}

func TestAWarningStaysInTheHeaderUntilItIsRead(t *testing.T) {
	h := withPaths(t, 1000)
	header := func() string { return strings.SplitN(h.View(), "\n", 2)[0] }
	h.typed("/target\r\r0.1%\r", "! warning (n)").typed("⎋↓", "! warning (n)").typed("n").typed("⎋→")
	if strings.Contains(header(), "warning") {
		t.Errorf("the warning came back: %s", header())
	}
}

func TestAPredictionIsMadeWithoutSeeingTheRange(t *testing.T) {
	h := small(t)
	if len(h.typed("Lpooling\r").session().KnobCharts()) > 0 || len(h.typed("1").session().KnobCharts()) == 0 {
		t.Error("the range should show once the prediction is made, and not before")
	}
	if view := h.typed("Lfair-premium\r", "Take the margin off").View(); strings.Contains(view, "against premium") {
		t.Errorf("a ruin curve gives the answer away:\n%s", view)
	}
}

func TestALessonCanBePresentedAndAnEarlyEnterWaits(t *testing.T) {
	h := small(t).typed("Lpooling\rf1", "Ruin probability", "█")
	if strings.Contains(h.View(), "Entry age") {
		t.Errorf("the knobs are still there:\n%s", h.View())
	}
	if h.tap("\r2k\r\r").desk.Overlay != nil {
		t.Error("the second Enter asked for another value")
	}
	h.typed("", "Ruin fell").typed("\r", "step 2 of 2").typed("f", "Entry age")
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
	withPaths(t, 1000).typed("/target\r\r10%\r⎋↓↓g", "Target for ruin probability: 10%").typed("\r", "Initial assets £59 ±9")
}

func TestTheChartsOnTheScreenAreTheOnesExported(t *testing.T) {
	h := small(t).typed("↓").typed("ze⌧first.svg\r", "Saved").typed("clives\re⌧lives.svg\r", "Saved")
	for file, want := range map[string]string{"first.svg": "--knob policy.loading --log", "lives.svg": "Single lives"} {
		if picture, _ := os.ReadFile(file); !strings.Contains(string(picture), want) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	if h.session().Charts()[0].Key != figure.OutcomeByKnobKey {
		t.Error("exporting changed the order of the charts")
	}
}
