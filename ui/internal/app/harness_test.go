package app

import (
	"io"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/canvas"
)

// A harness stands in for Bubble Tea's loop.
type harness struct {
	*App
	t        testing.TB
	messages chan tea.Msg
	waiting  int
	sent     strings.Builder
}

func themeFor(profile termenv.Profile, ascii bool) *canvas.Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	return canvas.NewTheme(renderer, canvas.Either, ascii)
}

func newHarness(t testing.TB, config Config) *harness {
	t.Helper()
	h := &harness{t: t, messages: make(chan tea.Msg, 1<<16)}
	config.Context, config.Start, config.Send = t.Context(), scenarios.Base("income-protection"), func(s string) { h.sent.WriteString(s) }
	if config.Theme == nil {
		config.Theme = themeFor(termenv.Ascii, false)
	}
	var err error
	if h.App, err = New(config); err != nil {
		t.Fatal(err)
	}
	h.run(h.Init())
	return h.finish()
}

func (h *harness) run(command tea.Cmd) {
	if command != nil {
		h.waiting++
		go func() { h.messages <- command() }()
	}
}

func (h *harness) send(msg tea.Msg) {
	_, command := h.Update(msg)
	h.run(command)
}

func (h *harness) step() {
	msg := <-h.messages
	h.waiting--
	batch, isBatch := msg.(tea.BatchMsg)
	for _, command := range batch {
		h.run(command)
	}
	if !isBatch {
		h.send(msg)
	}
}

// finish lets all the background work end.
func (h *harness) finish() *harness {
	for h.waiting > 0 {
		h.step()
	}
	return h
}

var specialKeys = map[rune]tea.KeyType{
	'↑': tea.KeyUp, '↓': tea.KeyDown, '→': tea.KeyRight, '←': tea.KeyLeft, '\r': tea.KeyEnter, '\t': tea.KeyTab,
	'⎋': tea.KeyEsc, '⌫': tea.KeyBackspace, '⌧': tea.KeyCtrlU, '⇟': tea.KeyPgDown,
}

func (h *harness) tap(keys string) *harness {
	for _, r := range keys {
		if kind, special := specialKeys[r]; special {
			h.send(tea.KeyMsg{Type: kind})
		} else {
			h.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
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
		unclean := strings.ContainsFunc(plain, func(r rune) bool { return r < ' ' || r >= 0x7f && (h.Theme.ASCII || r < 0xa0) })
		if ansi.StringWidth(line) > h.width || len(lines) > h.height || unclean || strings.Contains(plain, "NaN") || strings.Contains(plain, "internal error") {
			h.t.Fatalf("the line %q is wrong at %dx%d in\n%s", line, h.width, h.height, view)
		}
	}
}
