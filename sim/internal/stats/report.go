package stats

import (
	"slices"

	"ruinlab/sim"
)

// Named returns a quantity.
func Named(key, label string, unit sim.Unit, help string) sim.Quantity {
	return sim.Quantity{Key: key, Label: label, Unit: unit, Help: help}
}

// RuinProbability is the measure that every model reports.
func RuinProbability(help string) sim.Quantity {
	return Named("ruin_probability", "Ruin probability", sim.Probability, help)
}

// RuinYear is the per-path column of the first year of ruin.
var RuinYear = Named("ruin_year", "Year of ruin, or 0", sim.Years, "")

// Measures pairs quantities with their estimates.
func Measures(quantities []sim.Quantity, estimates []Estimate) []sim.Measure {
	measures := make([]sim.Measure, len(quantities))
	for i, q := range quantities {
		measures[i] = estimates[i].As(q)
	}
	return measures
}

// Columns cuts columns to their first paths. A partial result gets copies, as its run writes on.
func Columns(paths int, partial bool, columns []sim.Column) []sim.Column {
	for i := range columns {
		columns[i].Values = columns[i].Values[:paths]
		if partial {
			columns[i].Values = slices.Clone(columns[i].Values)
		}
	}
	return columns
}

// Annotate gives a result its notes, in both of their forms.
func Annotate(result *sim.Result, notes sim.Notes) {
	result.KeyedNotes = notes
	result.Notes = notes.Texts()
}
