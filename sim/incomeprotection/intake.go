package incomeprotection

import (
	"cmp"
	"math"
	"slices"
)

// Rounding a cohort of this many lives changes it by under 1%.
const leastRoundedCohort = 50

// intakes returns, for blocks of some sizes, each one's entrants in each year, in whole lives.
// The fractions of small cohorts are carried, and each life that they add up to goes to the block that is owed most.
func (m *Model) intakes(blocks []float64) [][]int {
	intakes := make([][]int, len(blocks))
	owed := make([]float64, len(blocks))
	queue := make([]int, len(blocks))
	for i := range blocks {
		intakes[i] = make([]int, 0, m.intakeYears())
		queue[i] = i
	}
	for t := range m.intakeYears() {
		growth := math.Pow(1+m.NewBusiness.Growth, float64(t))
		allOwed := 0.0
		for i, size := range blocks {
			wanted := size * m.NewBusiness.Entrants * growth
			lives := math.Round(wanted)
			if wanted < leastRoundedCohort {
				lives = math.Floor(wanted)
				owed[i] += wanted - lives
			}
			intakes[i] = append(intakes[i], int(lives))
			allOwed += owed[i]
		}
		slices.SortFunc(queue, func(a, b int) int { return cmp.Or(cmp.Compare(owed[b], owed[a]), cmp.Compare(scatter(a), scatter(b))) })
		for _, i := range queue[:max(int(math.Round(allOwed)), 0)] {
			intakes[i][t]++
			owed[i]--
		}
	}
	return intakes
}

// scatter breaks ties evenly over the blocks, which are often in order of age.
func scatter(block int) float64 {
	turns := float64(float64(block) * math.Phi)
	return turns - math.Floor(turns)
}
