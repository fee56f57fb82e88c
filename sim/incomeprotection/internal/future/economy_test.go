package future

import (
	"testing"

	"ruinlab/sim/internal/simtest"
)

func TestThePowerSlipUsesOneYearsInflationForAll(t *testing.T) {
	index := []float64{1, 1.1, 1.1 * 1.2, 1.1 * 1.2 * 0.9}
	raiseToPowers(index)
	for year, want := range []float64{1, 1.1, 1.2 * 1.2, 0.9 * 0.9 * 0.9} {
		simtest.Close(t, "the index", index[year], want, 1e-12)
	}
}
