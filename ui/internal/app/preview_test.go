package app

import (
	"fmt"
	"os"
	"testing"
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
	h.typed("⇟", "Set aside").typed("\r", "Policies read 1").typed("i", "As understood")
}

func TestAnotherReadingOfATableIsPickedFromItsPreview(t *testing.T) {
	table := "age,qx,qy\n"
	for age := 30; age < 80; age++ {
		table += fmt.Sprintf("%d,%g,%g\n", age, float64(age)/5000, float64(age)/10000)
	}
	h := withFile(t, "rates.csv", table).typed("3orates\r", "Press 1 to choose table.column", "Ultimate rates")
	first := h.fileTables()[0].Ultimate[10]
	h.typed("1", "Choose table.column").typed("qy\r", "As understood")
	if second := h.fileTables()[0].Ultimate[10]; first != 0.008 || second != 0.004 || len(h.scenario.Choices) > 0 {
		t.Errorf("the rates at 40 were %g and %g, leaving %v", first, second, h.scenario.Choices)
	}
}
