package app

import (
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/question"
	"ruinlab/ui/internal/report"
)

func (a *App) togglePin() {
	const advice = "Pinned. Turn a knob to compare with it; d lists the differences, and p unpins."
	switch {
	case a.pinned != nil || a.pinJob.running:
		a.pinJob.stop()
		a.unpin()
	case a.isComplete():
		a.pin(a.shown)
		a.say(advice)
	default:
		a.pinLater(a.scenario)
		a.say(advice)
	}
}

// pinLater pins a scenario that has not finished running, and may be changed before it does.
func (a *App) pinLater(s *scenarios.Resolved) {
	t := a.tab
	a.start(&a.pinJob, func(runner *study.Runner, _ func(outcome)) outcome {
		run, err := runner.Run(s)
		return func(a *App) {
			if a.succeeded(err) {
				t.pin(run)
			}
		}
	})
}

func (a *App) showDifferences() {
	if a.pinned == nil || !a.isComplete() {
		a.say("Press p to pin a finished run, then turn a knob.")
		return
	}
	lines := []string{"A is the pinned run and B is this one. " +
		"They share their random numbers, so each difference has a paired standard error."}
	for _, table := range report.OfComparison(study.Comparison{Runs: []study.Run{*a.pinned, a.shown}}, a.focus()).Tables {
		lines = append(lines, "\n"+strings.Join(table.Lines(export.PlainPage(a.Theme.ASCII).Theme.In(a.currency())), "\n"))
	}
	a.overlay = &page{title: "Differences", text: strings.Join(lines, "\n"), bare: true}
}

func (a *App) showNotes() {
	a.readWarnings()
	notes := report.Marked(a.notes())
	if a.scenario.Read != nil {
		notes = append([]string{report.Reading(a.scenario.Read)}, notes...)
	}
	if !a.isStale() {
		notes = append(notes, "Engine: "+a.shown.Result.Engine+".")
	}
	a.overlay = &page{title: "Notes on " + a.scenario.Name, text: strings.TrimSpace(a.scenario.Description + "\n\n" + paragraphs(notes))}
}

// focus is the measure that answers are about.
func (a *App) focus() sim.Quantity {
	q, _ := a.scenario.Measure(a.measure)
	return q
}

func (a *App) needKnob() (knob, bool) {
	k, ok := a.chosenKnob()
	if !ok {
		a.say("Choose a knob first.")
	}
	return k, ok
}

func (a *App) askGoal() {
	k, ok := a.needKnob()
	if !ok {
		return
	}
	if _, err := study.NewSolve(a.scenario, k.Key, study.Goal{}); !a.succeeded(err) {
		return
	}
	hint := "Finds the " + format.Lower(k.Label) + " that gives it. Type a value such as 1%, or MEASURE=VALUE."
	offered := ""
	if a.measure == study.Headline {
		offered = format.Full(a.scenario.Briefing().Target, sim.Probability)
		hint = "Enter finds the " + format.Lower(k.Label) + " that meets this target. Or type another, such as 1%, or MEASURE=VALUE."
	}
	a.offer("Target for "+format.Lower(a.focus().Label), offered, hint, func(typed string) error {
		goal, err := question.ParseGoal(a.scenario, typed, a.measure)
		if err != nil {
			return err
		}
		solve, err := study.NewSolve(a.scenario, k.Key, goal)
		if err == nil {
			a.startTask("Solving", func(runner *study.Runner) outcome { return solved(k, solve, runner.Solve(solve)) })
		}
		return err
	})
}

func solved(k knob, solve *study.Solve, err error) outcome {
	return func(a *App) {
		if err == nil && solve.Found {
			var s *scenarios.Resolved
			if s, err = study.With(solve.Base, solve.For.Key, param.NumberValue(solve.Input)); err == nil {
				a.beginTurn(k)
				a.adopt(s)
			}
		}
		if a.succeeded(err) {
			a.say(report.Solution(solve))
		}
	}
}

func (a *App) askSweep(pressed string) {
	const mostGuestPoints = 150
	k, ok := a.needKnob()
	if !ok {
		return
	}
	suggestion := question.SuggestValues(k.Param, a.scenario.CurrentValue(k.Key, a.shown.Result))
	a.ask("Sweep "+k.Key+" over", suggestion, "Type A,B,C or LOW:HIGH:STEP. Ctrl-U clears the line.", func(typed string) error {
		if scenarios.ReadsFiles(k.Key) && a.Guest || k.Key == scenarios.PathsKey {
			return sim.Invalid(k.Key, "it cannot be swept here")
		}
		axis, err := question.ParseAxis(a.scenario.Scenario, k.Key, typed)
		if err != nil {
			return err
		}
		view := scenarios.View{Key: "sweep", Axes: []scenarios.Axis{axis}}
		if pressed == "W" && a.swept.Key != "" && a.swept.Key != k.Key {
			view.Axes = []scenarios.Axis{a.swept, axis}
		}
		sweep, err := study.NewSweep(a.scenario, view, a.measure)
		if err == nil && a.Guest && len(sweep.Points) > mostGuestPoints {
			err = sim.Invalid(k.Key, "this server allows %d points in a sweep; use a coarser step", mostGuestPoints)
		}
		if err == nil {
			a.swept = view.Axes[0]
			a.showExtra(sweepExtra(view, a.measure))
		}
		return err
	})
}

func (a *App) askPrecision() {
	a.ask("Standard error wanted for "+format.Lower(a.focus().Label), "", "Type a value such as 0.1%.", func(typed string) error {
		wanted, ok := a.scenario.Number(typed)
		if !ok || wanted <= 0 {
			return sim.Invalid("", "%.40q is not a standard error; use a number above 0, such as 0.1%%", typed)
		}
		s, measure, limit := a.scenario, a.measure, a.MaxPaths
		precision := question.Precision{SE: wanted, Unit: a.focus().Unit}
		a.startTask("Adding paths", func(runner *study.Runner) outcome {
			note, err := question.UntilPrecise(s, precision, limit, func(more *scenarios.Resolved) (float64, error) {
				m, err := runner.MeasureOnly(more, measure)
				s = more
				return m.SE, err
			})
			return func(a *App) {
				if a.succeeded(err) {
					a.adopt(s)
					a.say(note.Text)
				}
			}
		})
		return nil
	})
}
