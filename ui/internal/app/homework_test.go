package app

import "testing"

func TestHomeworkTakesADigitAsAnAnswerAndStartsFromFreshKnobs(t *testing.T) {
	h := newIdleHarness(t, Config{MaxPaths: fewPaths}).open("classical-heavy-tail")
	h.typed("Lhomework\r").typed("\r", "esc use the knobs").typed("8", "Your answer: 8")
	h.typed("⎋").typed("⎋", "exponential", "L takes you back")
}
