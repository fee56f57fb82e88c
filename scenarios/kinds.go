package scenarios

import (
	"context"
	"slices"
	"sync"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

// kinds lists the models. Each is declared in the file of its name, beside files that start alike, such as incomefile.go.
var kinds = []*kind{incomeProtection, lifeOffice, breakUp, classicalProcess}

// A kind is what holds for a model under any settings.
type kind struct {
	name, title string
	fresh       func() model
	// maxBlocks is zero for a model that takes no blocks.
	maxBlocks int

	// askFor says what to read from a policy file. The last required field is the amount that its total is of.
	askFor     func(model, *policyfile.Options)
	newExtract func() extract
	// fileKeys are the keys that a policy file replaces.
	fileKeys []string
	// tableKey names a mortality table, if the model takes one. Each block has its own form of the key.
	tableKey string
	// otherTableKeys name further files of rates.
	otherTableKeys []string
	// measureOf gives, for a key that may hold a word, the measure that is the number which the word comes to.
	measureOf map[string]string
	aliases   []alias
	// migrate, if set, gives a saved TOML file the meaning that it had when it was saved, and says where that differs from today's.
	migrate func(*Scenario) sim.Notes
	// isAlwaysSaved, if set, picks the keys that tell today's files from those that migrate changes.
	isAlwaysSaved func(m model, key string) bool

	once     sync.Once
	declared declarations
}

// A model is one of sim's models with what depends on its settings. It may also be any of the interfaces that follow.
type model interface {
	sim.Model
	Params() []param.Param
	// bare returns the model as its own package declares it.
	bare() sim.Model
	knobs() []Knob
	// briefing is told what the policy file held, if there is one.
	briefing(*Reading) Briefing
}

type (
	// A fileTaker takes a policy file and tables of mortality. Any other model has no keys for files.
	fileTaker interface{ Tables() []*mortality.Source }
	// A tableReader reads tables that are not simply its Tables, and then notes any defaults that may not suit its policies.
	tableReader interface {
		readTables(r *Resolved, c *common) error
		noteOnPolicies(r *Resolved)
	}
	// A blockHolder can be given blocks, which start as copies of its short form.
	blockHolder interface{ addBlocks(n int) }
	// A shortFormUser has keys that still matter when every block sets its own.
	shortFormUser interface{ usesBesideBlocks(key string) bool }
	// A viewer has standard charts over several runs.
	viewer interface{ views(*sim.Result) []View }
	// A sharedChecker refuses settings that would hold one of a shared server's cores for long.
	sharedChecker interface{ checkShared() error }
	// A pathLimiter allows fewer paths the more work each is.
	pathLimiter interface {
		MaxPaths() int
		CheckPaths(paths int) error
	}
)

// An extract collects a policy file's rows for one model.
type extract interface {
	add(row *policyfile.Row) error
	// finish follows the last row.
	finish() error
	// apply makes the rows the model's portfolio, and says what that approximates.
	apply(m model) (sim.Notes, error)
}

// declarations are a kind's keys, with those of one block.
type declarations struct {
	keys  []string
	byKey map[string]param.Param
}

func (k *kind) declarations() *declarations {
	k.once.Do(func() {
		m := k.fresh()
		if holder, ok := m.(blockHolder); ok {
			holder.addBlocks(1)
		}
		k.declared.byKey = map[string]param.Param{}
		for _, p := range allParams(newCommon("", ""), m) {
			k.declared.keys = append(k.declared.keys, p.Key)
			k.declared.byKey[p.Key] = p
		}
		for _, a := range k.aliases {
			k.declared.keys = append(k.declared.keys, a.Key)
			k.declared.byKey[a.Key] = a.Param
		}
	})
	return &k.declared
}

func (k *kind) isTableKey(key string) bool {
	_, standard := splitBlock(key)
	return k.tableKey != "" && (key == k.tableKey || slices.Contains(k.otherTableKeys, key) || standard == param.InBlock(1, k.tableKey))
}

func allParams(c *common, m model) []param.Param {
	taker, takesFiles := m.(fileTaker)
	if !takesFiles {
		return append(m.Params(), c.params()...)
	}
	builtIn := !slices.ContainsFunc(taker.Tables(), func(s *mortality.Source) bool { return !s.IsBuiltIn() })
	return slices.Concat(m.Params(), c.params(), c.policyParams(m), c.rateParams(m), c.economyParams(m),
		param.AllIdleIf(builtIn, "the mortality table is not a file", c.tableParams()...))
}

// An Info is the name and title of a model or a preset.
type Info struct{ Name, Title string }

// Models lists the models. A model's name is also its base preset's.
func Models() []Info {
	return tabular.Map(kinds, func(k *kind) Info { return Info{k.name, k.title} })
}

var errNoModel = sim.Invalid("", "the scenario has no model; start from Preset or Load")

// noKind is the zero Scenario's.
var noKind = &kind{fresh: func() model { return noModel{errNoModel} }}

// noModel stands where there is no model, and says why when it is run.
type noModel struct{ err error }

func (m noModel) Validate() error                                       { return m.err }
func (m noModel) Run(context.Context, sim.Options) (*sim.Result, error) { return nil, m.err }
func (m noModel) bare() sim.Model                                       { return m }
func (noModel) Measures() []sim.Quantity                                { return nil }
func (noModel) Params() []param.Param                                   { return nil }
func (noModel) knobs() []Knob                                           { return nil }
func (noModel) briefing(*Reading) Briefing                              { return Briefing{} }
