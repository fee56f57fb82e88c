package format

import (
	"cmp"
	"regexp"
	"strings"
)

// A Currency is the symbol that a scenario's amounts are shown with. Figures are always formatted in pounds, and
// whatever puts text on a screen or in a file respells them, so that no formatter needs to know whose figures they are.
type Currency string

const pound = "£"

// poundSign matches the sign as this package writes it: before an amount, or after an axis's label.
var poundSign = regexp.MustCompile(`£\d|, £`)

// Symbol is £ for the zero Currency.
func (c Currency) Symbol() string { return cmp.Or(string(c), pound) }

// Spell puts the currency's symbol on the amounts in some text. Doing so twice changes nothing more.
func (c Currency) Spell(text string) string {
	symbol := c.Symbol()
	if symbol == pound || !strings.Contains(text, pound) {
		return text
	}
	// A symbol such as E£ holds the sign itself, so text that already has the symbol is passed over.
	pieces := []string{text}
	if strings.Contains(symbol, pound) {
		pieces = strings.Split(text, symbol)
	}
	for i, piece := range pieces {
		pieces[i] = poundSign.ReplaceAllStringFunc(piece, func(sign string) string { return strings.Replace(sign, pound, symbol, 1) })
	}
	return strings.Join(pieces, symbol)
}

var currencyCodes = map[Currency]Currency{"€": "EUR", "₹": "INR", "₩": "KRW", "₪": "ILS", "₦": "NGN", "₺": "TRY", "₽": "RUB", "zł": "PLN"}

// Within returns the currency if all its characters can be shown, or else its code, or else CU, for currency units.
func (c Currency) Within(canShow func(rune) bool) Currency {
	if c.Symbol() == pound || !strings.ContainsFunc(string(c), func(r rune) bool { return !canShow(r) }) {
		return c
	}
	return cmp.Or(currencyCodes[c], "CU")
}
