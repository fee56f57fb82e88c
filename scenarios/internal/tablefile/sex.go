package tablefile

import (
	"ruinlab/scenarios/internal/text"
	"slices"
	"strings"
)

// A Sex is whose table to read from a file that holds one for each.
type Sex string

// The sexes.
const (
	Male   Sex = "male"
	Female Sex = "female"
)

var (
	letters   = text.Pattern(`\p{Lu}?\p{Ll}+|\pL+`)
	maleWords = strings.Fields("m male males man men mle männlich männer maennlich maenner homme hommes masculin mannen " +
		"hombres varones maschi homens män menn mænd qxm lxm 男 男性")
	femaleWords = strings.Fields("f w female females woman women fmle weiblich frauen femme femmes féminin vrouwen " +
		"mujeres femmine mulheres kvinnor kvinner kvinder qy ly qxf lxf 女 女性")
)

// words returns a label's words in lower case, parting those of camelCase.
func words(label string) []string {
	all := letters().FindAllString(label, 100)
	for i, word := range all {
		all[i] = strings.ToLower(word)
	}
	return all
}

// sexOf returns the sex that a label names, if it names one alone.
func sexOf(label string) Sex {
	all := words(label)
	names := func(known []string) bool {
		return slices.ContainsFunc(all, func(word string) bool { return slices.Contains(known, word) })
	}
	switch male, female := names(maleWords), names(femaleWords); {
	case male == female:
		return ""
	case male:
		return Male
	}
	return Female
}

// ofSex keeps the items of the wanted sex if both sexes are among them, and otherwise keeps them all.
func ofSex[T any](f *findings, wanted Sex, items []T, sex func(T) Sex) []T {
	of := func(s Sex) []T { return keep(items, func(item T) bool { return sex(item) == s }) }
	if wanted == "" || len(of(Male)) == 0 || len(of(Female)) == 0 {
		return items
	}
	f.bySex = true
	return of(wanted)
}

// sexOfRows returns the sex that one column gives for every row, if one does.
func sexOfRows(records []record) Sex {
	if len(records) == 0 {
		return ""
	}
	for column, cell := range records[0].cells {
		differs := func(r record) bool { return column >= len(r.cells) || r.cells[column] != cell }
		if sex := sexOf(cell); sex != "" && !slices.ContainsFunc(records, differs) {
			return sex
		}
	}
	return ""
}
