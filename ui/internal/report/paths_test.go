package report

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

func reportOfPaths(values []float64) *Report {
	column := sim.Column{Quantity: sim.Quantity{Key: "assets", Unit: sim.Money}, Values: values}
	t := pathTable(&sim.Result{Paths: len(values), PerPath: []sim.Column{column}})
	return &Report{Title: "a, b", data: func() Table { return t }, sheets: func() []Table { return []Table{t} }, document: t.paths.node}
}

func TestNumbersAreWrittenAsSettingsAndEncodingJSONWriteThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-10, 10).Draw(t, "digits") * math.Pow10(rapid.IntRange(-25, 25).Draw(t, "exponent"))
		if want, _ := json.Marshal(x); !bytes.Equal(appendJSONNumber(nil, x), want) {
			t.Errorf("JSON has %s for %s", appendJSONNumber(nil, x), want)
		}
		if want := param.NumberValue(x).String(); string(appendCSVNumber(nil, x)) != want {
			t.Errorf("CSV has %s for %s", appendCSVNumber(nil, x), want)
		}
	})
}

func TestPathsAreWrittenWithoutAllocatingForEach(t *testing.T) {
	for name, write := range map[string]func(*Report, io.Writer) error{
		"CSV": (*Report).WriteCSV, "JSON": (*Report).WriteJSON, "XLSX": (*Report).WriteWorkbook,
	} {
		allocations := func(paths int) float64 {
			r := reportOfPaths(slices.Repeat([]float64{math.Pi}, paths))
			return testing.AllocsPerRun(1, func() { _ = write(r, io.Discard) })
		}
		if extra := allocations(20_000) - allocations(10); extra > 1000 {
			t.Errorf("%s makes %g more allocations", name, extra)
		}
	}
}

func TestTheRecordIsBesideEachOfAFewPathsAndTheFirstOfMany(t *testing.T) {
	for paths, want := range map[int]int{mostRepeats: mostRepeats, mostRepeats + 1: 1} {
		var out strings.Builder
		err := reportOfPaths(make([]float64, paths)).WriteCSV(&out)
		if got := strings.Count(out.String(), `,"a, b",`); err != nil || got != want {
			t.Errorf("with %d paths it is beside %d; %v", paths, got, err)
		}
	}
}

func TestASheetOfPathsHoldsFormattedNumbersAndBlanks(t *testing.T) {
	var out bytes.Buffer
	if err := reportOfPaths([]float64{1234.5, math.NaN(), math.Inf(1)}).WriteWorkbook(&out); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	want := [][]string{{"path", "assets"}, {"1", "£1,234.50"}, {"2"}, {"3", "+Inf"}}
	if got, err := book.GetRows("Paths"); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, %v", got, err)
	}
	for sheet, want := range map[string]string{"Paths": "A1:B4", "About": "A1:B3"} {
		if got, err := book.GetSheetDimension(sheet); got != want {
			t.Errorf("%s gives its size as %s, not %s: %v", sheet, got, want, err)
		}
	}
}
