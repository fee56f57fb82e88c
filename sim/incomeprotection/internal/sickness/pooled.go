package sickness

import (
	"math"

	"ruinlab/sim/internal/random"
)

// KurtosisAllowed is how much too much a pool may have. It moves a probability of 50% by 0.2 points at most, and one of 0.5% by 0.06.
const KurtosisAllowed = 0.1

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

// Apply turns a sample's totals into those of all the lives.
func (b Blend) Apply(sample, mean, noise []Totals) {
	mean, noise = mean[:len(sample)], noise[:len(sample)]
	for year := range sample {
		s, m, g := &sample[year], &mean[year], &noise[year]
		blended := func(i int) float64 { return b.Mean*m[i] + b.Sample*s[i] + b.Noise*g[i] }
		// The compiler does not unroll a loop.
		s[0], s[1], s[2], s[3] = blended(0), blended(1), blended(2), blended(3)
		s[4], s[5], s[6] = blended(4), blended(5), blended(6)
	}
}

// SampleSize is the usual number of lives to follow exactly for a pooled group:
// enough to hold a few dozen claims, within a budget of years lived.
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
func (m *Moments) Noise(source *random.Normals, years []Totals) {
	if m.markov != nil {
		m.markovNoise(source, years)
		return
	}
	size := Healthy + m.classes
	var before, shocks yearVector
	for t := range years {
		year := &m.years[t]
		source.Fill(shocks[:size])
		counts := before[Healthy:size]
		var now yearVector
		years[t] = Totals{}
		for i := range size {
			sum := 0.0
			for class, count := range counts {
				sum += count * year.response[class][i]
			}
			for j, weight := range year.noise[i][:i+1] {
				sum += weight * shocks[j]
			}
			now[i] = sum
			years[t][min(i, Claimants)] += sum
		}
		before = now
	}
}

// A markovYear is a year's response and noise for three classes, packed so that a whole term stays in the cache.
type markovYear struct {
	carried [entries][States]float64
	// lower has the rows of the Cholesky factor, one after another.
	lower [entries * (entries + 1) / 2]float64
}

func (y *yearMoments) packed() (p markovYear) {
	lower := p.lower[:0]
	for i := range entries {
		for class := range States {
			p.carried[i][class] = y.response[class][i]
		}
		lower = append(lower, y.noise[i][:i+1]...)
	}
	return p
}

// markovNoise is Noise written out for three classes, as its short loops cost more than their arithmetic.
func (m *Moments) markovNoise(source *random.Normals, years []Totals) {
	var healthy, waiting, claimants float64
	var shocks [entries * eventYears]float64
	source.Fill(shocks[:entries*len(years)])
	for t := range years {
		z := (*Totals)(shocks[entries*t:])
		c, l := &m.markov[t].carried, &m.markov[t].lower
		out := &years[t]
		out[0] = healthy*c[0][0] + waiting*c[0][1] + claimants*c[0][2] + l[0]*z[0]
		out[1] = healthy*c[1][0] + waiting*c[1][1] + claimants*c[1][2] + l[1]*z[0] + l[2]*z[1]
		out[2] = healthy*c[2][0] + waiting*c[2][1] + claimants*c[2][2] + l[3]*z[0] + l[4]*z[1] + l[5]*z[2]
		out[3] = healthy*c[3][0] + waiting*c[3][1] + claimants*c[3][2] + l[6]*z[0] + l[7]*z[1] + l[8]*z[2] + l[9]*z[3]
		// The counts come last in their sums, as next year's wait for them.
		fresh4 := l[10]*z[0] + l[11]*z[1] + l[12]*z[2] + l[13]*z[3] + l[14]*z[4]
		fresh5 := l[15]*z[0] + l[16]*z[1] + l[17]*z[2] + l[18]*z[3] + l[19]*z[4] + l[20]*z[5]
		fresh6 := l[21]*z[0] + l[22]*z[1] + l[23]*z[2] + l[24]*z[3] + l[25]*z[4] + l[26]*z[5] + l[27]*z[6]
		out[4] = fresh4 + healthy*c[4][0] + waiting*c[4][1] + claimants*c[4][2]
		out[5] = fresh5 + healthy*c[5][0] + waiting*c[5][1] + claimants*c[5][2]
		out[6] = fresh6 + healthy*c[6][0] + waiting*c[6][1] + claimants*c[6][2]
		healthy, waiting, claimants = out[Healthy], out[Waiting], out[Claimants]
	}
}
