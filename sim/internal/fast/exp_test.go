package fast

import (
	"math"
	"testing"
)

func TestExpAgreesWithTheStandardLibrary(t *testing.T) {
	for x := -700.0; x <= 700; x += 0.0137 {
		got := Exp(x)
		want := math.Exp(x)
		if math.Abs(got/want-1) > 1e-12 {
			t.Fatalf("Exp(%g) = %g, want %g", x, got, want)
		}
	}
}
