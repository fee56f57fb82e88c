package cli

import (
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

type look struct {
	ASCII bool              `name:"ascii" help:"Draw with ASCII characters only."`
	Lines bool              `env:"RUINLAB_LINES" help:"Draw the app's curves with lines, not Braille dots."`
	Theme canvas.Background `enum:"auto,dark,light" default:"auto" env:"RUINLAB_THEME" help:"Colours for a dark or light background; auto suits both."` //nolint:lll // A tag cannot be broken.
}

func (env *environment) theme() *canvas.Theme {
	return canvas.NewTheme(lipgloss.NewRenderer(env.stdout), env.Theme, env.ASCII).WithLines(env.Lines).For(os.Getenv("TERM"))
}

type runFlags struct {
	Paths string `placeholder:"N" help:"How many futures to simulate: 10,000 unless the scenario says, and at most 1,000,000."`
	Seed  string `placeholder:"N" help:"Picks the random numbers: 1 unless the scenario says."`
}

func (f runFlags) settings() (settings []string) {
	if f.Paths != "" {
		settings = append(settings, scenarios.PathsKey+"="+f.Paths)
	}
	if f.Seed != "" {
		settings = append(settings, scenarios.SeedKey+"="+f.Seed)
	}
	return settings
}

type scenarioFlags struct {
	Set      []string `sep:"none" placeholder:"KEY=VALUE" help:"Change a key, as in portfolio.size=10k. May be repeated."`
	runFlags `embed:""`
}

func (f scenarioFlags) load(name string) (*scenarios.Resolved, error) {
	s, err := scenarios.Load(export.ExpandHome(name))
	if err != nil {
		return nil, err
	}
	if s, err = s.SetAll(slices.Concat(f.Set, f.settings())); err != nil {
		return nil, err
	}
	return s.Resolve()
}

type studyFlags struct {
	scenarioFlags `embed:""`
	Precision     string `placeholder:"SE" help:"Add paths until the standard error is this small, as in 0.1% or capital=0.01."`
	Log           bool   `help:"Chart the probability of ruin on a logarithmic scale."`
	outputFlags   `embed:""`
}

func (f *studyFlags) write(env *environment, r *report.Report, notes sim.Notes) error {
	r.Notes = append(r.Notes, notes...)
	if f.Log {
		r.ShowTail()
	}
	return f.outputFlags.write(env, r)
}

type measureFlag struct {
	Measure string `default:"ruin_probability" placeholder:"KEY" help:"The measure to chart and to be precise about (ruin_probability)."`
}

// precision reads --precision, which is zero if it is not given. It may name the measure.
func (f *studyFlags) precision(s *scenarios.Resolved, measure *string) (wanted question.Precision, err error) {
	typed := f.Precision
	if key, value, named := strings.Cut(typed, "="); named {
		*measure = key
		typed = value
	}
	q, err := s.Measure(*measure)
	if err != nil || f.Precision == "" {
		return wanted, err
	}
	if se, ok := s.Number(typed); ok && se > 0 {
		return question.Precision{SE: se, Unit: q.Unit}, nil
	}
	return wanted, sim.Invalid("--precision", "%.40q is not a standard error; use a number above 0, such as 0.1%%", typed)
}

// precisely does some work once or, if a precision is wanted, until it is met.
func precisely(s *scenarios.Resolved, wanted question.Precision, work func(*scenarios.Resolved) (float64, error)) (sim.Notes, error) {
	if wanted.SE == 0 {
		_, err := work(s)
		return nil, err
	}
	note, err := question.UntilPrecise(s, wanted, sim.MaxPaths, work)
	return sim.Notes{note}, err
}
