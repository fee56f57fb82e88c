package ratefile

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	ip "ruinlab/sim/incomeprotection"
)

type field int

const (
	sex field = iota
	occupation
	deferredWeeks
	age
	year
	rate
	death
)

type Form struct{ tabular.Form[field] }

type table = tabular.Table[field]

var (
	Inception = newForm("inception", []field{sex, occupation, deferredWeeks, age, rate}, []field{age, rate}, "", tabular.Field{
		Usual: tabular.Between(0.0002, 0.06), Hints: "incid* incept*",
		Names: "inception_rate inception inceptions incidence incidences incidencerate claiminception claiminceptionrate claimrate rate ix q qx",
	})
	Termination = newForm("termination", []field{sex, occupation, deferredWeeks, age, year, rate, death}, []field{year, rate, death},
		"claim_year claimdurationyear claimdurationyears yearofclaim claimduration durationyear durationyears duration year month claimmonth",
		tabular.Field{Usual: tabular.Between(0.005, 0.99), Hints: "recov*", Names: "recovery_rate recovery recoveries"})
	Lapse = newForm("lapse", []field{year, rate}, []field{year, rate},
		"policy_year policyyears year years duration policyduration t month policymonth", tabular.Field{
			Usual: tabular.Between(0.002, 0.5), Hints: "laps* withdraw* surrender*",
			Names: "lapse_rate lapse lapses withdrawal withdrawalrate rate w",
		})
)

func newForm(section tabular.Section, wanted, required []field, yearNames string, own tabular.Field) *Form {
	asRate := func(f tabular.Field) tabular.Field {
		f.Sort, f.Most, f.Takes = tabular.Rate, 1, "rates rate"
		f.Not = "count expos* actual expected ratio factor* error margin sd se cumulative central force date age year"
		return f
	}
	return &Form{tabular.Form[field]{Section: section, Wanted: wanted, Required: required, OnMissing: onMissing, Fields: []tabular.Field{
		sex: tabular.SexField, occupation: tabular.OccupationField, deferredWeeks: tabular.DeferredField,
		age: {Sort: tabular.Age, Hints: "age alter âge edad", Not: "nearest next entry issue onset start incept* incid* disab* claim",
			Names: "age attainedage ageattained agelastbirthday agelast ageband agegroup ages x"},
		year: {Names: yearNames, Hints: "dur* year* month*", Not: "calendar defer* study"},
		rate: asRate(own),
		death: asRate(tabular.Field{Usual: tabular.Between(0.001, 0.4), Hints: "death* mort*",
			Names: "death_rate mortratesick mortrate death deaths mortality mortalityrate sickmortality claimmortality"}),
	}}}
}

// A classColumn holds the rates of the class that its header names, as in "Female" or "Male DP13".
type classColumn struct {
	tabular.Binding
	ip.Class
}

var deferredHeading = text.Pattern(`(?i)(?:^|[ _/])(?:dp?[ _]?(\d\d?)|(\d\d?)[ _]?(?:weeks?|wks?|w))(?:$|[ _/])`)

func classColumns(t *table) (all []classColumn) {
	for i, column := range t.Columns {
		c, rest := classColumn{}, column.Path()
		if found := deferredHeading().FindStringSubmatch(rest); found != nil {
			c.DeferredWeeks, _ = strconv.Atoi(found[1] + found[2])
			rest = strings.Replace(rest, found[0], " ", 1)
		}
		c.Sex = ip.Sex(tabular.SexOf(rest))
		c.Binding = tabular.Binding{Index: i, Heading: tabular.ReadHeading(rest), Rank: tabular.Mapped}
		c.Text = column.Path()
		if c.Class != (ip.Class{}) && c.SaysOnly(strings.Join(tabular.Sexes, " ")+" incid* incept* rates") {
			all = append(all, c)
		}
	}
	return all
}

// onMissing takes the first of the columns for each class to stand for the inception rates.
func onMissing(t *table, f field) error {
	if all := classColumns(t); f == rate && !slices.Contains(t.Wanted, year) && len(all) > 0 {
		t.Bound[rate] = all[0].Binding
		return nil
	}
	return t.Missing(f, t.Suggest(f), "")
}
