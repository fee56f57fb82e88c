package cli

import (
	"context"
	"errors"
	"io"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"

	"ruinlab/sim"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/keyboard"
)

type mouseFlag struct {
	NoMouse bool `help:"Leave the mouse to the terminal, for selecting text."`
}

type startArgument struct {
	Scenario string `arg:"" optional:"" default:"income-protection" help:"A preset's name, a TOML file or a JSON result."`
}

type appCommand struct {
	startArgument `embed:""`
	scenarioFlags `embed:""`
	mouseFlag     `embed:""`
}

func (c *appCommand) Run(env *environment) error {
	s, err := c.load(c.Scenario)
	if err != nil {
		return err
	}
	return env.openApp(app.Config{Start: s, Mouse: !c.NoMouse})
}

func (env *environment) openApp(config app.Config) error {
	keys, hasKeyboard := terminalOf(env.stdin)
	screen, hasScreen := terminalOf(env.stdout)
	if !hasKeyboard || !hasScreen {
		return sim.Invalid("", "the app needs a terminal; for a report, try: ruinlab run %s", config.Start.ModelName())
	}
	ctx, cancel := context.WithCancel(env.context)
	defer cancel()
	config.Context = ctx
	config.Theme = env.theme()
	config.Send = func(sequence string) { _, _ = io.WriteString(screen, sequence) }
	config.Width, config.Height, _ = term.GetSize(screen.Fd())
	model, err := app.New(config)
	if err != nil {
		return err
	}
	options := []tea.ProgramOption{
		tea.WithInput(keyboard.FromTerminal(keys)),
		tea.WithOutput(screen),
		tea.WithAltScreen(),
		// At the highest frame rate, a picture waits 8 ms at most.
		tea.WithFPS(120),
		tea.WithoutSignalHandler(),
		// Quitting waits for files that are being saved, but Ctrl-C waits only for quick ones.
		tea.WithFilter(func(_ tea.Model, msg tea.Msg) tea.Msg {
			if key, isKey := msg.(tea.KeyMsg); isKey && key.Type == tea.KeyCtrlC {
				time.AfterFunc(stopTime, cancel)
			}
			return msg
		}),
	}
	if config.Mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	program := tea.NewProgram(model, options...)
	defer context.AfterFunc(env.context, program.Quit)()
	env.holdsTerminals.Store(true)
	_, err = program.Run()
	env.holdsTerminals.Store(false)
	if !model.FinishSaving() {
		return errors.New("interrupted while saving; any unfinished file was not written")
	}
	return err
}
