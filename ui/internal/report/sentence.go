package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// InWords says how often a run is ruined, and what would meet the target, in full and then perhaps more briefly.
// The remedy may draw on a chart of ruin against a knob, which can be nil. Both are empty before there are paths.
func InWords(run study.Run, byKnob *figure.Figure) (chance string, wordings []string) {
	ruin := run.Measure(study.Headline)
	if math.IsNaN(ruin.Value) {
		return "", nil
	}
	briefing := run.Scenario.Briefing()
	chance = sayChance(ruin, run.Result.Paths, briefing.Ruin)
	target := odds(briefing.Target)
	// A run with no ruined path still leaves room for some.
	margin := max(2*ruin.SE, ruin.Bound)
	switch {
	case ruin.Value+margin < briefing.Target:
		return chance, []string{"That is within the target of " + target + "."}
	case ruin.Value-margin <= briefing.Target:
		return chance, []string{"That is too near the target of " + target + " for these paths to tell."}
	}
	remedies := remediesFor(run.Result, byKnob, briefing)
	if len(remedies) == 0 {
		return chance, []string{"The target is " + target + "."}
	}
	if len(remedies) > 1 {
		wordings = []string{capitalised(strings.Join(remedies, ", or ")) + ", would make it " + target + "."}
	}
	return chance, append(wordings, capitalised(remedies[0])+" would make it "+target+".")
}

func sayChance(ruin sim.Measure, paths int, does string) string {
	switch {
	case ruin.Value == 0:
		return fmt.Sprintf("Not one of %s futures %s.", format.Count(paths), does)
	case ruin.Value == 1:
		return fmt.Sprintf("Every one of %s futures %s.", format.Count(paths), does)
	case ruin.Value >= 0.95:
		return "Almost every future " + does + "."
	}
	count, outOf, _ := strings.Cut(odds(ruin.Value), " in ")
	if count == "1" {
		return fmt.Sprintf("About 1 future in %s %s.", outOf, does)
	}
	verb, rest, _ := strings.Cut(does, " ")
	return fmt.Sprintf("About %s futures in %s %s %s.", count, outOf, strings.TrimSuffix(verb, "s"), rest)
}

// odds writes a probability as the simplest fraction that is near it.
func odds(p float64) string {
	const near, common = 0.05, 0.2
	if p < common {
		outOf := 1 / p
		unit := math.Pow10(max(int(math.Log10(outOf))-1, 0))
		return "1 in " + format.Grouped(math.Round(outOf/unit)*unit, 0)
	}
	for _, outOf := range []float64{2, 3, 4, 5, 6, 7, 8, 9, 10, 20} {
		count := math.Round(p * outOf)
		if math.Abs(count/outOf-p) <= near*min(p, 1-p)+0.005 {
			return fmt.Sprintf("%.0f in %.0f", count, outOf)
		}
	}
	return fmt.Sprintf("%.0f in 100", 100*p)
}

func remediesFor(result *sim.Result, byKnob *figure.Figure, briefing scenarios.Briefing) (remedies []string) {
	target := briefing.Target
	if assets, ok := result.Curve("ruin_by_assets"); ok {
		x, found := nearestCrossing(assets.X, assets.Y, assets.Here, target)
		// Where the results state the capital, the sentence must not differ from them by a rounding.
		if capital, isMeasured := result.Measure("capital_amount"); isMeasured {
			x, found = capital.Value, true
		}
		if found && x > assets.Here {
			remedies = append(remedies, roughly(x-assets.Here, sim.Money)+" more capital per policy")
		}
	}
	if ratio, ok := result.Measure("capital_solvency_ratio"); ok && !math.IsNaN(ratio.Value) {
		remedies = append(remedies, "an initial solvency ratio of "+roughly(ratio.Value, sim.Plain))
	}
	if premium, ok := result.Curve("ruin_by_premium"); ok {
		switch x, found := nearestCrossing(premium.X, premium.Y, premium.Here, target); {
		case found && briefing.IsBook && x > premium.Here:
			remedies = append(remedies, "premiums "+format.Short(toDigits(x/premium.Here-1, 2), sim.Share)+" higher")
		case found:
			remedies = append(remedies, "a premium of "+roughly(x, sim.Money))
		}
	}
	if len(remedies) > 0 || byKnob == nil || len(byKnob.Lines) == 0 {
		return remedies
	}
	line := new(byKnob.Lines[0].Estimated())
	if x, found := nearestCrossing(line.X, line.Y, byKnob.Here.X, target); found && isClearlyCrossed(line, x, target) {
		// Until the range is refined, a second digit would change as it is.
		digits := 2
		if line.ShowsError && byKnob.X.Log {
			digits = 1
		}
		remedies = append(remedies, format.Lower(byKnob.X.Label)+" of about "+format.Short(toDigits(x, digits), byKnob.X.Unit))
	}
	return remedies
}

// isClearlyCrossed is false where a curve only hovers about the level, so that luck places the crossing.
func isClearlyCrossed(line *figure.Line, x, level float64) bool {
	const reach = 2
	next, _ := slices.BinarySearch(line.X, x)
	for i := max(next-reach, 0); i < min(next+reach, len(line.X)); i++ {
		if line.Y[i]+2*line.SE[i] < level {
			return true
		}
	}
	return false
}

// nearestCrossing is where a curve crosses a level, as near to a place as it does.
func nearestCrossing(xs, ys []float64, place, level float64) (nearest float64, found bool) {
	for i := 1; i < len(xs); i++ {
		before, after := ys[i-1]-level, ys[i]-level
		if math.IsNaN(before+after) || (before > 0) == (after > 0) {
			continue
		}
		x := xs[i-1] + (xs[i]-xs[i-1])*before/(before-after)
		if !found || math.Abs(x-place) < math.Abs(nearest-place) {
			nearest, found = x, true
		}
	}
	return nearest, found
}

func toDigits(x float64, digits int) float64 {
	if x == 0 {
		return 0
	}
	unit := math.Pow10(int(math.Floor(math.Log10(math.Abs(x)))) + 1 - digits)
	return math.Round(x/unit) * unit
}

// roughly leaves out pence that sampling error would swamp.
func roughly(x float64, unit sim.Unit) string {
	if math.Abs(x) >= 10 {
		x = math.Round(x)
	}
	return format.Short(toDigits(x, 3), unit)
}

func capitalised(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	return string(unicode.ToUpper(first)) + s[size:]
}
