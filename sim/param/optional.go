package param

// An Optional is a number that may be left out, as its zero value is. It lets a
// struct gain an input for which 0 is a real setting, and still mean what it did.
type Optional struct {
	number  float64
	isGiven bool
}

// Given returns a number that is not left out.
func Given(number float64) Optional { return Optional{number, true} }

// Or returns the number or, if it is left out, the standard one.
func (o Optional) Or(standard float64) float64 {
	if o.isGiven {
		return o.number
	}
	return standard
}

// Param declares a number that has the given value while it is left out: its default, or a word for that.
func (o *Optional) Param(key, label string, leftOut Value) Param {
	p := Number(key, label, &o.number)
	if leftOut.Kind == KindWord {
		p.Accepts |= KindWord
		p.Words = []string{leftOut.Text}
	}
	p.Get = func() Value {
		if o.isGiven {
			return NumberValue(o.number)
		}
		return leftOut
	}
	p.Set = func(v Value) { *o = Optional{v.Number, v.Kind == KindNumber} }
	return p
}
