package incomeprotection

import (
	"fmt"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func inFullEconomy(size int) *Model {
	m := Default()
	m.Size = size
	m.Economy.Kind = Full
	return m
}

func BenchmarkRun(b *testing.B) {
	for _, size := range []int{1, 128, 500, 1000, 10_000_000} {
		b.Run(fmt.Sprint("lives=", size), func(b *testing.B) { simtest.Benchmark(b, inFullEconomy(size), 10_000) })
	}
	b.Run("default", func(b *testing.B) { simtest.Benchmark(b, Default(), 10_000) })
	b.Run("tenfold", func(b *testing.B) { simtest.Benchmark(b, inFullEconomy(1000), 100_000) })
}

func BenchmarkChangeOfPremium(b *testing.B) {
	m := inFullEconomy(1000)
	options := sim.Options{Paths: 10_000, Seed: 1}
	options.Previous = simtest.RunWith(b, m, options)
	for b.Loop() {
		m.Loading = 0.11 - m.Loading
		m.InitialAssets = 25 - m.InitialAssets
		options.Previous = simtest.RunWith(b, m, options)
	}
}

func BenchmarkExactLives(b *testing.B) {
	const lives = 10_000
	const paths = 200
	m := inFullEconomy(lives)
	m.Engine = Exact
	simtest.Benchmark(b, m, paths)
	b.ReportMetric(lives*paths*float64(b.N)/b.Elapsed().Seconds(), "lives/s")
}

func BenchmarkOption(b *testing.B) {
	for _, o := range options {
		for _, size := range []int{55, 128, 1000, 10_000_000} {
			m := inFullEconomy(size)
			o.apply(m)
			b.Run(fmt.Sprint(o.name, "/lives=", size), func(b *testing.B) { simtest.Benchmark(b, m, 10_000) })
		}
	}
}

func BenchmarkFirstPicture(b *testing.B) {
	for _, o := range append([]option{{"closed", func(*Model) {}}}, options...) {
		m := inFullEconomy(1000)
		o.apply(m)
		b.Run(o.name, func(b *testing.B) { simtest.BenchmarkFirstPicture(b, m) })
	}
}
