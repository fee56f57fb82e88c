package app

import (
	"cmp"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// followedKnob is the one whose range is drawn. A student who is making a prediction is not shown the answer.
func (a *App) followedKnob() session.Knob {
	if k, ok := a.screen.chosenKnob(a); ok {
		a.followed[a.tab()] = k
	}
	if c := a.class(); c != nil && (c.IsUnanswered() || c.IsResting() || !c.HasKnob()) {
		return session.Knob{}
	}
	return a.followed[a.tab()]
}

// withKnob does something to the chosen knob, or asks for one.
func (a *App) withKnob(do func(session.Knob)) {
	if k, ok := a.screen.chosenKnob(a); ok {
		do(k)
		return
	}
	a.desk.Say("Choose a knob first.")
}

// change adopts a change to one key, or says that it is none. Files are read in the background.
func (a *App) change(k session.Knob, changed scenarios.Scenario, ifSame string) error {
	if scenarios.ReadsFiles(k.Key) && !a.session().Limits().Guest && !changed.DiffersOnlyIn(a.session().Scenario().Scenario) {
		a.opener.Reread(changed)
		return nil
	}
	differs, err := a.session().Change(k, changed)
	if err == nil && !differs {
		a.desk.Say(k.Label + " " + ifSame + ".")
	}
	return err
}

// turn takes as many of the steps as the other settings allow.
func (a *App) turn(steps int) {
	a.withKnob(func(k session.Knob) {
		err := a.turnBy(k, steps)
		for err != nil && steps*steps > 1 {
			steps -= cmp.Compare(steps, 0)
			err = a.turnBy(k, steps)
		}
		a.desk.Succeeded(err)
	})
}

func (a *App) turnBy(k session.Knob, steps int) error {
	from := a.session().Number(k)
	changed, err := a.session().Scenario().Turn(k.Key, steps, from)
	if err != nil {
		return err
	}
	if c := a.class(); c != nil && !c.IsLed() {
		changed = c.StopAtTarget(changed, from)
	}
	return a.change(k, changed, "goes no further that way")
}

// enter types a value for a knob, makes a measure the one in focus, or opens a list.
func (a *App) enter() {
	k, isKnob := a.screen.chosenKnob(a)
	q, isMeasure := a.tab().Panel.Measure()
	switch {
	case isKnob:
		a.askForValue(k)
	case a.screen != exploring{}:
		a.desk.Say("Choose a knob first.")
	case isMeasure:
		a.focusOn(q)
	case a.tab().Panel.IsOnAllResults():
		a.listResults()
	default:
		a.listKeys()
	}
}

func (a *App) focusOn(q sim.Quantity) {
	a.session().SetFocus(q.Key)
	a.desk.Say("Goals, sweeps and the tornado are now about " + format.Lower(q.Label) + ".")
}

func (a *App) askForValue(k session.Knob) {
	hint := "Type " + k.Allowed() + "."
	switch {
	case k.IsPremium:
		hint = "Type a loading such as 5%, or an amount such as £220."
	case k.Accepts == param.KindWord:
		var phrases []string
		for _, word := range k.Words {
			phrases = append(phrases, k.Phrase(word))
		}
		hint = "Type one of: " + strings.Join(phrases, ", ") + "."
	case k.Unit == sim.Share && k.Accepts == param.KindNumber:
		hint = "Type a percentage from " + format.Setting(param.NumberValue(k.Min), k.Unit) +
			" to " + format.Setting(param.NumberValue(k.Max), k.Unit) + ", ending in %."
	}
	initial := ""
	if v := k.Get(); v.Kind == param.KindText || v.Kind == param.KindPairs || v.Kind == param.KindList {
		initial = v.String()
	}
	a.desk.Ask(k.Label, initial, hint, func(typed string) error {
		if typed == initial {
			return nil
		}
		scenario := a.session().Scenario()
		changed, err := scenario.Set(k.Key, typed)
		if k.IsPremium {
			changed, err = scenario.SetPremium(typed)
		}
		if err != nil {
			return err
		}
		return a.change(k, changed, "has that value already")
	})
}

func (a *App) reset(k session.Knob) {
	changed, err := a.session().AsOpened(k)
	if err == nil {
		err = a.change(k, changed, "is already as it was when the scenario was opened")
	}
	a.desk.Succeeded(err)
}
