package figure

import (
	"fmt"
	"math"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// StressesKey is that of the chart of the stresses.
const StressesKey = "stresses"

// OfStresses returns a bar for the own funds that each stress takes away, in total money, against a line at own funds.
// The stresses may be nil, for a chart that is yet to be computed.
func OfStresses(s *study.Stresses) Figure {
	f := New(Bars, StressesKey, "Own funds lost under each stress",
		"A bar that passes the line takes more than all your own funds. One below zero is a gain.")
	f.Group = ManyRuns
	f.X = Axis{Label: "Own funds lost", Unit: sim.Money}
	if s == nil || math.IsNaN(s.OwnFunds.Value) {
		return f
	}
	policies := s.Base.Scenario.Briefing().Policies
	f.Target = policies * s.OwnFunds.Value
	if f.Target <= 0 {
		f.Help = "Own funds are already below zero, so no stress is covered. A bar below zero is a gain."
	}
	for _, row := range s.Rows {
		bar := Bar{Name: row.Name, Measure: format.Times(row.Change, -policies)}
		bar.Unit = sim.Money
		if row.OwnFunds.Value < 0 && bar.Value > 0 {
			bar.Role = Ruined
		}
		f.Bars = append(f.Bars, bar)
		row.OwnFunds = format.Times(row.OwnFunds, policies)
		f.Stresses = append(f.Stresses, row)
	}
	f.Fit()
	// The line must show, with some room beyond it.
	f.X.Low = min(f.X.Low, 1.05*f.Target)
	f.X.High = max(f.X.High, 1.05*f.Target)
	return f
}

// TargetName says what the line at Target is.
func (f *Figure) TargetName() string {
	if f.Key == StressesKey {
		return "own funds " + format.Short(f.Target, sim.Money)
	}
	return "target " + format.Tick(f.Target, sim.Probability)
}

// readStress gives as many of a stress's figures as are known.
func readStress(row study.StressRow) string {
	reading := "own funds " + format.Measure(row.OwnFunds)
	if !math.IsNaN(row.Ruin.Value) {
		reading += "; ruin " + format.Measure(row.Ruin)
	}
	if !math.IsNaN(row.BreaksAt.Value) {
		reading += "; none left at " + format.Measure(row.BreaksAt) + " this stress"
	}
	return reading
}

// Shocks writes a stress as --stress takes it.
func Shocks(shocks []study.Shock) string {
	var parts []string
	for _, shock := range shocks {
		parts = append(parts, fmt.Sprintf("%s=%+.6g%%", strings.TrimPrefix(shock.Key, "stress."), 100*shock.Size))
	}
	return strings.Join(parts, ", ")
}
