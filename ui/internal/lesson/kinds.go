package lesson

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios"
)

// kindOf tells a step's kind from its keys, and refuses one that lacks any of that kind's or has another's.
func (p *parser) kindOf(file *stepFile) (Kind, error) {
	kind, key, takes := Prediction, "choices", []string{"ask", "choices", "answer", "turn", "explain", "claims", "chart"}
	switch {
	case file.Text != "":
		kind, key, takes = Text, "text", nil
	case file.Room != "":
		kind, key, takes = Room, "room", []string{"explain"}
	case file.Number != "":
		kind, key, takes = Calculation, "number", []string{"ask", "tolerance", "explain", "claims"}
	}
	for _, k := range []struct {
		key   string
		isSet bool
	}{
		{"room", file.Room != ""}, {"number", file.Number != ""}, {"tolerance", file.Tolerance != ""}, {"ask", file.Ask != ""},
		{"choices", file.Choices != nil}, {"answer", file.Answer != 0}, {"turn", file.Turn != ""}, {"explain", file.Explain != ""},
		{"claims", file.Claims != nil}, {"chart", file.Chart != ""},
	} {
		if k.isSet && k.key != key && !slices.Contains(takes, k.key) {
			return kind, p.fault(k.key, "a step with %s has no use for it; leave it out, or make two steps", key)
		}
	}
	switch {
	case kind == Room && placeholder.MatchString(file.Explain):
		return kind, p.fault("explain", "a room gives its own figures; leave out those in braces")
	case kind == Text || kind == Room:
	case file.Ask == "":
		return kind, p.fault("ask", "it is missing; ask the student something, or give the step a text")
	case kind == Calculation:
	case len(file.Choices) < 2 || len(file.Choices) > mostChoices:
		return kind, p.fault("choices", "give 2 to %d of them", mostChoices)
	case file.Answer < 1 || file.Answer > len(file.Choices):
		return kind, p.fault("answer", "use the number of the right choice, from 1 to %d", len(file.Choices))
	case file.Explain == "":
		return kind, p.fault("explain", "it is missing; say what happened")
	}
	return kind, nil
}

func (p *parser) readCalculation(file *stepFile, step *Step) (err error) {
	step.turnPlace = p.place("number")
	if step.Asked, err = step.Start.Measure(file.Number); err != nil {
		return p.fault("number", "%v", err)
	}
	if left := placeholder.FindString(file.Ask); left != "" && drawName.MatchString(strings.Trim(left, "{}")) {
		return p.fault("ask", "%s is not drawn; list its values under [draw]", left)
	}
	tolerance, isNumber := scenarios.Number(cmp.Or(file.Tolerance, "1%"))
	if !isNumber || !(tolerance >= 0 && tolerance < 1) {
		return p.fault("tolerance", `write it as a share of the answer, such as "2%%"`)
	}
	step.tolerance = tolerance
	return nil
}

// paragraphs joins the lines of each, which a blank line ends.
func paragraphs(text string) string {
	parts := strings.Split(strings.ReplaceAll(strings.TrimSpace(text), "\r", ""), "\n\n")
	for i, part := range parts {
		parts[i] = strings.Join(strings.Fields(part), " ")
	}
	return strings.Join(parts, "\n\n")
}
