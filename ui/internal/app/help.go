package app

import (
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/lesson"
)

// showHelp opens on the keys that most people need. The rest are on a second page.
func (a *App) showHelp() {
	first := &widget.Page{Title: "Help", Text: "\n" + strings.Join([]string{
		"Box plots: " + strings.Replace(figure.BoxLegend, "The", "the", 1) + " Red is ruin.",
		"± is one standard error: the truth is within two of them 19 times in 20.",
		"● is now, and ○ is where you began to turn the knob.",
		"\nPress tab for the other keys: goals, sweeps, files and more.",
	}, "\n")}
	second := &widget.Page{Title: "The other keys", Next: first, Text: "\n" + strings.Join([]string{
		"A value in brackets has no effect just now. A pinned run takes the place of the ghost, ○.",
		"An arrow at the edge of a chart means that more lies beyond. A red dot beside a box means ruin in fewer than 1 future in 20.",
	}, "\n")}
	first.Next = second
	for _, group := range a.actionGroups() {
		second.Terms = append(second.Terms, scenarios.Info{Name: group.title})
		for _, action := range group.actions {
			term := scenarios.Info{Name: action.Help().Key, Title: action.Help().Desc}
			if action.traits&everyday != 0 {
				first.Terms = append(first.Terms, term)
			} else {
				second.Terms = append(second.Terms, term)
			}
		}
	}
	a.desk.Overlay = first
}

func (a *App) showGlossary() {
	p := &widget.Page{Title: "Glossary"}
	for _, term := range lesson.Glossary {
		p.Terms = append(p.Terms, scenarios.Info{Name: term.Word, Title: term.Meaning})
	}
	a.desk.Overlay = p
}
