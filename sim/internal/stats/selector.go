package stats

import (
	"math"
	"slices"
)

const (
	buckets   = 2048
	pilotSize = 128
	// Above this, a bucket is first checked for holding one value many times.
	fewValues = 200
)

type real interface{ float32 | float64 }

// A selector finds order statistics in two passes: it counts the values into
// buckets and sorts only the buckets that hold a wanted rank. Sorting every
// year's paths took longer than simulating them.
type selector[T real] struct {
	bucketOf []uint16
	gathered []T
	picked   []float64
	// powers are the sums of the first four powers of the values less shift,
	// taken on the same pass.
	powers [4]float64
	shift  float64
}

// pick returns the values at the ranks, counted from 0. It leaves x as it is.
func (s *selector[T]) pick(x []T, ranks []int) []float64 {
	first := x[0]
	if allEqual(x, first) {
		// Certain amounts are common, and would all fall in one bucket.
		s.shift = float64(first)
		s.powers = [4]float64{}
		s.picked = s.picked[:0]
		for range ranks {
			s.picked = append(s.picked, float64(first))
		}
		return s.picked
	}
	var count [buckets]int32
	s.countIntoBuckets(x, &count)

	var start [buckets + 1]int32
	for b, n := range count {
		start[b+1] = start[b] + n
	}
	bucketAt := func(rank int) int {
		b, _ := slices.BinarySearch(start[1:], int32(rank+1))
		return b
	}
	// next[b] is where a wanted bucket's next value goes, counted from 1.
	var next [buckets]int32
	total := int32(1)
	for _, rank := range ranks {
		b := bucketAt(rank)
		if next[b] == 0 {
			next[b] = total
			total += count[b]
		}
	}
	s.gathered = slices.Grow(s.gathered[:0], int(total))[:total]
	gathered := s.gathered
	bucketOf := s.bucketOf[:len(x)]
	for i, b := range bucketOf {
		at := next[b%buckets]
		if at != 0 {
			gathered[at] = x[i]
			next[b%buckets]++
		}
	}
	s.picked = s.picked[:0]
	for _, rank := range ranks {
		b := bucketAt(rank)
		bucket := gathered[next[b]-count[b] : next[b]]
		s.picked = append(s.picked, float64(nth(bucket, rank-int(start[b]))))
	}
	return s.picked
}

func allEqual[T real](x []T, to T) bool {
	return !slices.ContainsFunc(x, func(value T) bool { return value != to })
}

func (s *selector[T]) countIntoBuckets(x []T, count *[buckets]int32) {
	shift, scale := pilot(x)
	s.bucketOf = slices.Grow(s.bucketOf[:0], len(x))
	bucketOf := s.bucketOf[:len(x)]
	var first, second, third, fourth float64
	for i, value := range x {
		d := float64(value) - shift
		square := d * d
		first += d
		second += square
		third += square * d
		fourth += square * square
		b := int64(d*scale + buckets/2)
		if uint64(b) >= buckets {
			b = 0
			if d > 0 {
				b = buckets - 1
			}
		}
		bucketOf[i] = uint16(b)
		count[b&(buckets-1)]++
	}
	s.shift = shift
	s.powers = [4]float64{first, second, third, fourth}
}

// pilot centres and scales the buckets on the first few values. A poor guess costs only time.
func pilot[T real](x []T) (shift, scale float64) {
	// The buckets span this many mean absolute deviations.
	const span = 8
	const leastSpread = 1e-100
	x = x[:min(len(x), pilotSize)]
	var sum, spread float64
	for _, value := range x {
		sum += float64(value) - float64(x[0])
	}
	shift = float64(x[0]) + sum/float64(len(x))
	for _, value := range x {
		spread += math.Abs(float64(value) - shift)
	}
	return shift, buckets / span * float64(len(x)) / max(spread, leastSpread)
}

// nth returns the value of the given rank, reordering x: Hoare's selection.
func nth[T real](x []T, rank int) T {
	for len(x) > 1 {
		pivot := x[len(x)/2]
		if len(x) > fewValues && allEqual(x, pivot) {
			return pivot
		}
		i, j := 0, len(x)-1
		for i <= j {
			for x[i] < pivot {
				i++
			}
			for x[j] > pivot {
				j--
			}
			if i <= j {
				x[i], x[j] = x[j], x[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case rank <= j:
			x = x[:j+1]
		case rank >= i:
			x = x[i:]
			rank -= i
		default:
			return x[rank]
		}
	}
	return x[0]
}
