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
	errIdle    = errors.New("you were idle for too long; connect again to carry on")
	errClosing = errors.New("the server is closing")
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
	case !s.seats.take():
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

func (s *Server) visit(session ssh.Session) (err error) {
	ctx, cancel := context.WithCancelCause(session.Context())
	defer cancel(nil)
	defer context.AfterFunc(s.closing, func() { cancel(errClosing) })()
	idle := time.AfterFunc(s.config.Idle, func() {
		cancel(errIdle)
		// A visitor who has stopped reading cannot be told, so the line is cut too.
		time.AfterFunc(grace, func() { hangUp(session.Context()) })
	})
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
	if cause := context.Cause(ctx); errors.Is(cause, errIdle) || errors.Is(cause, errClosing) {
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
