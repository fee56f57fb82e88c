package sim

// A Life is one insured life's history, from the age at entry to the age at exit.
type Life struct {
	From, To   float64
	Exit       Exit
	Sicknesses []Sickness
}

// A Sickness is a spell between two ages. It is a claim from ClaimFrom, if it lasts that long.
type Sickness struct{ From, ClaimFrom, To float64 }

// An Exit is how a life's cover ends.
type Exit string

// The exits.
const (
	Expired Exit = "expired"
	Died    Exit = "died"
	Lapsed  Exit = "lapsed"
)
