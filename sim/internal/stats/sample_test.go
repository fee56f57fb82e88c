package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestAnAimedSampleFindsTheNormalTailWithinItsErrors(t *testing.T) {
	const paths, distance, share = 5000, 3.5, 1e-4
	source := rand.New(rand.NewPCG(1, 2))
	var x, weights []float64
	for range paths {
		z := source.NormFloat64()
		for _, draw := range []float64{z, z + distance} {
			x = append(x, draw)
			weights = append(weights, 1/(1+math.Exp(distance*draw-distance*distance/2)))
		}
	}
	s, edge := Aimed(weights), distuv.UnitNormal.Quantile(1-share)
	isBeyond := func(draw int) bool { return x[draw] > edge }
	tailMean := distuv.UnitNormal.Prob(edge) / share
	for name, c := range map[string]struct {
		got  Estimate
		want float64
	}{
		"chance":     {s.Probability(isBeyond), share},
		"quantile":   {s.Exceeded(x, share), edge},
		"tail mean":  {s.TailMean(x, s.Exceeded(x, share), share), tailMean},
		"mean given": {s.MeanGiven(isBeyond, func(draw int) float64 { return x[draw] }), tailMean},
	} {
		if se := c.got.SE(); math.Abs(c.got.Value-c.want) > 3*se || se > c.want/20 {
			t.Errorf("the %s is %g ±%g, not %g", name, c.got.Value, se, c.want)
		}
	}
	if p, se := s.Frequency(isBeyond); math.Abs(se/s.Probability(isBeyond).SE()-1) > 1e-6 || p != s.Probability(isBeyond).Value {
		t.Errorf("the frequency %g ±%g is not the probability", p, se)
	}
}
