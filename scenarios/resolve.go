package scenarios

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Resolved is a valid scenario with its model built and its files read.
type Resolved struct {
	Scenario
	Model             sim.Model
	Name, Description string
	Paths             int
	Seed              uint64
	// Params lists every key with its value. Their Set must not be called.
	Params []param.Param
	// Read says what the policy file held, or is nil without one.
	Read *Reading
	// Contents shows that file in more detail, or is nil without one.
	Contents *Contents
	// Files are the data files that were read.
	Files []DataFile
	// Notes say how files were understood. KeyedNotes tells the warnings among them.
	Notes []string
	// Choices are where a file was read one way and could be read another. Each has a warning with its key.
	Choices []sim.Choice

	built model
	found tabular.Findings
	// report is the policy file's, or nil without one.
	report        *policyfile.Report
	otherReadings []func() []sim.Choice
	// redundant lists the keys whose settings change nothing.
	redundant []string
	// scenarios is the number in the economy.file, or 0 if none is in use.
	scenarios int
}

// A Reading is the size of a policy file.
type Reading struct {
	Rows int
	// Total is the total of what TotalOf names.
	Policies, Total float64
	TotalOf         string
}

// Options returns the scenario's own paths and seed.
func (r *Resolved) Options() sim.Options { return sim.Options{Paths: r.Paths, Seed: r.Seed} }

func (r *Resolved) model() model {
	if r.built == nil {
		return noModel{errNoModel}
	}
	return r.built
}

// Find returns the parameter with a key, with its value. That of an unknown key is the zero Value.
func (r *Resolved) Find(key string) (param.Param, bool) {
	if a, isAlias := r.kindOf().alias(key); isAlias {
		stored, _ := r.Find(a.of)
		return a.over(stored), true
	}
	i := slices.IndexFunc(r.Params, func(p param.Param) bool { return p.Key == key })
	if i < 0 {
		return unbound(param.Param{}), false
	}
	return r.Params[i], true
}

// build applies the settings to the defaults, and returns the keys whose settings changed nothing.
func (s Scenario) build() (c *common, m model, redundant []string) {
	c = newCommon(s.label, s.about)
	m = s.kindOf().fresh()
	apply := func(params []param.Param, inBlocks bool) {
		for _, p := range params {
			if set, ok := s.settings[p.Key]; ok && strings.HasPrefix(p.Key, "blocks.") == inBlocks {
				if p.Get().Equal(set.value) {
					redundant = append(redundant, p.Key)
				} else {
					p.Set(set.value)
				}
			}
		}
	}
	apply(allParams(c, m), false)
	if holder, ok := m.(blockHolder); ok && s.blocks > 0 {
		holder.addBlocks(s.blocks)
		apply(m.Params(), true)
	}
	return c, m, redundant
}

// Resolve builds the model, reads any files that it has not read before, and
// checks the settings against each other.
func (s Scenario) Resolve() (*Resolved, error) {
	c, m, redundant := s.build()
	r := &Resolved{
		Scenario: s, Model: m.bare(), Name: c.name, Description: c.description, Paths: c.paths, Seed: uint64(c.seed),
		built: m, found: tabular.Findings{Notes: s.remarks}, redundant: redundant,
	}
	if err := r.readFiles(c, m); err != nil {
		return nil, err
	}
	if checker, ok := m.(sharedChecker); ok && s.guest {
		if err := checker.checkShared(); err != nil {
			return nil, err
		}
	}
	if err := m.Validate(); err != nil {
		return nil, r.locate(err, c)
	}
	if limiter, ok := m.(pathLimiter); ok {
		if err := limiter.CheckPaths(r.Paths); err != nil {
			return nil, r.locate(err, c)
		}
	}
	if err := r.readEconomy(c, m); err != nil {
		return nil, r.locate(err, c)
	}
	r.Params = allParams(c, m)
	if c.file != "" {
		r.Params = slices.DeleteFunc(r.Params, func(p param.Param) bool { return strings.HasPrefix(p.Key, "blocks.") })
	}
	r.markReplaced(c)
	r.listFiles()
	r.Notes = r.found.Notes.Texts()
	r.Choices = r.found.Choices
	return r, nil
}

// locate says where the setting at fault was written.
func (r *Resolved) locate(err error, c *common) error {
	fault, ok := errors.AsType[*sim.InputError](err)
	switch {
	case !ok:
		return err
	case r.settings[fault.Key].place != "":
		return fmt.Errorf("%s: %w", r.settings[fault.Key].place, err)
	case c.file != "" && strings.HasPrefix(fault.Key, "blocks."):
		return fmt.Errorf("%s, grouped into blocks: %w", c.file, err)
	}
	return err
}

// markReplaced makes idle the short-form keys that a policy file or every block replaces.
func (r *Resolved) markReplaced(c *common) {
	for i := range r.Params {
		p := &r.Params[i]
		if c.file != "" {
			*p = p.IdleIf(slices.Contains(r.kind.fileKeys, p.Key), "the policies come from portfolio.file")
			continue
		}
		user, isUser := r.built.(shortFormUser)
		replaced := r.blocks > 0 && (!isUser || !user.usesBesideBlocks(p.Key))
		for block := 1; block <= r.blocks && replaced; block++ {
			_, replaced = r.settings[param.InBlock(block, p.Key)]
		}
		*p = p.IdleIf(replaced, "each of the blocks sets its own")
	}
}

func (r *Resolved) isChanged(key string) bool {
	_, set := r.settings[key]
	return set && !slices.Contains(r.redundant, key)
}

// KeyedNotes returns all that there is to say of the scenario: its Notes and then its IdleNotes.
func (r *Resolved) KeyedNotes() sim.Notes { return r.found.Notes.With(r.idleWarnings()...) }

// IdleNotes says which of the scenario's own settings have no effect, and why.
func (r *Resolved) IdleNotes() (notes []string) { return r.idleWarnings().Texts() }

func (r *Resolved) idleWarnings() (warnings sim.Notes) {
	for _, p := range r.Params {
		if p.Idle != "" && r.isChanged(p.Key) {
			warnings = append(warnings, p.IdleWarning())
		}
	}
	return warnings
}
