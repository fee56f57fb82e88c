package figure

import (
	"iter"
	"math"

	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// RoundSteps yields 1, 2 and 5 times the powers of ten, from about a size upward.
func RoundSteps(from float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for power := int(math.Floor(math.Log10(min(max(from, 1e-300), 1e300)))); power < 305; power++ {
			for _, multiple := range []float64{1, 2, 5} {
				if !yield(multiple * math.Pow10(power)) {
					return
				}
			}
		}
	}
}

// Multiples returns the multiples of a step from low to high.
func Multiples(step, low, high float64) (values []float64) {
	for i := math.Ceil(low/step - 1e-9); i <= high/step+1e-9 && len(values) < 1000; i++ {
		values = append(values, i*step)
	}
	return values
}

// IsWhole reports whether the axis counts things, so that a fraction is no tick.
func (a *Axis) IsWhole() bool {
	return (a.Unit == sim.Years || a.Unit == sim.Count) && a.High-a.Low >= 1
}

// Ticks returns at most so many round values on the axis.
func (a *Axis) Ticks(most int) []float64 {
	if len(a.Names) > 0 {
		return Multiples(1, 0, float64(len(a.Names)-1))
	}
	low, high, whole := a.Low, a.High, a.IsWhole()
	if a.Log {
		low, high, whole = math.Log10(low), math.Log10(high), true
	}
	for step := range RoundSteps((high - low) / float64(max(most, 1))) {
		ticks := Multiples(step, low, high)
		if len(ticks) > max(most, 1) || whole && step < 1 {
			continue
		}
		for i := 0; a.Log && i < len(ticks); i++ {
			ticks[i] = math.Pow10(int(math.Round(ticks[i])))
		}
		return ticks
	}
	return nil
}

// TickLabel writes a tick.
func (a *Axis) TickLabel(x float64) string {
	if i := int(math.Round(x)); len(a.Names) > 0 {
		return a.Names[min(max(i, 0), len(a.Names)-1)]
	}
	return format.Tick(x, a.Unit)
}

// Title is the axis's label with its unit.
func (a *Axis) Title() string {
	if a.Unit == sim.Money {
		return a.Label + ", £"
	}
	return a.Label
}

// Share returns how far along the axis a value is, from 0 to 1.
func (a *Axis) Share(x float64) float64 {
	if a.Log {
		return math.Log(max(x, 1e-300)/a.Low) / math.Log(a.High/a.Low)
	}
	return (x - a.Low) / (a.High - a.Low)
}

// Along is the inverse of Share.
func (a *Axis) Along(share float64) float64 {
	if a.Log {
		return a.Low * math.Pow(a.High/a.Low, share)
	}
	return a.Low + share*(a.High-a.Low)
}
