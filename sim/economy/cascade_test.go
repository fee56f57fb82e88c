package economy

import (
	"math"
	"testing"

	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
)

// The expected figures are from an independent program, pooling 35 years from
// the neutral start. Its sampling error is taken to be that of 10,000 paths.
func TestOneYearFiguresMatchAnIndependentProgram(t *testing.T) {
	const years = 35
	paths := simtest.Paths(10_000)
	wilkie := Wilkie1995()
	gilts := make([]float64, years)
	linked := make([]float64, years)
	p := &Path{Equities: make([]float64, years), Gilts: gilts, IndexLinked: linked}
	p.makeRoom()
	series := []struct {
		name           string
		values         []float64
		less, mean, sd float64
		sums, squares  []float64
	}{
		{name: "inflation", values: p.inflation, mean: 0.0470, sd: 0.0518},
		{name: "equities", values: p.Equities, less: 1, mean: 0.1316, sd: 0.2271},
		{name: "gilts", values: gilts, less: 1, mean: 0.0839, sd: 0.0938},
		{name: "index-linked", values: linked, less: 1, mean: 0.0944, sd: 0.0967},
	}
	compounded := make([]float64, paths)
	for path := range paths {
		wilkie.Draw(1, path, p)
		for i := range series {
			s := &series[i]
			var sum, squares float64
			for _, x := range s.values {
				sum += (x - s.less) / years
				squares += (x - s.less - s.mean) * (x - s.less - s.mean) / years
			}
			s.sums = append(s.sums, sum)
			s.squares = append(s.squares, squares)
		}
		for year := range years {
			compounded[path] += math.Log((p.Equities[year]+linked[year])/2) / years
		}
		compounded[path] = math.Expm1(compounded[path])
	}
	check := func(name string, got stats.Estimate, want float64) {
		simtest.Near(t, name, got.Value, got.SE(), want, got.SE()*math.Sqrt(float64(paths)/10_000))
	}
	for _, s := range series {
		check(s.name+" mean", stats.Mean(s.sums), s.mean)
		check(s.name+" sd", stats.Mean(s.squares).Root(), s.sd)
	}
	check("compound return of the mix", stats.Mean(compounded), 0.1066)
}

func TestALinkedIndexIsInflationShiftedToItsMean(t *testing.T) {
	wilkie := Wilkie1995()
	index := []float64{1, 0, 0, 0}
	p := &Path{Equities: make([]float64, 3), Prices: Index{MeanForce: 0.03, Levels: index}, Escalation: Linked}
	wilkie.Draw(1, 0, p)
	for year, inflation := range p.inflation {
		simtest.Close(t, "force", math.Log(index[year+1]/index[year]), inflation-0.047+0.03, 1e-11)
	}
}
