package scenarios

import (
	"slices"
	"strconv"

	"ruinlab/sim/param"
)

// An alias is a second key for a number, in the unit that people say it in. It can
// be set and found like any key, but only the key that it is of is stored and written.
type alias struct {
	param.Param
	of                   string
	toStored, fromStored func(float64) float64
}

func (k *kind) alias(key string) (alias, bool) {
	i := slices.IndexFunc(k.aliases, func(a alias) bool { return a.Key == key })
	if i < 0 {
		return alias{}, false
	}
	return k.aliases[i], true
}

// stored returns the key and the value under which a setting is kept.
func (k *kind) stored(key string, value param.Value) (string, param.Value) {
	if a, isAlias := k.alias(key); isAlias {
		return a.of, param.NumberValue(asTyped(a.toStored(value.Number)))
	}
	return key, value
}

// over returns the alias with the value of the parameter that it is of.
func (a alias) over(stored param.Param) param.Param {
	p := unbound(a.Param)
	p.Get = func() param.Value { return param.NumberValue(asTyped(a.fromStored(stored.Get().Number))) }
	p.Idle = stored.Idle
	return p
}

// asTyped drops the rounding error of a conversion.
func asTyped(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 13, 64), 64)
	return x
}
