package param

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Kind is a form that a value can take. Kinds combine as a set.
type Kind uint8

// The kinds of value.
const (
	KindNumber Kind = 1 << iota
	KindWord        // one of a parameter's Words
	KindFlag        // true or false
	KindList        // numbers in order
	KindPairs       // names with values, such as a tariff by age
	KindText        // free text
)

// A Pair is one entry of a KindPairs value.
type Pair struct{ Name, Value string }

// A Value is the setting of one parameter. Kind says which field holds it.
type Value struct {
	Kind   Kind
	Number float64
	Text   string // for KindWord and KindText
	Flag   bool
	List   []float64
	Pairs  []Pair
}

// NumberValue returns x as a Value.
func NumberValue(x float64) Value { return Value{Kind: KindNumber, Number: x} }

// WordValue returns word as a Value.
func WordValue(word string) Value { return Value{Kind: KindWord, Text: word} }

// Equal reports whether two values are the same setting.
func (v Value) Equal(other Value) bool {
	return v.Kind == other.Kind && v.Number == other.Number && v.Text == other.Text && v.Flag == other.Flag &&
		slices.Equal(v.List, other.List) && slices.Equal(v.Pairs, other.Pairs)
}

// String writes the value in full, as it could be typed.
func (v Value) String() string {
	var parts []string
	switch v.Kind {
	case KindNumber:
		return plain(v.Number)
	case KindFlag:
		return strconv.FormatBool(v.Flag)
	case KindList:
		for _, x := range v.List {
			parts = append(parts, plain(x))
		}
	case KindPairs:
		for _, pair := range v.Pairs {
			parts = append(parts, pair.Name+":"+pair.Value)
		}
	default:
		return v.Text
	}
	return strings.Join(parts, ", ")
}

// plain writes x exactly, with an exponent only where digits would be unreadable.
func plain(x float64) string {
	const smallest, largest = 1e-9, 1e15
	size := math.Abs(x)
	if size != 0 && (size < smallest || size >= largest) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// grouped writes a limit, with commas between the thousands of a large one.
func grouped(x float64) string {
	const large = 10_000
	digits := strconv.FormatFloat(x, 'f', -1, 64)
	for at := len(digits) - 3; math.Abs(x) >= large && at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
