package format

import (
	"math"
	"testing"

	"ruinlab/sim"
)

func TestAMeasureHasTheDigitsThatItsErrorAllows(t *testing.T) {
	for want, c := range map[string]struct {
		unit             sim.Unit
		value, se, bound float64
	}{
		"19.6% ±0.4":      {sim.Probability, 0.19612, 0.004, 0},
		"£4,869 ±65":      {sim.Money, 4869.3, 65.2, 0},
		"-£4.13m ±0.04m":  {sim.Money, -4.129e6, 4e4, 0},
		"<0.03%":          {sim.Probability, 0, 0.00015, 0.0003},
		">99.97%":         {sim.Probability, 1, 0.00015, 0.0003},
		"0.0020% ±0.0002": {sim.Probability, 0.00002, 0.000002, 0},
		"£182":            {sim.Money, 181.8, 0, 0},
		"n/a":             {sim.Money, math.NaN(), math.NaN(), 0},
	} {
		if got := Measure(sim.Measure{Quantity: sim.Quantity{Unit: c.unit}, Value: c.value, SE: c.se, Bound: c.bound}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestControlCharactersAreReplaced(t *testing.T) {
	if got := Clean("a\x1b[2J\u009b\u202e\tb"); got != "a\ufffd[2J\ufffd\ufffd b" {
		t.Errorf("got %q", got)
	}
}
