package scenarios

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// examples are made-up files, which a key can name in place of a path. They describe no real office.
var examples = map[string]func() []byte{
	"example-book":      exampleBook,
	"example-inception": exampleInception,
	"example-termination": func() []byte {
		return []byte("claim_year,recovery_rate,death_rate\n1,0.45,0.04\n2,0.24,0.035\n3,0.13,0.03\n4,0.08,0.025\n5,0.05,0.025\n")
	},
	"example-lapses": func() []byte { return []byte("policy_year,lapse_rate\n1,0.11\n2,0.09\n3,0.07\n4,0.05\n") },
}

type exampleClass struct {
	sex               string
	occupation, weeks int
}

var exampleWeeks = []int{4, 13, 26, 52}

// inception grows with age and occupation, and falls with the deferred period.
func (c exampleClass) inception(age int) float64 {
	rate := 0.0035 * math.Exp(0.07*float64(age-40)) * (0.7 + 0.3*float64(c.occupation)) * math.Sqrt(13/float64(c.weeks))
	if c.sex == "F" {
		return 1.4 * rate
	}
	return rate
}

func exampleInception() []byte {
	file := []byte("sex,occupation,deferred_weeks,age,inception_rate\n")
	for _, sex := range []string{"M", "F"} {
		for occupation := 1; occupation <= 3; occupation++ {
			for _, weeks := range exampleWeeks {
				for age := 18; age <= 70; age += 4 {
					file = fmt.Appendf(file, "%s,%d,%d,%d,%.5f\n", sex, occupation, weeks, age, exampleClass{sex, occupation, weeks}.inception(age))
				}
			}
		}
	}
	return file
}

func exampleBook() []byte {
	const policies, yearsPerClaim = 2000, 4
	random := rand.New(rand.NewPCG(1, 1))
	file := []byte("entry_age,elapsed,expiry_age,sex,occupation,deferred_weeks,benefit,premium,escalation,status,claim_duration_months\n")
	for range policies {
		class := exampleClass{[]string{"M", "F"}[random.IntN(2)], 1 + random.IntN(3), exampleWeeks[random.IntN(len(exampleWeeks))]}
		entryAge, elapsed, endAge := 22+random.IntN(24), random.IntN(14), 60+5*random.IntN(2)
		benefit := 100 * math.Round(140*math.Exp(0.5*random.NormFloat64()))
		// A rough tariff: the cost of claims some years into the term, and expenses.
		premium := 45 + 2.6*benefit*class.inception(entryAge+(endAge-entryAge)*2/5)
		status, months := "active", 0
		if random.Float64() < yearsPerClaim*class.inception(entryAge+elapsed) && elapsed > 0 {
			status, months = "in_claim", random.IntN(12*min(elapsed, 2*yearsPerClaim))
		}
		file = fmt.Appendf(file, "%d,%d,%d,%s,%d,%d,%.0f,%.0f,%s,%s,%d\n", entryAge, elapsed, endAge, class.sex, class.occupation,
			class.weeks, benefit, premium, []string{"none", "RPI", "RPI"}[random.IntN(3)], status, months)
	}
	return file
}
