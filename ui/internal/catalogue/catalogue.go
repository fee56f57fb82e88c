// Package catalogue puts the presets in the order in which a newcomer should meet them.
package catalogue

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios"
)

// A Group is some named things under a heading.
type Group struct {
	Heading string
	Items   []scenarios.Info
}

// Two base presets are the papers' own, and mislead a newcomer. In the life office's, size does nothing and every
// sale loses money. In the break-up's, the assets follow the reserve, so that no knob seems to move ruin.
var opening = map[string]string{"life-office": "life-office-classroom", "break-up": "break-up-classroom"}

// Opening names the preset that a model's tab opens on.
func Opening(model string) string { return cmp.Or(opening[model], model) }

// Presets returns a few to start with, and then the rest of each model's.
func Presets() []Group {
	var first []string
	for _, model := range scenarios.Models() {
		first = append(first, Opening(model.Name))
	}
	first = append(first, "income-protection-managed", "income-protection-one-year", "life-office-one-year")
	all := scenarios.Descriptions()
	start := Group{Heading: "Start here"}
	for _, name := range first {
		start.Items = append(start.Items, all[slices.IndexFunc(all, func(preset scenarios.Info) bool { return preset.Name == name })])
	}
	groups := []Group{start}
	for _, model := range scenarios.Models() {
		isElsewhere := func(preset scenarios.Info) bool {
			return slices.Contains(first, preset.Name) || !strings.HasPrefix(preset.Name, model.Name)
		}
		groups = append(groups, Group{model.Title + ": the rest", slices.DeleteFunc(slices.Clone(all), isElsewhere)})
	}
	return groups
}
