package class

import (
	"errors"
	"fmt"
	"strconv"

	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
)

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
func (c *Class) Predict() error {
	step := c.Step()
	answer := roll.Answer{
		Choice: c.choice, Given: step.Choices[c.choice], Expected: step.Choices[step.Answer], IsRight: c.choice == step.Answer,
	}
	if err := c.seat.Give(c.number, answer); err != nil {
		return err
	}
	c.phase = c.afterAnswer()
	c.showChart()
	return nil
}

// Calculate takes a typed number as the student's answer.
func (c *Class) Calculate(typed string) error {
	x, err := c.Step().ReadAnswer(typed)
	switch {
	case c.phase != Predicting:
		return errors.New("that question has closed; press Esc")
	case err != nil:
		return err
	case c.solution == nil:
		return errors.New("the answer is still being worked out; press enter again in a moment")
	}
	answer := roll.Answer{Given: lesson.Figure(x), Expected: lesson.Figure(c.solution.Key.Value), IsRight: c.solution.IsRight(x)}
	if err = c.seat.Give(c.number, answer); err == nil {
		c.phase = Waiting
	}
	return err
}

func (c *Class) afterAnswer() Phase {
	if c.IsLed() || c.Step().Kind != lesson.Prediction {
		return Waiting
	}
	return Turning
}

func (c *Class) verdict(answer roll.Answer, isGiven bool, unmet []string) string {
	step := c.Step()
	var right string
	if step.Kind == lesson.Prediction {
		right = strconv.Quote(step.Choices[step.Answer])
	} else {
		right = format.Measure(c.solution.Key)
	}
	switch {
	case len(unmet) > 0:
		return "This run did not go as the lesson expects (" + unmet[0] + "), so read on with care. "
	case !isGiven:
		return "The answer is " + right + ". "
	case !answer.IsRight:
		return "Not quite: the answer is " + right + ". "
	case step.Kind == lesson.Calculation:
		return "Right: it is " + right + ". "
	}
	return "Right. "
}

// Score says how many answers were right, or is empty if nothing was asked.
func (c *Class) Score() string {
	right, asked, verb := 0, 0, "predicted"
	for i := range c.lesson.Steps {
		if answer, _ := c.seat.AnswerTo(i); answer.IsRight {
			right++
		}
		if c.lesson.Steps[i].IsQuestion() {
			asked++
		}
		if c.lesson.Steps[i].Kind == lesson.Calculation {
			verb = "got"
		}
	}
	if asked == 0 {
		return ""
	}
	return fmt.Sprintf(": you %s %d of %d", verb, right, asked)
}
