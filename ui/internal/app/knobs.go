package app

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/format"
)

// A knob is a key as a row of the screen.
type knob struct {
	param.Param
	// isPremium marks the headline knob that stands for both the premium and its loading.
	isPremium bool
}

// keys are those that the knob may set.
func (k knob) keys() []string {
	if k.isPremium && k.Key != scenarios.BookLoadingKey {
		return []string{scenarios.PremiumKey, scenarios.LoadingKey}
	}
	return []string{k.Key}
}

func (k knob) isLoading() bool { return k.isPremium && k.Key != scenarios.PremiumKey }

func (k knob) axisLabel() string {
	if k.isLoading() {
		return "Premium loading"
	}
	return k.Label
}

func (k knob) differsBetween(a, b *scenarios.Resolved) bool {
	return slices.ContainsFunc(k.keys(), func(key string) bool {
		inA, _ := a.Find(key)
		inB, _ := b.Find(key)
		return !inA.Get().Equal(inB.Get())
	})
}

// knobs returns the rows of the scenario panel.
func (a *App) knobs() (knobs []knob) {
	for _, k := range a.scenario.Knobs() {
		p, _ := a.scenario.Find(k.Key)
		p.Label = k.Label
		isPremium := slices.Contains([]string{scenarios.PremiumKey, scenarios.LoadingKey, scenarios.BookLoadingKey}, k.Key)
		knobs = append(knobs, knob{p, isPremium})
	}
	if a.class() != nil && !slices.ContainsFunc(knobs, func(k knob) bool { return k.Key == a.class().step().Knob }) {
		p, _ := a.scenario.Find(a.class().step().Knob)
		knobs = append([]knob{{Param: p}}, knobs...)
	}
	return knobs
}

func (a *App) moreRow() int { return len(a.scenario.Knobs()) }

// chosenKnob returns the knob that the arrows turn, if there is one.
func (a *App) chosenKnob() (knob, bool) { return a.screen.chosenKnob(a) }

// chosenMeasure returns the measure under the cursor, if there is one.
func (a *App) chosenMeasure() (sim.Quantity, bool) {
	row := a.cursor - a.moreRow() - 1
	if row < 0 || !a.isExploring() {
		return sim.Quantity{}, false
	}
	all := a.measures()
	return all[min(row, len(all)-1)], true
}

// turn takes as many of the steps as the other settings allow.
func (a *App) turn(steps int) {
	k, ok := a.chosenKnob()
	if !ok {
		return
	}
	err := a.turnBy(k, steps)
	for err != nil && steps*steps > 1 {
		steps -= cmp.Compare(steps, 0)
		err = a.turnBy(k, steps)
	}
	a.succeeded(err)
}

func (a *App) turnBy(k knob, steps int) error {
	from := a.scenario.CurrentValue(k.Key, a.shown.Result)
	changed, err := a.scenario.Turn(k.Key, steps, from)
	if err != nil {
		return err
	}
	if a.class() != nil {
		changed = a.stopAtTarget(changed, from)
	}
	return a.change(k, changed)
}

// enter types a value for a knob, opens the list of all keys, or makes a measure the one in focus.
func (a *App) enter() {
	k, isKnob := a.chosenKnob()
	if q, ok := a.chosenMeasure(); ok {
		a.measure = q.Key
		a.say("Goals, sweeps and the tornado are now about " + format.Lower(q.Label) + ".")
		return
	}
	if !isKnob {
		a.screen = cmp.Or(a.browser(), new(browser))
		return
	}
	hint := "Type " + k.Allowed() + "."
	switch {
	case k.isPremium:
		hint = "Type a loading such as 5%, or an amount such as £220."
	case k.Unit == sim.Share && k.Accepts == param.KindNumber:
		hint = "Type a percentage from " + format.Setting(param.NumberValue(k.Min), k.Unit) +
			" to " + format.Setting(param.NumberValue(k.Max), k.Unit) + ", ending in %."
	}
	initial := ""
	if v := k.Get(); v.Kind == param.KindText || v.Kind == param.KindPairs || v.Kind == param.KindList {
		initial = v.String()
	}
	a.ask(k.Label, initial, hint, func(typed string) error {
		if typed == initial {
			return nil
		}
		changed, err := a.scenario.Set(k.Key, typed)
		if k.isPremium {
			changed, err = a.scenario.SetPremium(typed)
		}
		if err != nil {
			return err
		}
		return a.change(k, changed)
	})
}

func (a *App) resetKnob() {
	if k, ok := a.chosenKnob(); ok {
		changed := a.scenario.Scenario
		for _, key := range k.keys() {
			changed = changed.Without(key)
		}
		s, err := changed.Resolve()
		if err == nil {
			s, err = a.admit(s)
		}
		if a.succeeded(err) {
			a.beginTurn(k)
			a.adopt(s)
		}
	}
}

// knobValue is what a knob shows. The premium shows the money as well as the loading.
func (a *App) knobValue(k knob) string {
	value := format.Setting(k.Get(), k.Unit)
	if !k.isLoading() {
		return cmp.Or(value, "none")
	}
	if k.Get().Number >= 0 {
		value = "+" + value
	}
	rule := "base"
	if k.Key == scenarios.BookLoadingKey {
		rule = "book"
	} else if premium, ok := a.scenario.Find(scenarios.PremiumKey); ok && premium.Get().Kind == param.KindWord {
		rule = map[string]string{"fair": "fair", "break-even": "even", "profit-test": "test"}[premium.Get().Text]
	}
	if a.shown.Result == nil {
		return rule + value
	}
	return fmt.Sprintf("%s (%s%s)", format.Short(a.shown.Measure("premium").Value, sim.Money), rule, value)
}

// drawKnob draws a row: the label on the left and the value on the right, between arrows if it is chosen.
func (a *App) drawKnob(c canvas.Canvas, k knob, chosen bool) {
	value := a.knobValue(k)
	ink := canvas.Plain
	if k.Idle != "" {
		ink = canvas.Faint
	}
	if chosen {
		value = "◂ " + value + " ▸"
		ink = canvas.Chosen
		c.Fill(0, 0, c.Width, 1, ' ', ink)
		c.Set(0, 0, '▸', ink)
	} else if k.Idle != "" {
		value = "(" + value + ") "
	} else {
		value += " "
	}
	room := max(c.Width-c.Measure(k.Label)-2, c.Width*3/5)
	start := c.Width - room + c.Part(c.Width-room, 0, room, 1).Right(0, value, ink)
	c.Part(1, 0, start-2, 1).Text(0, 0, k.Label, ink)
}

// explainKnob is the line of help for a knob, or the reason why it has no effect.
func explainKnob(k knob) string {
	if k.Idle != "" {
		return k.Label + " has no effect: " + k.Idle + "."
	}
	return k.Help
}
