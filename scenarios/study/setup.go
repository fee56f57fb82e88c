package study

import (
	"cmp"
	"fmt"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/whatif"
)

// A Setup is the scenario that something in a paper stands for, and what to read from its run.
type Setup struct {
	Preset string
	// Settings are KEY=VALUE.
	Settings []string
	// Measure is the key of a measure or of a distribution by year.
	Measure string
	// SolvedFrom, if set, names the table that some of the Settings were solved from, as the paper does not state them.
	SolvedFrom string

	reading reading
	// mostPaths, if set, limits its run.
	mostPaths int
}

// A reading is one figure of a scenario.
type reading struct {
	// Over, if set, divides the Measure by another.
	Measure, Over string
	// Year, if set, makes it a Statistic of a distribution: mean, sd, p5, p50 or p95.
	Statistic string
	Year      int
	// Solve, if set, makes it the value of this key at which the Measure is the Target.
	Solve  string
	Target float64
}

// Scenario returns the setup ready to run.
func (s Setup) Scenario(paths int, seed uint64) (*scenarios.Resolved, error) {
	preset, err := scenarios.Preset(s.Preset)
	if err != nil {
		return nil, err
	}
	scenario, err := preset.SetAll(append(slices.Clone(s.Settings),
		fmt.Sprint(scenarios.PathsKey, "=", min(paths, cmp.Or(s.mostPaths, paths))), fmt.Sprint(scenarios.SeedKey, "=", seed)))
	if err != nil {
		return nil, err
	}
	return scenario.Resolve()
}

// Goal returns the key that is solved for and the value of the Measure that it aims at, if the figure is found so.
func (s Setup) Goal() (key string, target float64) { return s.reading.Solve, s.reading.Target }

// Unit returns that of the figure.
func (s Setup) Unit() sim.Unit {
	scenario, err := s.Scenario(sim.MinPaths, 0)
	if err != nil {
		return sim.Plain
	}
	if key, isSolved := scenario.Find(s.reading.Solve); isSolved {
		return key.Unit
	}
	// The distributions that the papers tabulate are plain ratios and counts.
	measure, _ := scenario.Measure(s.Measure)
	return measure.Unit
}

// Read returns the figure from a run of the setup's scenario. For one that is solved for, it is the Measure.
func (s Setup) Read(run Run) sim.Measure {
	if run.Scenario == nil || run.Result == nil {
		return Run{}.Measure(s.Measure)
	}
	return s.reading.from(run)
}

func (r reading) from(run Run) sim.Measure {
	switch {
	case r.Over != "":
		return whatif.Ratio(run.Measure(r.Over), run.Measure(r.Measure))
	case r.Year == 0:
		m := run.Measure(r.Measure)
		if currency, _ := run.Scenario.Find("currency"); m.Unit == sim.Money && currency.Get().Text != "£" {
			// One report holds every paper and writes money in pounds, so any other goes as a bare number.
			m.Unit = sim.Count
		}
		return m
	}
	d, _ := run.Result.Distribution(r.Measure)
	i := slices.Index(d.Years, r.Year)
	if i < 0 {
		return Run{}.Measure(r.Measure)
	}
	pick := func(s sim.Summary) float64 {
		return map[string]float64{"mean": s.Mean, "sd": s.SD, "p5": s.P5, "p50": s.P50, "p95": s.P95}[r.Statistic]
	}
	return sim.Measure{Quantity: d.Quantity, Value: pick(d.Values[i]), SE: pick(d.SE[i])}
}
