// Package scenarios turns what users write into a valid model: presets, TOML
// files, JSON results, typed settings, policy files and mortality tables.
package scenarios

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Scenario is a model's name and the settings that differ from its defaults.
// It is immutable: a change returns a new one. Resolve makes it ready to run.
type Scenario struct {
	kind     *kind
	settings map[string]setting
	blocks   int
	// label and about stand in for a name and a description that are not set.
	label, about string
	// remarks say how the scenario's own file was read.
	remarks sim.Notes
	files   *fileCache
	guest   bool
	// origin is the preset or the file that it was loaded from, or nil.
	origin *origin
}

// A setting is a value and the place in a file where it was written, if any.
type setting struct {
	value param.Value
	place string
}

// ModelName returns the name of the scenario's model.
func (s Scenario) ModelName() string { return s.kindOf().name }

func (s Scenario) kindOf() *kind { return cmp.Or(s.kind, noKind) }

// Param returns a key's declaration, without its value. An unknown key gives
// an error that suggests the nearest.
func (s Scenario) Param(key string) (param.Param, error) {
	block, standard := splitBlock(key)
	declared := s.kindOf().declarations()
	p, known := declared.byKey[standard]
	p = unbound(p)
	switch {
	case s.kind == nil:
		return p, errNoModel
	case !known && block > 0 && s.kind.maxBlocks == 0:
		return p, sim.Invalid("blocks", "the %s model has none; list its policies in portfolio.file", s.kind.name)
	case !known && modelsWith(standard) != nil:
		return p, sim.Invalid("", "%s is not a key of the %s model, but of %s; leave it out",
			key, s.kind.name, strings.Join(modelsWith(standard), " and "))
	case !known:
		nearest := text.Nearest(standard, declared.keys)
		if block > 0 {
			nearest = strings.Replace(nearest, "blocks.1.", param.InBlock(block, ""), 1)
		}
		return p, sim.Invalid("", "%.60q is not a key of the %s model; did you mean %s?", key, s.kind.name, nearest)
	case block > s.kind.maxBlocks:
		return p, sim.Invalid(key, "there are too many blocks; use at most %d", s.kind.maxBlocks)
	}
	p.Key = key
	return p, nil
}

func modelsWith(key string) (names []string) {
	for _, k := range kinds {
		if _, has := k.declarations().byKey[key]; has {
			names = append(names, k.name)
		}
	}
	return names
}

// unbound returns a declaration that belongs to no field: it gets the zero Value and sets nothing.
func unbound(p param.Param) param.Param {
	p.Get = func() param.Value { return param.Value{} }
	p.Set = func(param.Value) {}
	p.Idle = ""
	return p
}

// splitBlock returns the block that a key is in, or 0, and the key as it is for block 1.
func splitBlock(key string) (block int, standard string) {
	if rest, inBlocks := strings.CutPrefix(key, "blocks."); inBlocks {
		digits, name, _ := strings.Cut(rest, ".")
		if block, err := strconv.Atoi(digits); err == nil && block > 0 && strconv.Itoa(block) == digits {
			return block, "blocks.1." + name
		}
	}
	return 0, key
}

// With returns the scenario with one value changed. It checks the value by
// itself; Resolve checks it against the others.
func (s Scenario) With(key string, value param.Value) (Scenario, error) {
	s.settings = maps.Clone(s.settings)
	if key != PathsKey && key != SeedKey {
		// A preset's description may no longer be true.
		s.about = ""
	}
	err := s.put(key, value, "")
	return s, err
}

// Set is With for a value as it is typed, such as 10,000, 10k, £220 or 5%.
func (s Scenario) Set(key, typed string) (Scenario, error) {
	return s.With(key, param.Value{Kind: param.KindText, Text: typed})
}

// SetAll applies settings written as KEY=VALUE, in order.
func (s Scenario) SetAll(settings []string) (Scenario, error) {
	for _, setting := range settings {
		key, typed, ok := strings.Cut(setting, "=")
		if !ok {
			return s, sim.Invalid("", "%.60q is not a setting; write KEY=VALUE, as in portfolio.size=10k", setting)
		}
		var err error
		if s, err = s.Set(strings.TrimSpace(key), typed); err != nil {
			return s, err
		}
	}
	return s, nil
}

// Value returns typed text as the value that Set would give the key.
func (s Scenario) Value(key, typed string) (param.Value, error) {
	return s.check(key, param.Value{Kind: param.KindText, Text: typed})
}

// check returns a value as the key takes it, or says why it does not.
func (s Scenario) check(key string, value param.Value) (param.Value, error) {
	p, err := s.Param(key)
	if err != nil {
		return param.Value{}, err
	}
	if p.Unit == sim.Money && value.Kind == param.KindText {
		value.Text = s.withoutCurrency(value.Text)
	}
	value = interpret(p, value)
	if err := cmp.Or(p.Check(value), checkCurrency(key, value)); err != nil {
		return param.Value{}, err
	}
	if s.guest && (isFileKey(key) || isPath(key, value)) {
		return param.Value{}, sim.Invalid(key, "a shared server opens no files; run ruinlab on your own machine for that")
	}
	return value, nil
}

// put changes the scenario in place, which only a new copy may do.
func (s *Scenario) put(key string, value param.Value, place string) error {
	value, err := s.check(key, value)
	if err != nil {
		return err
	}
	storedKey, value := s.kindOf().stored(key, value)
	isAliased := slices.ContainsFunc(s.kindOf().aliases, func(a alias) bool { return a.of == storedKey })
	if earlier := s.settings[storedKey].place; isAliased && earlier != "" && place != "" {
		return sim.Invalid(key, "the same number is set by its other key at %s; keep one of the two", earlier)
	}
	block, _ := splitBlock(key)
	s.settings[storedKey] = setting{value, place}
	s.blocks = max(s.blocks, block)
	return nil
}

// Without returns the scenario with a key back at its default.
func (s Scenario) Without(key string) Scenario {
	if !s.guest || !isFileKey(key) {
		s.settings = maps.Clone(s.settings)
		key, _ = s.kindOf().stored(key, param.Value{})
		delete(s.settings, key)
	}
	return s
}

// DiffersOnlyIn reports whether two scenarios have the same files and settings, apart from those of some keys.
func (s Scenario) DiffersOnlyIn(other Scenario, keys ...string) bool {
	for _, key := range keys {
		s = s.Without(key)
		other = other.Without(key)
	}
	same := func(a, b setting) bool { return a.value.Equal(b.value) }
	return s.kind == other.kind && s.files == other.files && maps.EqualFunc(s.settings, other.settings, same)
}

// ForGuests returns a scenario that, however it is changed, opens no more
// files and refuses work too heavy for a shared server. Files that Resolve has
// already read stay available.
func (s Scenario) ForGuests() Scenario {
	s.guest = true
	if s.origin != nil && !slices.Contains(Presets(), s.origin.name) {
		// A guest has no such file.
		s.origin = nil
	}
	s.files = s.files.frozen()
	return s
}
