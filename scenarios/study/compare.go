package study

import (
	"slices"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/whatif"
)

// A Comparison is several runs on the same random numbers. Each is compared with the first.
type Comparison struct{ Runs []Run }

// Compare runs the scenarios, all with the first one's seed and paths, or with as many paths as they can all have.
// If a file has changed since one of them was saved as a result, each that was saved keeps its saved figures.
func (r *Runner) Compare(all []*scenarios.Resolved) (c Comparison, err error) {
	if slices.Contains(all, nil) {
		return c, errNoScenario
	}
	paths := sim.MaxPaths
	for _, s := range all {
		paths = min(paths, all[0].Paths, s.MaxPaths())
	}
	isAnyStale := slices.ContainsFunc(all, func(s *scenarios.Resolved) bool {
		saved, _ := s.Saved()
		return saved.IsStale
	})
	for i, s := range all {
		if saved, isSaved := s.Saved(); isSaved && isAnyStale {
			c.Runs = append(c.Runs, Run{Scenario: s, Result: saved.Result, IsSaved: true})
			continue
		}
		if s, err = WithPaths(s, paths); err != nil {
			return c, err
		}
		if s, err = With(s, scenarios.SeedKey, param.NumberValue(float64(all[0].Seed))); err != nil {
			return c, err
		}
		run, err := r.run(s, s.Options())
		if err != nil {
			return c, err
		}
		c.Runs = append(c.Runs, run)
		r.report(float64(i+1) / float64(len(all)))
	}
	return c, nil
}

// Difference returns a measure in one run less that in the first.
func (c Comparison) Difference(run int, key string) sim.Measure {
	if run < 0 || run >= len(c.Runs) {
		return Run{}.Measure(key)
	}
	from, to := c.Runs[0].Measure(key), c.Runs[run].Measure(key)
	if c.Runs[0].Result.Seed != c.Runs[run].Result.Seed {
		from.Influence = nil
	}
	return whatif.Difference(from, to)
}

// Measures lists the measures that every run has, in the same unit.
func (c Comparison) Measures() []sim.Quantity {
	if len(c.Runs) == 0 {
		return nil
	}
	return slices.DeleteFunc(c.Runs[0].Scenario.Model.Measures(), func(q sim.Quantity) bool {
		return slices.ContainsFunc(c.Runs, func(run Run) bool { return run.Measure(q.Key).Key == "" || run.Measure(q.Key).Unit != q.Unit })
	})
}

// Files returns the keys whose data files are not the same in every run, as far as is known.
func (c Comparison) Files() (keys []string) {
	for _, run := range c.Runs {
		for _, file := range run.Files() {
			isOther := func(other Run) bool { return other.readsOther(file) }
			if !slices.Contains(keys, file.Key) && slices.ContainsFunc(c.Runs, isOther) {
				keys = append(keys, file.Key)
			}
		}
	}
	return keys
}

// readsOther reports whether the run had another file under the same key. Of one with no checksum, it knows only if it has changed since.
func (r Run) readsOther(file scenarios.DataFile) bool {
	return slices.ContainsFunc(r.Files(), func(own scenarios.DataFile) bool {
		saved, _ := r.Scenario.Saved()
		if own.SHA256 == "" {
			return own.Key == file.Key && own.Key == scenarios.FileKey && saved.IsStale
		}
		return own.Key == file.Key && file.SHA256 != "" && own.SHA256 != file.SHA256
	})
}

// A Difference is a key whose value is not the same in every scenario. A scenario without the key has the zero Value.
type Difference struct {
	sim.Quantity
	Values []param.Value
}

// Keys returns the keys that differ.
func (c Comparison) Keys() (differences []Difference) {
	var all []Difference
	index := map[string]int{}
	for i, run := range c.Runs {
		for _, p := range run.Scenario.Params {
			if _, known := index[p.Key]; !known {
				index[p.Key] = len(all)
				all = append(all, Difference{p.Quantity, make([]param.Value, len(c.Runs))})
			}
			all[index[p.Key]].Values[i] = p.Get()
		}
	}
	sameModel := !slices.ContainsFunc(c.Runs, func(run Run) bool { return run.Result.Model != c.Runs[0].Result.Model })
	for _, d := range all {
		missing := slices.ContainsFunc(d.Values, func(v param.Value) bool { return v.Kind == 0 })
		differs := slices.ContainsFunc(d.Values, func(v param.Value) bool { return !v.Equal(d.Values[0]) })
		isLabel := d.Key == "name" || d.Key == "description"
		canCompare := !missing || sameModel && c.isSet(d.Key)
		if differs && !isLabel && canCompare {
			differences = append(differences, d)
		}
	}
	return differences
}

func (c Comparison) isSet(key string) bool {
	return slices.ContainsFunc(c.Runs, func(run Run) bool {
		return slices.ContainsFunc(run.Scenario.Changes(), func(p param.Param) bool { return p.Key == key })
	})
}
