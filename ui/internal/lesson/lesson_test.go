package lesson

import (
	"errors"
	"math"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

const sample = `format = 1
title = "Mine"
scenario = "break-up"

[[steps]]
set = ["simulation.paths=200"]
chart = "liability"
ask = "More policies?"
choices = ["More risk", "Less"]
answer = 1
turn = "portfolio.size=4000"
explain = "The reserve went from {before.reserve_per_policy} to {after.reserve_per_policy}."
claims = ["1.9 < ratio.sd_mortality < 2.1", "after.reserve_per_policy < -1m"]
`

func played(t *testing.T, step *Step) (text string, unmet []string, err error) {
	t.Helper()
	paths := 2000
	if effort.IsThorough() {
		paths = sim.MaxPaths
	}
	solution, err := step.Solve(&study.Runner{Context: t.Context()}, paths)
	if err != nil {
		return "", nil, err
	}
	return solution.Explanation, solution.Unmet, nil
}

func TestEveryBuiltInClaimHoldsAgainstTheEngine(t *testing.T) {
	for _, name := range Names() {
		l, err := Load(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, step := range l.Steps {
			if step.Start.Read != nil && i > 0 && !effort.IsThorough() {
				// Each step values a whole book twice.
				continue
			}
			text, unmet, err := played(t, &step)
			isChecked := len(step.claims) > 0 && len(step.Measures) > 0 || step.Kind != Prediction
			if err != nil || len(unmet) > 0 || !isChecked || strings.Contains(text, "n/a") {
				t.Errorf("%s, step %d: %v, unmet %q in %q", name, i+1, err, unmet, text)
			}
		}
	}
}

func TestAnExplanationUsesTheRunsAndAFalseClaimIsCaught(t *testing.T) {
	l, err := parse("mine.toml", []byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	text, unmet, err := played(t, &l.Steps[0])
	if err != nil || !strings.Contains(text, "from £4,016 to £") || len(unmet) != 1 || !strings.Contains(unmet[0], "-1m") {
		t.Errorf("got %q, %q, %v", text, unmet, err)
	}
}

func TestABrokenLessonNamesItsLine(t *testing.T) {
	for _, c := range [][3]string{
		{`"break-up"`, `"brake-up"`, "line 3"},
		{"paths=200", "pths=200", "line 6"},
		{`"liability"`, `"pie"`, "line 7"},
		{"ask =", "asks =", "line 8"},
		{`"Less"]`, `"Less"`, "line 10"},
		{"answer = 1", "answer = 3", "line 10"},
		{"size=4000", "size=1000", "line 11"},
		{"{after.reserve_per", "{after.reserves_per", "line 12"},
		{"ratio.sd", "rate.sd", "line 13"},
		{"answer = 1", "", "line 5"},
		{"answer = 1", `answer = "one"`, "line 10"},
		{"answer = 1", "answer = [1]", "line 10"},
		{`"Mine"`, "{a = 1}", "line 2"},
		{`"Less"]`, "[2]]", "line 9"},
		{"1.9 < ratio.sd_mortality < 2.1", "ratio.sd_mortality = 2", "line 13"},
	} {
		_, err := parse("mine.toml", []byte(strings.Replace(sample, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), "mine.toml, "+c[2]+":") || strings.Contains(err.Error(), "struct") {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestALessonTakesWhatAScenarioDoes(t *testing.T) {
	for _, c := range [][2]string{
		{"answer = 1", "answer\u00a0=\u00a01"},
		{"answer = 1", `Answer = " 1"`},
		{"answer = 1", "answer = 1.0"},
		{"format = 1", `format = "1"`},
		{`"Mine"`, "2025"},
		{`["More risk", "Less"]`, "[2, 0.5]"},
		{`["simulation.paths=200"]`, `"simulation.paths=200"`},
	} {
		l, err := parse("mine.toml", []byte(strings.Replace(sample, c[0], c[1], 1)))
		if err != nil || l.Steps[0].Answer != 0 || l.Steps[0].Start.Paths != 200 {
			t.Errorf("with %s: %v", c[1], err)
		}
	}
}

func TestAClaimMayCompareEitherWay(t *testing.T) {
	run := study.Run{Result: new(sim.Result)}
	for written, want := range map[string]bool{
		"2 > 1": true, "1 > 2": false, "1 > 1": false, "3 > 2 > 1": true, "1 < 3 > 2": true,
		"1 >= 1": true, "1 ≤ 1": true, "2 <= 1": false, "after.undefined >= 1": false,
	} {
		if c, err := parseClaim(written, parseReference); err != nil || c.holds(run, run) != want {
			t.Errorf("%s is not %t; %v", written, want, err)
		}
	}
}

func TestEveryBuiltInLessonCanBeServed(t *testing.T) {
	for _, name := range Names() {
		l, err := BuiltIn(name)
		if err == nil {
			err = l.CheckForGuests(4000)
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestEveryBuiltInTurnTakesFewKeys(t *testing.T) {
	const mostKeys = 30
	for _, name := range Names() {
		l, err := BuiltIn(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, step := range l.Steps {
			if step.Kind != Prediction || step.To.Kind != param.KindNumber {
				continue
			}
			knob, _ := step.Start.Find(step.Knob)
			if keys := math.Abs(step.To.Number-knob.Get().Number) / knob.Step; knob.Step > 0 && keys > mostKeys {
				t.Errorf("step %d of %s takes %.0f presses of an arrow", i+1, name, keys)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, data string) {
		if strings.ContainsAny(data, `/\`) {
			t.Skip("it might name a file outside this folder")
		}
		// A built-in lesson's name skips the glance at its charts, which could be a long run.
		_, err := parse("pooling", []byte(data))
		if _, bad := errors.AsType[*sim.InputError](err); err != nil && !bad {
			t.Errorf("%v is not reported as bad input", err)
		}
	})
}
