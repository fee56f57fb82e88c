package panel

import (
	"slices"

	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
)

// A Request is what the mouse has asked of the panel. The zero value is nothing.
type Request struct {
	// Chose is set if the cursor was put on a row, and Steps is how far to turn the knob there.
	Chose bool
	Steps int
	// More asks for the list of all keys, and AllResults for that of the other results.
	More, AllResults bool
}

// Point chooses the row under the pointer. The wheel turns a knob, and so does a click on its arrows.
func (p *Panel) Point(theme *canvas.Theme, area widget.Area, v View, at widget.Pointer) Request {
	l := p.layOut(v, area.Width, area.Height)
	row := at.Y - area.Y - 1
	knob, result := l.firstKnob+row, row-l.rule-1
	isAmongKnobs, isClick := row >= 0 && row < l.knobRows, at.Wheel == 0
	switch {
	case isAmongKnobs && knob == p.moreRow():
		return Request{More: isClick}
	case isAmongKnobs && knob == l.chosenKnob && isClick:
		return Request{Chose: true, Steps: p.arrowAt(theme, area.X+area.Width-2-at.X)}
	case isAmongKnobs:
		p.cursor = knob
		return Request{Chose: true, Steps: at.Wheel}
	case result >= 0 && result < len(l.results) && isClick:
		p.cursor = p.moreRow() + 1 + slices.Index(p.measures(v), l.results[result].Quantity)
		return Request{Chose: true}
	}
	return Request{AllResults: result >= 0 && (at.Wheel < 0 || isClick && row == area.Height-2)}
}

// arrowAt returns the direction of the chosen knob's arrow that is so many cells from the right, or 0.
func (p *Panel) arrowAt(theme *canvas.Theme, fromRight int) int {
	k, _ := p.Knob()
	width := len([]rune(theme.Spell(KnobValue(p.session, k))))
	switch {
	case fromRight <= 1:
		return 1
	case fromRight >= width+2 && fromRight <= width+4:
		return -1
	}
	return 0
}
