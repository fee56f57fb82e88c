package report

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
)

func runOf(t *testing.T, settings ...string) study.Run {
	t.Helper()
	changed, err := scenarios.Base("income-protection").SetAll(append(settings, "simulation.paths=2000"))
	if err != nil {
		t.Fatal(err)
	}
	s, err := changed.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	run, err := new(study.Runner).Run(s)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestEachRemedyInTheSentenceMeetsTheTarget(t *testing.T) {
	_, wordings := InWords(runOf(t, "assets.initial=20"), nil)
	remedy := wordings[0]
	wording := regexp.MustCompile(`^£(\d+) more capital per policy, or a premium of £(\d+), would make it 1 in 20\.$`)
	amounts := wording.FindStringSubmatch(remedy)
	if amounts == nil {
		t.Fatalf("the remedy is %q", remedy)
	}
	more, _ := scenarios.Number(amounts[1])
	for _, settings := range [][]string{
		{fmt.Sprint("assets.initial=", 20+more)},
		{"assets.initial=20", "policy.premium=" + amounts[2]},
	} {
		if ruin := runOf(t, settings...).Measure(study.Headline); math.Abs(ruin.Value-0.05) > 2*ruin.SE {
			t.Errorf("%v gives %g", settings, ruin.Value)
		}
	}
}

func TestTheSentenceClaimsNoMoreThanThePathsShow(t *testing.T) {
	for want, settings := range map[string][]string{
		"Not one of 2,000 futures ends in debt. That is within the target of 1 in 20.": {"policy.loading=2"},
		"too near the target of 1 in 1,000":                                            {"policy.loading=2", "risk.target=0.001"},
		"Every one of 2,000 futures":                                                   {"policy.loading=-0.9"},
		"falls short of the reserves":                                                  {"risk.test=reserves"},
	} {
		if chance, remedy := InWords(runOf(t, settings...), nil); !strings.Contains(chance+" "+remedy[0], want) {
			t.Errorf("%v: %s %s", settings, chance, remedy)
		}
	}
}

func TestOddsAreNearTheirProbability(t *testing.T) {
	for p := 0.0001; p < 0.95; p *= 1.01 {
		count, outOf, _ := strings.Cut(odds(p), " in ")
		x, _ := scenarios.Number(count)
		y, _ := scenarios.Number(outOf)
		if math.Abs(x/y-p) > 0.1*p {
			t.Errorf("%g is said as %s", p, odds(p))
		}
	}
}
