package breakup

import (
	"cmp"
	"math"
	"slices"
)

const (
	mostGroups = 32
	// harmlessKurtosis is an excess kurtosis that moves the 1-in-200 point by 0.004 standard deviations.
	harmlessKurtosis = 0.01
)

// A book is a valuation with the shape of each row, from which to choose how the rows are simulated.
type book struct {
	plan      *plan
	valuation *valuation
	shapes    []shape
}

func (b *book) lives(row int) float64 { return b.plan.policies[row].lives() }

// separateLarge returns the rows whose single deaths shape the tail, and the others that have any risk.
// It takes those that add most to the fourth moment for each death drawn, until the others' is harmless.
func (b *book) separateLarge() (large, others []int) {
	harmless := harmlessKurtosis * b.valuation.mortalityVariance * b.valuation.mortalityVariance
	perDeath := func(row int) float64 { return b.shapes[row].fourthMoment() / b.valuation.rows[row].chance }
	var candidates []int
	others = make([]int, 0, len(b.valuation.rows))
	left := 0.0
	for i := range b.valuation.rows {
		if b.lives(i)*b.valuation.rows[i].variance == 0 {
			continue
		}
		left += b.lives(i) * b.shapes[i].fourthMoment()
		// Rows under this bar are harmless even all together, so need no sorting.
		if perDeath(i) > harmless/b.valuation.deaths {
			candidates = append(candidates, i)
		} else {
			others = append(others, i)
		}
	}
	slices.SortFunc(candidates, func(i, j int) int { return cmp.Or(cmp.Compare(perDeath(j), perDeath(i)), i-j) })
	drawn := 0.0
	for _, i := range candidates {
		deaths := b.plan.policies[i].livesDrawn() * b.valuation.rows[i].chance
		if left <= harmless || drawn+deaths > mostDeathsDrawn || len(large) == mostRowsDrawn {
			others = append(others, i)
			continue
		}
		large = append(large, i)
		drawn += deaths
		left -= b.lives(i) * b.shapes[i].fourthMoment()
	}
	return large, others
}

// A cluster gathers the rows of one group.
type cluster struct {
	// model is the row that stands for the rest. It has the greatest third moment, which is most in size.
	model int
	most  float64
	// These are totals over the rows. The variance allows for uncertain interest, which the shape does not.
	lives, variance float64
	shape           shape
}

// clusters gathers rows in the narrowest bands that make few enough groups.
func (b *book) clusters(rows []int) []cluster {
	for width := 1; ; width *= 2 {
		clusters, fit := b.band(rows, width)
		if fit {
			return clusters
		}
	}
}

// band gathers rows by kind, the side that they are skewed to, and years left. A few rows are each left alone.
func (b *book) band(rows []int, width int) (clusters []cluster, fit bool) {
	type band struct {
		kind       Kind
		skewedLeft bool
		years      int
	}
	index := map[band]int{}
	for _, i := range rows {
		policy := &b.plan.policies[i]
		key := band{policy.Kind, b.shapes[i].third < 0, int(policy.remaining()) / width}
		if len(rows) <= mostGroups {
			key = band{years: i}
		}
		n, known := index[key]
		if !known {
			n = len(clusters)
			if n == mostGroups {
				return nil, false
			}
			index[key] = n
			clusters = append(clusters, cluster{model: i})
		}
		c := &clusters[n]
		c.lives += b.lives(i)
		c.variance += b.lives(i) * b.valuation.rows[i].variance
		c.shape.add(b.lives(i), b.shapes[i])
		third := b.lives(i) * math.Abs(b.shapes[i].third)
		if third > c.most {
			c.model = i
			c.most = third
		}
	}
	return clusters, true
}

// copies is how many lives like the model have the cluster's skewness: that of n lives is one's over √n.
func (c *cluster) copies(model shape) float64 {
	const mostCopies = 1e12
	ratio := model.skewness() / c.shape.skewness()
	if math.IsNaN(ratio) {
		return math.Ceil(c.lives)
	}
	return min(max(math.Round(ratio*ratio), 1), mostCopies)
}
