package class

import (
	"fmt"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/chart"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
	"ruinlab/ui/internal/room"
)

// Rows is the height that the lesson's text wants, with its frame, in a window of some width.
func (c *Class) Rows(theme *canvas.Theme, width int) int {
	const fewestLines = 5
	lines, _ := c.lines(theme, width-4)
	return max(len(lines), fewestLines) + 2
}

const waiting = " Wait for the lecturer."

// lines is the text, and the line of the chosen answer, or -1.
func (c *Class) lines(theme *canvas.Theme, width int) (lines []string, chosen int) {
	wrap := func(paragraphs ...string) []string {
		return format.Wrap(theme.Spell(strings.TrimSpace(strings.Join(paragraphs, "\n\n"))), width)
	}
	step := c.Step()
	answer, _ := c.seat.AnswerTo(c.number)
	switch {
	case c.HasEnded():
		return wrap("That was the last step. The knobs are now the students' own. Press q to close the class."), -1
	case step.Kind == lesson.Text:
		return wrap(step.Ask), -1
	case step.Kind == lesson.Room:
		return wrap(c.roomWords()), -1
	case step.Kind == lesson.Calculation && c.phase == Explaining:
		return wrap(step.Ask, c.explanation, c.marks()), -1
	case step.Kind == lesson.Calculation && c.phase == Predicting:
		return wrap(step.Ask, step.Marking(), c.marks()), -1
	case c.phase == Waiting:
		return wrap(step.Ask, "Your answer is in: "+answer.Given+"."+waiting), -1
	case c.phase == Turning:
		return wrap("You predict: " + format.Lower(step.Choices[c.choice]) + ".\n\n" + c.instruction()), -1
	case c.phase == Explaining && !c.IsLeader():
		return wrap(c.explanation), -1
	case c.phase == Explaining:
		return append(wrap(c.explanation), c.choices(width)...), -1
	}
	lines, chosen = wrap(step.Ask), -1
	if !c.IsLeader() {
		chosen = len(lines) + c.choice
	}
	return append(lines, c.choices(width)...), chosen
}

func (c *Class) showsTally() bool { return c.IsLeader() && c.place.Stage > roll.Asking }

// choices have their votes beside them, once the lecturer shows those.
func (c *Class) choices(width int) (lines []string) {
	tally := c.seat.Tally(c.number)
	for i, choice := range c.Step().Choices {
		votes := ""
		if c.showsTally() {
			share := float64(tally.ByChoice[i]) / float64(max(tally.Answered, 1))
			votes = fmt.Sprintf("%s %3d  ", format.Bar(share, width/4), tally.ByChoice[i])
		}
		lines = append(lines, fmt.Sprintf(" %d  %s%s", i+1, votes, choice))
	}
	return lines
}

func (c *Class) marks() string {
	if tally := c.seat.Tally(c.number); c.showsTally() {
		return fmt.Sprintf("%d of %d answers are right.", tally.Right, tally.Answered)
	}
	return ""
}

func (c *Class) instruction() string {
	if c.IsAtTarget() {
		return "That is the value. Simulating…"
	}
	k := c.Exercise().Knob
	if k.Key == scenarios.LoadingKey {
		k.Label = "Premium loading"
	}
	return fmt.Sprintf("Now turn %q from %s to %s with the arrow keys. The chart keeps the start, marked as pinned.",
		k.Label, format.Choice(k.Param, k.Get()), format.Choice(k.Param, c.target()))
}

// room is of every student who has joined or, where each goes at their own pace, of this one alone.
func (c *Class) room() room.Room {
	if !c.IsLed() {
		return c.solution.Deal.For(1)
	}
	return c.solution.Deal.For(c.seat.Tally(c.number).Joined)
}

func (c *Class) member() int {
	if !c.IsLed() {
		return 0
	}
	return room.MemberAt(c.seat.Number())
}

func (c *Class) roomWords() string {
	if c.solution == nil {
		return c.Step().Ask + "\n\nDealing…"
	}
	own := ""
	if deal := c.solution.Deal; !c.IsLeader() {
		own = deal.Progress(c.member(), c.shownYear()) + " "
	}
	switch c.place.Stage {
	case roll.Asking:
		return c.Step().Ask + "\n\n" + own
	case roll.Showing:
		return own + c.room().Outcomes()
	}
	return c.room().Merger() + " " + c.explanation
}

func (c *Class) shownYear() int {
	if c.place.Stage > roll.Asking {
		return c.solution.Deal.Years()
	}
	return c.year
}

// IsPlaying reports whether a student's future has years still to pass.
func (c *Class) IsPlaying() bool {
	return c.Step().Kind == lesson.Room && c.solution != nil && !c.IsLeader() && c.shownYear() < c.solution.Deal.Years()
}

// Tick lets one pass.
func (c *Class) Tick() {
	if c.IsPlaying() {
		c.year++
	}
}

// roomFigure is absent on the projector until the students have seen their own.
func (c *Class) roomFigure() (f figure.Figure, isShown bool) {
	switch {
	case c.Step().Kind != lesson.Room || c.solution == nil || c.HasEnded() || c.IsLeader() && c.place.Stage == roll.Asking:
		return f, false
	case c.place.Stage == roll.Asking:
		return figure.OfFuture(c.solution.Deal.Result, figure.Earlier{}, c.member(), c.year), true
	}
	return c.room().Figure(c.place.Stage == roll.Revealed), true
}

// Scroll moves text that is too long for its place.
func (c *Class) Scroll(lines int) { c.scrolled = max(c.scrolled+lines, 0) }

// Draw fills the canvas with the lesson's text, framed, under any chart of the room.
func (c *Class) Draw(on canvas.Canvas) {
	const fewestChartRows = 6
	if f, isShown := c.roomFigure(); isShown {
		rows := max(on.Height-c.Rows(on.Theme, on.Width), fewestChartRows)
		chart.Draw(on.Part(0, 0, on.Width, rows), &f)
		on = on.Part(0, rows, on.Width, on.Height-rows)
	}
	inside := on.Frame(fmt.Sprintf("%s: step %d of %d", c.lesson.Title, c.number+1, len(c.lesson.Steps)))
	lines, chosen := c.lines(on.Theme, inside.Width-2)
	first := max(min(c.scrolled, len(lines)-inside.Height), 0)
	for y, line := range lines[first:] {
		widget.DrawRow(inside.Part(0, y, inside.Width, 1), "", "", first+y == chosen)
		inside.Text(1, y, line, widget.ChosenOr(canvas.Plain, first+y == chosen))
	}
	if first+inside.Height < len(lines) {
		on.Part(0, on.Height-1, on.Width-1, 1).Right(0, " ▼ page down ", canvas.Faint)
	}
}
