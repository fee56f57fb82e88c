package app

import (
	"ruinlab/ui/internal/figure"
	"slices"
)

// A heldFrame keeps a chart's axes still while a knob turns.
type heldFrame struct {
	figure.Frame
	// isSettled is false while the frame is still fitted to a first run that is under way.
	isSettled bool
	// refitted is shown until the next key.
	refitted bool
}

// holdFrames gives each chart a frame, and moves one only if a settled picture cannot be read in it.
func (t *tab) holdFrames(isSettled bool) {
	for i := range t.figures {
		f := &t.figures[i]
		held := t.frames[f.Key]
		switch {
		case held == nil || !held.isSettled || !held.Suits(f):
			t.frames[f.Key] = &heldFrame{Frame: figure.FrameOf(f), isSettled: isSettled}
		case isSettled:
			held.moveTo(held.Mended(f))
		}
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
