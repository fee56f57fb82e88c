package scenarios

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"ruinlab/scenarios/internal/document"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// An origin is a preset or a file, and the settings that it gave.
type origin struct {
	name     string
	settings map[string]setting
	// saved is set for a JSON result.
	saved *document.Saved
}

// differsFrom reports whether a key must be set to turn an origin into the scenario.
func (r *Resolved) differsFrom(from *origin, p param.Param) bool {
	now, isSet := r.settings[p.Key]
	then, wasSet := from.settings[p.Key]
	if wasSet {
		return !isSet || !now.value.Equal(then.value)
	}
	// A block that differs in nothing must still be there.
	block, standard := splitBlock(p.Key)
	return r.isChanged(p.Key) || isSet && block > 0 && standard == "blocks.1.size"
}

// A DataFile is one that a scenario reads.
type DataFile struct {
	// Key is the one that names it.
	Key, Path string
	// SHA256 is the checksum of its bytes, in hexadecimal.
	SHA256 string
}

// listFiles notes each file's checksum, and warns of those that are not as a saved result had them.
func (r *Resolved) listFiles() {
	if r.files == nil {
		return
	}
	r.files.mutex.Lock()
	for _, p := range r.Params {
		if digest := r.files.digests[p.Get().Text]; digest != "" && isPath(p.Key, p.Get()) {
			r.Files = append(r.Files, DataFile{p.Key, p.Get().Text, digest})
		}
	}
	r.files.mutex.Unlock()
	r.found.Notes = r.found.Notes.With(r.changesSinceSaved()...)
}

func (r *Resolved) saved() *document.Saved {
	if r.origin == nil {
		return nil
	}
	return r.origin.saved
}

// isAsSaved reports whether the keys that some test picks are as a saved result had them.
func (r *Resolved) isAsSaved(picks func(key string) bool) bool {
	return !slices.ContainsFunc(r.Params, func(p param.Param) bool { return picks(p.Key) && r.differsFrom(r.origin, p) })
}

// changesSinceSaved has a warning for each file that has changed, and a remark if some could not be checked.
func (r *Resolved) changesSinceSaved() (notes sim.Notes) {
	saved := r.saved()
	if saved == nil {
		return nil
	}
	result := filepath.Base(text.NameOf(r.origin.name))
	warn := func(file DataFile, how string) {
		notes = append(notes, sim.Warning(file.Key, "%s has changed since %s was saved: %s. A run now will not give the saved figures. "+
			"To have them again, set %s to a copy of the file as it was.", text.NameOf(file.Path), result, how, file.Key))
	}
	for _, file := range r.Files {
		for _, then := range saved.Files {
			if then.Key == file.Key && then.SHA256 != file.SHA256 && r.isAsSaved(func(key string) bool { return key == file.Key }) {
				warn(file, fmt.Sprintf("its SHA-256 began %.8s, and now begins %.8s", then.SHA256, file.SHA256))
			}
		}
		if then := saved.Totals; saved.Files == nil && then != nil && file.Key == FileKey && r.isAsSaved(isFileKey) {
			now := r.Read
			if float64(now.Rows) != then.Rows || !isNear(now.Policies, then.Policies) || !isNear(now.Total, then.Total) {
				warn(file, fmt.Sprintf("it had %.10g rows, %.10g policies and a total %s of %.2f, and now has %d, %.10g and %.2f",
					then.Rows, then.Policies, now.TotalOf, then.Total, now.Rows, now.Policies, now.Total))
			}
		}
	}
	if saved.Files == nil && len(r.Files) > 0 && len(notes) == 0 {
		notes = append(notes, sim.Remark("%s records no checksums, so only a change in a policy file's totals would show.", result))
	}
	return notes
}

func isNear(a, b float64) bool {
	const rounding = 1e-9
	return math.Abs(a-b) <= rounding*math.Abs(b)
}

// A SavedResult is what a JSON result recorded.
type SavedResult struct {
	// Result has the measures alone.
	Result *sim.Result
	// Files have no checksums if the result is from before they were recorded.
	Files []DataFile
	// IsStale is set if any of them is known to have changed since.
	IsStale bool
}

// Saved returns the result that the scenario was loaded from, unless it has none or a key of its model has since been changed.
func (r *Resolved) Saved() (SavedResult, bool) {
	saved := r.saved()
	if saved == nil || len(saved.Measures) == 0 || !r.isAsSaved(func(key string) bool { return key != PathsKey && key != SeedKey }) {
		return SavedResult{}, false
	}
	s := SavedResult{
		Result:  &sim.Result{Model: r.ModelName(), Engine: saved.Engine, Seed: saved.Seed, Paths: saved.Paths},
		IsStale: len(r.changesSinceSaved().Warnings()) > 0,
	}
	for _, q := range r.model().Measures() {
		then, wasMeasured := saved.Measures[q.Key]
		m := sim.Measure{Quantity: q, Value: math.NaN(), SE: math.NaN()}
		if then.Value != nil && then.SE != nil {
			m.Value, m.SE = *then.Value, *then.SE
		}
		if then.Bound != 0 {
			m.Bound = math.Abs(m.Value - then.Bound)
		}
		if wasMeasured {
			s.Result.Measures = append(s.Result.Measures, m)
		}
	}
	for _, file := range r.Files {
		file.SHA256 = ""
		for _, then := range saved.Files {
			if then.Key == file.Key {
				file.SHA256 = then.SHA256
			}
		}
		s.Files = append(s.Files, file)
	}
	return s, true
}
