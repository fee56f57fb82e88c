// Package app is the interactive screen. It turns keys into calls on a session and on the components
// in its sub-packages, and draws them. Update decides, View draws, and neither simulates.
package app

import (
	"cmp"
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/app/answers"
	"ruinlab/ui/internal/app/class"
	"ruinlab/ui/internal/app/files"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
	"ruinlab/ui/internal/session"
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
	// Seat, if set, is a place in a class that takes the Lesson. Join is how to connect, for the lecturer's screen.
	Seat *roll.Seat
	Join string
	// Send writes an escape sequence straight to the terminal.
	Send func(sequence string)

	// PlaysAtOnce lets a future's years pass with no wait, for tests and recordings.
	PlaysAtOnce bool

	// Guest is set on a shared server, where no file may be touched.
	Guest    bool
	MaxPaths int
	Gate     job.Gate
}

// App is the Bubble Tea model.
type App struct {
	desk   *widget.Desk
	pool   *job.Pool
	tabs   *tabs.Tabs
	screen screen
	opener *files.Opener
	saver  *files.Saver
	asker  *answers.Asker

	hasMouse, playsAtOnce bool
	// awaitsYear is set while the clock of a playing future is running.
	awaitsYear bool
	// footLines are worked out after each update, because the layout depends on them.
	footLines []footLine
	// ownLesson is the one that the app was started with, if any.
	ownLesson *lesson.Lesson
	seat      *roll.Seat
	join      string
	// led is the class that a lecturer paces, and aside one that the student has left for a while. Each may be nil.
	led, aside *class.Class
	// nextName is that of the lesson after the last one finished.
	nextName string
	// followed is each tab's chosen knob or, while the cursor is elsewhere, the one that last was.
	followed map[*tabs.Tab]session.Knob
	// commands collects what the present update asks of Bubble Tea.
	commands []tea.Cmd
}

// New returns the app, with a tab for each model.
func New(config Config) (*App, error) {
	desk := &widget.Desk{Theme: config.Theme, Send: config.Send}
	pool := &job.Pool{Context: config.Context, Gate: config.Gate}
	all, err := tabs.New(config.Start, session.Limits{Guest: config.Guest, MaxPaths: cmp.Or(config.MaxPaths, sim.MaxPaths)}, pool)
	if err != nil {
		return nil, err
	}
	a := &App{
		desk: desk, pool: pool, tabs: all, screen: exploring{},
		opener: files.NewOpener(desk, all), saver: files.NewSaver(desk, all, pool), asker: answers.New(desk, all),
		hasMouse: config.Mouse, playsAtOnce: config.PlaysAtOnce, ownLesson: config.Lesson, followed: map[*tabs.Tab]session.Knob{},
		seat: config.Seat, join: config.Join,
	}
	a.resize(config.Width, config.Height)
	a.opener.SayWhatWasRead()
	if config.Lesson != nil {
		a.beginLesson(config.Lesson)
	} else if config.ChooseLesson {
		a.chooseLesson()
	}
	return a, nil
}

func (a *App) tab() *tabs.Tab { return a.tabs.Current }

func (a *App) session() *session.Session { return a.tabs.Session() }

// Init starts the first run.
func (a *App) Init() tea.Cmd {
	if a.led != nil {
		a.listenToClass()
	}
	return a.catchUp()
}

// Update handles one message.
func (a *App) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.resize(msg.Width, msg.Height)
	case tea.KeyMsg:
		for _, key := range a.separate(msg) {
			a.press(key)
			if a.led != nil {
				a.followLecturer()
			}
		}
	case tea.MouseMsg:
		a.point(msg)
	case tea.ResumeMsg:
		a.setMouse(a.hasMouse)
	case yearPassed:
		a.awaitsYear = false
		a.tab().Player.Tick()
		if c := a.class(); c != nil {
			c.Tick()
		}
	case ClassChanged:
		a.listenToClass()
	case job.News:
		a.desk.Succeeded(a.pool.Receive(msg))
	}
	return a, a.catchUp()
}

// FinishSaving waits for files that are still being written, and reports whether they were left to finish.
func (a *App) FinishSaving() bool { return a.saver.Finish() }

// resize takes a terminal that reports no size to be the classic one.
func (a *App) resize(width, height int) {
	if width <= 0 || height <= 0 {
		width, height = 80, 24
	}
	a.desk.Width = min(width, maxWidth)
	a.desk.Height = min(height, maxHeight)
}

// catchUp starts whatever work the screen now lacks, and hands over the commands.
func (a *App) catchUp() tea.Cmd {
	if a.led != nil {
		a.followLecturer()
	}
	a.screen.watch(a)
	gallery := a.tab().Gallery
	a.session().Work(session.Wanted{Knob: a.followedKnob(), Chart: gallery.Chosen()})
	a.keepPlaying()
	a.footLines = a.foot()
	gallery.Room = a.screen.layOut(a).charts
	a.session().FitUnseen(gallery.Keys())
	for _, feed := range a.pool.Feeds() {
		a.do(func() tea.Msg { return <-feed })
	}
	commands := tea.Batch(a.commands...)
	a.commands = nil
	return commands
}

func (a *App) do(command tea.Cmd) { a.commands = append(a.commands, command) }
