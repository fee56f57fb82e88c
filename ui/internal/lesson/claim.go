package lesson

import (
	"regexp"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
)

// A claim is a chain of comparisons, with a sign between each figure and the next.
type claim struct {
	text    string
	figures []reference
	signs   []string
}

var comparison = regexp.MustCompile(`[<>]=?|[≤≥]`)

func parseClaim(written string, read func(term string) (reference, error)) (claim, error) {
	c := claim{text: written, signs: comparison.FindAllString(written, -1)}
	if len(c.signs) == 0 {
		return c, sim.Invalid("", "%.60q compares nothing; use <, >, <= or >=, as in 0.3 < ratio.sd_residual < 0.4", written)
	}
	for _, term := range comparison.Split(written, -1) {
		figure, err := read(term)
		if err != nil {
			return c, err
		}
		c.figures = append(c.figures, figure)
	}
	return c, nil
}

// holds is false if a figure is undefined.
func (c claim) holds(before, after study.Run) bool {
	for i, sign := range c.signs {
		low := c.figures[i].in(before, after).Value
		high := c.figures[i+1].in(before, after).Value
		if strings.ContainsAny(sign, ">≥") {
			low, high = high, low
		}
		isMet := low < high || low == high && strings.ContainsAny(sign, "=≤≥")
		if !isMet {
			return false
		}
	}
	return true
}
