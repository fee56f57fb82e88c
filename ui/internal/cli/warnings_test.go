package cli

import (
	"strings"
	"testing"
)

func checkSays(t *testing.T, line string, wantStatus int, phrases ...string) {
	t.Helper()
	stdout, stderr, status := ruinlab(t, line)
	flowing := strings.Join(strings.Fields(stdout+stderr), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flowing, phrase) || status != wantStatus {
			t.Errorf("%s ends with %d, and should with %d, saying %q:\n%s%s", line, status, wantStatus, phrase, stdout, stderr)
		}
	}
}

func TestEveryStudyCarriesTheWarningsOfItsRuns(t *testing.T) {
	const flattered = " income-protection --paths 400 --set economy.return=4% --set policy.loading=-10% --set portfolio.entry_age=55"
	for _, line := range []string{
		"sweep" + flattered + " --vary assets.initial=0,100",
		"solve" + flattered + " --for assets.initial --target 5%",
		"sensitivity" + flattered + " --key policy.benefit",
	} {
		checkSays(t, line, 0, "Warning: economy.return is 4%")
	}
	checkSays(t, "sweep income-protection --paths 400 --vary economy.return=4%,10%", 0, "In 1 of the 2 runs: economy.return is 4%")
}

func TestASolveForARareChanceNeedsPathsOrAimingThatReachesIt(t *testing.T) {
	const solve = "solve income-protection --paths 1000 --for assets.initial --target 0.01% --set portfolio.entry_age=55"
	const aimed = " --set simulation.sampling=aimed --set risk.target=0.01%"
	checkSays(t, solve, 2, "too few to see", `simulation.sampling to "aimed"`)
	checkSays(t, solve+aimed, 0, "gives ruin probability 0.01")
	checkSays(t, solve+aimed+" --set economy.kind=fixed --set portfolio.size=20", 2, "too few to see")
}

func TestAKeyThatCannotWorkHereSaysWhereItDoes(t *testing.T) {
	checkSays(t, "run life-office --set simulation.sampling=aimed", 2, "but of income-protection")
	checkSays(t, "run income-protection-one-year --paths 2 --set policy.premium=777", 0, "portfolio.loading moves them all")
}
