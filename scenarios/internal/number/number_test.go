package number

import (
	"math"
	"testing"
)

func TestTypedNumbers(t *testing.T) {
	for typed, want := range map[string]float64{
		"10,000": 10_000, "10k": 10_000, "£220": 220, "5%": 0.05, "10.7%": 0.107, "-£1,234.50": -1234.5, "1.5m": 1.5e6, "2bn": 2e9,
		" 1 000 ": 1000, "1e-4": 0.0001, "+3": 3, "(500)": -500, "−2": -2, "1_000": 1000, "220 GBP": 220, ".5": 0.5, "1,00,000": 100_000,
	} {
		if got, _, ok := Typed(typed); !ok || got != want {
			t.Errorf("%q is %g, %t; want %g", typed, got, ok, want)
		}
	}
	for _, typed := range []string{"", "NaN", "inf", "1,5", "0,050", "1e999", "0x10", "1.2.3", "k", "--1", "12,3456", "1e308bn"} {
		if got, _, ok := Typed(typed); ok {
			t.Errorf("%q was read as %g", typed, got)
		}
	}
}

func TestNumbersShowTheirDecimalMark(t *testing.T) {
	for written, want := range map[string]Mark{
		"1.234,50":  Comma,
		"1,234.50":  Point,
		"12,5":      Comma,
		"0,125":     Comma,
		"1.000.000": Comma,
		"1,234":     Unknown,
		"1.234":     Unknown,
		"12":        Unknown,
	} {
		var e Evidence
		e.Add(written)
		if e.Mark() != want {
			t.Errorf("%q shows %q, want %q", written, e.Mark(), want)
		}
	}
}

func FuzzTyped(f *testing.F) {
	for _, seed := range []string{"£1,234.5k", "(1e3)", "=\"12\"", "-kr 1 000%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if x, _, ok := Typed(typed); ok && (math.IsNaN(x) || math.IsInf(x, 0)) {
			t.Errorf("%q is %g", typed, x)
		}
	})
}
