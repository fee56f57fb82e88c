package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/keyboard"
	"ruinlab/ui/internal/lesson"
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

type learnCommand struct {
	Lesson    string `arg:"" optional:"" help:"A lesson's name or a TOML file. By default, choose from a list."`
	List      bool   `help:"List the lessons."`
	Check     bool   `help:"Play the lesson through without the app, print it and test its claims."`
	mouseFlag `embed:""`
}

func (c *learnCommand) Run(env *environment) (err error) {
	config := app.Config{Start: scenarios.Base(scenarios.Models()[0].Name), Mouse: !c.NoMouse, ChooseLesson: true}
	if _, watched := terminalOf(env.stdout); c.List || c.Lesson == "" && !watched {
		return env.list(lesson.Catalogue())
	}
	if c.Lesson != "" || c.Check {
		if config.Lesson, err = lesson.Load(c.Lesson); err != nil {
			return err
		}
	}
	if c.Check {
		return env.withRunner(func(runner *study.Runner) error { return env.rehearse(runner, config.Lesson) })
	}
	return env.openApp(config)
}

func (env *environment) rehearse(runner *study.Runner, l *lesson.Lesson) error {
	lines := []string{l.Title}
	failures := 0
	for i := range l.Steps {
		step := &l.Steps[i]
		text, unmet, err := step.Play(runner)
		if err != nil {
			return err
		}
		answer := step.Choices[step.Answer]
		lines = append(lines, fmt.Sprintf("\n%d. %s\nAnswer: %s. Turn %s to %s.\n%s", i+1, step.Ask, answer, step.Knob, step.To, text))
		for _, claim := range unmet {
			lines = append(lines, "NOT BORNE OUT: "+claim)
			failures++
		}
	}
	err := env.print(strings.Join(format.Wrap(env.theme().Spell(strings.Join(lines, "\n")), 80), "\n"))
	if failures > 0 {
		return fmt.Errorf("the runs do not bear out %d of the lesson's claims", failures)
	}
	return err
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
