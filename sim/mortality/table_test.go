package mortality

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"ruinlab/sim/internal/simtest"
)

// The expected rates are the Continuous Mortality Investigation's.
func TestBuiltInTablesAreWithinATenthOfAPercentOfThePublishedOnes(t *testing.T) {
	for _, c := range []struct {
		name               string
		entryAge, duration int
		want               float64
	}{
		{AM92, 25, 10, 0.000689}, {AM92, 45, 10, 0.004469}, {AM92, 55, 0, 0.003358}, {AM92, 55, 1, 0.004903},
		{TM92, 25, 10, 0.000676}, {TM92, 45, 10, 0.004341}, {TM92, 55, 0, 0.002926}, {TM92, 55, 1, 0.004075},
	} {
		table, _ := Source{Name: c.name}.Resolve(Makeham{})
		got, _ := table.Rate(c.entryAge, c.duration)
		simtest.Close(t, fmt.Sprint(c), got, c.want, 0.001*c.want+5e-7)
	}
}

func TestMakehamRatesIntegrateTheForce(t *testing.T) {
	law := DefaultMakeham()
	table, _ := Source{Name: MakehamName}.Resolve(law)
	got, _ := table.UltimateRate(60)
	simtest.Close(t, "q60", got, -math.Expm1(-law.A-(law.Force(61)-law.Force(60))/(law.C*math.Ln10)), 1e-12)
}

func TestAMissingRateIsAnErrorNeverZero(t *testing.T) {
	table := &Table{
		Name:     "mine",
		FirstAge: 20, Ultimate: []float64{0.1, math.NaN(), 0.3},
		FirstEntryAge: 20, Select: [][]float64{{0.05}, {math.NaN()}},
	}
	for want, at := range map[string][2]int{
		"blank at age 21":       {20, 1},
		"covers ages 20 to 22":  {20, 3},
		"blank at entry age 21": {21, 0},
		"entry ages 20 to 21":   {22, 0},
	} {
		_, err := table.Rate(at[0], at[1])
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Rate%v: got %v, want %q", at, err, want)
		}
	}
}
