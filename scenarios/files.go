package scenarios

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"sync"

	"ruinlab/scenarios/internal/economyfile"
	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/ratefile"
	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

type readPolicies struct {
	// request is the path and options that the policies were read with.
	request string
	endAge  int
	extract extract
	report  policyfile.Report
}

// A fileCache holds the files that a scenario and its descendants have read,
// so that turning a knob does not read them again.
type fileCache struct {
	mutex    sync.Mutex
	tables   map[string]tablefile.Reading
	policies *readPolicies
	closed   bool
	// digests are the SHA-256 of each file, as it was last read.
	digests map[string]string

	economies map[string]*economyfile.File
	rates     map[string]ratefile.Table
}

func (f *fileCache) frozen() *fileCache {
	if f == nil {
		return &fileCache{closed: true}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return &fileCache{
		tables: maps.Clone(f.tables), policies: f.policies, economies: maps.Clone(f.economies), rates: maps.Clone(f.rates), closed: true,
		digests: maps.Clone(f.digests),
	}
}

// Rereading returns the scenario with its files forgotten, so that Resolve sees any edits to them.
func (s Scenario) Rereading() Scenario {
	if !s.guest {
		s.files = new(fileCache)
	}
	return s
}

// ReadsFiles reports whether a change to the key can make Resolve slow, by reading a file.
func ReadsFiles(key string) bool { return isFileKey(key) || isTableKey(key) }

var errNoFiles = sim.Invalid("", "a shared server opens no files")

// remembered returns what parse makes of a file with some settings, reading it the first time.
func remembered[S, T any](
	f *fileCache, known *map[string]T, path string, limit int64, settings S, parse func(string, []byte, S) (T, error),
) (T, error) {
	request := fmt.Sprintf("%q %#v", path, settings)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	result, isKnown := (*known)[request]
	if isKnown {
		return result, nil
	}
	data, err := f.bytes(path, limit)
	if err == nil {
		result, err = parse(text.NameOf(path), data, settings)
	}
	if err != nil {
		return result, err
	}
	if *known == nil {
		*known = map[string]T{}
	}
	(*known)[request] = result
	return result, nil
}

// bytes returns an example or, unless the cache is closed, a file.
func (f *fileCache) bytes(name string, limit int64) ([]byte, error) {
	if example, ok := examples[name]; ok {
		return example(), nil
	}
	if f.closed {
		return nil, errNoFiles
	}
	data, err := text.ReadFile(name, limit)
	if err == nil {
		if f.digests == nil {
			f.digests = map[string]string{}
		}
		f.digests[name] = fmt.Sprintf("%x", sha256.Sum256(data))
	}
	return data, err
}

func (f *fileCache) policyFile(k *kind, c *common, m model) (*readPolicies, error) {
	options := c.policies
	k.askFor(m, &options)
	options.Decimal = map[string]number.Mark{"point": number.Point, "comma": number.Comma}[c.decimal]
	// The end age is a knob, and most files are read alike whatever it is.
	endAge := options.EndAge
	options.EndAge = 0
	read := &readPolicies{request: fmt.Sprintf("%q %#v", c.file, options), endAge: endAge}
	options.EndAge = endAge
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if last := f.policies; last != nil && last.request == read.request && (last.endAge == endAge || !last.report.RestsOnEndAge || f.closed) {
		return last, nil
	}
	data, err := f.bytes(c.file, policyfile.MaxBytes)
	if err != nil {
		return nil, err
	}
	begin := func() func(*policyfile.Row) error {
		read.extract = k.newExtract()
		return read.extract.add
	}
	if read.report, err = policyfile.Parse(text.NameOf(c.file), data, options, begin); err != nil {
		return nil, err
	}
	if err := read.extract.finish(); err != nil {
		return nil, err
	}
	f.policies = read
	return read, nil
}

func (r *Resolved) readFiles(c *common, m model) error {
	if c.file != "" {
		if err := r.readPolicies(c, m); err != nil {
			return err
		}
	}
	if reader, ok := m.(tableReader); ok {
		if err := reader.readTables(r, c); err != nil {
			return err
		}
		reader.noteOnPolicies(r)
	}
	if taker, ok := m.(fileTaker); ok {
		return r.readTables(c, taker)
	}
	return nil
}

// ReadText returns a text file of up to a megabyte as UTF-8, however it was saved.
func ReadText(path string) ([]byte, error) {
	data, err := text.ReadFile(path, text.Megabyte)
	decoded, _ := text.Decode(data)
	return decoded, err
}

// WithData returns the scenario with a file as its policies or, if it is a table of rates, as that.
func (s Scenario) WithData(path string) (*Resolved, error) {
	if _, takesFiles := s.kindOf().fresh().(fileTaker); !takesFiles {
		return nil, sim.Invalid("", "this model takes no data files; open %s with another model", text.NameOf(path))
	}
	with := func(key string) (*Resolved, error) {
		changed, err := s.Rereading().Set(key, path)
		if err != nil {
			return nil, err
		}
		return changed.Resolve()
	}
	changed, err := with(FileKey)
	if err == nil {
		return changed, nil
	}
	data, unread := text.ReadFile(path, tablefile.MaxBytes)
	if unread != nil {
		return nil, err
	}
	if key, isRates := s.kindOf().rateKeyOf(path, data); isRates {
		changed, err := with(key)
		if err != nil {
			return nil, err
		}
		return changed.onOwnRates(), nil
	}
	if s.kindOf().tableKey != "" && tablefile.LooksLikeTable(path, data) {
		return with(s.kind.tableKey)
	}
	return nil, err
}
