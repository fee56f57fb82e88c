package scenarios

import (
	"slices"
	"strings"

	"ruinlab/scenarios/internal/economyfile"
	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Keys that the models share.
const (
	PathsKey = "simulation.paths"
	SeedKey  = "simulation.seed"
	FileKey  = "portfolio.file"
)

// common holds the settings that are not a model's own inputs.
type common struct {
	name, description string
	paths             int
	seed              float64

	file, decimal string
	policies      policyfile.Options
	tables        tablefile.Options

	economyFile string
	economy     tabular.Settings
	// rates are by the section of their keys.
	rates    map[tabular.Section]*tabular.Settings
	currency string
}

func newCommon(name, description string) *common {
	return &common{
		name: name, description: description, paths: sim.DefaultPaths, seed: 1, decimal: tablefile.Auto,
		policies: policyfile.Options{DateOrder: tabular.FromTheFile, PremiumPer: policyfile.AsHeaded},
		tables:   tablefile.Options{Scale: tablefile.Auto, SelectBy: tablefile.Auto, Holds: tablefile.Auto},
		currency: defaultCurrency, rates: map[tabular.Section]*tabular.Settings{},
	}
}

func textParam(key, label string, field *string, help string) param.Param {
	return param.Param{
		Quantity: sim.Quantity{Key: key, Label: label, Help: help}, Accepts: param.KindText,
		Get: func() param.Value { return param.Value{Kind: param.KindText, Text: *field} },
		Set: func(v param.Value) { *field = v.Text },
	}
}

func (c *common) params() []param.Param {
	seed := param.Number(SeedKey, "Seed", &c.seed).In(sim.Plain, 0, 1<<53-1, 1).
		Says("Picks the random numbers. Change it to see how much of a result is luck.")
	seed.Whole = true
	return []param.Param{
		textParam("name", "Name", &c.name, "What reports call this scenario."),
		textParam("description", "Description", &c.description, "A line about this scenario."),
		textParam(currencyKey, "Currency", &c.currency, "The symbol written before amounts, such as $, € or CHF. Nothing is converted."),
		param.Whole(PathsKey, "Paths", &c.paths).In(sim.Count, sim.MinPaths, sim.MaxPaths, 0).
			Says("How many futures to simulate. Four times as many halve the standard error."),
		seed,
	}
}

func isTableKey(key string) bool {
	return slices.ContainsFunc(kinds, func(k *kind) bool { return k.isTableKey(key) })
}

// isFileKey reports whether a key names a policy or economy file, or says how files are read.
func isFileKey(key string) bool {
	return key == economyfile.FileKey || isSectionKey(key) || strings.HasPrefix(key, "table.") || slices.Contains(policyfile.Keys, key)
}

func isPath(key string, v param.Value) bool {
	isName := v.Kind == param.KindText && v.Text != "" && examples[v.Text] == nil
	return isName && (key == FileKey || key == economyfile.FileKey || isTableKey(key))
}
