package stats

import (
	"math"
	"slices"
	"sync"

	"ruinlab/internal/want"
	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/fast"
)

const samplePaths = 100

// A Series declares one quantity that is recorded by year.
type Series struct {
	sim.Quantity
	// First and Last are the years for which it is defined.
	First, Last int
	Reference   float64
	// A value below Reference is ruin in the years from FirstTested to LastTested.
	FirstTested, LastTested int
	// Sampled keeps the first paths whole.
	Sampled bool
}

// Yearly records several series on every path. Values are kept as float32,
// whose seven digits are far finer than any sampling error.
type Yearly struct {
	series []Series
	stride int
	values *[]float32
	// accounts are those of the sample paths, if they are wanted.
	accounts [][]sim.Account
}

// Fresh pages from the system cost more than the recording itself, so tables are reused.
var spareTables sync.Pool

// NewYearly returns a table for those of the series that a run wants, over years 0 to lastYear, or nil if it wants none.
func NewYearly(series []Series, lastYear, paths int, detail want.Detail) *Yearly {
	if detail < want.MainChart {
		return nil
	}
	if detail == want.MainChart {
		series = series[:1]
	}
	// An odd number of cache lines per column spreads a path's values over the cache.
	const line = 16
	y := &Yearly{series: series, stride: ((paths+line-1)/line | 1) * line}
	size := len(series) * (lastYear + 1) * y.stride
	spare, ok := spareTables.Get().(*[]float32)
	if ok && cap(*spare) >= size {
		y.values = spare
	} else {
		values := make([]float32, size)
		preferLargePages(values)
		y.values = &values
	}
	*y.values = (*y.values)[:size]
	for path := 0; path < min(paths, samplePaths) && detail == want.Everything; path++ {
		y.accounts = append(y.accounts, make([]sim.Account, lastYear))
	}
	return y
}

// Accounts returns the place to record a path's accounts, or nil if they are not wanted.
func (y *Yearly) Accounts(path int) []sim.Account {
	if y == nil || path >= len(y.accounts) {
		return nil
	}
	return y.accounts[path]
}

// Futures returns copies of the accounts that were recorded on the first paths.
func (y *Yearly) Futures(paths int, ruinYear func(path int) int) (futures []sim.Future) {
	for path, accounts := range y.accounts[:min(paths, len(y.accounts))] {
		futures = append(futures, sim.Future{Accounts: slices.Clone(accounts), RuinYear: ruinYear(path)})
	}
	return futures
}

// Release hands the table's memory on to a later run. A nil table is ignored.
func (y *Yearly) Release() {
	if y != nil {
		spareTables.Put(y.values)
	}
}

// A Row is one path's place in one year. Any larger, it would not be passed in registers.
type Row struct {
	// values end with the year's last series.
	values []float32
	stride int
}

// Row returns the place to record a path's year.
func (y *Yearly) Row(path, year int) Row {
	size := len(y.series) * y.stride
	return Row{(*y.values)[year*size+path : (year+1)*size], y.stride}
}

// HoldsAll reports whether the row has room for every series, and not only the first.
func (r Row) HoldsAll() bool { return len(r.values) > r.stride }

// Set records the value of a series, given by its place in the declaration.
func (r Row) Set(series int, value float64) { r.values[series*r.stride] = float32(value) }

// SetEach records a series on the row's path and those that follow it.
func (r Row) SetEach(series int, values []float64) {
	places := r.values[series*r.stride:][:len(values)]
	for i, value := range values {
		places[i] = float32(Recordable(value))
	}
}

// Recordable keeps a value that might be astronomical within what a Row can hold.
func Recordable(x float64) float64 {
	const largest = 1e30
	return fast.Clamp(x, -largest, largest)
}

func (y *Yearly) column(series, year, paths int) []float32 {
	return (*y.values)[(year*len(y.series)+series)*y.stride:][:paths]
}

// Distributions summarises the first paths of each series.
func (y *Yearly) Distributions(runner batch.Runner, paths int) ([]sim.Distribution, error) {
	type cell struct{ series, index int }
	var cells []cell
	distributions := make([]sim.Distribution, len(y.series))
	for s, series := range y.series {
		d := sim.Distribution{
			Quantity: series.Quantity, Reference: series.Reference, FirstTested: series.FirstTested, LastTested: series.LastTested,
		}
		if series.Sampled {
			d.Samples = make([][]float64, min(samplePaths, paths))
		}
		for year := series.First; year <= series.Last; year++ {
			cells = append(cells, cell{s, len(d.Years)})
			d.Years = append(d.Years, year)
			for path, value := range y.column(s, year, len(d.Samples)) {
				d.Samples[path] = append(d.Samples[path], float64(value))
			}
		}
		d.Values = make([]sim.Summary, len(d.Years))
		d.SE = make([]sim.Summary, len(d.Years))
		distributions[s] = d
	}
	selectors := batch.NewScratch(runner, func() *selector[float32] { return new(selector[float32]) })
	err := runner.Each(len(cells), func(worker, i int) {
		c := cells[i]
		d := &distributions[c.series]
		d.Values[c.index], d.SE[c.index] = summarise(selectors.Of(worker), y.column(c.series, d.Years[c.index], paths))
	})
	return slices.DeleteFunc(distributions, func(d sim.Distribution) bool { return len(d.Years) == 0 }), err
}

// Start begins Distributions beside the caller's own work, and returns a function that waits for them.
// That must be called before the table is released or written to. A nil table has no distributions.
func (y *Yearly) Start(runner batch.Runner, paths int) func() ([]sim.Distribution, error) {
	var distributions []sim.Distribution
	var err error
	var work sync.WaitGroup
	if y != nil {
		work.Go(func() { distributions, err = y.Distributions(runner, paths) })
	}
	return func() ([]sim.Distribution, error) {
		work.Wait()
		return distributions, err
	}
}

// Ruined tells which of the sample paths are ruined.
func Ruined(paths int, isRuined func(path int) bool) []bool {
	ruined := make([]bool, min(paths, samplePaths))
	for path := range ruined {
		ruined[path] = isRuined(path)
	}
	return ruined
}

// Outcome summarises one figure of each path.
func Outcome(q sim.Quantity, reference float64, paths int, of func(path int) float64) sim.Outcome {
	values := make([]float32, paths)
	for path := range values {
		values[path] = float32(Recordable(of(path)))
	}
	outcome := sim.Outcome{Quantity: q, Reference: reference}
	outcome.Value, outcome.SE = summarise(new(selector[float32]), values)
	return outcome
}

func summarise(s *selector[float32], x []float32) (value, se sim.Summary) {
	levels := [...]float64{0.05, 0.25, 0.5, 0.75, 0.95}
	var windows [len(levels)]window
	ranks := make([]int, 0, ranksPerWindow*len(levels))
	for i, p := range levels {
		windows[i] = windowAt(p, len(x))
		ranks = windows[i].appendRanks(ranks)
	}
	picked := s.pick(x, ranks)
	n := float64(len(x))
	var q, e [len(levels)]float64
	for i, p := range levels {
		q[i], e[i] = windows[i].read(picked[ranksPerWindow*i:], len(x))
		e[i] *= math.Sqrt(p * (1 - p) / n)
	}
	value = sim.Summary{P5: q[0], P25: q[1], P50: q[2], P75: q[3], P95: q[4]}
	se = sim.Summary{P5: e[0], P25: e[1], P50: e[2], P75: e[3], P95: e[4]}

	// These moments are about the shift, and variance and fourth about the mean.
	m1, m2, m3, m4 := s.powers[0]/n, s.powers[1]/n, s.powers[2]/n, s.powers[3]/n
	value.Mean = s.shift + m1
	variance := m2 - m1*m1
	if variance > 0 {
		fourth := m4 - 4*m1*m3 + 6*m1*m1*m2 - 3*m1*m1*m1*m1
		value.SD = math.Sqrt(variance * n / (n - 1))
		se.Mean = value.SD / math.Sqrt(n)
		se.SD = math.Sqrt(max(fourth-variance*variance, 0)/n) / (2 * value.SD)
	}
	return value, se
}
