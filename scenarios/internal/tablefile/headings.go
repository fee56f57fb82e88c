package tablefile

import (
	"regexp"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
)

// A role is what a column of a plain table holds.
type role int

const (
	other role = iota
	age
	deathRate
	selectRate
	survivors
	survivalRate
)

// A heading is what a column's header says.
type heading struct {
	role   role
	column int
	text   string
	// years is a select rate's duration, or how much older than its row an ultimate rate is.
	years    int
	scale    Scale
	selectBy SelectBy
}

var (
	perThousand = regexp.MustCompile(`(?i)(per|x|×|\*)?\s*(1[ ,.]?000|thousand|mille|‰)\s*(×|\*)?`)
	perHundred  = regexp.MustCompile(`(?i)%|per ?cent`)
	// These are matched against a header with no spaces, underscores, braces or round brackets.
	byEntry      = regexp.MustCompile(`^q\[x\](?:\+(\d+))?$`)
	byAttained   = regexp.MustCompile(`^q\[x-(\d+)\]\+\d+$`)
	numbered     = regexp.MustCompile(`^(?:qx?)?(?:select|sel|duration|dur|policyyear|year|s|d)?(?:qx?)?(\d{1,2})$`)
	laterAge     = regexp.MustCompile(`^qx\+(\d+)$`)
	ultimateName = regexp.MustCompile(`^(qx?|qx?ult(imate)?|ult(imate)?(qx?|rate)?|` +
		`rate|mortality(rate)?|deathrate|probabilityofdeath|(durations?|dur)?\d+(\+|andover|ormore))$`)
	labelledRate = regexp.MustCompile(`^qx[a-z]+$|^[a-z]+qx$`)
	ageName      = regexp.MustCompile(`^(x|agex?|ages|ageyears?|attainedage|entryage|ageatentry|issueage|` +
		`age(last|nearest)(birthday)?|alter|alder|âge|edad)$`)
)

func readHeading(column int, cell string) heading {
	h := heading{column: column, text: cell}
	name := strings.ToLower(cell[:min(len(cell), 100)])
	if perThousand.MatchString(name) {
		h.scale = PerThousand
		name = perThousand.ReplaceAllString(strings.Replace(name, "qx", "q_x_", 1), "")
	} else if perHundred.MatchString(name) {
		h.scale = Percent
		name = perHundred.ReplaceAllString(name, "")
	}
	name = strings.Join(strings.Fields(strings.NewReplacer("_", "", "{", "", "}", "", "(", "", ")", "", "−", "-").Replace(name)), "")
	matches := func(pattern *regexp.Regexp, name string) bool {
		found := pattern.FindStringSubmatch(name)
		if found != nil {
			h.years, _ = strconv.Atoi(found[1])
			h.years = min(h.years, oldestAge)
		}
		return found != nil
	}
	switch folded := text.Fold(name); {
	case ageName.MatchString(folded):
		h.role = age
		if strings.Contains(folded, "entry") || strings.Contains(folded, "issue") {
			h.selectBy = EntryAge
		} else if folded == "attainedage" {
			h.selectBy = AttainedAge
		}
	case matches(byEntry, name):
		h.role = selectRate
		if h.years > 0 {
			h.selectBy = EntryAge
		}
	case matches(byAttained, name):
		h.role = selectRate
		h.selectBy = AttainedAge
	case matches(laterAge, name), ultimateName.MatchString(name), ultimateName.MatchString(folded), labelledRate.MatchString(folded):
		h.role = deathRate
	case matches(numbered, folded), folded == "select", folded == "qselect":
		h.role = selectRate
	case folded == "lx" || folded == "l" || folded == "survivors":
		h.role = survivors
	case folded == "px":
		h.role = survivalRate
	}
	return h
}
