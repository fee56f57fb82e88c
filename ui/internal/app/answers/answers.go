// Package answers asks the questions that take more than one run: goals, sweeps, precision and comparisons.
package answers

import (
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/session"
)

// An Asker puts such questions about the tab on show.
type Asker struct {
	desk *widget.Desk
	tabs *tabs.Tabs
	// swept is the first axis of each session's last sweep.
	swept map[*session.Session]scenarios.Axis
}

// New returns an asker.
func New(desk *widget.Desk, t *tabs.Tabs) *Asker {
	return &Asker{desk, t, map[*session.Session]scenarios.Axis{}}
}

func (a *Asker) session() *session.Session { return a.tabs.Session() }

// TogglePin pins the run, or unpins it.
func (a *Asker) TogglePin() {
	s := a.session()
	if s.HasPin() {
		s.Unpin()
		return
	}
	s.Pin(s.Scenario())
	a.desk.Say("Pinned. Turn a knob to compare with it; d lists the differences, and p unpins.")
}

// ShowDifferences opens a page of those from the pinned run.
func (a *Asker) ShowDifferences() {
	s := a.session()
	pinned, isPinned := s.Pinned()
	if !isPinned || !s.IsComplete() {
		a.desk.Say("Press p to pin a finished run, then turn a knob.")
		return
	}
	lines := []string{"A is the pinned run and B is this one. " +
		"They share their random numbers, so each difference has a paired standard error."}
	theme := export.PlainPage(a.desk.Theme.ASCII).Theme.In(format.Currency(s.Scenario().Currency()))
	for _, table := range report.OfComparison(study.Comparison{Runs: []study.Run{pinned, s.Shown()}}, s.Focus()).Tables {
		lines = append(lines, "\n"+strings.Join(table.Lines(theme), "\n"))
	}
	a.desk.Overlay = &widget.Page{Title: "Differences", Text: strings.Join(lines, "\n"), Bare: true}
}

func (a *Asker) show(e *session.Extra) {
	a.tabs.Current.Player.Close()
	a.desk.Say(a.tabs.Current.Gallery.Show(a.session().Add(e)))
}

// Tornado shows which inputs matter most.
func (a *Asker) Tornado() { a.show(session.Tornado(a.session().Focus().Key)) }

// Goal asks for a target, and finds the value of a knob that meets it.
func (a *Asker) Goal(k session.Knob) {
	if _, err := study.NewSolve(a.session().Scenario(), k.Key, study.Goal{}); !a.desk.Succeeded(err) {
		return
	}
	hint := "Finds the " + format.Lower(k.Label) + " that gives it. Type a value such as 1%, or MEASURE=VALUE."
	offered := ""
	if a.session().Focus().Key == study.Headline {
		offered = format.Full(a.session().Scenario().Briefing().Target, sim.Probability)
		hint = "Enter finds the " + format.Lower(k.Label) + " that meets this target. Or type another, such as 1%, or MEASURE=VALUE."
	}
	a.desk.Offer("Target for "+format.Lower(a.session().Focus().Label), offered, hint, func(typed string) error {
		goal, err := question.ParseGoal(a.session().Scenario(), typed, a.session().Focus().Key)
		if err != nil {
			return err
		}
		solve, err := study.NewSolve(a.session().Scenario(), k.Key, goal)
		if err == nil {
			a.session().StartTask("Solving", func(runner *study.Runner) (job.Outcome, error) { return a.solve(runner, k, solve) })
		}
		return err
	})
}

// solve runs in the background. Its outcome turns the knob to the answer, if there is one.
func (a *Asker) solve(runner *study.Runner, k session.Knob, solve *study.Solve) (job.Outcome, error) {
	if err := runner.Solve(solve); err != nil {
		return nil, err
	}
	if !solve.Found {
		return func() { a.desk.Say(report.Solution(solve)) }, nil
	}
	s, err := study.With(solve.Base, solve.For.Key, param.NumberValue(solve.Input))
	if err != nil {
		return nil, err
	}
	return func() {
		a.session().TurnTo(k, s)
		a.desk.Say(report.Solution(solve))
	}, nil
}

// Sweep asks for values of a knob to chart. For a map, they go across those of the last sweep.
func (a *Asker) Sweep(k session.Knob, isMap bool) {
	const mostGuestPoints = 150
	suggestion := question.SuggestValues(k.Param, a.session().Number(k))
	a.desk.Ask("Sweep "+k.Key+" over", suggestion, "Type A,B,C or LOW:HIGH:STEP. Ctrl-U clears the line.", func(typed string) error {
		if scenarios.ReadsFiles(k.Key) && a.session().Limits().Guest || k.Key == scenarios.PathsKey {
			return sim.Invalid(k.Key, "it cannot be swept here")
		}
		axis, err := question.ParseAxis(a.session().Scenario().Scenario, k.Key, typed)
		if err != nil {
			return err
		}
		view := scenarios.View{Key: "sweep", Axes: []scenarios.Axis{axis}}
		if last := a.swept[a.session()]; isMap && last.Key != "" && last.Key != k.Key {
			view.Axes = []scenarios.Axis{last, axis}
		}
		sweep, err := study.NewSweep(a.session().Scenario(), view, a.session().Focus().Key)
		if err == nil && a.session().Limits().Guest && len(sweep.Points) > mostGuestPoints {
			err = sim.Invalid(k.Key, "this server allows %d points in a sweep; use a coarser step", mostGuestPoints)
		}
		if err == nil {
			a.swept[a.session()] = view.Axes[0]
			a.show(session.Sweep(view, a.session().Focus().Key))
		}
		return err
	})
}

// Precision asks for a standard error, and adds paths until it is met.
func (a *Asker) Precision() {
	label := "Standard error wanted for " + format.Lower(a.session().Focus().Label)
	a.desk.Ask(label, "", "Type a value such as 0.1%.", func(typed string) error {
		wanted, ok := a.session().Scenario().Number(typed)
		if !ok || wanted <= 0 {
			return sim.Invalid("", "%.40q is not a standard error; use a number above 0, such as 0.1%%", typed)
		}
		s, measure, limit := a.session().Scenario(), a.session().Focus().Key, a.session().Limits().MaxPaths
		precision := question.Precision{SE: wanted, Unit: a.session().Focus().Unit}
		a.session().StartTask("Adding paths", func(runner *study.Runner) (job.Outcome, error) {
			note, err := question.UntilPrecise(s, precision, limit, func(more *scenarios.Resolved) (float64, error) {
				m, err := runner.MeasureOnly(more, measure)
				s = more
				return m.SE, err
			})
			if err != nil {
				return nil, err
			}
			return func() {
				a.session().Adopt(s)
				a.desk.Say(note.Text)
			}, nil
		})
		return nil
	})
}
