package scenarios

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ruinlab/scenarios/internal/economyfile"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/param"
)

// An economic model is one that draws on an economy.
type economic interface {
	EconomyInUse() (economy.Source, economy.Path)
	// ignoresEconomyFile says why a file would have no effect, if that is so.
	ignoresEconomyFile() string
	// useEconomy makes a table the model's source, and warns of where the two disagree.
	useEconomy(*economy.Table) sim.Notes
}

func (c *common) economyParams(m model) []param.Param {
	e, ok := m.(economic)
	if !ok {
		return nil
	}
	why := e.ignoresEconomyFile()
	file := textParam(economyfile.FileKey, "Economy file", &c.economyFile,
		"Your own scenarios of equities, bonds, inflation and perhaps wages, in a CSV or XLSX file.")
	like := keyExamples{"equities:EQ", "inflation:index, year:months", "Country:UK"}
	reading := sectionParams(economyfile.Section, "Economy", &c.economy, like)
	reading = param.AllIdleIf(c.economyFile == "", "there is no economy.file", reading...)
	return param.AllIdleIf(why != "", why, append([]param.Param{file}, reading...)...)
}

// readEconomy gives the model its economy.file, and holds the paths to one for each scenario.
// It follows the model's own checks, which the length of the run relies on.
func (r *Resolved) readEconomy(c *common, m model) error {
	e, ok := m.(economic)
	if !ok || c.economyFile == "" {
		return nil
	}
	// A file is read even while it is idle, so that a guest can turn to it.
	file, err := remembered(r.files, &r.files.economies, c.economyFile, economyfile.MaxBytes, c.economy, economyfile.Parse)
	if err != nil {
		return fmt.Errorf("%s: %w", economyfile.FileKey, err)
	}
	if e.ignoresEconomyFile() != "" {
		return nil
	}
	_, path := e.EconomyInUse()
	if err := file.CheckYears(len(path.Equities)); err != nil {
		return err
	}
	r.scenarios = file.Table.Scenarios()
	name := text.NameOf(c.economyFile)
	if r.Paths < r.scenarios {
		r.found.Remark("The economy is the first %s of the %s scenarios in %s. Raise simulation.paths to use more.",
			withCommas(r.Paths), withCommas(r.scenarios), name)
	} else {
		r.found.Remark("The economy is the %s scenarios in %s. A run has one path for each and no more, to keep its standard errors true.",
			withCommas(r.scenarios), name)
	}
	r.record(filepath.Base(name), file.Findings)
	r.found.Notes = r.found.Notes.With(e.useEconomy(file.Table)...)
	r.Paths = min(r.Paths, r.scenarios)
	return nil
}

// MaxPaths is the most paths that the scenario can have: sim.MaxPaths, one for each scenario in its economy.file, or its model's own limit.
func (r *Resolved) MaxPaths() int {
	if limiter, ok := r.model().(pathLimiter); ok {
		return limiter.MaxPaths()
	}
	if r.scenarios > 0 {
		return min(r.scenarios, sim.MaxPaths)
	}
	return sim.MaxPaths
}

// Economy returns the futures that the scenario's paths meet, as an economy.file would list them.
func (r *Resolved) Economy() (*economy.Table, error) {
	e, ok := r.model().(economic)
	if !ok {
		return nil, sim.Invalid("", "this model draws on no economy; use a scenario of income-protection or life-office")
	}
	source, path := e.EconomyInUse()
	if years := len(path.Equities); r.Paths*years > sheet.MaxRows {
		return nil, sim.Invalid(PathsKey, "%d paths of %d years are past an economy's limit of 2,000,000 rows; use at most %d",
			r.Paths, years, sheet.MaxRows/years)
	}
	return economy.Tabulate(source, path, r.Seed, r.Paths), nil
}

func (m incomeModel) ignoresEconomyFile() string {
	if m.Economy.Kind == incomeprotection.Fixed {
		return "economy.kind is fixed, so every asset earns economy.return"
	}
	return ""
}

func (m incomeModel) useEconomy(table *economy.Table) (warnings sim.Notes) {
	const rounding, notableGap = 1e-9, 0.01
	e := &m.Economy
	e.Source = table
	inflation := stat.Mean(table.Inflation, nil)
	differs := func(rate float64) bool { return math.Abs(rate-e.Escalation) > rounding }
	switch {
	case e.Kind != incomeprotection.Full && slices.ContainsFunc(table.Inflation, differs):
		warnings = append(warnings, sim.Warning("economy.kind",
			"The file's inflation is not used: premiums and benefits rise by a steady %.3g%%. Set economy.kind to full to follow it.",
			100*e.Escalation))
	case math.Abs(inflation-e.Escalation) > notableGap:
		warnings = append(warnings, sim.Warning("economy.escalation",
			"The fair premium and the reserves assume escalation of %.3g%%, but the file's inflation averages %.1f%%. Set economy.escalation.",
			100*e.Escalation, 100*inflation))
	}
	share := m.Investment.EquityShare
	earned := share*stat.Mean(table.Equities, nil) + (1-share)*stat.Mean(table.Bonds, nil)
	if e.Return > earned+notableGap {
		warnings = append(warnings, sim.Warning("economy.return",
			"The fair premium assumes a return of %.3g%%, but a fund with %.0f%% in equities averages %.1f%% in the file. "+
				"Set economy.return, and check reserves.interest.", 100*e.Return, 100*share, 100*earned))
	}
	return warnings
}

func (officeModel) ignoresEconomyFile() string { return "" }

func (m officeModel) useEconomy(table *economy.Table) sim.Notes {
	m.Economy.Source = table
	if len(table.Wages) > 0 {
		return nil
	}
	return sim.Notes{sim.Warning(economyfile.FileKey,
		"The economy has no wages, so they beat inflation by a steady 1.5%%, and lapses do not vary. Add a wages column to change that.")}
}
