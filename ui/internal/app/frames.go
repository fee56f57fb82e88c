package app

import (
	"ruinlab/ui/internal/figure"
	"slices"
)

// A heldFrame keeps a chart's axes still while a knob turns.
type heldFrame struct {
	figure.Frame
	// isSettled is false while the frame follows a first run, until that ends or a knob is turned.
	isSettled bool
	// refitted is shown until the next key.
	refitted bool
}

// holdFrames gives each chart a frame, and moves one only if a finished picture cannot be read in it.
func (t *tab) holdFrames() {
	isComplete := t.isComplete()
	for i := range t.figures {
		f := &t.figures[i]
		held := t.frames[f.Key]
		switch {
		case held == nil || !held.isSettled || !held.Suits(f):
			t.frames[f.Key] = &heldFrame{Frame: figure.FrameOf(f), isSettled: isComplete}
		case isComplete:
			held.moveTo(held.Mended(f))
		}
	}
}

// frameFor returns the frame in which a chart is seen. That of a slow run is mended as its paths come in,
// but only for show, so that the finished picture does not depend on the machine's speed.
func (t *tab) frameFor(f *figure.Figure) (seen heldFrame, isHeld bool) {
	held, isHeld := t.frames[f.Key]
	if !isHeld {
		return seen, false
	}
	seen = *held
	if t.isRunningLong() {
		seen.moveTo(seen.Mended(f))
	}
	return seen, true
}

func (t *tab) settleFrames() {
	for _, held := range t.frames {
		held.isSettled = true
	}
}

// fitUnseen keeps the frames of charts that are off the screen fitted, as nobody has seen their axes.
func (a *App) fitUnseen() {
	panes := a.visiblePanes()
	for i := range a.figures {
		f := &a.figures[i]
		if held := a.frames[f.Key]; held != nil && !slices.ContainsFunc(panes, func(p pane) bool { return p.figure == f }) {
			*held = heldFrame{Frame: figure.FrameOf(f), isSettled: a.isComplete()}
		}
	}
}

func (h *heldFrame) moveTo(frame figure.Frame) {
	h.refitted = h.refitted || h.Differs(frame)
	h.Frame = frame
}

// refit fits every frame to its chart as it now is.
func (t *tab) refit() {
	for i := range t.figures {
		if held := t.frames[t.figures[i].Key]; held != nil {
			held.moveTo(figure.FrameOf(&t.figures[i]))
		}
	}
}

func (a *App) refitOnKey() {
	a.refit()
	if k, ok := a.followedKnob(); ok {
		a.followJob.stop()
		delete(a.ranges, k.Key)
	}
	a.say("The axes are refitted to this scenario.")
}

func (t *tab) forgetRefits() {
	for _, held := range t.frames {
		held.refitted = false
	}
	for _, r := range t.ranges {
		r.hasMoved = false
	}
}
