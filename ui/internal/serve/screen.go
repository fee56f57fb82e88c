package serve

import (
	"io"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ruinlab/ui/internal/app"
)

const (
	enterScreen = ansi.SetModeAltScreenSaveCursor + ansi.HideCursor + ansi.ResetModeAutoWrap +
		ansi.SetModeBracketedPaste + ansi.EraseEntireScreen
	leaveScreen = ansi.ResetStyle + ansi.ResetModeBracketedPaste + ansi.SetModeAutoWrap +
		ansi.ShowCursor + ansi.ResetModeAltScreenSaveCursor
)

// A screen sends a visitor the lines of the app that have changed. Bubble
// Tea's own renderer wakes sixty times a second, even when nothing has.
type screen struct {
	model tea.Model
	out   io.Writer
	lines []string
	// active is told of each key and each move of the lecturer, so that idleness can be timed.
	active func()
}

func (s *screen) Init() tea.Cmd { return s.model.Init() }

func (s *screen) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg.(type) {
	case tea.WindowSizeMsg:
		s.lines = nil
	case tea.KeyMsg, tea.MouseMsg, app.ClassChanged:
		s.active()
	}
	var command tea.Cmd
	s.model, command = s.model.Update(msg)
	return s, command
}

// View paints, because with no renderer that is the one call that follows every update.
func (s *screen) View() string {
	var changes strings.Builder
	if s.lines == nil {
		changes.WriteString(ansi.EraseEntireScreen)
	}
	lines := strings.Split(s.model.View(), "\n")
	for y, line := range lines {
		if y >= len(s.lines) || line != s.lines[y] {
			changes.WriteString(ansi.CursorPosition(1, y+1) + ansi.EraseEntireLine + line)
		}
	}
	s.lines = lines
	if changes.Len() > 0 {
		s.send(changes.String())
	}
	return ""
}

// send ignores an error, because a lost connection also ends the program.
func (s *screen) send(sequence string) { _, _ = io.WriteString(s.out, sequence) }

func (s *screen) enter(mouse bool) { s.send(enterScreen + app.MouseSequence(mouse)) }

func (s *screen) leave() { s.send(app.MouseSequence(false) + leaveScreen) }
