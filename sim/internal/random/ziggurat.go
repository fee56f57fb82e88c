package random

import (
	"math"

	"ruinlab/sim/internal/fast"
)

const (
	layerBits = 8
	layers    = 1 << layerBits

	// For this many layers: where each density's tail starts, and the area of one layer.
	normalTail      = 3.6541528853610088
	normalArea      = 4.92867323399e-3
	exponentialTail = 7.69711747013104972
	exponentialArea = 3.949659822581572e-3
)

// A ziggurat covers a decreasing density with layers of equal area
// (Marsaglia and Tsang, 2000). Layer i spans 0 to edge[i].
type ziggurat struct {
	edge, height [layers + 1]float64
	// scale and inside are edge[i] and edge[i+1]/edge[i] for a 53-bit integer.
	scale  [layers]float64
	inside [layers]uint64
}

func newZiggurat(tail, area float64, density, inverse func(float64) float64) (z ziggurat) {
	z.edge[0] = area / density(tail)
	z.edge[1] = tail
	for i := 2; i < layers; i++ {
		z.edge[i] = inverse(area/z.edge[i-1] + density(z.edge[i-1]))
	}
	for i := range z.edge {
		z.height[i] = density(z.edge[i])
	}
	for i := range layers {
		z.scale[i] = z.edge[i] / (1 << precision)
		z.inside[i] = uint64(z.edge[i+1] / z.edge[i] * (1 << precision))
	}
	return z
}

func normalDensity(x float64) float64 { return math.Exp(-x * x / 2) }

var (
	normal = newZiggurat(normalTail, normalArea, normalDensity,
		func(y float64) float64 { return math.Sqrt(-2 * math.Log(y)) })
	exponential = newZiggurat(exponentialTail, exponentialArea,
		func(x float64) float64 { return math.Exp(-x) },
		func(y float64) float64 { return -math.Log(y) })
)

// Normals fills z with standard normal numbers, two from each draw.
func (s *Source) Normals(z []float64) {
	// A local copy lets the state stay in a register.
	local := *s
	for i := 0; i < len(z); i += 2 {
		u := local.Uint64()
		first, isFirstInside := tryNormal(int32(u))
		second, isSecondInside := tryNormal(int32(u >> 32))
		if !isFirstInside {
			first, local = normalEdge(local, u%layers, first)
		}
		if !isSecondInside {
			second, local = normalEdge(local, u>>32%layers, second)
		}
		z[i] = first
		if i+1 < len(z) {
			z[i+1] = second
		}
	}
	*s = local
}

// tryNormal takes the layer from the low bits, and the sign and the place in the layer from the other 24.
func tryNormal(bits int32) (x float64, isInside bool) {
	layer := &normalLayers[uint8(bits)]
	// An odd number keeps the places symmetric about zero.
	place := bits>>(layerBits-1) | 1
	return float64(place) * layer.scale, uint32(place)+layer.inside <= layer.span
}

// A normalLayer is one of the normal ziggurat's, for a signed place of 25 bits.
// Places from -inside to inside, a span of twice that, are under the density.
type normalLayer struct {
	scale        float64
	inside, span uint32
}

var normalLayers = func() (all [layers]normalLayer) {
	const places = 1 << 24
	for i := range all {
		inside := uint32(normal.edge[i+1] / normal.edge[i] * places)
		all[i] = normalLayer{normal.edge[i] / places, inside, 2 * inside}
	}
	return all
}()

// normalEdge finishes a draw that fell outside its layer's rectangle, and keeps its sign.
func normalEdge(s Source, layer uint64, signed float64) (float64, Source) {
	x := math.Abs(signed)
	for x >= normal.edge[layer+1] {
		if layer == 0 {
			for {
				beyond := s.Exponential() / normal.edge[1]
				if 2*s.Exponential() > beyond*beyond {
					return math.Copysign(normal.edge[1]+beyond, signed), s
				}
			}
		}
		if normal.height[layer]+s.Uniform()*(normal.height[layer+1]-normal.height[layer]) < fast.Exp(-x*x/2) {
			break
		}
		u := s.Uint64()
		layer = u % layers
		x = float64(int64(u>>lowBits)) * normal.scale[layer]
	}
	return math.Copysign(x, signed), s
}

// Exponential returns an exponential number with mean 1.
func (s *Source) Exponential() float64 {
	bits := s.Uint64()
	x, isDone := TryExponential(bits)
	if !isDone {
		x, *s = FinishExponential(*s, bits, x)
	}
	return x
}

// TryExponential is the part of Exponential that can be inlined in a tight loop. One draw in fifty needs FinishExponential too.
func TryExponential(bits uint64) (x float64, isDone bool) {
	layer := bits % layers
	return float64(int64(bits>>lowBits)) * exponential.scale[layer], bits>>lowBits < exponential.inside[layer]
}

// SpareUniform is a number in (0, 1) from bits that move TryExponential's only in its tenth digit.
// It has 24 bits, so a chance that it decides is right to within 3e-8.
func SpareUniform(bits uint64) float64 {
	const spareBits = 32 - layerBits
	return (float64(uint32(bits)>>layerBits) + 0.5) / (1 << spareBits)
}

// FinishExponential completes a draw that fell outside its layer's rectangle, and returns the source as it then stands.
func FinishExponential(s Source, bits uint64, x float64) (float64, Source) {
	layer := bits % layers
	switch {
	case layer == 0:
		x = exponential.edge[1] + s.Exponential()
	case exponential.height[layer]+s.Uniform()*(exponential.height[layer+1]-exponential.height[layer]) >= fast.Exp(-x):
		x = s.Exponential()
	}
	return x, s
}
