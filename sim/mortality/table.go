// Package mortality holds tables of yearly death rates: the built-in formulae,
// and the shape that a user's own table is read into.
package mortality

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/sim"
)

// closeKey is the scenario key that ends a file's table with a rate of 1.
const closeKey = "table.close"

// A Table holds q, the chance of dying within a year. NaN marks a missing rate.
type Table struct {
	Name string
	// Ultimate holds the rate at each age from FirstAge.
	FirstAge int
	Ultimate []float64
	// Select holds, for each entry age from FirstEntryAge, the rates at
	// durations 0, 1 and so on. It may be empty.
	FirstEntryAge int
	Select        [][]float64
}

// UltimateRate returns the rate at an age, or an error if the table lacks it.
// A table that ends with a rate of 1 holds that rate at all later ages.
func (t *Table) UltimateRate(age int) (float64, error) {
	i := age - t.FirstAge
	last := len(t.Ultimate) - 1
	switch {
	case last < 0:
		return 0, fmt.Errorf("%s has no ultimate rates, and age %d is needed", t.Name, age)
	case i > last && t.Ultimate[last] == 1:
		return 1, nil
	case i < 0 || i > last && slices.Contains(BuiltIn(), t.Name):
		return 0, t.lacks(age)
	case i > last:
		err := fmt.Errorf("%w; set %s=true to end it with a rate of 1", t.lacks(age), closeKey)
		return 0, sim.SettledBy(closeKey, err, sim.Candidate{Value: "true", Label: "end the table with a rate of 1"})
	case math.IsNaN(t.Ultimate[i]):
		return 0, fmt.Errorf("%s has a blank at age %d", t.Name, age)
	}
	return t.Ultimate[i], nil
}

func (t *Table) lacks(age int) error {
	return fmt.Errorf("%s covers ages %d to %d, and age %d is needed", t.Name, t.FirstAge, t.FirstAge+len(t.Ultimate)-1, age)
}

// Rate returns the rate in a policy year, counted from 0, for an age at entry.
func (t *Table) Rate(entryAge, duration int) (float64, error) {
	if len(t.Select) == 0 || duration >= len(t.Select[0]) {
		return t.UltimateRate(entryAge + duration)
	}
	i := entryAge - t.FirstEntryAge
	if i < 0 || i >= len(t.Select) {
		return 0, fmt.Errorf("%s has select rates for entry ages %d to %d, and %d is needed",
			t.Name, t.FirstEntryAge, t.FirstEntryAge+len(t.Select)-1, entryAge)
	}
	if duration >= len(t.Select[i]) || math.IsNaN(t.Select[i][duration]) {
		return 0, fmt.Errorf("%s has a blank at entry age %d, duration %d", t.Name, entryAge, duration)
	}
	return t.Select[i][duration], nil
}

// Validate returns an error if a rate is not a probability.
func (t *Table) Validate() error {
	for _, rates := range append([][]float64{t.Ultimate}, t.Select...) {
		for _, q := range rates {
			if q < 0 || q > 1 {
				return fmt.Errorf("%s holds the rate %g; rates run from 0 to 1", t.Name, q)
			}
		}
	}
	return nil
}
