package ratefile

import (
	"regexp"
	"strconv"
	"strings"

	ip "ruinlab/sim/incomeprotection"
)

// A spreadColumn holds the rates of the class that its heading names, as in "Female" or "Male DP13".
type spreadColumn struct {
	index int
	ip.Class
}

var deferredHeading = regexp.MustCompile(`(?i)(?:^|[ _])(?:dp?[ _]?(\d\d?)|(\d\d?)[ _]?(?:weeks?|wks?|w))(?:$|[ _])`)

func (h *header) findSpread() {
	if h.Form != Inception || h.columns[rate] >= 0 {
		return
	}
	for index, cell := range h.cells {
		column := spreadColumn{index: index}
		rest := units.ReplaceAllString(cell, "")
		if found := deferredHeading.FindStringSubmatch(rest); found != nil {
			column.DeferredWeeks, _ = strconv.Atoi(found[1] + found[2])
			rest = strings.Replace(rest, found[0], "", 1)
		}
		var isKnown bool
		if column.Sex, isKnown = sexOf(rest); isKnown && column.Class != (ip.Class{}) {
			h.spread = append(h.spread, column)
		}
	}
}
