// Package simtest holds the checks that the models' tests share.
package simtest

import (
	"context"
	"encoding/gob"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Errors is the tolerance of statistical checks, in standard errors. Among the
// suite's thousand or so, a right engine exceeds it about once in 150 seeds.
const Errors = 4.5

// Run simulates a model with seed 1.
func Run(t testing.TB, m sim.Model, paths int) *sim.Result {
	t.Helper()
	return RunWith(t, m, sim.Options{Paths: Paths(paths), Seed: 1})
}

// RunWith simulates a model with the given options.
func RunWith(t testing.TB, m sim.Model, options sim.Options) *sim.Result {
	t.Helper()
	result, err := m.Run(context.Background(), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// Paths returns fewer paths unless the tests are thorough. Tolerances are in standard errors, so they widen to suit.
func Paths(paths int) int { return max(effort.Trials(paths), min(paths, 200)) }

// Measure returns a measure that must exist.
func Measure(t testing.TB, result *sim.Result, key string) sim.Measure {
	t.Helper()
	m, ok := result.Measure(key)
	if !ok {
		t.Fatalf("no measure %s", key)
	}
	return m
}

// Near checks a figure against another that has its own standard error.
func Near(t testing.TB, name string, got, se, want, wantSE float64) {
	t.Helper()
	errors := math.Abs(got-want) / math.Hypot(se, wantSE)
	if !(errors <= Errors) && got != want {
		t.Errorf("%s = %.6g ±%.2g, want %.6g ±%.2g: %.1f standard errors apart", name, got, se, want, wantSE, errors)
	}
}

// Close checks a figure that has no sampling error.
func Close(t testing.TB, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %.2g", name, got, want, tolerance)
	}
}

// Fingerprint writes out every figure of a result.
func Fingerprint(result *sim.Result) string {
	copied := *result
	copied.Kept = nil
	var written strings.Builder
	if err := gob.NewEncoder(&written).Encode(copied); err != nil {
		panic(err)
	}
	return written.String()
}

// SameOnAnyCores checks that neither the cores nor partial results change a run.
func SameOnAnyCores(t *testing.T, m sim.Model) {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	options := sim.Options{Paths: 700, Seed: 7}
	alone := Fingerprint(RunWith(t, m, options))
	runtime.GOMAXPROCS(4)
	options.Progress = func(*sim.Result) {}
	if Fingerprint(RunWith(t, m, options)) != alone {
		t.Error("the result on four cores differs from that on one")
	}
}

// NoAllocationPerPath checks that many more paths make hardly any more allocations.
func NoAllocationPerPath(t *testing.T, m sim.Model) {
	t.Helper()
	count := func(paths int) float64 {
		return testing.AllocsPerRun(1, func() { RunWith(t, m, sim.Options{Paths: paths, Seed: 1}) })
	}
	few, many := count(200), count(2200)
	if many-few > 100 {
		t.Errorf("2,000 more paths made %.0f more allocations", many-few)
	}
}

// A Declared model can be set through its parameters.
type Declared interface {
	sim.Model
	Params() []param.Param
}

// Corners runs models with random knobs at the ends of their ranges, and checks that every figure is finite.
func Corners(t *testing.T, trials int, fresh func() Declared, skip func(key string) bool) {
	t.Helper()
	ran := 0
	for trial := range trials {
		random := rand.New(rand.NewPCG(1, uint64(trial)))
		m := fresh()
		set := ""
		share := []float64{0.05, 0.2, 0.6}[trial%3]
		for _, p := range m.Params() {
			isFreeText := p.Accepts == param.KindText
			if isFreeText || random.Float64() > share || skip(p.Key) {
				continue
			}
			before := p.Get()
			v := corner(p, random)
			p.Set(v)
			if m.Validate() != nil {
				p.Set(before)
			} else {
				set += fmt.Sprintf(" %s=%s", p.Key, v)
			}
		}
		result, err := m.Run(context.Background(), sim.Options{Paths: 24, Seed: 1})
		if err == nil {
			ran++
			if !isFinite(result) {
				t.Errorf("a figure is not finite with%s", set)
			}
		} else if m.Validate() == nil {
			t.Errorf("%v with%s", err, set)
		}
	}
	if ran < trials/2 {
		t.Errorf("only %d of %d corners ran", ran, trials)
	}
}

func corner(p param.Param, random *rand.Rand) param.Value {
	end := []float64{p.Min, p.Max}[random.IntN(2)]
	switch {
	case p.Accepts&param.KindFlag != 0:
		return param.Value{Kind: param.KindFlag, Flag: !p.Get().Flag}
	case p.Accepts&param.KindList != 0:
		return param.Value{Kind: param.KindList, List: []float64{end}}
	case p.Accepts&param.KindNumber == 0 || len(p.Words) > 0 && random.IntN(3) == 0:
		return param.WordValue(p.Words[random.IntN(len(p.Words))])
	}
	return param.NumberValue(end)
}

// isFinite allows a measure to be undefined, except ruin probability.
func isFinite(result *sim.Result) bool {
	// Zero times a figure is NaN unless the figure is finite.
	sum := result.Measures[0].Value
	for _, m := range result.Measures {
		if !math.IsNaN(m.Value) {
			sum += 0 * (m.Value + m.SE)
		}
	}
	for _, d := range result.Distributions {
		for i, s := range d.Values {
			sum += 0 * (s.Mean + s.SD + s.P5 + s.P50 + s.P95 + d.SE[i].SD + d.SE[i].P95)
		}
	}
	for _, c := range result.Curves {
		for i := 0; i < len(c.X) && c.Shape != sim.Bars; i++ {
			sum += 0 * (c.X[i] + c.Y[i] + c.SE[i])
		}
	}
	return !math.IsNaN(sum)
}

// Benchmark times whole runs of a model.
func Benchmark(b *testing.B, m sim.Model, paths int) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		RunWith(b, m, sim.Options{Paths: paths, Seed: 1})
	}
}

// BenchmarkFirstPicture times runs up to their first partial result that has paths.
func BenchmarkFirstPicture(b *testing.B, m sim.Model) {
	b.Helper()
	for b.Loop() {
		ctx, cancel := context.WithCancel(context.Background())
		_, err := m.Run(ctx, sim.Options{Paths: sim.DefaultPaths, Seed: 1, Progress: func(partial *sim.Result) {
			if partial.Paths > 0 {
				cancel()
			}
		}})
		if err != nil && ctx.Err() == nil {
			b.Fatal(err)
		}
		cancel()
	}
}
