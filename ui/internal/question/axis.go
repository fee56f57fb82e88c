// Package question turns what a user asks for, at a prompt or in a flag, into a study.
package question

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// ParseAxis reads a key's values, written A,B,C or LOW:HIGH:STEP.
func ParseAxis(s scenarios.Scenario, key, typed string) (scenarios.Axis, error) {
	axis := scenarios.Axis{Key: key}
	if _, err := s.Param(key); err != nil {
		return axis, err
	}
	items := splitList(typed)
	if ends := strings.Split(typed, ":"); len(ends) == 3 {
		var err error
		if items, err = expandRange(s, key, ends); err != nil {
			return axis, err
		}
	}
	if len(items) > study.MaxPoints {
		return axis, tooMany(key, float64(len(items)))
	}
	for _, item := range items {
		value, err := s.Value(key, item)
		if err != nil {
			return axis, err
		}
		axis.Values = append(axis.Values, value)
	}
	return axis, nil
}

var thousandsGroup = regexp.MustCompile(`^0\d\d$`)

// splitList splits at commas, except those inside a number such as 10,000. A
// group that starts with 0 cannot be a number of its own, so that is clear;
// semicolons can separate any other items that hold commas.
func splitList(typed string) (items []string) {
	if strings.Contains(typed, ";") {
		return strings.Split(typed, ";")
	}
	for part := range strings.SplitSeq(typed, ",") {
		if len(items) > 0 && thousandsGroup.MatchString(part) {
			items[len(items)-1] += "," + part
		} else {
			items = append(items, part)
		}
	}
	return items
}

func expandRange(s scenarios.Scenario, key string, ends []string) (items []string, err error) {
	var numbers [3]float64
	for i, end := range ends {
		x, ok := s.Number(end)
		if !ok {
			return nil, sim.Invalid(key, "%.40q is not a number; write a range as LOW:HIGH:STEP", end)
		}
		numbers[i] = x
	}
	low, high, step := numbers[0], numbers[1], numbers[2]
	if step <= 0 || high < low {
		return nil, sim.Invalid(key, "the range must rise; write it as LOW:HIGH:STEP, with a step above 0")
	}
	count := math.Floor((high-low)/step+1e-9) + 1
	if count > study.MaxPoints {
		return nil, tooMany(key, count)
	}
	for i := range int(count) {
		x := low + float64(i)*step
		if math.Abs(x) < 1e-9*step {
			x = 0
		}
		items = append(items, strconv.FormatFloat(x, 'g', 12, 64))
	}
	return items, nil
}

func tooMany(key string, points float64) error {
	return sim.Invalid(key, "%.6g points are past the limit of 2,500 in a sweep; use a coarser step", points)
}

// SuggestValues returns values to sweep a key over, as they would be typed.
func SuggestValues(p param.Param, current float64) string {
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }
	switch {
	case p.Accepts&param.KindFlag != 0:
		return "false,true"
	case p.Accepts&param.KindNumber == 0:
		return strings.Join(p.Words, ",")
	case p.Step == 0:
		return "100,1k,10k,100k"
	case math.IsNaN(current):
		current = p.Min
	}
	centre := math.Round(current/p.Step) * p.Step
	low := max(centre-5*p.Step, p.Min)
	return number(low) + ":" + number(min(low+10*p.Step, p.Max)) + ":" + number(p.Step)
}

// ParseView reads the axes of a sweep, each written KEY=VALUES.
func ParseView(s scenarios.Scenario, varied []string) (scenarios.View, error) {
	view := scenarios.View{Key: "sweep"}
	for _, vary := range varied {
		key, values, ok := strings.Cut(vary, "=")
		if !ok {
			return view, sim.Invalid("--vary", "%.60q has no values; write KEY=A,B,C or KEY=LOW:HIGH:STEP", vary)
		}
		axis, err := ParseAxis(s, strings.TrimSpace(key), values)
		if err != nil {
			return view, err
		}
		view.Axes = append(view.Axes, axis)
	}
	return view, nil
}
