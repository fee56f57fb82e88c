package app

import (
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"ruinlab/internal/effort"
	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/screentest"
)

type harness struct {
	*App
	*screentest.Loop
	t    testing.TB
	sent strings.Builder
}

func themeFor(profile termenv.Profile, ascii bool) *canvas.Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	return canvas.NewTheme(renderer, canvas.Either, ascii)
}

// sized chooses between what is just enough for a test's assertions, and the fuller case of a thorough run.
func sized[T any](everyday, thorough T) T {
	if effort.IsThorough() {
		return thorough
	}
	return everyday
}

// fewPaths are enough for a test of words or layout.
const fewPaths = 40

// newHarness returns an app that has finished its first screen.
func newHarness(t testing.TB, config Config) *harness {
	t.Helper()
	h := newIdleHarness(t, config)
	h.Loop = screentest.NewLoop(h.App)
	return h
}

// An idleApp starts no work until its first message.
type idleApp struct{ *App }

func (idleApp) Init() tea.Cmd { return nil }

// newIdleHarness spares the runs of the first screen, for a test that leaves it at once.
func newIdleHarness(t testing.TB, config Config) *harness {
	t.Helper()
	h := &harness{t: t}
	config.Context = t.Context()
	config.PlaysAtOnce = true
	config.Start = scenarios.Base("income-protection")
	config.Send = func(s string) { h.sent.WriteString(s) }
	if config.Theme == nil {
		config.Theme = themeFor(termenv.Ascii, false)
	}
	var err error
	if h.App, err = New(config); err != nil {
		t.Fatal(err)
	}
	h.Loop = screentest.NewLoop(idleApp{h.App})
	return h
}

func (h *harness) open(preset string) *harness {
	h.t.Helper()
	if err := h.tabs.Open(scenarios.Base(preset)); err != nil {
		h.t.Fatal(err)
	}
	return h.typed("⎋")
}

func (h *harness) finish() *harness {
	h.Finish()
	return h
}

// until delivers news until something holds.
func (h *harness) until(holds func() bool) {
	for !holds() && h.IsBusy() {
		h.Deliver(h.Next())
	}
}

func (h *harness) tap(keys string) *harness {
	h.Tap(keys)
	return h
}

// typed presses keys, waits for their work, and checks that the texts are then showing.
func (h *harness) typed(keys string, texts ...string) *harness {
	h.t.Helper()
	view := h.tap(keys).finish().View()
	flowing := strings.Join(strings.Fields(strings.ReplaceAll(ansi.Strip(view), "│", " ")), " ")
	for _, text := range texts {
		if !strings.Contains(flowing, text) {
			h.t.Errorf("after %q, %q is not on\n%s", keys, text, view)
		}
	}
	return h
}

func (h *harness) checkFits() {
	h.t.Helper()
	view := h.View()
	lines := strings.Split(view, "\n")
	for _, line := range lines {
		plain := ansi.Strip(line)
		unclean := strings.ContainsFunc(plain, func(r rune) bool { return r < ' ' || r >= 0x7f && (h.desk.Theme.ASCII || r < 0xa0) })
		broken := strings.Contains(plain, "NaN") || strings.Contains(plain, "internal error")
		if ansi.StringWidth(line) > h.desk.Width || len(lines) > h.desk.Height || unclean || broken {
			h.t.Fatalf("the line %q is wrong at %dx%d in\n%s", line, h.desk.Width, h.desk.Height, view)
		}
	}
}
