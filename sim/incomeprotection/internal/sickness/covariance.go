package sickness

import (
	"math"
)

const (
	mostClasses = firstLongClass + selectYears + 1
	// A yearVector has the four flows of Totals, a count for each class, and last
	// the time spent sick within the deferred period, which only reserves need.
	waitingTime = Healthy + mostClasses
)

// A yearVector is what one life adds to the rest of a policy year.
type yearVector [waitingTime + 1]float64

func (o *yearVector) add(weight float64, other *yearVector) {
	for i := range o {
		o[i] += weight * other[i]
	}
}

type covariance [waitingTime][waitingTime]float64

func (o *yearVector) setDifference(size int, a, b *yearVector) {
	for i := range o[:size] {
		o[i] = a[i] - b[i]
	}
}

// addSquare adds a weighted outer product to the lower triangle.
func (c *covariance) addSquare(size int, weight float64, x *yearVector) {
	for i, value := range x[:size] {
		if value != 0 {
			row := c[i][:i+1]
			scaled := weight * value
			for j, other := range x[:len(row)] {
				row[j] += scaled * other
			}
		}
	}
}

// factor returns the Cholesky factor. The counts and deaths sum to a constant,
// so the matrix is singular, which gonum's factorisation refuses; a pivoted or
// eigenvector factor would make the picture jump as a knob turns.
func (c *covariance) factor(size int) (lower covariance) {
	// A pivot below this share of its variance is only rounding.
	const singular = 1e-7
	for j := range size {
		for i := j; i < size; i++ {
			rest := c[i][j]
			for k := range j {
				rest -= lower[i][k] * lower[j][k]
			}
			if i > j {
				lower[i][j] = rest / lower[j][j]
			} else if rest > singular*c[j][j] {
				lower[j][j] = math.Sqrt(rest)
			} else {
				break
			}
		}
	}
	return lower
}
