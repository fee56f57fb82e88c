package ratefile

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/text"
)

// A band is the whole ages, years or weeks that a cell stands for. It is 0 to 0 where the table has no such column.
type band struct{ first, last int }

var (
	wholeRanges = [fields][2]float64{deferredWeeks: {1, 104}, age: {1, 130}, year: {0, mostYears}}
	bandDash    = regexp.MustCompile(`\s*(-|–|\bto\b)\s*`)
	inMonths    = regexp.MustCompile(`(?i)\s*(months?|mths?|m)$`)
)

// band reads such cells as 40, 5+, 30-34, Ultimate, 13 weeks, D13 and 6 months.
func (r *reader) band(cell string, field int) (b band, problem string) {
	if folded := text.Fold(cell); field == year && len(r.rows) > 0 && (folded == "ultimate" || folded == "ult" || folded == "thereafter") {
		next := r.rows[len(r.rows)-1].Year + 1
		return band{next, next}, ""
	}
	ends := bandDash.Split(cell, 2)
	first, isFirstWhole := whole(ends[0], field)
	last, isLastWhole := whole(ends[len(ends)-1], field)
	if !isFirstWhole || !isLastWhole || last < first || field == deferredWeeks && last > first {
		return b, fmt.Sprintf("%.40q is not allowed; use a whole number from %g to %g", cell, wholeRanges[field][0], wholeRanges[field][1])
	}
	if field == year && first == 0 && last > 0 {
		r.isByElapsedTime = true
	}
	if field == year && r.isByElapsedTime && last > first {
		// In a table that starts with 0-1, each band ends where the next begins.
		last--
	}
	return band{first, last}, ""
}

func whole(cell string, field int) (int, bool) {
	x, ok := number.ParseEither(strings.Trim(strings.ToLower(cell), "+ weksdpyar"))
	if field == deferredWeeks && inMonths.MatchString(cell) {
		x, ok = number.ParseEither(inMonths.ReplaceAllString(cell, ""))
		x = math.Round(x * 52 / 12)
	}
	return int(x), ok && x == math.Trunc(x) && x >= wholeRanges[field][0] && x <= wholeRanges[field][1]
}
