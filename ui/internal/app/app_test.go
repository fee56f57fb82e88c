package app

import (
	"encoding/base64"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"ruinlab/internal/effort"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/lesson"
)

// small is in an empty folder, with paths enough for words and layout.
func small(t *testing.T) *harness {
	t.Helper()
	return withPaths(t, sized(fewPaths, 1000))
}

// withPaths is for a test whose figures need more.
func withPaths(t *testing.T, paths int) *harness {
	t.Helper()
	t.Chdir(t.TempDir())
	return newHarness(t, Config{MaxPaths: paths})
}

func TestKnobsStepTakeTypedValuesAndUndo(t *testing.T) {
	small(t).typed("", "Final assets per policy", "Ruin probability against portfolio size", "More lives pool away").
		typed("→", "◂ 2,000 ▸").typed("\r10k\r", "◂ 10,000 ▸").typed("↓\r£220\r", "◂ £220 ▸").typed("→", "◂ £222 ▸").
		typed("\r8%\r", "£187 (fair+8%)").typed("uuu", "£182 (fair+5%)", "10,000").typed("U", "◂ £220 ▸").typed("r", "(fair+5%)")
}

func TestBadValuesAreRefusedInPlace(t *testing.T) {
	small(t).typed("\r-5\r", "✗ portfolio.size", "from 1 to 10,000,000").typed("⌧nan\r", "✗ portfolio.size").typed("⎋", "◂ 1,000 ▸").
		typed("↑\r66\r", "not below policy.end_age").typed("⌧64\r→", "◂ 64 ▸", "not below policy.end_age")
}

func TestAKnobWithNoEffectSaysWhy(t *testing.T) {
	small(t).typed("↓↓↓↓↓↓←↑", "Equity share has no effect: economy.kind is fixed").
		typed("olife-office\r").typed("↑↓", "size alone does not move its risk", "Company")
}

func TestSearchFindsAKeyBesideTheHeadlineKnobs(t *testing.T) {
	small(t).typed("/defer\r→", "Deferred weeks ◂ 14 ▸", "policy.deferred_weeks", "Entry age").typed("/zzz", "No key matches")
}

func TestTheOldPictureStaysDimmedAndStaleNewsIsDropped(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: 300, Theme: themeFor(termenv.ANSI256, false)}).typed("cassets\r")
	const blue, grey = "\x1b[38;5;38m", "\x1b[38;5;244m"
	if !strings.Contains(h.View(), blue) {
		t.Fatal("the boxes are not in colour")
	}
	if view := h.tap("→").View(); strings.Contains(view, blue) || !strings.Contains(view, grey) {
		t.Errorf("the old boxes should be there, dimmed:\n%s", view)
	}
	late := h.Next()
	h.tap("→").finish().Deliver(late)
	if !h.session().IsComplete() {
		t.Error("an earlier run replaced a later one")
	}
}

func TestPinningComparesOnSharedPaths(t *testing.T) {
	h := withPaths(t, 1000).typed("p↓→", "pinned £", "○ pinned").typed("d", "policy.loading", "B - A")
	change, ruin := h.session().Changes()["mean_residual"], h.session().Shown().Measure("mean_residual")
	if change.Value <= 0 || change.SE > ruin.SE/4 {
		t.Errorf("the change is %g ±%g, beside an error of %g", change.Value, change.SE, ruin.SE)
	}
}

func TestSavingAsksBeforeReplacingAndReopens(t *testing.T) {
	h := small(t).typed("→s⌧mine\r", "Saved mine.toml").typed("→s⌧mine.toml\r", "Replace mine.toml?").typed("n", "left as it is")
	h.typed("3omine\r", "[Income protection]", "◂ 2,000 ▸").typed("→→s\ry", "Saved").typed("s⌧none/x\r", "cannot be written")
	if saved, _ := os.ReadFile("mine.toml"); !strings.Contains(string(saved), "size = 10000") {
		t.Errorf("the file holds %q", saved)
	}
}

func TestOpeningAPolicyFileShowsItsSizeAndAsksWhatItMust(t *testing.T) {
	h := small(t)
	const book = "dob,issued,term,sum assured,\x1b]0;x\a\n1980-01-02,2020-01-02,20,250000\n1975-05-06,2021-05-06,15,100000\n"
	if err := os.WriteFile("book.csv", []byte(book), 0o644); err != nil {
		t.Fatal(err)
	}
	h.typed("3obook\r", "portfolio.valuation_date:").typed("2025-12-31\r", "As understood")
	h.typed("\r", "must see 2 policies to their end")
	h.Deliver(tea.WindowSizeMsg{Width: 104, Height: 28})
	h.typed("", "Policies read 2", "Total sum assured £350k")
	h.typed("n", "Columns ignored").checkFits()
}

func TestAScenarioFileAsksForWhatItsPolicyFileLacks(t *testing.T) {
	h := small(t)
	err := errors.Join(
		os.WriteFile("dated.csv", []byte("dob,issued,term,sum assured\n1980-01-02,2020-01-02,20,250000\n"), 0o644),
		os.WriteFile("mine.toml", []byte("model = 'break-up'\nportfolio.file = 'dated.csv'\n"), 0o644))
	if err != nil {
		t.Fatal(err)
	}
	h.typed("omine\r", "portfolio.valuation_date:").typed("2025-12-31\r").typed("\r", "[Break-up]", "must see 1 policy")
	h.typed("n", "Read 1 policy from 1 row,")
}

func TestAGoalSetsTheKnob(t *testing.T) {
	h := withPaths(t, 1000).typed("↓↓g5%\r", "Initial assets £", "gives ruin probability")
	if ruin := h.session().Shown().Measure("ruin_probability"); math.Abs(ruin.Value-0.05) > ruin.SE {
		t.Errorf("ruin is %g", ruin.Value)
	}
	h.typed("↓g", "only a numeric input")
}

func TestStudiesDrawAndExport(t *testing.T) {
	h := withPaths(t, 1000).typed("olife-office\r↓w\r", "Ruin probability against loading").typed("↓W⌧1,1.5,2\r", "● now", "Initial solvency")
	h.typed("t", "What moves ruin probability")
	h.typed("e⌧tornado.svg\r", "Saved").typed("⎋E\r", "Saved life-office-paths.csv").typed("+0.1%\r", "The limit of 1,000 paths")
	if picture, _ := os.ReadFile("tornado.svg"); !strings.Contains(string(picture), "Elasticity") {
		t.Error("the exported chart is not the tornado")
	}
}

func TestTheCommandIsCopiedWithOSC52(t *testing.T) {
	h := withPaths(t, 1000).typed("→y", "--set portfolio.size=2000")
	command := "ruinlab run income-protection --set portfolio.size=2000 --paths 1000 --seed 1"
	if want := "\x1b]52;c;" + base64.StdEncoding.EncodeToString([]byte(command)); !strings.Contains(h.sent.String(), want) {
		t.Errorf("sent %q", h.sent.String())
	}
}

func TestTheMouseChoosesAndTurns(t *testing.T) {
	// Fewer paths would raise a warning, which moves the tabs.
	h := withPaths(t, 1000)
	point := func(x, y int, button tea.MouseButton) { h.Deliver(tea.MouseMsg{X: x, Y: y, Button: button}) }
	point(10, 3, tea.MouseButtonWheelUp)
	point(31, 3, tea.MouseButtonLeft)
	h.typed("", "◂ 32 ▸")
	point(26, 3, tea.MouseButtonLeft)
	h.typed("", "◂ 31 ▸")
	point(32, 0, tea.MouseButtonLeft)
	h.typed("", "[Life office]")
}

func TestAGuestTouchesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("secret.toml", nil, 0o644); err != nil {
		t.Fatal(err)
	}
	h := newHarness(t, Config{Guest: true, MaxPaths: 200})
	h.typed("s", `model = "income-protection"`).typed("⎋e", "The report").typed("⎋/policy file\r\rsecret.toml\r", "opens no files").
		typed("⎋/paths\r→", "allows up to 200").typed("⎋2/mortality table\r\rsecret.toml\r", "opens no files")
	if left, _ := os.ReadDir("."); len(left) != 1 || strings.Contains(h.typed("⎋⎋o").View(), "secret") {
		t.Errorf("the folder holds %v, or is listed", left)
	}
	h.tap("⎋").suspend()
	if len(h.commands) > 0 {
		t.Error("a guest can suspend the server")
	}
}

func TestEveryChartFitsEveryWindowInEveryColourMode(t *testing.T) {
	h := newHarness(t, Config{MaxPaths: sized(fewPaths, 100)})
	type window struct {
		width, height int
		profile       termenv.Profile
		isASCII       bool
	}
	windows := []window{{80, 24, termenv.Ascii, false}, {60, 18, termenv.TrueColor, true}}
	if effort.IsThorough() {
		windows = append(windows, window{120, 40, termenv.ANSI, true}, window{200, 60, termenv.ANSI256, false})
	}
	for _, model := range []string{"1", "2", "3"} {
		for _, chart := range append(h.typed(model+"p→").session().Charts(), &figure.Figure{Key: figure.OverviewKey}) {
			h.typed("c" + chart.Key + "\r")
			for _, w := range windows {
				h.desk.Theme = themeFor(w.profile, w.isASCII).Next()
				h.Deliver(tea.WindowSizeMsg{Width: w.width, Height: w.height})
				h.checkFits()
				view := h.View()
				strayColour := w.profile == termenv.Ascii && strings.Contains(view, "\x1b")
				strayRune := h.desk.Theme.ASCII && strings.Count(view, "?") > 1
				if strings.Contains(view, "Simulating") || strayColour || strayRune {
					t.Errorf("at %v:\n%s", w, view)
				}
			}
		}
	}
}

func TestThousandsOfRandomKeysAndResizesBreakNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	keys := []rune("↑↑↓↓↓→→→→←←←\r\r\r\t\t⎋⎋⎋⌫⌧⇟<>rm/uU123[]cfpdngwWt+soeEyLGTMizab$.?vx  05k%,:-é漢\u202e")
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 1))
		// Only the first may save, and it has no slash to leave its folder by.
		h := newHarness(t, Config{MaxPaths: sized(fewPaths, 100), Guest: seed > 0, Theme: themeFor(termenv.ANSI256, seed == 2)})
		for range effort.Trials(sized(1500, 2500)) {
			switch key := keys[random.IntN(len(keys))]; {
			case random.IntN(25) == 0:
				h.Deliver(tea.WindowSizeMsg{Width: 5 + max(random.IntN(165), random.IntN(165)), Height: 14 + random.IntN(40)})
			case random.IntN(15) == 0:
				h.Deliver(tea.MouseMsg{X: random.IntN(90), Y: random.IntN(30), Button: tea.MouseButton(1 + random.IntN(5))})
			case key != '/' || h.desk.Overlay == nil:
				h.tap(string(key))
			}
			for h.IsBusy() && (h.HasNews() || random.IntN(6) == 0) {
				h.Deliver(h.Next())
			}
			h.checkFits()
		}
		h.FinishSaving()
	}
}

func TestEveryLessonPlaysThroughAndItsClaimsHold(t *testing.T) {
	// A visitor to a server has 4,000 paths.
	h := newIdleHarness(t, Config{MaxPaths: sized(2000, 4000), Guest: true})
	names := lesson.Names()
	if !effort.IsThorough() {
		// One for each model. The lesson package checks the claims of the rest.
		names = []string{"pooling", "growth", "two-deviations"}
	}
	for _, name := range names {
		h.typed("L" + name + "\r")
		// A step that fails may never end.
		for h.class() != nil && !t.Failed() {
			step := h.class().Step()
			if step.Kind != lesson.Prediction {
				// Enter goes through any other kind, and a wrong answer does as well as a right one.
				h.typed("\r").checkFits()
				if h.desk.IsTyping() {
					h.typed("0\r", "Not quite")
				}
				continue
			}
			h.typed("→", step.Choices[0])
			h.typed(string(rune('1'+step.Answer)), "Now turn")
			k, _ := h.screen.chosenKnob(h.App)
			arrow := "→"
			if step.To.Number < k.Get().Number {
				arrow = "←"
			}
			for turns := 0; turns < 30 && !k.Get().Equal(step.To); turns++ {
				k, _ = h.tap(arrow).screen.chosenKnob(h.App)
			}
			before, _ := h.finish().session().Pinned()
			explanation, _ := step.Explain(before, h.session().Shown())
			words := strings.Fields(explanation)
			h.typed("", "Right.", strings.Join(words[len(words)-3:], " "))
			if h.tab().Gallery.Chosen() == "" {
				t.Errorf("%s has no chart %q", name, step.Chart)
			}
			h.typed("\r")
		}
		h.typed("", "That was the last step")
	}
}

func TestAltEditsOrTypesInAPromptAndClosesNothing(t *testing.T) {
	h := small(t).typed("s⌧one two")
	h.Deliver(tea.KeyMsg{Type: tea.KeyBackspace, Alt: true})
	// This is AltGr on Windows: the key itself, and then the character.
	h.Deliver(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{0}, Alt: true})
	h.Deliver(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{'€'}, Alt: true})
	h.typed("23", "Save as: one €23", "[Income protection]")
	h.Deliver(tea.KeyMsg{Type: tea.KeyEsc, Alt: true})
	h.typed("2", "[Life office]")
}
