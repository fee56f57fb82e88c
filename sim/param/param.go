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
	// Phrases, if given, are how each of the Words reads to a person.
	Phrases []string
	// ZeroMeans, if given, is how the number 0 reads, where that stands for no limit.
	ZeroMeans string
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

// Either declares a choice of two words, of which the second sets the field.
func Either(key, label string, field *bool, off, on string) Param {
	p := Choice(key, label, new(string), off, on)
	p.Get = func() Value {
		if *field {
			return WordValue(on)
		}
		return WordValue(off)
	}
	p.Set = func(v Value) { *field = v.Text == on }
	return p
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
		Set: func(v Value) {
			*number = v.Number
			*word = W(v.Text)
		},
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
	p.Unit = unit
	p.Min = low
	p.Max = high
	p.Step = step
	return p
}

// Reads gives each of the parameter's words a phrase, in their order.
func (p Param) Reads(phrases ...string) Param {
	p.Phrases = phrases
	return p
}

// Phrase returns how one of the parameter's words reads, which may be as it is spelt.
func (p Param) Phrase(word string) string {
	if i := slices.Index(p.Words, word); i >= 0 && i < len(p.Phrases) {
		return p.Phrases[i]
	}
	return word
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
		initial := min(len(p.Label), 1)
		label := strings.ToLower(p.Label[:initial]) + p.Label[initial:]
		p.Label = "Block " + strconv.Itoa(block) + ": " + strings.TrimPrefix(label, "portfolio ")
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

// IdleWarning says why a setting of the parameter has no effect.
func (p Param) IdleWarning() sim.Note {
	return sim.Warning(p.Key, "%s has no effect: %s.", p.Key, p.Idle)
}

// Ladder returns 1, 2 and 5 times each power of ten up to Max, from 1 or from a positive Min below it.
// A number with no Step turns by these.
func (p Param) Ladder() (rungs []float64) {
	power := 0
	if p.Min > 0 && p.Min < 1 {
		power = int(math.Floor(math.Log10(p.Min)))
	}
	for ; math.Pow10(power) <= min(p.Max, math.MaxInt64); power++ {
		rungs = append(rungs, math.Pow10(power), math.Pow10(power+1)/5, math.Pow10(power+1)/2)
	}
	return rungs
}
