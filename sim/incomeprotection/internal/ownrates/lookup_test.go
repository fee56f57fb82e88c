package ownrates

import (
	"reflect"
	"strings"
	"testing"

	"ruinlab/sim/incomeprotection/internal/sickness"
	"ruinlab/sim/mortality"
)

// lookupFrom has deaths from an age, which are lighter in some select years.
func lookupFrom(firstAge, selectYears int) *Lookup {
	deaths := &mortality.Table{Name: "made up", FirstAge: firstAge, FirstEntryAge: firstAge}
	for age := firstAge; age < OldestEnd; age++ {
		deaths.Ultimate = append(deaths.Ultimate, 1e-4*float64(age))
		var rates []float64
		for year := range selectYears {
			rates = append(rates, 0.5e-4*float64(age+year))
		}
		deaths.Select = append(deaths.Select, rates)
	}
	tables := &Tables{
		Inception:   Table{Rows: []Row{{Age: 20, Rate: 0.002}, {Age: 60, Rate: 0.02}}},
		Termination: Table{Rows: []Row{{Age: 20, Year: 1, Rate: 0.6}, {Age: 60, Year: 1, Rate: 0.3}}},
		Mortality:   deaths,
	}
	return tables.Lookup(sickness.Rates{Sickness: 1, Mortality: 1, Recovery: 1, SickMortality: 1})
}

func TestALifeIsSeasonedExactlyWhenItsSelectYearsEnd(t *testing.T) {
	for _, selectYears := range []int{0, 2, 5} {
		for _, lapses := range [][]float64{{0.05}, {0.2, 0.15, 0.1, 0.05}} {
			lookup := lookupFrom(25, selectYears)
			for elapsed := range 8 {
				life := Life{EntryAge: 40, Elapsed: elapsed, EndAge: 65}
				seasoned := life.Seasoned()
				isSame := reflect.DeepEqual(lookup.Forces(life, lapses)[elapsed:], lookup.Forces(seasoned, lapses)[seasoned.Elapsed:])
				if isPast := elapsed >= lookup.SelectYears(life, lapses); isSame != isPast {
					t.Errorf("%d select years, lapses %v, %d elapsed: the same rates is %t", selectYears, lapses, elapsed, isSame)
				}
			}
		}
	}
}

func TestASoundPolicyDoesNotHideAnotherThatTheDeathsLack(t *testing.T) {
	lookup := lookupFrom(25, 0)
	if _, problem := lookup.Lack(Life{EntryAge: 20, Elapsed: 5, EndAge: 65}); problem != "" {
		t.Errorf("a life aged 25 lacks: %s", problem)
	}
	if _, problem := lookup.Lack(Life{EntryAge: 20, Elapsed: 4, EndAge: 65}); !strings.Contains(problem, "age 24") {
		t.Errorf("a life aged 24 lacks: %q", problem)
	}
}
