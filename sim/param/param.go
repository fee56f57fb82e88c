// Package param declares a model's inputs. Each is declared once, bound to
// its field, and the knobs, scenario files, validation, sweeps and reference
// page all follow from that declaration.
package param

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/sim"
)

// MaxList is the most numbers that a list may hold.
const MaxList = 100

// A Param declares one input and reads and writes its field.
type Param struct {
	sim.Quantity
	Accepts Kind
	// Min and Max bound a number, or each number of a list.
	Min, Max float64
	// Step is one turn of the knob. Zero steps through 1, 2, 5, 10, 20 and so on.
	Step  float64
	Whole bool
	Words []string
	// Idle says why the parameter has no effect under the present settings.
	Idle string

	Get func() Value
	// Set stores a value that has passed Check.
	Set func(Value)
}

// Number declares a parameter held in a float64.
func Number(key, label string, field *float64) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindNumber,
		Get: func() Value { return NumberValue(*field) },
		Set: func(v Value) { *field = v.Number },
	}
}

// Whole declares a parameter held in an int.
func Whole(key, label string, field *int) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindNumber, Whole: true,
		Get: func() Value { return NumberValue(float64(*field)) },
		Set: func(v Value) { *field = int(v.Number) },
	}
}

// Flag declares a parameter that is on or off.
func Flag(key, label string, field *bool) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindFlag,
		Get: func() Value { return Value{Kind: KindFlag, Flag: *field} },
		Set: func(v Value) { *field = v.Flag },
	}
}

// Choice declares a parameter that is one of the given words.
func Choice[W ~string](key, label string, field *W, words ...W) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindWord, Words: asStrings(words),
		Get: func() Value { return WordValue(string(*field)) },
		Set: func(v Value) { *field = W(v.Text) },
	}
}

// NumberOrChoice declares a parameter that is a word or, while *word is empty, a number.
func NumberOrChoice[W ~string](key, label string, number *float64, word *W, words ...W) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindNumber | KindWord, Words: asStrings(words),
		Get: func() Value {
			if *word == "" {
				return NumberValue(*number)
			}
			return WordValue(string(*word))
		},
		Set: func(v Value) { *number, *word = v.Number, W(v.Text) },
	}
}

// List declares a parameter that is a list of numbers.
func List(key, label string, field *[]float64) Param {
	return Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: KindList,
		Get: func() Value { return Value{Kind: KindList, List: *field} },
		Set: func(v Value) { *field = v.List },
	}
}

func asStrings[W ~string](words []W) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return texts
}

// In gives the parameter its unit, range and step.
func (p Param) In(unit sim.Unit, low, high, step float64) Param {
	p.Unit, p.Min, p.Max, p.Step = unit, low, high, step
	return p
}

// Says gives the parameter its line of help.
func (p Param) Says(help string) Param {
	p.Help = help
	return p
}

// IdleIf records why the parameter has no effect, if that is so. The first reason stands.
func (p Param) IdleIf(idle bool, why string) Param {
	if idle && p.Idle == "" {
		p.Idle = why
	}
	return p
}

// Then makes Set call after, for a parameter that presets others.
func (p Param) Then(after func()) Param {
	set := p.Set
	p.Set = func(v Value) {
		set(v)
		after()
	}
	return p
}

// Allowed describes the values that the parameter takes.
func (p Param) Allowed() string {
	var forms []string
	span := " from " + grouped(p.Min) + " to " + grouped(p.Max)
	switch {
	case p.Accepts&KindNumber != 0 && p.Whole:
		forms = append(forms, "a whole number"+span)
	case p.Accepts&KindNumber != 0:
		forms = append(forms, "a number"+span)
	case p.Accepts&KindList != 0:
		forms = append(forms, "a list of numbers"+span)
	case p.Accepts&KindFlag != 0:
		forms = append(forms, "true", "false")
	}
	for _, word := range p.Words {
		forms = append(forms, `"`+word+`"`)
	}
	if p.Accepts&KindPairs != 0 {
		forms = append(forms, "NAME:VALUE pairs")
	}
	if p.Accepts&KindText != 0 {
		forms = append(forms, "text")
	}
	if last := len(forms) - 1; last > 0 {
		return strings.Join(forms[:last], ", ") + " or " + forms[last]
	}
	return strings.Join(forms, "")
}

// Check returns a *sim.InputError, naming the key and what it allows, if v cannot be used.
func (p Param) Check(v Value) error {
	ok := p.Accepts&v.Kind != 0
	switch v.Kind {
	case KindNumber:
		ok = ok && p.inRange(v.Number)
	case KindWord:
		ok = ok && slices.Contains(p.Words, v.Text)
	case KindList:
		ok = ok && len(v.List) > 0 && len(v.List) <= MaxList &&
			!slices.ContainsFunc(v.List, func(x float64) bool { return !p.inRange(x) })
	}
	switch {
	case ok:
		return nil
	case v.Kind == KindNumber && (p.Unit == sim.Share || p.Unit == sim.Probability) && v.Number > 1 && p.inRange(v.Number/100):
		return sim.Invalid(p.Key, "%s is not allowed; use %s, or write %s%%", v, p.Allowed(), v)
	case v.Kind == KindNumber:
		return sim.Invalid(p.Key, "%s is not allowed; use %s", v, p.Allowed())
	}
	return sim.Invalid(p.Key, "%.60q is not allowed; use %s", v.String(), p.Allowed())
}

func (p Param) inRange(x float64) bool {
	return x >= p.Min && x <= p.Max && (!p.Whole || x == math.Trunc(x))
}

// CheckAll checks the present value of each parameter.
func CheckAll(params []Param) error {
	for _, p := range params {
		if err := p.Check(p.Get()); err != nil {
			return err
		}
	}
	return nil
}

// InBlock returns a key as it is written for a block, numbered from 1:
// "portfolio.size" becomes "blocks.2.size". Block 0 is the short form itself.
func InBlock(block int, key string) string {
	if block == 0 {
		return key
	}
	return "blocks." + strconv.Itoa(block) + "." + strings.TrimPrefix(strings.TrimPrefix(key, "portfolio."), "policy.")
}

// Within renames the short form's parameters for a block.
func Within(block int, params []Param) []Param {
	for i := range params {
		p := &params[i]
		p.Key = InBlock(block, p.Key)
		p.Label = "Block " + strconv.Itoa(block) + ": " + strings.TrimPrefix(strings.ToLower(p.Label[:1])+p.Label[1:], "portfolio ")
	}
	return params
}

// AllIdleIf applies IdleIf to each parameter.
func AllIdleIf(idle bool, why string, params ...Param) []Param {
	for i := range params {
		params[i] = params[i].IdleIf(idle, why)
	}
	return params
}
