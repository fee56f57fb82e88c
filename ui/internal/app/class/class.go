// Package class takes a student through a lesson: a prediction, a turn of a knob and an explanation, for each step.
package class

import (
	"fmt"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/panel"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/session"
)

// A Phase is a part of a step.
type Phase int

// The phases, in order.
const (
	Predicting Phase = iota
	Turning
	Explaining
)

// A Class is a lesson in progress.
type Class struct {
	lesson *lesson.Lesson
	tabs   *tabs.Tabs
	// number is the step's, from 0, and right counts the right predictions so far.
	number, right int
	phase         Phase
	choice        int
	explanation   string
}

// Begin opens a lesson's first step.
func Begin(l *lesson.Lesson, t *tabs.Tabs) (*Class, error) {
	c := &Class{lesson: l, tabs: t}
	return c, c.beginStep(0)
}

func (c *Class) beginStep(number int) error {
	*c = Class{lesson: c.lesson, tabs: c.tabs, number: number, right: c.right}
	if err := c.tabs.Open(c.Step().Start); err != nil {
		return err
	}
	s := c.tabs.Session()
	s.Unpin()
	// The run before the knob is turned is pinned, so that the change can be seen and explained.
	s.Pin(s.Scenario())
	c.showChart()
	return nil
}

// Next goes on to the next step, and reports whether there is one.
func (c *Class) Next() (more bool, err error) {
	if c.number+1 == len(c.lesson.Steps) {
		return false, nil
	}
	c.End()
	return true, c.beginStep(c.number + 1)
}

// End leaves the scenario to the student.
func (c *Class) End() {
	c.tabs.Session().Unpin()
	c.tabs.Current.Gallery.Show("")
	c.tabs.Current.Player.Close()
}

// Step is the present one.
func (c *Class) Step() *lesson.Step { return &c.lesson.Steps[c.number] }

// Phase is how far the step has got.
func (c *Class) Phase() Phase { return c.phase }

// Score says how many predictions were right.
func (c *Class) Score() string { return fmt.Sprintf("%d of %d", c.right, len(c.lesson.Steps)) }

// Exercise is the step's knob, and the measures that it speaks of or else the headline.
func (c *Class) Exercise() *panel.Exercise {
	s := c.tabs.Session()
	e := &panel.Exercise{Measures: c.Step().Measures}
	if len(e.Measures) == 0 {
		e.Measures = []string{study.Headline}
	}
	if c.phase == Predicting {
		// The first is what is asked about. The others explain it, and so would answer it.
		e.Measures = e.Measures[:1]
	}
	knobs := s.Knobs()
	if i := session.FindKnob(knobs, c.Step().Knob); i >= 0 {
		e.Knob = knobs[i]
	} else {
		e.Knob.Param, _ = s.Scenario().Find(c.Step().Knob)
	}
	return e
}

// showChart keeps back, until the prediction is made, any chart that could give away the answer: all but those of the run by year.
func (c *Class) showChart() {
	key := c.Step().Chart
	if f := c.tabs.Session().Chart(key); c.phase == Predicting && (f == nil || !f.IsByYear()) {
		key = ""
	}
	c.tabs.Current.Gallery.Show(key)
}

// MoveChoice goes round the answers.
func (c *Class) MoveChoice(by int) {
	choices := len(c.Step().Choices)
	c.choice = ((c.choice+by)%choices + choices) % choices
}

// Choose marks an answer, counted from 0, and reports whether the step has it.
func (c *Class) Choose(choice int) bool {
	has := choice >= 0 && choice < len(c.Step().Choices)
	if has {
		c.choice = choice
	}
	return has
}

// Predict takes the marked answer as the student's.
func (c *Class) Predict() {
	c.phase = Turning
	c.showChart()
}

// target is the value to turn the knob to, within the limits.
func (c *Class) target() param.Value {
	step := c.Step()
	if step.Knob == scenarios.PathsKey {
		return param.NumberValue(min(step.To.Number, float64(c.tabs.Session().Limits().MaxPaths)))
	}
	return step.To
}

// IsAtTarget reports whether the knob has been turned as the step asks.
func (c *Class) IsAtTarget() bool { return c.Exercise().Knob.Get().Equal(c.target()) }

// StopAtTarget keeps a turn from stepping over the target.
func (c *Class) StopAtTarget(turned scenarios.Scenario, from float64) scenarios.Scenario {
	key := c.Step().Knob
	target := c.target()
	s, err := turned.Resolve()
	if err != nil || target.Kind != param.KindNumber {
		return turned
	}
	steppedOver := (from-target.Number)*(s.CurrentValue(key, nil)-target.Number) < 0
	if !steppedOver {
		return turned
	}
	stopped, _ := turned.With(key, target)
	return stopped
}

// Watch explains the step once the knob is at its target and the run is complete.
func (c *Class) Watch() {
	s, step := c.tabs.Session(), c.Step()
	if c.phase == Predicting {
		// The step's charts are known only once its run has begun.
		c.showChart()
	}
	before, isPinned := s.Pinned()
	if c.phase != Turning || !s.IsComplete() || !isPinned || !c.IsAtTarget() {
		return
	}
	// The explanation speaks of both runs, so the chart must hold both whole.
	s.Refit()
	s.ForgetRefits()
	text, unmet := step.Explain(before, s.Shown())
	verdict := fmt.Sprintf("Not quite: the answer is %q. ", step.Choices[step.Answer])
	if c.choice == step.Answer {
		verdict = "Right. "
		c.right++
	}
	if len(unmet) > 0 {
		verdict = "This run did not go as the lesson expects (" + unmet[0] + "), so read on with care. "
	}
	c.phase = Explaining
	c.explanation = verdict + text
}
