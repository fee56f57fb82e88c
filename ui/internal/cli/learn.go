package cli

import (
	"encoding/csv"
	"fmt"
	"io"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/lesson"
)

type learnCommand struct {
	Lesson    string `arg:"" optional:"" help:"A lesson's name or a TOML file. By default, choose from a list."`
	List      bool   `help:"List the lessons."`
	Check     bool   `xor:"checks,key" help:"Play the lesson through without the app, print it and test its claims."`
	Student   string `xor:"who" placeholder:"ID" help:"Take the lesson with the inputs that are drawn for this name."`
	Students  string `xor:"who,key" placeholder:"FILE" help:"Give the answer key, as CSV, for a file of names."`
	Out       string `xor:"checks" placeholder:"FILE" help:"Write a student's .html sheet or, with --students, the .csv key."`
	Force     bool   `help:"Replace the --out file without asking."`
	mouseFlag `embed:""`
}

func (c *learnCommand) Run(env *environment) (err error) {
	config := app.Config{Start: scenarios.Base(scenarios.Models()[0].Name), Mouse: !c.NoMouse, ChooseLesson: true}
	needsLesson := c.Check || c.Student+c.Students+c.Out != ""
	if _, watched := terminalOf(env.stdout); c.List || c.Lesson == "" && !watched && c.Student+c.Students+c.Out == "" {
		return env.list(lesson.Catalogue())
	}
	if c.Lesson != "" || needsLesson {
		if config.Lesson, err = c.load(); err != nil {
			return err
		}
	}
	switch l := config.Lesson; {
	case c.Check:
		return env.withRunner(func(runner *study.Runner) error { return env.rehearse(runner, l) })
	case c.Students != "":
		return c.writeKey(env, l)
	case c.Out != "":
		if err := c.checkOut(env, export.HTML, "a sheet is a page to print; use .html, or --students for a .csv key"); err != nil {
			return err
		}
		return export.WriteFile(env.context, c.Out, func(w io.Writer) error { return export.WritePage(w, l.Sheet(c.Student), "") })
	}
	return env.openApp(config)
}

func (c *learnCommand) load() (*lesson.Lesson, error) {
	l, err := lesson.Load(c.Lesson)
	if err != nil || c.Student == "" {
		return l, err
	}
	if err := lesson.CheckName(c.Student); err != nil {
		return nil, fmt.Errorf("--student: %w", err)
	}
	return l.For(c.Student)
}

func (c *learnCommand) checkOut(env *environment, wanted export.Format, mend string) error {
	c.Out = export.ExpandHome(c.Out)
	if kind, _ := export.FormatOf(c.Out); kind != wanted {
		return sim.Invalid("--out", "%s", mend)
	}
	return env.checkFile(c.Out, c.Force)
}

func (c *learnCommand) writeKey(env *environment, l *lesson.Lesson) error {
	students, err := lesson.ReadStudents(export.ExpandHome(c.Students))
	if err == nil && c.Out != "" {
		err = c.checkOut(env, export.CSV, "the answer key is a table; use .csv")
	}
	var rows [][]string
	if err == nil {
		err = env.withRunner(func(runner *study.Runner) (err error) {
			rows, err = l.Key(runner, students)
			return err
		})
	}
	write := func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) }
	switch {
	case err != nil:
		return err
	case c.Out == "":
		return write(printer{env})
	}
	return export.WriteFile(env.context, c.Out, write)
}

func (env *environment) rehearse(runner *study.Runner, l *lesson.Lesson) error {
	lines := []string{l.Title}
	failures := 0
	for i := range l.Steps {
		step := &l.Steps[i]
		solution, err := step.Solve(runner, sim.MaxPaths)
		if err != nil {
			return err
		}
		lines = append(lines, fmt.Sprintf("\n%d. %s", i+1, step.Ask))
		switch step.Kind {
		case lesson.Prediction:
			lines = append(lines, fmt.Sprintf("Answer: %s. Turn %s to %s.", step.Choices[step.Answer], step.Knob, step.To))
		case lesson.Calculation:
			allowed := format.Short(solution.Allowed, step.Asked.Unit)
			lines = append(lines, fmt.Sprintf("Answer: %s, give or take %s.", format.Measure(solution.Key), allowed))
		case lesson.Room:
			lines = append(lines, solution.Deal.For(1).Outcomes(), solution.Deal.For(1).Merger())
		}
		if solution.Explanation != "" {
			lines = append(lines, solution.Explanation)
		}
		for _, claim := range solution.Unmet {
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
