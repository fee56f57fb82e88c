package sim

// A Future is one path's accounts, year by year.
type Future struct {
	// Accounts has the first year first.
	Accounts []Account
	// RuinYear is the first year in which the path is ruined, or 0 if it never is.
	RuinYear int
}

// An Account is one year of a fund, in the terms of the distribution "assets".
// The assets change by the premiums and the return, less the claims and expenses.
type Account struct {
	Premiums, Claims, Expenses, Return float64
	// IsNet is set where Premiums are what is left after expenses, and Expenses is 0.
	IsNet bool
	// Assets are those at the year end.
	Assets float64
}
