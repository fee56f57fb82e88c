package scenarios

import (
	"cmp"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const currencyKey, defaultCurrency = "currency", "£"

// A symbol holds nothing that a terminal, a spreadsheet or a picture could take for a command, or a reader for part of the number.
var currencySymbol = text.Pattern(`^[\pL\p{Sc}][\pL\p{Sc}./]{0,3}$`)

func checkCurrency(key string, v param.Value) error {
	if key != currencyKey || currencySymbol().MatchString(v.Text) {
		return nil
	}
	return sim.Invalid(key, "%.20q is not a currency's symbol; use up to four letters or signs, such as $, €, kr or CHF", v.Text)
}

// Currency returns the symbol that amounts are written with.
func (s Scenario) Currency() string {
	return cmp.Or(s.settings[currencyKey].value.Text, defaultCurrency)
}

// Number is the package's Number, but also takes an amount in the scenario's own currency.
func (s Scenario) Number(typed string) (float64, bool) { return Number(s.withoutCurrency(typed)) }

// withoutCurrency drops the symbol from an amount. What is a number as it stands is left, as a symbol may be K or m.
func (s Scenario) withoutCurrency(typed string) string {
	if _, isNumber := Number(typed); isNumber {
		return typed
	}
	bare := strings.Replace(typed, s.Currency(), "", 1)
	digits := strings.TrimLeft(typed, "+- ")
	isAtAnEnd := strings.HasPrefix(digits, s.Currency()) || strings.HasSuffix(strings.TrimSpace(digits), s.Currency())
	if _, isNumber := Number(bare); isNumber && isAtAnEnd {
		return bare
	}
	return typed
}
