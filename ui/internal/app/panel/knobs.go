package panel

import (
	"cmp"
	"fmt"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// KnobValue is what a knob shows. The premium shows the money as well as the loading.
func KnobValue(s *session.Session, k session.Knob) string {
	value := format.Choice(k.Param, k.Get())
	if !k.IsLoading() {
		return cmp.Or(value, "none")
	}
	if k.Get().Number >= 0 {
		value = "+" + value
	}
	rule := "base"
	if k.Key == scenarios.BookLoadingKey {
		rule = "book"
	} else if premium, ok := s.Scenario().Find(scenarios.PremiumKey); ok && premium.Get().Kind == param.KindWord {
		rule = map[string]string{"fair": "fair", "break-even": "break-even", "profit-test": "test"}[premium.Get().Text]
	}
	if s.Shown().Result == nil {
		return rule + value
	}
	return fmt.Sprintf("%s (%s%s)", format.Short(s.Shown().Measure("premium").Value, sim.Money), rule, value)
}

// drawKnob draws a row: the label on the left and the value on the right, between arrows if it is chosen.
func drawKnob(c canvas.Canvas, s *session.Session, k session.Knob, chosen bool) {
	value := KnobValue(s, k)
	ink := canvas.Plain
	if k.Idle != "" {
		ink = canvas.Faint
	}
	if chosen {
		value = "◂ " + value + " ▸"
		if c.Measure(k.Label+value)+2 > c.Width {
			value = strings.NewReplacer("◂ ", "◂", " ▸", "▸").Replace(value)
		}
		ink = canvas.Chosen
		widget.DrawRow(c, "", "", true)
	} else if k.Idle != "" {
		value = "(" + value + ") "
	} else {
		value += " "
	}
	room := max(c.Width-c.Measure(k.Label)-2, c.Width*3/5)
	start := c.Width - room + c.Part(c.Width-room, 0, room, 1).Right(0, value, ink)
	c.Part(1, 0, start-2, 1).Text(0, 0, k.Label, ink)
}

// Explain is the line of help for a knob, or the reason why it has no effect.
func Explain(k session.Knob) string {
	if k.Idle != "" {
		return k.Label + " has no effect: " + k.Idle + "."
	}
	return k.Help
}
