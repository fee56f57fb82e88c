package class

import (
	"fmt"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
)

// IsLed reports whether a lecturer sets the pace.
func (c *Class) IsLed() bool { return c.seat.IsLed() }

// IsLeader reports whether this is that lecturer's screen.
func (c *Class) IsLeader() bool { return c.seat.IsLeader() }

// HasEnded reports whether the lecturer has gone past the last step.
func (c *Class) HasEnded() bool { return c.IsLed() && c.seat.Place().Step == len(c.lesson.Steps) }

// Follow goes to the lecturer's place, and reports whether that has changed.
func (c *Class) Follow() (moved bool, err error) {
	place := c.seat.Place()
	if !c.IsLed() || place == c.place {
		return false, nil
	}
	if place.Step < len(c.lesson.Steps) && (place.Step != c.place.Step || place.Stage < c.place.Stage) {
		c.End()
		err = c.beginStep(place.Step)
	}
	c.place = place
	return true, err
}

func (c *Class) lastStage() roll.Stage {
	if c.Step().Kind == lesson.Text {
		return roll.Asking
	}
	return roll.Revealed
}

// Advance goes on a stage, and reports whether the step had one more. For the lecturer, it takes the class along.
func (c *Class) Advance() (withinStep bool) {
	next := roll.Place{Step: min(c.place.Step+1, len(c.lesson.Steps))}
	if withinStep = c.place.Stage < c.lastStage() && !c.HasEnded(); withinStep {
		next = roll.Place{Step: c.place.Step, Stage: c.place.Stage + 1}
	}
	if c.IsLed() {
		c.seat.MoveTo(next)
	} else if withinStep {
		c.place = next
	}
	return withinStep
}

// Retreat takes the class back a stage or, from the first, to the step before.
func (c *Class) Retreat() {
	if c.place.Stage > roll.Asking {
		c.seat.MoveTo(roll.Place{Step: c.place.Step, Stage: c.place.Stage - 1})
	} else {
		c.seat.MoveTo(roll.Place{Step: max(c.place.Step-1, 0)})
	}
}

// solve has the step run in the background, unless its explanation is to come from the student's own turn of the knob.
func (c *Class) solve() {
	c.solving.Stop()
	step, paths := c.Step(), c.tabs.Session().Limits().MaxPaths
	start := c.tabs.Session().Scenario()
	if step.Kind == lesson.Text || step.Kind == lesson.Prediction && !c.IsLed() {
		return
	}
	c.pool.Start(&c.solving, func(runner *study.Runner, _ func(job.Outcome)) (job.Outcome, error) {
		solution, err := step.Solve(runner, paths)
		if err != nil {
			return nil, err
		}
		return func() {
			c.solution = solution
			if step.Kind == lesson.Prediction && c.tabs.Session().Scenario() == start {
				c.tabs.Session().Supply(solution.Before)
				c.tabs.Session().Pin(start)
			}
		}, nil
	})
}

// reveal explains a step from its solution, once that is known and the time has come.
func (c *Class) reveal() {
	step := c.Step()
	answer, isGiven := c.seat.AnswerTo(c.number)
	isDue := c.place.Stage == roll.Revealed || !c.IsLed() && isGiven
	if c.phase == Explaining || !isDue || c.solution == nil {
		return
	}
	c.phase = Explaining
	c.explanation = c.solution.Explanation
	if step.Kind == lesson.Room {
		return
	}
	c.explanation = c.verdict(answer, isGiven, c.solution.Unmet) + c.explanation
	if step.Kind != lesson.Prediction {
		return
	}
	if turned, err := study.With(c.tabs.Session().Scenario(), step.Knob, c.target()); err == nil && c.IsLeader() {
		c.tabs.Session().TurnTo(c.Exercise().Knob, turned)
	}
	c.showChart()
}

// IsResting reports whether a student who is led has yet to do anything with the step.
// Until they do, their screen needs no run of its own, so a reveal costs a large class nothing.
func (c *Class) IsResting() bool { return c.IsLed() && !c.IsLeader() && !c.isStirred }

// Stir notes that a key has been pressed.
func (c *Class) Stir() {
	if c.IsResting() && c.HasKnob() && !c.IsUnanswered() {
		c.isStirred = true
		c.showChart()
	}
}

// Attendance is the line that the projector always shows.
func (c *Class) Attendance() string {
	t := c.seat.Tally(c.number)
	line := fmt.Sprintf("%d joined", t.Present)
	if c.Step().IsQuestion() && !c.HasEnded() {
		line += fmt.Sprintf(", %d answered", t.Answered)
	}
	return line
}

// NextStage says what Advance would do for the lecturer.
func (c *Class) NextStage() string {
	stages := [...]string{"show the answers", "reveal", "next step"}
	if c.Step().Kind == lesson.Room {
		stages = [...]string{"show the room", "merge", "next step"}
	}
	return stages[c.place.Stage+roll.Revealed-c.lastStage()]
}
