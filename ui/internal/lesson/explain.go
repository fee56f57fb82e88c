package lesson

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/whatif"
	"ruinlab/ui/internal/format"
)

var placeholder = regexp.MustCompile(`\{([^{}]*)\}`)

// A reference is a number, or a figure from the two runs such as "ratio.sd_residual" or "after.capital.se".
type reference struct {
	view, measure string
	// isSpread makes the measure a distribution by year, and the figure its standard deviation in the last.
	ofError, isSpread bool
	number            float64
}

func parseReference(written string) (ref reference, err error) {
	written = strings.TrimSpace(written)
	if number, ok := scenarios.Number(written); ok {
		return reference{number: number}, nil
	}
	ref.view, ref.measure, _ = strings.Cut(written, ".")
	ref.measure, ref.ofError = strings.CutSuffix(ref.measure, ".se")
	ref.measure, ref.isSpread = strings.CutSuffix(ref.measure, ".sd")
	if ref.measure == "" || !slices.Contains([]string{"before", "after", "change", "ratio"}, ref.view) {
		return ref, sim.Invalid("",
			"%.60q is not a figure; write before, after, change or ratio, then a measure, as in after.ruin_probability", written)
	}
	return ref, nil
}

func (r reference) of(run study.Run) sim.Measure {
	d, isByYear := run.Result.Distribution(r.measure)
	if !r.isSpread || !isByYear || len(d.Years) == 0 {
		return run.Measure(r.measure)
	}
	last := len(d.Years) - 1
	return sim.Measure{Quantity: d.Quantity, Value: d.Values[last].SD, SE: d.SE[last].SD}
}

// checkIn refuses a figure that a scenario does not give.
func (r reference) checkIn(s *scenarios.Resolved) error {
	if !r.isSpread {
		_, err := s.Measure(r.measure)
		return err
	}
	result, err := s.Model.Run(context.Background(), sim.Options{Paths: sim.MinPaths})
	if _, isByYear := result.Distribution(r.measure); err == nil && !isByYear {
		return sim.Invalid("", "%.40q is not a chart by year, so it has no .sd; use one such as assets", r.measure)
	}
	return err
}

func (r reference) in(before, after study.Run) sim.Measure {
	from, to := r.of(before), r.of(after)
	if r.ofError {
		from = sim.Measure{Quantity: from.Quantity, Value: from.SE}
		to = sim.Measure{Quantity: to.Quantity, Value: to.SE}
	}
	if before.Result.Seed != after.Result.Seed && r.view != "before" {
		from.Influence = nil
	}
	switch r.view {
	case "before":
		return from
	case "after":
		return to
	case "change":
		return whatif.Difference(from, to)
	case "ratio":
		return whatif.Ratio(from, to)
	}
	return sim.Measure{Value: r.number}
}

// Explain fills in the step's explanation from the runs before and after the
// knob was turned, and returns any claims that those runs do not bear out.
func (s *Step) Explain(before, after study.Run) (text string, unmet []string) {
	text = placeholder.ReplaceAllStringFunc(s.explanation, func(match string) string {
		ref, _ := parseReference(match[1 : len(match)-1])
		if ref.view == "change" {
			return format.Change(ref.in(before, after))
		}
		return format.Measure(ref.in(before, after))
	})
	for _, c := range s.claims {
		if !c.holds(before, after) {
			unmet = append(unmet, c.text)
		}
	}
	return text, unmet
}
