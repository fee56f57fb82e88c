package app

import (
	"fmt"
	"os"
	"testing"

	"ruinlab/sim/breakup"
)

func withFile(t *testing.T, name, content string) *harness {
	t.Helper()
	h := small(t)
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return h
}

func TestAColumnThatIsNotRecognisedIsPickedFromAList(t *testing.T) {
	h := withFile(t, "book.csv", "entry_age,term,Versicherungssumme XY,status\n40,20,1000,active\n50,10,3000,lapsed\n")
	h.typed("3obook\r", "Choose portfolio.columns", "Versicherungssumme XY").typed("XY\r", "As understood", "sum_assured")
	h.typed("⇟", "Set aside").typed("\r", "must see 1 policy").typed("i", "As understood")
}

func TestAnotherReadingOfATableIsPickedFromItsPreview(t *testing.T) {
	table := "age,qx,qy\n"
	for age := 30; age < 90; age++ {
		table += fmt.Sprintf("%d,%g,%g\n", age, float64(age)/5000, float64(age)/10000)
	}
	h := withFile(t, "rates.csv", table).typed("3orates\r", "Press 1 to choose table.column", "Ultimate rates")
	rateAt40 := func() float64 {
		return h.session().Scenario().Model.(*breakup.Model).Basis.Mortality.Table.Ultimate[10]
	}
	first := rateAt40()
	h.typed("1", "Choose table.column").typed("qy\r", "As understood")
	if second := rateAt40(); first != 0.008 || second != 0.004 || len(h.session().Scenario().Choices) > 0 {
		t.Errorf("the rates at 40 were %g and %g, leaving %v", first, second, h.session().Scenario().Choices)
	}
}

func TestAPolicyFileDoesNotInheritTheClassroomsMadeUpAssets(t *testing.T) {
	h := withFile(t, "book.csv", "entry_age,term,sum_assured\n40,20,1000\n50,10,3000\n")
	h.typed("3↓→obook\r").typed("\r", "Initial assets the reserve", "base+2%")
	if idle := h.session().Scenario().IdleNotes(); len(idle) > 0 {
		t.Errorf("the preset's own settings are warned of: %v", idle)
	}
	h.typed("obreak-up-classroom\r↓→obook\r").typed("\r", "Initial assets £26,000", "▸Premium")
}

func TestAColumnThatNothingSupportsIsListedButNotSuggested(t *testing.T) {
	h := withFile(t, "book.csv", "entry_age,term,Betrag\n40,20,1000\n")
	h.typed("3obook\r", "Choose portfolio.columns", `"Betrag" (column C) is sum_assured`).typed("Betrag\r", "As understood")
}

func TestAUnitIsPickedFromAList(t *testing.T) {
	h := withFile(t, "book.csv", "entry_age,term,sum_assured\n40,20,100\n")
	h.typed("3obook\r", "columns and units").typed("c", "portfolio.units").typed("units\r", "Choose portfolio.units").typed("thousands\r")
	if read := h.session().Scenario().Read; read.Total != 100_000 {
		t.Errorf("the total is %g", read.Total)
	}
}

func TestATableOfRatesShowsItsDoubtsAndSettlesThem(t *testing.T) {
	h := withFile(t, "lapses.csv", "policy_year,lapse_rate\n1,9\n2,4\n")
	h.typed("olapses\r", "Press 1 to choose lapse.units").typed("1", "is percent").typed("\r", "As understood")
	if s := h.session().Scenario(); len(s.Choices) > 0 {
		t.Errorf("it still asks: %q", s.Notes)
	}
}
