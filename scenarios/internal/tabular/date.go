package tabular

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
)

type DateOrder string

const (
	FromTheFile DateOrder = "auto"
	DayFirst    DateOrder = "dmy"
	MonthFirst  DateOrder = "mdy"
)

// A writtenDate is a date as far as its own text tells it.
type writtenDate struct {
	year, month, day int
	// swappable means that day and month might be the other way round.
	swappable, dotted, shortYear bool
}

func monthNamed(word string) int {
	for month := time.January; month <= time.December && len(word) >= 3; month++ {
		if name := month.String(); strings.EqualFold(word, name[:min(len(word), len(name))]) {
			return int(month)
		}
	}
	return 0
}

// splitDate reads three numbers, or two and a month's name, and ignores a weekday or a time of day.
func splitDate(cell string) (d writtenDate, ok bool) {
	if colon := strings.IndexByte(cell, ':'); colon >= 0 {
		cell = strings.TrimRight(cell[:colon], "0123456789")
	}
	var numbers, widths [4]int
	found := 0
	for rest := cell; rest != ""; {
		if end := len(rest) - len(strings.TrimLeft(rest, "0123456789")); end > 0 {
			if found == 3 || end > 4 {
				return d, false
			}
			numbers[found], _ = strconv.Atoi(rest[:end])
			widths[found] = end
			found++
			rest = rest[end:]
			continue
		}
		end := len(rest) - len(strings.TrimLeftFunc(rest, unicode.IsLetter))
		d.month = max(d.month, monthNamed(rest[:end]))
		rest = rest[max(end, 1):]
	}
	last := max(found-1, 0)
	named := d.month > 0
	yearFirst := widths[0] == 4
	switch {
	case named && found == 2 && yearFirst:
		d.year, d.day = numbers[0], numbers[1]
	case named && found == 2:
		d.day, d.year = numbers[0], numbers[1]
		d.shortYear = widths[last] <= 2
	case named || found != 3:
		return d, false
	case yearFirst:
		d.year, d.month, d.day = numbers[0], numbers[1], numbers[2]
	default:
		d.day, d.month, d.year = numbers[0], numbers[1], numbers[2]
		d.swappable = true
		d.dotted = strings.Count(cell, ".") >= 2
		d.shortYear = widths[last] <= 2
	}
	return d, true
}

// ReadDate also takes 20200403 and a sheet's count of days. A two-digit year is the latest that is not after latestYear.
func ReadDate(s *sheet.Sheet, cell string, order DateOrder, latestYear int) (time.Time, bool) {
	if d, ok := splitDate(cell); ok {
		return d.inOrder(order, latestYear)
	}
	days, ok := number.ParseEither(cell)
	whole := int(math.Min(days, 1e9))
	if ok && whole >= 1850_00_00 && whole <= 2200_00_00 {
		return writtenDate{year: whole / 10000, month: whole / 100 % 100, day: whole % 100}.inOrder(order, latestYear)
	}
	// A number such as 1985 is far likelier a bare year than a day in 1905.
	return s.Day(whole), ok && whole >= 1 && whole <= 100_000 && (whole < 1900 || whole > 2100)
}

// IsDate reports whether a cell can only be a date, as a count of days could also be an amount.
func IsDate(cell string) bool {
	d, ok := splitDate(cell)
	_, asDayFirst := d.inOrder(DayFirst, 2100)
	_, asMonthFirst := d.inOrder(MonthFirst, 2100)
	return ok && (asDayFirst || asMonthFirst)
}

// IsNever reports whether a cell is 9999-12-31, which systems write for a day that will not come.
func IsNever(cell string) bool {
	return strings.HasPrefix(cell, "9999") || strings.HasSuffix(cell, "9999") && len(cell) > 7 || cell == "2958465"
}

func (d writtenDate) inOrder(order DateOrder, latestYear int) (time.Time, bool) {
	if d.swappable && order == MonthFirst {
		d.day, d.month = d.month, d.day
	}
	if d.shortYear {
		d.year = latestYear - ((latestYear-d.year)%100+100)%100
	}
	date := time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC)
	exists := int(date.Month()) == d.month && date.Day() == d.day
	return date, exists && d.year >= 1850 && d.year <= 2200
}

// DateEvidence holds a date that must be day first, one that must be month first, and one that may be either.
type DateEvidence struct{ DayFirst, MonthFirst, Doubtful string }

func (e *DateEvidence) Add(cell string) {
	switch d, ok := splitDate(cell); {
	case !ok || !d.swappable || d.day == d.month:
	case d.day > 12 && d.month <= 12:
		e.DayFirst = cell
	case d.month > 12 && d.day <= 12:
		e.MonthFirst = cell
	case !d.dotted && e.Doubtful == "":
		// Dates with dots are written day first wherever they are used.
		e.Doubtful = cell
	}
}

// Order returns the one that is set or else that the dates show. It is FromTheFile if they leave it open.
func (e *DateEvidence) Order(set DateOrder) DateOrder {
	switch {
	case set != FromTheFile:
		return set
	case e.MonthFirst != "":
		return MonthFirst
	case e.DayFirst == "" && e.Doubtful != "":
		return FromTheFile
	}
	return DayFirst
}

// YearsBetween counts whole years by anniversaries, so that they come out whole.
func YearsBetween(from, to time.Time) float64 {
	years := to.Year() - from.Year()
	last := from.AddDate(years, 0, 0)
	if last.After(to) {
		years--
		last = from.AddDate(years, 0, 0)
	}
	return float64(years) + float64(to.Sub(last))/float64(from.AddDate(years+1, 0, 0).Sub(last))
}
