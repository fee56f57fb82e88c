package scenarios

import (
	"slices"
	"sync"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

// A model is a sim.Model that declares its inputs.
type model interface {
	sim.Model
	Params() []param.Param
}

// A tabled model takes mortality tables, which may be files.
type tabled interface{ Tables() []*mortality.Source }

// A kind is what this package needs to know about one model.
type kind struct {
	name, title string
	fresh       func() model
	// addBlocks gives the model blocks that are copies of its short form.
	addBlocks func(m model, n int)
	maxBlocks int

	required, optional []policyfile.Field
	// newExtract starts collecting the rows of a policy file, and fileKeys are the keys that the file replaces.
	newExtract func() extract
	fileKeys   []string

	knobs func(m model) []Knob
	views func(m model) []View
	// checkShared refuses a model that is too heavy for a shared server.
	checkShared func(m model) error

	once     sync.Once
	declared declarations
}

// declarations are a kind's keys, with those of one block.
type declarations struct {
	keys  []string
	byKey map[string]param.Param
}

func (k *kind) declarations() *declarations {
	k.once.Do(func() {
		m := k.fresh()
		if k.addBlocks != nil {
			k.addBlocks(m, 1)
		}
		k.declared.byKey = map[string]param.Param{}
		for _, p := range allParams(newCommon("", ""), m) {
			k.declared.keys, k.declared.byKey[p.Key] = append(k.declared.keys, p.Key), p
		}
	})
	return &k.declared
}

func allParams(c *common, m model) []param.Param {
	var tables []param.Param
	if t, ok := m.(tabled); ok {
		builtIn := !slices.ContainsFunc(t.Tables(), func(s *mortality.Source) bool { return !s.IsBuiltIn() })
		tables = param.AllIdleIf(builtIn, "the mortality table is not a file", c.tableParams()...)
	}
	return slices.Concat(m.Params(), c.params(), tables)
}

var kinds = []*kind{
	{
		name: incomeprotection.Name, title: "Income protection", maxBlocks: incomeprotection.MaxBlocks,
		fresh: func() model { return incomeprotection.Default() },
		addBlocks: func(m model, n int) {
			own := m.(*incomeprotection.Model)
			own.Blocks = slices.Repeat([]incomeprotection.Block{own.Block}, n)
		},
		required:   []policyfile.Field{policyfile.EntryAge, policyfile.Benefit},
		optional:   []policyfile.Field{policyfile.Count, policyfile.DeferredWeeks, policyfile.Premium},
		newExtract: func() extract { return new(incomeExtract) },
		fileKeys:   []string{"portfolio.entry_age", "portfolio.size", "policy.benefit"},
		knobs:      incomeKnobs, views: incomeViews, checkShared: checkSharedIncome,
	},
	{
		name: lifeoffice.Name, title: "Life office", maxBlocks: lifeoffice.MaxBlocks,
		fresh: func() model { return lifeoffice.Default() },
		addBlocks: func(m model, n int) {
			own := m.(*lifeoffice.Model)
			own.Blocks = slices.Repeat([]lifeoffice.Block{own.Block}, n)
		},
		required:   []policyfile.Field{policyfile.EntryAge, policyfile.Term, policyfile.SumAssured},
		optional:   []policyfile.Field{policyfile.Count, policyfile.Kind, policyfile.Premium},
		newExtract: func() extract { return new(officeExtract) },
		fileKeys:   []string{"portfolio.entry_age", "portfolio.size", "policy.term"},
		knobs:      officeKnobs, views: officeViews,
	},
	{
		name: breakup.Name, title: "Break-up",
		fresh:      func() model { return breakup.Default() },
		required:   []policyfile.Field{policyfile.EntryAge, policyfile.Term, policyfile.SumAssured},
		optional:   []policyfile.Field{policyfile.Elapsed, policyfile.Count, policyfile.Kind, policyfile.Premium},
		newExtract: func() extract { return new(breakUpExtract) },
		knobs:      breakUpKnobs, checkShared: checkSharedBreakUp,
	},
}

// An Info is the name and title of a model or a preset.
type Info struct{ Name, Title string }

// Models lists the models. A model's name is also its base preset's.
func Models() (models []Info) {
	for _, k := range kinds {
		models = append(models, Info{k.name, k.title})
	}
	return models
}

// On a shared server no slice of work may hold a core for long.
func checkSharedIncome(m model) error {
	const mostLives = 2000
	own := m.(*incomeprotection.Model)
	lives := own.Size
	for _, b := range own.Blocks {
		lives += b.Size
	}
	if own.Engine == incomeprotection.Exact && (lives > mostLives || own.NewBusiness.Strategy != incomeprotection.Closed) {
		return sim.Invalid("simulation.engine", `on a shared server "exact" is for closed portfolios with a portfolio.size up to 2,000; use "auto"`)
	}
	return nil
}

func checkSharedBreakUp(m model) error {
	if own := m.(*breakup.Model); own.Synthetic && own.Count > 20_000 {
		return sim.Invalid("portfolio.size", "on a shared server portfolio.synthetic makes at most 20,000 policies")
	}
	return nil
}
