package scenarios

import (
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// interpret turns a value as it was written into a kind that the parameter
// accepts. What it cannot interpret it leaves for Check to refuse.
func interpret(p param.Param, v param.Value) param.Value {
	accepts := func(kind param.Kind) bool { return p.Accepts&kind != 0 }
	switch {
	case v.Kind == param.KindNumber && accepts(param.KindList):
		return param.Value{Kind: param.KindList, List: []float64{v.Number}}
	case v.Kind == param.KindNumber && p.Accepts == param.KindText:
		return param.Value{Kind: param.KindText, Text: v.String()}
	case v.Kind == param.KindPairs && accepts(param.KindNumber):
		return numericPairs(v)
	case v.Kind != param.KindText:
		return v
	}
	typed := text.Trim(v.Text)
	if p.Accepts != param.KindText {
		typed = strings.Trim(typed, `"'`)
	}
	folded := text.Fold(typed)
	for _, word := range p.Words {
		if text.Fold(word) == folded || text.Fold(p.Phrase(word)) == folded {
			return param.WordValue(word)
		}
	}
	x, isNumber := typedNumber(p, typed)
	looksLikePairs := strings.ContainsAny(typed, ":=") || typed == "" && p.Accepts == param.KindPairs
	switch flag, isFlag := flagWords[folded]; {
	case isFlag && accepts(param.KindFlag):
		return param.Value{Kind: param.KindFlag, Flag: flag}
	case isNumber && accepts(param.KindNumber):
		return param.NumberValue(x)
	case accepts(param.KindList):
		return typedList(p, typed)
	case accepts(param.KindPairs) && looksLikePairs:
		return interpret(p, typedPairs(typed))
	}
	return param.Value{Kind: param.KindText, Text: typed}
}

var flagWords = map[string]bool{"true": true, "yes": true, "on": true, "1": true, "false": false, "no": false, "off": false, "0": false}

func typedNumber(p param.Param, typed string) (float64, bool) {
	x, percent, ok := number.Typed(typed)
	takesPercent := p.Unit == sim.Share || p.Unit == sim.Probability || p.Unit == sim.Plain
	return x, ok && (!percent || takesPercent)
}

// Number reads a number as it is typed, such as 10,000, 10k, £220 or 5%.
func Number(typed string) (float64, bool) {
	x, _, ok := number.Typed(typed)
	return x, ok
}

func typedList(p param.Param, typed string) param.Value {
	list := param.Value{Kind: param.KindList}
	for _, item := range strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune("[],; ", r) }) {
		x, ok := typedNumber(p, item)
		if !ok {
			return param.Value{Kind: param.KindText, Text: typed}
		}
		list.List = append(list.List, x)
	}
	return list
}

func typedPairs(typed string) param.Value {
	typed = strings.Trim(typed, "{} ")
	if pairs, ok := tabular.ReadPairs(typed); ok {
		return param.Value{Kind: param.KindPairs, Pairs: pairs}
	}
	return param.Value{Kind: param.KindWord, Text: typed}
}

// numericPairs respells a tariff's amounts, such as £1,281.40, as plain numbers.
func numericPairs(v param.Value) param.Value {
	plain := param.Value{Kind: param.KindPairs}
	for _, pair := range v.Pairs {
		if x, ok := Number(pair.Value); ok {
			pair.Value = param.NumberValue(x).String()
		}
		plain.Pairs = append(plain.Pairs, pair)
	}
	return plain
}
