package report

import (
	"bytes"
	"math"
	"strconv"
)

// appendCSVNumber writes x as a param.Value does, and nothing for NaN.
func appendCSVNumber(to []byte, x float64) []byte {
	const smallest, largest = 1e-9, 1e15
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return to
	case size != 0 && (size < smallest || size >= largest):
		return strconv.AppendFloat(to, x, 'g', -1, 64)
	}
	return strconv.AppendFloat(to, x, 'f', -1, 64)
}

// appendJSONNumber writes x as encoding/json does, and null if it is not finite.
func appendJSONNumber(to []byte, x float64) []byte {
	const smallest, largest = 1e-6, 1e21
	size := math.Abs(x)
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return append(to, "null"...)
	case size == 0 || size >= smallest && size < largest:
		return strconv.AppendFloat(to, x, 'f', -1, 64)
	}
	to = strconv.AppendFloat(to, x, 'e', -1, 64)
	last := len(to) - 1
	if bytes.HasSuffix(to[:last], []byte("e-0")) {
		return append(to[:last-1], to[last])
	}
	return to
}
