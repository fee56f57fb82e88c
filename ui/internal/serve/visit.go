package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/ssh"
	"github.com/muesli/termenv"

	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/keyboard"
)

var (
	errIdle      = errors.New("you were idle for too long; connect again to carry on")
	errTakenOver = errors.New("another connection has taken over your name's seat")
	errClosing   = errors.New("the server is closing")
)

// An environment is a visitor's variables, which decide their colours.
type environment []string

func (e environment) Environ() []string { return e }

func (e environment) Getenv(name string) string {
	for _, variable := range slices.Backward(e) {
		if value, found := strings.CutPrefix(variable, name+"="); found {
			return value
		}
	}
	return ""
}

// handle gives a session the app, or says why not.
func (s *Server) handle(session ssh.Session) {
	_, _, hasTerminal := session.Pty()
	var err error
	switch {
	case session.RawCommand() != "":
		err = errors.New("this server runs the app and no commands; connect without one")
	case !hasTerminal:
		err = errors.New("the app needs a terminal; connect with ssh -t")
	case !s.seats.take() && !s.takeOver(session):
		err = errors.New("the server is full; try again in a moment")
	default:
		err = s.visit(session)
		s.seats.leave()
		s.tidyWhenEmpty()
	}
	status := 0
	if err != nil {
		_, _ = fmt.Fprintf(session, "ruinlab: %v\r\n", err)
		status = 1
	}
	_ = session.Exit(status)
}

// takeOver lets a student into a full server, in the place of their own earlier connection.
func (s *Server) takeOver(session ssh.Session) bool {
	name, err := s.nameOf(session)
	if err != nil || s.config.Roll == nil || !s.config.Roll.Evict(name) {
		return false
	}
	select {
	case s.seats <- struct{}{}:
		return true
	case <-time.After(2 * grace):
		return false
	}
}

// enrol gives a visitor their own form of the lesson, and their seat if there is a class. A class that is led has one form for all.
func (s *Server) enrol(session ssh.Session, config *app.Config, evict func()) error {
	if s.config.Roll == nil && (config.Lesson == nil || len(config.Lesson.Draws) == 0) {
		return nil
	}
	name, err := s.nameOf(session)
	if err == nil && s.config.Roll != nil {
		config.Seat, err = s.config.Roll.Join(name, evict)
	}
	if err != nil || config.Seat != nil && config.Seat.IsLed() {
		return err
	}
	if config.Lesson, err = config.Lesson.For(name); err != nil {
		return err
	}
	return config.Lesson.CheckForGuests(config.MaxPaths)
}

func (s *Server) visit(session ssh.Session) (err error) {
	ctx, cancel := context.WithCancelCause(session.Context())
	defer cancel(nil)
	defer context.AfterFunc(s.closing, func() { cancel(errClosing) })()
	dismiss := func(why error) {
		cancel(why)
		// A visitor who has stopped reading cannot be told, so the line is cut too.
		time.AfterFunc(grace, func() { hangUp(session.Context()) })
	}
	idle := time.AfterFunc(s.config.Idle, func() { dismiss(errIdle) })
	defer idle.Stop()

	if login, ok := session.Context().Value(loginTimerKey{}).(*time.Timer); ok {
		login.Stop()
	}

	terminal, windows, _ := session.Pty()
	view := &screen{out: session, active: func() { idle.Reset(s.config.Idle) }}
	config := s.config.App
	config.Context = ctx
	config.Guest = true
	config.Gate = s.cores.newShare().Do
	config.Send = view.send
	config.Theme = s.themeFor(append(session.Environ(), "TERM="+terminal.Term))
	config.Width, config.Height = terminal.Window.Width, terminal.Window.Height
	err = s.enrol(session, &config, func() { dismiss(errTakenOver) })
	if config.Seat != nil {
		defer config.Seat.Leave()
	}
	if err != nil {
		return err
	}
	view.enter(config.Mouse)
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
			s.config.Log("A connection ended with an " + err.Error())
		}
		view.leave()
	}()
	if view.model, err = s.newModel(config); err != nil {
		return err
	}

	input := &endingReader{Reader: keyboard.FromStream(ctx, session), ended: func() { cancel(nil) }}
	program := tea.NewProgram(view, tea.WithContext(ctx), tea.WithInput(input), tea.WithOutput(io.Discard),
		tea.WithoutRenderer(), tea.WithoutSignalHandler(), tea.WithoutCatchPanics())
	go func() {
		// The channel closes with the session, which waits until it has been read.
		for window := range windows {
			program.Send(tea.WindowSizeMsg{Width: window.Width, Height: window.Height})
		}
	}()
	_, err = program.Run()
	if cause := context.Cause(ctx); errors.Is(cause, errIdle) || errors.Is(cause, errClosing) || errors.Is(cause, errTakenOver) {
		return cause
	} else if cause != nil {
		return nil
	}
	return err
}

func (s *Server) themeFor(variables environment) *canvas.Theme {
	// Asking the client for its background would block, and swallow a key.
	renderer := lipgloss.NewRenderer(io.Discard, termenv.WithEnvironment(variables), termenv.WithTTY(true), termenv.WithUnsafe())
	background := canvas.Background(variables.Getenv("RUINLAB_THEME"))
	if background != canvas.Dark && background != canvas.Light {
		background = s.config.App.Theme.Background
	}
	theme := canvas.NewTheme(renderer, background, s.config.App.Theme.ASCII || variables.Getenv("RUINLAB_ASCII") != "")
	return theme.WithLines(s.config.App.Theme.Lines || variables.Getenv("RUINLAB_LINES") != "").For(variables.Getenv("TERM"))
}

func newApp(config app.Config) (tea.Model, error) { return app.New(config) }

// An endingReader reports the end of a visitor's input, which Bubble Tea would ignore.
type endingReader struct {
	io.Reader
	ended func()
	// pasted counts the bytes of a paste that has not ended, which Bubble Tea holds in memory.
	pasted int
}

func (r *endingReader) Read(p []byte) (int, error) {
	const longestPaste = 1 << 16
	n, err := r.Reader.Read(p)
	text := string(p[:n])
	starts, ends := strings.LastIndex(text, "[200~"), strings.LastIndex(text, "[201~")
	switch {
	case ends > starts:
		r.pasted = 0
	case starts >= 0 || r.pasted > 0:
		r.pasted += n
	}
	if err == nil && r.pasted > longestPaste {
		err = io.EOF
	}
	if err != nil {
		r.ended()
	}
	return n, err
}
