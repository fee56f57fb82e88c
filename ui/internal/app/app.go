// Package app is the interactive screen. Update decides, View draws, and
// neither simulates: runs are background jobs that post what they have so far.
package app

import (
	"cmp"
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/lesson"
)

// Config is what the app starts with.
type Config struct {
	// Context ends all the app's work.
	Context context.Context
	Start   *scenarios.Resolved
	Theme   *canvas.Theme
	Mouse   bool
	// Width and Height are the window's size at the start.
	Width, Height int
	// Lesson, if set, starts at once. ChooseLesson opens the list of them.
	Lesson       *lesson.Lesson
	ChooseLesson bool
	// Send writes an escape sequence straight to the terminal.
	Send func(sequence string)

	// Guest is set on a shared server, where no file may be touched.
	Guest    bool
	MaxPaths int
	Gate     Gate
}

// A notice replaces the line of help until the next key.
type notice struct {
	text    string
	isError bool
	// printed is set if the text gives a figure from a paper, which ours then follows.
	printed *study.Setup
}

// App is the Bubble Tea model.
type App struct {
	Config
	width, height int
	tabs          []*tab
	*tab

	mode
	notice notice
	// folder is where files were last browsed.
	folder string

	// These are how all tabs show their charts.
	showsTail, inFutureMoney bool

	runJob, chartJob, followJob, ghostJob, taskJob, pinJob job
	// following is the range that followJob last worked on.
	following *knobRange
	task      task
	// saves are jobs that nothing cancels.
	saves []*job
	// commands collects what the present update asks of Bubble Tea.
	commands []tea.Cmd
}

// The life office's base preset is the thesis's, in which size does nothing and every sale loses money.
var openingPresets = map[string]string{"life-office": "life-office-classroom"}

// New returns the app, with a tab for each model.
func New(config Config) (*App, error) {
	a := &App{Config: config, mode: mode{screen: exploring{}}}
	a.resize(config.Width, config.Height)
	if a.MaxPaths == 0 {
		a.MaxPaths = sim.MaxPaths
	}
	for _, model := range scenarios.Models() {
		s, err := a.admit(scenarios.Base(cmp.Or(openingPresets[model.Name], model.Name)))
		if err != nil {
			return nil, err
		}
		a.tabs = append(a.tabs, newTab(model.Title, s))
	}
	start, err := a.admit(config.Start)
	if err != nil {
		return nil, err
	}
	a.open(start)
	a.undo = nil
	if config.Lesson != nil {
		a.beginLesson(config.Lesson)
	} else if config.ChooseLesson {
		a.chooseLesson()
	}
	return a, nil
}

// Init starts the first run.
func (a *App) Init() tea.Cmd { return a.settle() }

// Update handles one message.
func (a *App) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.resize(msg.Width, msg.Height)
	case tea.KeyMsg:
		for _, key := range separate(msg) {
			a.press(key)
		}
	case tea.MouseMsg:
		a.point(msg)
	case tea.ResumeMsg:
		a.setMouse(a.Mouse)
	case news:
		a.receive(msg)
	}
	return a, a.settle()
}

// resize takes a terminal that reports no size to be the classic one.
func (a *App) resize(width, height int) {
	if width <= 0 || height <= 0 {
		width, height = 80, 24
	}
	a.width, a.height = min(width, maxWidth), min(height, maxHeight)
}

// separate splits keys that arrived together, as they do when typed quickly.
func separate(msg tea.KeyMsg) (keys []tea.KeyMsg) {
	if msg.Alt {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyEsc})
		msg.Alt = false
	}
	if msg.Type != tea.KeyRunes || msg.Paste {
		return append(keys, msg)
	}
	for _, r := range msg.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}

// settle starts whatever work the screen now lacks, and hands over the commands.
func (a *App) settle() tea.Cmd {
	a.keepRunning()
	a.followLesson()
	a.keepFollowing()
	a.keepCharting()
	a.completeGhost()
	a.fitUnseen()
	commands := tea.Batch(a.commands...)
	a.commands = nil
	return commands
}

func (a *App) do(command tea.Cmd) { a.commands = append(a.commands, command) }

func (a *App) say(text string) { a.notice = notice{text: text} }

// succeeded shows an error, if there is one, and reports whether there was none.
func (a *App) succeeded(err error) bool {
	const longestNotice = 300
	switch {
	case err == nil:
		return true
	case errors.Is(err, context.Canceled):
	case len(err.Error()) > longestNotice:
		a.overlay = &page{title: "That did not work", text: err.Error()}
	default:
		a.notice = notice{text: err.Error(), isError: true}
	}
	return false
}
