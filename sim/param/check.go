package param

import (
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
)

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
	last := len(forms) - 1
	if last > 0 {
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
	case v.Kind == KindNumber && p.looksLikePercentage(v.Number):
		return sim.Invalid(p.Key, "%s is not allowed; use %s, or write %s%%", v, p.Allowed(), v)
	case v.Kind == KindNumber:
		return sim.Invalid(p.Key, "%s is not allowed; use %s", v, p.Allowed())
	}
	return sim.Invalid(p.Key, "%.60q is not allowed; use %s", v.String(), p.Allowed())
}

// looksLikePercentage reports whether x would be allowed if it had a per cent sign.
func (p Param) looksLikePercentage(x float64) bool {
	isFraction := p.Unit == sim.Share || p.Unit == sim.Probability
	return isFraction && x > 1 && p.inRange(x/100)
}

func (p Param) inRange(x float64) bool {
	return x >= p.Min && x <= p.Max && (!p.Whole || x == math.Trunc(x))
}

// CheckAll checks the present value of each parameter.
func CheckAll(params []Param) error {
	for _, p := range params {
		if p.Get == nil {
			return sim.Invalid(p.Key, "the parameter is bound to no field")
		}
		if err := p.Check(p.Get()); err != nil {
			return err
		}
	}
	return nil
}
