package scenarios

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/keys.md from the declarations")

func referencePage() string {
	var page strings.Builder
	page.WriteString("# Scenario keys and measures\n\nMade from the declarations by `go test ./scenarios -update`. " +
		"[Scenarios](scenarios.md) says how to write the keys, and how they are written for a block.\n")
	for _, model := range Models() {
		r := Base(model.Name)
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n", model.Title)
		for _, section := range r.Sections() {
			for _, p := range section.Params {
				value := "`" + tomlValue(p.Get()) + "`"
				if p.Key == "name" || p.Key == "description" {
					value = ""
				}
				fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", p.Key, value, p.Allowed(), p.Help)
			}
		}
		for _, a := range r.kind.aliases {
			p, _ := r.Find(a.Key)
			fmt.Fprintf(&page, "| `%s` | `%s` | %s | %s It sets `%s`. |\n", p.Key, tomlValue(p.Get()), p.Allowed(), p.Help, a.of)
		}
		if withCompany, err := resolve(r.SetAll([]string{"company.enabled=true", "risk.horizon=1"})); err == nil {
			r = withCompany
		}
		page.WriteString("\n| Measure | Meaning |\n|---|---|\n")
		for _, q := range r.Model.Measures() {
			fmt.Fprintf(&page, "| `%s` | %s |\n", q.Key, q.Help)
		}
	}
	return page.String()
}

func TestTheReferencePageMatchesTheDeclarations(t *testing.T) {
	const path = "../docs/keys.md"
	if *update {
		write(t, path, referencePage())
	}
	if page, _ := os.ReadFile(path); string(page) != referencePage() {
		t.Error("docs/keys.md is out of date; run go test ./scenarios -update")
	}
}
