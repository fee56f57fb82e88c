package sickness

import (
	"math"

	"ruinlab/sim/internal/random"
)

// Blend gives the totals of n lives as
//
//	Mean·m + Sample·S + Noise·G
//
// where m is one life's mean, S the totals of k lives followed exactly, and G
// a normal draw with one life's covariance. The weights match the first three
// joint cumulants of n lives, so the cost does not depend on n.
type Blend struct{ Mean, Sample, Noise float64 }

// NewBlend returns the weights for n lives from a sample of k, where k ≤ n.
func NewBlend(n, k int) Blend {
	lives := float64(n)
	sampled := float64(k)
	c := math.Cbrt(lives / sampled)
	return Blend{Mean: lives - c*sampled, Sample: c, Noise: math.Sqrt(max(lives-c*c*sampled, 0))}
}

// SampleSize is the fewest lives to follow exactly for a pooled group: enough
// to hold a few dozen claims, within a budget of years lived.
func (m *Moments) SampleSize() int {
	const (
		claimsWanted = 24
		yearsBudget  = 3000
		fewest       = 16
		most         = 200
		leastClaims  = 1e-9
	)
	claims := leastClaims
	for _, year := range m.Mean {
		claims += year[Claims]
	}
	if m.classes > States {
		// A few very long claims carry most of the risk of the duration basis.
		claims /= 2
	}
	return int(max(min(claimsWanted/claims, float64(yearsBudget/len(m.Mean)), most), fewest))
}

// Noise draws yearly totals that are normal, with mean zero and one life's covariance.
func (m *Moments) Noise(source *random.Source, years []Totals) {
	if m.classes == States {
		m.markovNoise(source, years)
		return
	}
	size := Healthy + m.classes
	var before, shocks yearVector
	for t := range years {
		year := &m.years[t]
		source.Normals(shocks[:size])
		var now yearVector
		for class := range m.classes {
			now.add(before[Healthy+class], &year.response[class])
		}
		years[t] = Totals{}
		for i := range size {
			sum := now[i]
			for j, weight := range year.noise[i][:i+1] {
				sum += weight * shocks[j]
			}
			now[i] = sum
			years[t][min(i, Claimants)] += sum
		}
		before = now
	}
}

// markovNoise is Noise written out for three classes, which is three times as fast.
func (m *Moments) markovNoise(source *random.Source, years []Totals) {
	var healthy, waiting, claimants float64
	var z [entries]float64
	for t := range years {
		source.Normals(z[:])
		l := &m.years[t].noise
		out := &years[t]
		a, b, c := &m.years[t].response[healthyClass], &m.years[t].response[waitingClass], &m.years[t].response[claimingClass]
		carried := func(i int) float64 { return healthy*a[i] + waiting*b[i] + claimants*c[i] }
		out[0] = carried(0) + l[0][0]*z[0]
		out[1] = carried(1) + l[1][0]*z[0] + l[1][1]*z[1]
		out[2] = carried(2) + l[2][0]*z[0] + l[2][1]*z[1] + l[2][2]*z[2]
		out[3] = carried(3) + l[3][0]*z[0] + l[3][1]*z[1] + l[3][2]*z[2] + l[3][3]*z[3]
		out[4] = carried(4) + l[4][0]*z[0] + l[4][1]*z[1] + l[4][2]*z[2] + l[4][3]*z[3] + l[4][4]*z[4]
		out[5] = carried(5) + l[5][0]*z[0] + l[5][1]*z[1] + l[5][2]*z[2] + l[5][3]*z[3] + l[5][4]*z[4] + l[5][5]*z[5]
		out[6] = carried(6) + l[6][0]*z[0] + l[6][1]*z[1] + l[6][2]*z[2] + l[6][3]*z[3] + l[6][4]*z[4] + l[6][5]*z[5] + l[6][6]*z[6]
		healthy, waiting, claimants = out[Healthy], out[Waiting], out[Claimants]
	}
}
