package lifeoffice

import "ruinlab/sim"

func (r *run) notes() (notes sim.Notes) {
	if r.Company.Enabled && newOffice(r.plan, newOffice(r.around, nil)).atStart.stopped {
		notes = append(notes, sim.Warning("portfolio.size",
			"At this portfolio.size and company.share the company has no whole policy, so it is closed from the start and cannot be ruined."))
	}
	return notes
}
